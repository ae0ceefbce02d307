// X-11's treatment of extreme values, which keeps one odd period out of the seasonal factors.
import { dot, sum } from '@trama/numerics';
import { bySeason } from './filters';

/** In standard deviations: a weight is 1 up to the first, and falls to 0 at the second. */
const [LOWER_LIMIT, UPPER_LIMIT] = [1.5, 2.5];
const NEIGHBOURS = 4;

/** The seasons of a year, and which of them the series starts in, from 0. */
export interface Seasons {
  period: number;
  firstSeason: number;
}

/**
 * Weighs each irregular's deviation against the spread of the five calendar years around it. The spread is taken
 * twice, the second time without what lay beyond the upper limit. NaN, at the ends, gets full weight.
 */
export function extremeWeights(deviations: Float64Array, { period, firstSeason }: Seasons): Float64Array {
  const yearOf = (t: number): number => Math.floor((t + firstSeason) / period);
  const known = [...deviations.keys()].filter((t) => !Number.isNaN(deviations[t]));
  const [firstWhole, lastWhole] = [yearOf(known[0] + period - 1), yearOf(known[known.length - 1] + 1) - 1];
  const spreadsOf = (kept: number[]): number[] =>
    Array.from({ length: yearOf(deviations.length - 1) + 1 }, (_, year) => {
      // The two years at each end share the five whole years there, and the part of a year beyond them.
      let [from, to] = [year - 2, year + 2];
      if (lastWhole - firstWhole < 4) [from, to] = [-Infinity, Infinity];
      else if (from < firstWhole) [from, to] = [-Infinity, firstWhole + 4];
      else if (to > lastWhole) [from, to] = [lastWhole - 4, Infinity];
      const near = kept.filter((t) => yearOf(t) >= from && yearOf(t) <= to).map((t) => deviations[t]);
      return Math.sqrt(dot(near, near) / near.length);
    });
  const rough = spreadsOf(known);
  const spreads = spreadsOf(known.filter((t) => Math.abs(deviations[t]) <= UPPER_LIMIT * rough[yearOf(t)]));
  return deviations.map((deviation, t) => {
    const size = Math.abs(deviation) / spreads[yearOf(t)];
    return size > LOWER_LIMIT ? Math.max(0, (UPPER_LIMIT - size) / (UPPER_LIMIT - LOWER_LIMIT)) : 1;
  });
}

/** Averages each value that lacks full weight with the four nearest of its season that have it, two a side if it can. */
export function replaceExtremes(values: Float64Array, weights: Float64Array, period: number): Float64Array {
  return bySeason(values, period, (years, positions) => {
    const full = [...years.keys()].filter((at) => weights[positions[at]] === 1);
    return years.map((value, at) => {
      const weight = weights[positions[at]];
      if (weight === 1) return value;
      if (full.length < NEIGHBOURS) return sum(years) / years.length;
      const earlier = full.filter((other) => other < at).length;
      const first = Math.max(0, Math.min(earlier - NEIGHBOURS / 2, full.length - NEIGHBOURS));
      const near = full.slice(first, first + NEIGHBOURS).map((other) => years[other]);
      return (weight * value + sum(near)) / (weight + NEIGHBOURS);
    });
  });
}
