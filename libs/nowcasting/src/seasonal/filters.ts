// The moving averages of X-11. Where one does not reach, it gives NaN.
import { mean } from '@trama/econometrics';
import { dot, sum } from '@trama/numerics';
import type { SeasonalFilter } from './seasonal.input';

/** By the number of later years at hand, from none to all. Weights run from the oldest year to the newest. */
const SEASONAL_WEIGHTS = {
  S3X3: [
    [5, 11, 11],
    [3, 7, 10, 7],
    [1, 2, 3, 2, 1],
  ],
  S3X5: [
    [9, 17, 17, 17],
    [4, 11, 15, 15, 15],
    [4, 8, 13, 13, 13, 9],
    [1, 2, 3, 3, 3, 2, 1],
  ],
  STABLE: [],
};

/** The ratio of noise to trend that the end weights of each Henderson filter assume. */
export const HENDERSON_RATIOS = new Map([
  [5, 0.001],
  [7, 4.5],
  [9, 1],
  [13, 3.5],
  [23, 4.5],
]);

/** The 2 × period average, which removes a fixed season. */
export function centredAverage(values: Float64Array, period: number): Float64Array {
  const half = period / 2;
  return values.map((_, t) =>
    t < half || t + half >= values.length
      ? NaN
      : (sum(values.subarray(t - half + 1, t + half)) + (values[t - half] + values[t + half]) / 2) / period,
  );
}

/** Applies `change` to the known values of each season in turn. It also hears their positions. */
export function bySeason(
  values: Float64Array,
  period: number,
  change: (years: number[], positions: number[]) => number[],
): Float64Array {
  const changed = values.slice();
  for (let season = 0; season < period; season++) {
    const positions = [...values.keys()].filter((t) => t % period === season && !Number.isNaN(values[t]));
    change(
      positions.map((t) => values[t]),
      positions,
    ).forEach((value, at) => (changed[positions[at]] = value));
  }
  return changed;
}

/** Smooths each season across the years. Where the filter fits on neither side, the season's mean stands in. */
export function smoothSeasons(values: Float64Array, period: number, filter: SeasonalFilter): Float64Array {
  const table = SEASONAL_WEIGHTS[filter];
  const half = table.length - 1;
  return bySeason(values, period, (years) =>
    years.map((_, at) => {
      const [before, after] = [at, years.length - 1 - at];
      if (filter === 'STABLE' || Math.max(before, after) < half) return mean(years);
      const weights = before >= half ? table[Math.min(half, after)] : table[before].toReversed();
      const first = Math.max(0, at - half);
      return dot(weights, years.slice(first, first + weights.length)) / sum(weights);
    }),
  );
}

/** Henderson's trend, with Musgrave's weights at the ends. */
export function henderson(values: Float64Array, terms: number): Float64Array {
  const half = (terms - 1) / 2;
  const p = half + 2;
  const raw = Array.from({ length: terms }, (_, at) => {
    const square = (at - half) ** 2;
    return (
      ((p - 1) ** 2 - square) * (p ** 2 - square) * ((p + 1) ** 2 - square) * (3 * p ** 2 - 16 - 11 * square)
    );
  });
  const central = raw.map((weight) => weight / sum(raw));
  const d = 4 / (Math.PI * (HENDERSON_RATIOS.get(terms) ?? NaN) ** 2);
  const keeping = (count: number): number[] => {
    const centre = (count - 1) / 2;
    const lost = central.slice(count);
    const moment = sum(lost.map((weight, at) => weight * (count + at - centre)));
    const slope = (moment * d) / (1 + (count * (count ** 2 - 1) * d) / 12);
    return central.slice(0, count).map((weight, at) => weight + sum(lost) / count + (at - centre) * slope);
  };
  return values.map((_, t) => {
    const window = values.subarray(Math.max(0, t - half), t + half + 1);
    const weights = keeping(window.length);
    return dot(t < half ? weights.reverse() : weights, window);
  });
}
