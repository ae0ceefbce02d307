import { monthOf, quarterOf, type WrittenPeriod } from '@trama/files';
import { fold, TramaError, type Frequency, type Place } from '@trama/model';

/** A moving quarter is a monthly figure, dated by the last of its three months. */
export interface SidraPeriod extends WrittenPeriod {
  moving?: boolean;
}

/** How a table counts time. */
export type Periodicity = Pick<SidraPeriod, 'frequency' | 'moving'>;

export function namesTime(dimension: string): boolean {
  return /^(?:ano|mes|trimestre(?: movel)?|semestre|trienio|periodo)$/.test(fold(dimension));
}

/** `2021`, `1º trimestre 2006`, `janeiro 2002` or `nov-dez-jan 2013`, whose year is that of its last month. */
export function periodNamed(label: string): SidraPeriod | undefined {
  const text = fold(label);
  // The last two are what a spreadsheet makes of "janeiro 2002".
  const [, words, digits] =
    /^(?:(.*?)(?: de |[ /-]))?(\d{4})$/.exec(text) ?? /^([a-z]{3})\.?[/-](\d\d)$/.exec(text) ?? [];
  const date = /^(\d{4})-(\d\d)-01$/.exec(text);
  if (date) return { frequency: 'MONTHLY', year: Number(date[1]), month: Number(date[2]), day: 1 };
  if (!digits) return undefined;
  const year = Number(digits) + (digits.length === 4 ? 0 : Number(digits) < 50 ? 2000 : 1900);
  const starting = (frequency: Frequency, month?: number): SidraPeriod | undefined =>
    month ? { frequency, year, month, day: 1 } : undefined;
  if (!words) return starting('ANNUAL', 1);
  if (/^[a-z]{3}-[a-z]{3}-[a-z]{3}$/.test(words)) {
    const period = starting('MONTHLY', monthOf(words.slice(-3)));
    return period && { ...period, moving: true };
  }
  if (words.includes('trim')) return starting('QUARTERLY', quarterStart(quarterOf(words)));
  return /^[a-z.]+$/.test(words) ? starting('MONTHLY', monthOf(words)) : undefined;
}

function quarterStart(quarter?: number): number | undefined {
  return quarter && 3 * quarter - 2;
}

export function notAPeriod(label: string, at: Place): never {
  const cause = `"${label.slice(0, 80)}" is not a year, a quarter, a moving quarter or a month, which are the periods that a series can have.`;
  throw new TramaError('BAD_CELL', cause, at);
}

/** `202303` is March or the third quarter, as the table has it. */
export function periodCoded(code: string, periodicity: Periodicity, at: Place): SidraPeriod {
  const { frequency } = periodicity;
  const part = frequency === 'ANNUAL' ? 1 : Number(code.slice(4));
  const month = frequency === 'QUARTERLY' ? 3 * part - 2 : part;
  const shape = frequency === 'ANNUAL' ? /^\d{4}$/ : /^\d{6}$/;
  if (frequency !== 'DAILY' && shape.test(code) && month >= 1 && month <= 12) {
    return { ...periodicity, year: Number(code.slice(0, 4)), month, day: 1 };
  }
  throw new TramaError('BAD_CELL', `"${code.slice(0, 80)}" is not a ${frequency.toLowerCase()} period.`, at);
}

const PERIODICITIES = new Map<string, Periodicity>([
  ['anual', { frequency: 'ANNUAL' }],
  ['trimestral', { frequency: 'QUARTERLY' }],
  ['trimestral movel', { frequency: 'MONTHLY', moving: true }],
  ['mensal', { frequency: 'MONTHLY' }],
]);

/** From the word in a table's metadata and its first period's code. Censuses and the like count years. */
export function periodicityNamed(word: string, firstCode: string, at: Place): Periodicity {
  const periodicity = PERIODICITIES.get(/^\d{4}$/.test(firstCode) ? 'anual' : fold(word));
  if (periodicity) return periodicity;
  const cause = `The table's frequency is "${word.slice(0, 80)}", and a series is annual, quarterly or monthly.`;
  throw new TramaError('UNRECOGNISED_LAYOUT', cause, at);
}
