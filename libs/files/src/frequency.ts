import { periodOfDate, type Frequency } from '@trama/model';
import { choiceOf } from './options';
import type { WrittenPeriod } from './period-text';

/** From the longest period to the shortest. */
export const FREQUENCIES: readonly Frequency[] = ['ANNUAL', 'QUARTERLY', 'MONTHLY', 'DAILY'];

/** A month's first or last working day lies within this many days of its edge. */
const WORKING_DAY_SLACK = 4;

export function parseFrequency(option: string | undefined): Frequency | undefined {
  const words = FREQUENCIES.map((frequency) => frequency.toLowerCase());
  const word = choiceOf('--frequency', option, words);
  return FREQUENCIES.find((frequency) => frequency.toLowerCase() === word);
}

/**
 * The frequency that dates stand for. They are months if each has a month to itself and they all fall on the same
 * day, or all at the start or end of it; and quarters or years if those months are spaced so.
 */
export function frequencyOfDates(dates: Iterable<WrittenPeriod>): Frequency {
  const byMonth = new Map<number, WrittenPeriod>();
  for (const date of dates) {
    const month = date.year * 12 + date.month;
    if ((byMonth.get(month) ?? date).day !== date.day) return 'DAILY';
    byMonth.set(month, date);
  }
  const distinct = [...byMonth.values()];
  if (distinct.length < 2) return 'DAILY';
  const slack = distinct.length > 2 ? WORKING_DAY_SLACK : 1;
  const [first] = distinct;
  const isAligned =
    distinct.every(({ day }) => day === first.day) ||
    distinct.every(({ day }) => day <= slack) ||
    distinct.every(({ year, month, day }) => !periodOfDate('DAILY', year, month, day + slack));
  if (!isAligned) return 'DAILY';
  if (distinct.every(({ month }) => month === first.month)) return 'ANNUAL';
  return distinct.every(({ month }) => month % 3 === first.month % 3) ? 'QUARTERLY' : 'MONTHLY';
}
