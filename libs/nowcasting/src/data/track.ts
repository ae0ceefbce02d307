import { formatPeriod, PERIODS_PER_YEAR, type Series } from '@trama/model';

export type Calendar = keyof typeof PERIODS_PER_YEAR;

/** A series over consecutive periods, with NaN in its gaps. Unless it is empty, both its ends have values. */
export interface Track {
  frequency: Calendar;
  /** The ordinal of the first period. */
  first: number;
  values: Float64Array;
}

/** The months in one period. */
export function stepOf({ frequency }: Pick<Track, 'frequency'>): number {
  return 12 / PERIODS_PER_YEAR[frequency];
}

/** The ordinal of a period's last month. */
export function endOf(track: Pick<Track, 'frequency'>, period: number): number {
  return (period + 1) * stepOf(track) - 1;
}

export function lastOf({ first, values }: Track): number {
  return first + values.length - 1;
}

export function valueAt({ first, values }: Track, period: number): number {
  return period >= first && period < first + values.length ? values[period - first] : NaN;
}

export function labelOf({ frequency }: Pick<Track, 'frequency'>, ordinal: number): string {
  return formatPeriod({ frequency, ordinal });
}

export function monthLabel(ordinal: number): string {
  return formatPeriod({ frequency: 'MONTHLY', ordinal });
}

/** The periods that have a value. */
export function periodsOf({ first, values }: Track): number[] {
  const periods: number[] = [];
  for (let at = 0; at < values.length; at++) if (!Number.isNaN(values[at])) periods.push(first + at);
  return periods;
}

export function observedIn({ values }: Track): Float64Array {
  return values.filter((value) => !Number.isNaN(value));
}

export function trackOver(
  frequency: Calendar,
  first: number,
  last: number,
  valueOf: (period: number) => number,
): Track {
  const values = new Float64Array(Math.max(0, last - first + 1)).map((_, at) => valueOf(first + at));
  const start = values.findIndex((value) => !Number.isNaN(value));
  if (start < 0) return emptyTrack(frequency);
  const end = values.findLastIndex((value) => !Number.isNaN(value));
  return { frequency, first: first + start, values: values.slice(start, end + 1) };
}

export function emptyTrack(frequency: Calendar): Track {
  return { frequency, first: 0, values: new Float64Array() };
}

export function mapTrack(track: Track, valueOf: (period: number) => number): Track {
  return trackOver(track.frequency, track.first, lastOf(track), valueOf);
}

/** The periods that lie wholly within these months. */
export function within(track: Track, firstMonth: number, lastMonth: number): Track {
  const step = stepOf(track);
  const first = Math.max(track.first, Math.ceil(firstMonth / step));
  const last = Math.min(lastOf(track), Math.floor((lastMonth + 1) / step) - 1);
  return trackOver(track.frequency, first, last, (period) => valueAt(track, period));
}

export function trackOf(
  frequency: Calendar,
  { ordinals, values }: Pick<Series, 'ordinals' | 'values'>,
): Track {
  if (ordinals.length === 0) return emptyTrack(frequency);
  const [first, last] = [ordinals[0], ordinals[ordinals.length - 1]];
  const dense = new Float64Array(last - first + 1).fill(NaN);
  ordinals.forEach((ordinal, at) => (dense[ordinal - first] = values[at]));
  return trackOver(frequency, first, last, (period) => dense[period - first]);
}

/** The sum of the `count` periods that end with `last`: NaN if one is missing. */
export function sumTo(track: Track, last: number, count: number): number {
  let total = 0;
  for (let period = last - count + 1; period <= last; period++) total += valueAt(track, period);
  return total;
}
