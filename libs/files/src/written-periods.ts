import { note, periodOfDate, TramaError, type Note, type Place } from '@trama/model';
import { parseFrequency } from './frequency';
import { choiceOf } from './options';
import { parsePeriodText, type PeriodText, type WrittenPeriod } from './period-text';
import { gridOf, type Block } from './ranges';
import { cellAt, placeOf, textOf, type FileOptions, type Sheet } from './sheet';

export interface PeriodOptions extends FileOptions {
  /** `annual`, `quarterly`, `monthly` or `daily`. */
  frequency?: string;
}

/** A distinct text of the block, and where it first stands. */
type Entry<Form = PeriodText['form']> = Extract<PeriodText, { form: Form }> & { text: string; place: Place };

/** The day that spreadsheets count from. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

/** Each cell's period, row by row, with what a single cell leaves open settled by the whole block. */
export function readWrittenPeriods(
  sheet: Sheet,
  block: Block,
  options: PeriodOptions = {},
): { written: WrittenPeriod[]; notes: Note[] } {
  const { rows, columns } = gridOf(block);
  const byText = new Map<string, Entry>();
  const cells: Entry[] = [];
  for (const row of rows) {
    for (const column of columns) {
      const text = textOf(cellAt(sheet, row, column));
      const entry = byText.get(text) ?? entryOf(text, placeOf(sheet, row, column));
      byText.set(text, entry);
      cells.push(entry);
    }
  }
  const entries = [...byText.values()];
  const notes = readingNotes(entries);
  const dates = entries.filter((entry) => entry.form === 'day-or-month');
  const parts = entries.filter((entry) => entry.form === 'month-or-quarter');
  const dayIsFirst = isDayFirst(dates, options, notes);
  const partsAreQuarters = areQuarters(parts, options, notes);
  // A spreadsheet turns 2024.10 into 2024.1, which shows when the other months have two digits.
  const lostZero = parts.some(({ digits }) => digits.startsWith('0'));

  const settle = (entry: Entry): WrittenPeriod => {
    const { year } = entry;
    if (entry.form === 'plain')
      return { frequency: entry.frequency, year, month: entry.month, day: entry.day };
    if (entry.form === 'day-or-month') {
      const [day, month] = dayIsFirst ? [entry.first, entry.second] : [entry.second, entry.first];
      return { frequency: 'DAILY', year, month, day };
    }
    const number = Number(entry.digits);
    if (partsAreQuarters) return { frequency: 'QUARTERLY', year, month: 3 * number - 2, day: 1 };
    const isOctober = lostZero && entry.digits === '1' && /[.,]/.test(entry.mark);
    return { frequency: 'MONTHLY', year, month: isOctober ? 10 : number, day: 1 };
  };
  const settled = new Map(entries.map((entry) => [entry, settle(entry)]));
  for (const [{ text, form, place }, { year, month, day }] of settled) {
    if (periodOfDate('DAILY', year, month, day)) continue;
    const order =
      form === 'day-or-month' ? ` with the ${dayIsFirst ? 'day' : 'month'} first (see --date-order)` : '';
    throw new TramaError('BAD_CELL', `"${text}" is not a date${order}.`, place);
  }
  return { written: cells.flatMap((entry) => settled.get(entry) ?? []), notes };
}

/** A date that lost its format, such as 45292. Only the years 1927 to 2091 are believed. */
function isSerial(text: string): boolean {
  return /^[1-6]\d{4}$/.test(text);
}

function entryOf(text: string, place: Place): Entry {
  const spelled = isSerial(text) ? new Date(SERIAL_EPOCH + Number(text) * 86_400_000).toISOString() : text;
  const parsed = parsePeriodText(spelled);
  if (parsed) return { ...parsed, text, place };
  const cause = text === '' ? 'The period is missing' : `"${text.slice(0, 80)}" is not a period`;
  throw new TramaError('BAD_CELL', `${cause}. Write it as 2024, 2024-Q1, 2024-01 or 2024-01-31.`, place);
}

function readingNotes(entries: readonly Entry[]): Note[] {
  const short = entries.find(({ hasShortYear }) => hasShortYear);
  const serial = entries.find(({ text }) => isSerial(text));
  return [
    short &&
      note(
        'CENTURY_ASSUMED',
        `Two-digit years were read as 1950 to 2049: "${short.text}" is in ${short.year}.`,
      ),
    serial && note('SERIAL_DATES', `Numbers such as ${serial.text} were read as spreadsheet dates.`),
  ].filter((each) => each !== undefined);
}

function isDayFirst(dates: readonly Entry<'day-or-month'>[], options: PeriodOptions, notes: Note[]): boolean {
  const stated = choiceOf('--date-order', options.dateOrder, ['dmy', 'mdy']);
  if (stated) return stated === 'dmy';
  const [dayFirst, monthFirst] = [
    dates.filter(({ first }) => first > 12).length,
    dates.filter(({ second }) => second > 12).length,
  ];
  const doubtful = dates.find(({ first, second }) => first !== second);
  if (dayFirst + monthFirst > 0 || !doubtful) return dayFirst >= monthFirst;

  // Nobody records the first twelve days of January year after year: these are the first days of months.
  const [firstIsOne, secondIsOne] = [
    dates.every(({ first }) => first === 1),
    dates.every(({ second }) => second === 1),
  ];
  if ((firstIsOne || secondIsOne) && dates.some(({ year }) => year !== doubtful.year)) {
    const order = firstIsOne ? 'day' : 'month';
    notes.push(
      note('DATE_ORDER_ASSUMED', `"${doubtful.text}" was read with the ${order} first; see --date-order.`),
    );
    return firstIsOne;
  }
  throw new TramaError(
    'AMBIGUOUS',
    `"${doubtful.text}" could have the day first (--date-order dmy) or the month first (--date-order mdy).`,
    doubtful.place,
  );
}

function areQuarters(
  parts: readonly Entry<'month-or-quarter'>[],
  options: PeriodOptions,
  notes: Note[],
): boolean {
  if (parts.length === 0 || parts.some(({ digits }) => Number(digits) > 4)) return false;
  const stated = parseFrequency(options.frequency);
  if (stated) return stated !== 'MONTHLY';
  const [{ text, place, year }] = parts;
  const isPadded = parts.some(({ digits }) => digits.length === 2);
  const spansYears = parts.some((part) => part.year !== year);
  if (parts.some(({ digits }) => Number(digits) === 4) && (spansYears || !isPadded)) {
    notes.push(
      note('FREQUENCY_INFERRED', `Periods such as "${text}" were read as quarters; see --frequency.`),
    );
    return true;
  }
  if (parts.every(({ mark, digits }) => mark === '/' && digits.length === 2)) return false;
  throw new TramaError(
    'AMBIGUOUS',
    `"${text}" could be a month (--frequency monthly) or a quarter (--frequency quarterly).`,
    place,
  );
}
