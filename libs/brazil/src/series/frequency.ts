import { frequencyOfDates, type WrittenPeriod } from '@trama/files';
import { firstDayOf, TramaError, type Frequency } from '@trama/model';

/** The date of a day's ordinal. */
export function dateOfDay(ordinal: number): WrittenPeriod {
  const [year, month, day] = firstDayOf({ frequency: 'DAILY', ordinal }).split('-').map(Number);
  return { frequency: 'DAILY', year, month, day };
}

/** SGS and Ipeadata date a month, a quarter or a year by its first day. */
export function opens(frequency: Frequency, { month, day }: WrittenPeriod): boolean {
  if (frequency === 'DAILY') return true;
  return day === 1 && (month - 1) % { MONTHLY: 1, QUARTERLY: 3, ANNUAL: 12 }[frequency] === 0;
}

/** The frequency that distinct dates show. A lone first day of a month shows none. */
export function frequencyShownBy(dates: readonly WrittenPeriod[], key: string): Frequency | undefined {
  if (dates.some(({ day }) => day !== 1)) return 'DAILY';
  if (dates.length < 2) return undefined;
  const spaced = frequencyOfDates(dates);
  const frequency = dates.every((date) => opens(spaced, date)) ? spaced : 'MONTHLY';
  if (frequency !== 'QUARTERLY' || dates.some(({ month }) => month % 6 !== 1)) return frequency;
  throw new TramaError(
    'AMBIGUOUS',
    `The dates of "${key}" all open half-years, which is not a frequency that a series can have. --frequency monthly or quarterly stores each value in the period of its date.`,
  );
}
