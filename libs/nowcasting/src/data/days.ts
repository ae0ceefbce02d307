import { firstDayOf, lastDayOf, parsePeriod } from '@trama/model';

export function daysBetween(earlier: string, later: string): number {
  return parsePeriod(later).ordinal - parsePeriod(earlier).ordinal;
}

export function daysBefore(day: string, days: number): string {
  return firstDayOf({ frequency: 'DAILY', ordinal: parsePeriod(day).ordinal - days });
}

/** The ordinal of the month that holds a day. */
export function monthOf(day: string): number {
  return parsePeriod(day.slice(0, 7)).ordinal;
}

export function lastDayOfMonth(ordinal: number): string {
  return lastDayOf({ frequency: 'MONTHLY', ordinal });
}
