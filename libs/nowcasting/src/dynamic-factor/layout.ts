// Where everything sits in the state. A quarter or year is read from running sums of the factors, and not from
// their lags, so an annual series costs one or two states for each factor rather than 12 or 23.
import { endOf, lastOf, periodsOf, stepOf, valueAt, type Track } from '../data/track';
import type { Row } from '../state-space/system';

/** The error of a monthly series is taken to start afresh after a longer gap. */
export const LONGEST_MEMORY = 12;

export interface Shape {
  factors: number;
  factorLags: number;
  persistentErrors: boolean;
  /**
   * Whether the monthly rates are changes from month to month, so that a period's rate weights the months of two
   * periods as 1, 2, 3, 2, 1 (Mariano and Murasawa). Otherwise it is the mean of its own months.
   */
  triangular: boolean;
}

/** The monthly series seen in one month whose last values lie `gap` months back: 0 if those tell nothing. */
export interface Cohort {
  gap: number;
  series: number[];
}

export interface Layout extends Shape {
  /** Standardised. */
  tracks: readonly Track[];
  /** A January. */
  firstMonth: number;
  /** For each month. */
  cohorts: Cohort[][];
  /** The factors of this month come first, then those of `lags` earlier months. */
  lags: number;
  /** By months in a period: the sums over its months so far, and then, if triangular, the sums for the next. */
  sums: Map<number, number>;
  /** By series, if triangular: the part of its error that it shares with the next period, and then with the last. */
  sharedErrors: Map<number, number>;
  size: number;
}

export function layOut(tracks: readonly Track[], shape: Shape, lastMonth = -Infinity): Layout {
  const present = tracks.filter(({ values }) => values.length > 0);
  const reach = (track: Track): number =>
    (track.first - Number(shape.triangular && stepOf(track) > 1)) * stepOf(track);
  const firstMonth = 12 * Math.floor(Math.min(...present.map(reach)) / 12);
  const last = Math.max(lastMonth, ...present.map((track) => endOf(track, lastOf(track))));
  const cohorts = Array.from({ length: last - firstMonth + 1 }, (): Cohort[] => []);
  let lags = shape.factorLags;
  for (const [series, track] of tracks.entries()) {
    if (stepOf(track) > 1) continue;
    let previous = -Infinity;
    for (const month of periodsOf(track)) {
      const gap = shape.persistentErrors && month - previous <= LONGEST_MEMORY ? month - previous : 0;
      const cohort = cohorts[month - firstMonth].find((each) => each.gap === gap);
      if (cohort) cohort.series.push(series);
      else cohorts[month - firstMonth].push({ gap, series: [series] });
      [previous, lags] = [month, Math.max(lags, gap)];
    }
  }

  let size = shape.factors * (lags + 1);
  const take = (count: number): number => (size += count) - count;
  const [sums, sharedErrors] = [new Map<number, number>(), new Map<number, number>()];
  for (const [series, track] of tracks.entries()) {
    if (stepOf(track) === 1) continue;
    if (!sums.has(stepOf(track))) sums.set(stepOf(track), take(shape.factors * (shape.triangular ? 2 : 1)));
    if (shape.triangular) sharedErrors.set(series, take(2));
  }
  return { ...shape, tracks, firstMonth, cohorts, lags, sums, sharedErrors, size };
}

/** The weight of a period's month, from 0, in that period's rate and in the next one's. They add up to 1. */
export function monthWeights({ triangular }: Shape, step: number, position: number): [number, number] {
  return triangular ? [(step - position) / step ** 2, position / step ** 2] : [1 / step, 0];
}

/**
 * White monthly errors under triangular weights make a period's error u + η + η(-1). This is the share of each η
 * in its variance: 4/19 for quarters.
 */
export function sharedShare(shape: Shape, step: number): number {
  let [variance, covariance] = [0, 0];
  for (let position = 0; position < step; position++) {
    const [own, next] = monthWeights(shape, step, position);
    variance += own ** 2 + next ** 2;
    covariance += own * next;
  }
  return covariance / variance;
}

/** In a period's last month: each factor over the period, and the shared part of the series' error. */
export function periodRows(layout: Layout, series: number): { factors: Row[]; shared: Row } {
  const step = stepOf(layout.tracks[series]);
  const [sums, errors] = [layout.sums.get(step) ?? NaN, layout.sharedErrors.get(series)];
  const weights = [1, monthWeights(layout, step, step - 1)[0]];
  return {
    factors: Array.from({ length: layout.factors }, (_, at) => ({ indices: [sums + at, at], weights })),
    shared:
      errors === undefined
        ? { indices: [], weights: [] }
        : { indices: [errors, errors + 1], weights: [1, 1] },
  };
}

/** The values of a quarterly or annual series, each at the time of its last month. */
export function periodValues(
  { tracks, firstMonth }: Layout,
  series: number,
): { time: number; value: number }[] {
  const track = tracks[series];
  return periodsOf(track).map((period) => ({
    time: endOf(track, period) - firstMonth,
    value: valueAt(track, period),
  }));
}
