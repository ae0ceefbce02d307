import { TramaError } from './errors';

export type Frequency = 'ANNUAL' | 'QUARTERLY' | 'MONTHLY' | 'DAILY';

/** A year, quarter, month or day. Consecutive periods have consecutive ordinals, so lags are subtractions. */
export interface Period {
  frequency: Frequency;
  /** Years, quarters or months since the start of year 0; days since 1970-01-01. */
  ordinal: number;
}

export const PERIODS_PER_YEAR = { ANNUAL: 1, QUARTERLY: 4, MONTHLY: 12 } as const;

const MILLISECONDS_PER_DAY = 86_400_000;

/** The period that holds a calendar date (month and day from 1), or undefined if there is no such date. */
export function periodOfDate(frequency: Frequency, year: number, month = 1, day = 1): Period | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  if (frequency === 'DAILY') return { frequency, ordinal: date.getTime() / MILLISECONDS_PER_DAY };
  const perYear = PERIODS_PER_YEAR[frequency];
  return { frequency, ordinal: year * perYear + Math.floor(((month - 1) * perYear) / 12) };
}

/** The period's first day, as `2024-01-31`. */
export function firstDayOf({ frequency, ordinal }: Period): string {
  if (frequency === 'DAILY') return new Date(ordinal * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
  const months = (ordinal * 12) / PERIODS_PER_YEAR[frequency];
  const pad = (value: number, digits: number): string => String(value).padStart(digits, '0');
  return `${pad(Math.floor(months / 12), 4)}-${pad((months % 12) + 1, 2)}-01`;
}

/** `2024`, `2024-Q1`, `2024-01` or `2024-01-31`. */
export function formatPeriod(period: Period): string {
  const date = firstDayOf(period);
  switch (period.frequency) {
    case 'ANNUAL':
      return date.slice(0, 4);
    case 'QUARTERLY':
      return `${date.slice(0, 4)}-Q${(period.ordinal % 4) + 1}`;
    case 'MONTHLY':
      return date.slice(0, 7);
    case 'DAILY':
      return date;
  }
}

/** The last day of a period, as `2024-03-31`. */
export function lastDayOf({ frequency, ordinal }: Period): string {
  const nextStart = Date.parse(firstDayOf({ frequency, ordinal: ordinal + 1 }));
  return new Date(nextStart - MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
}

/** Reads the four forms that `formatPeriod` writes. Dates as people write them are the business of `files`. */
export function parsePeriod(text: string): Period {
  const match = /^(\d{4})(?:-?Q([1-4])|-(\d{2})(?:-(\d{2}))?)?$/i.exec(text.trim());
  const period = match && periodOfParts(match);
  if (period) return period;
  throw new TramaError('BAD_INPUT', `"${text}" is not a period. Write 2024, 2024-Q1, 2024-01 or 2024-01-31.`);
}

function periodOfParts([, year, quarter, month, day]: RegExpExecArray): Period | undefined {
  if (day) return periodOfDate('DAILY', Number(year), Number(month), Number(day));
  if (month) return periodOfDate('MONTHLY', Number(year), Number(month));
  if (quarter) return periodOfDate('QUARTERLY', Number(year), Number(quarter) * 3);
  return periodOfDate('ANNUAL', Number(year));
}
