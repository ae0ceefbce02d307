import {
  firstDayOf,
  formatPeriod,
  lastDayOf,
  parsePeriod,
  TramaError,
  type Frequency,
  type Note,
  type NumberColumn,
  type Series,
} from '@trama/model';
import { completeSpan } from './missing';
import { pick, positionsUpTo } from './moments';

/** The first and last period to use, as `parsePeriod` reads them. */
export interface PeriodRange {
  from?: string;
  to?: string;
}

/** Series side by side: one column for each, under its key. */
export interface SeriesFrame {
  frequency: Frequency;
  ordinals: Float64Array;
  columns: NumberColumn[];
}

/**
 * Lays series of one frequency over every period from their first to their last, with NaN where one has no
 * value. Daily series are laid over the days on which any has a value, so weekends and holidays are not gaps.
 */
export function layOutSeries(series: readonly Series[]): SeriesFrame {
  if (series.length === 0) throw new TramaError('BAD_INPUT', 'Name at least one series.');
  const { frequency, key } = series[0];
  const other = series.find((each) => each.frequency !== frequency);
  if (other) {
    throw new TramaError(
      'MIXED_FREQUENCIES',
      `"${key}" is ${frequency.toLowerCase()} and "${other.key}" is ${other.frequency.toLowerCase()}. ` +
        'Bring them to one frequency first.',
    );
  }
  const observed = series.flatMap(({ ordinals, values }) => [
    ...ordinals.filter((_, at) => !Number.isNaN(values[at])),
  ]);
  let ordinals = Float64Array.from(new Set(observed)).sort();
  if (frequency !== 'DAILY' && ordinals.length > 0) {
    const first = ordinals[0];
    ordinals = new Float64Array(ordinals[ordinals.length - 1] - first + 1).map((_, at) => first + at);
  }
  const columns = series.map((each): NumberColumn => {
    const byOrdinal = new Map(Array.from(each.ordinals, (ordinal, at) => [ordinal, each.values[at]]));
    return {
      name: each.key,
      type: 'number',
      values: ordinals.map((ordinal) => byOrdinal.get(ordinal) ?? NaN),
    };
  });
  return { frequency, ordinals, columns };
}

/** The positions of the periods that lie wholly in the range. A bound may be coarser: `to: "2020"` ends in December. */
export function positionsWithin(
  { frequency, ordinals }: Pick<SeriesFrame, 'frequency' | 'ordinals'>,
  { from, to }: PeriodRange,
): Int32Array {
  const start = from === undefined ? undefined : firstDayOf(parsePeriod(from));
  const end = to === undefined ? undefined : lastDayOf(parsePeriod(to));
  if (start && end && start > end)
    throw new TramaError('BAD_INPUT', `"from" (${from}) comes after "to" (${to}).`);
  return positionsUpTo(ordinals.length).filter((at) => {
    if (Number.isNaN(ordinals[at])) return false;
    const period = { frequency, ordinal: ordinals[at] };
    return (!start || firstDayOf(period) >= start) && (!end || lastDayOf(period) <= end);
  });
}

/** Series over the span that they share within the range, with nothing missing. */
export function alignSeries(
  series: readonly Series[],
  range: PeriodRange = {},
): SeriesFrame & { notes: Note[] } {
  const all = layOutSeries(series);
  const within = cut(all, positionsWithin(all, range));
  const periodAt = (at: number): string =>
    formatPeriod({ frequency: all.frequency, ordinal: within.ordinals[at] });
  const { kept, notes } = completeSpan(within.columns, periodAt);
  return { ...cut(within, kept), notes };
}

function cut({ frequency, ordinals, columns }: SeriesFrame, positions: Int32Array): SeriesFrame {
  return {
    frequency,
    ordinals: pick(ordinals, positions),
    columns: columns.map((column) => ({ ...column, values: pick(column.values, positions) })),
  };
}
