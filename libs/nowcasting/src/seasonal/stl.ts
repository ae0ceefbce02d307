// Seasonal-trend decomposition by loess (Cleveland, Cleveland, McRae and Terpenning 1990), fitted at every period.
import { dot, quantile, sum } from '@trama/numerics';
import type { Decomposition } from './x11';

export interface StlSettings {
  period: number;
  /** In years. */
  seasonalWindow: number;
  trendWindow: number;
  robust: boolean;
}

const ROBUST_ROUNDS = 15;

/** The shortest odd window that keeps the trend from competing with the season. */
export function usualTrendWindow(period: number, seasonalWindow: number): number {
  return Math.ceil((1.5 * period) / (1 - 1.5 / seasonalWindow)) | 1;
}

export function stl(
  values: Float64Array,
  { period, seasonalWindow, trendWindow, robust }: StlSettings,
): Decomposition {
  const size = values.length;
  const ones = values.map(() => 1);
  let [seasonal, trend]: Float64Array[] = [new Float64Array(size), new Float64Array(size)];
  let weights: Float64Array = ones;
  for (let pass = 0; pass < (robust ? ROBUST_ROUNDS + 1 : 2); pass++) {
    if (robust && pass > 0)
      weights = bisquare(values.map((value, t) => Math.abs(value - trend[t] - seasonal[t])));
    // Each season is smoothed across the years, and one year beyond each end.
    const cycles = new Float64Array(size + 2 * period);
    for (let season = 0; season < period; season++) {
      const own = (all: Float64Array): Float64Array => all.filter((_, t) => t % period === season);
      const [years, trust] = [own(values.map((value, t) => value - trend[t])), own(weights)];
      const smooth = years.map((value, at) => loess(years, trust, at, seasonalWindow, 0) ?? value);
      const before = loess(years, trust, -1, seasonalWindow, 0) ?? smooth[0];
      const after = loess(years, trust, years.length, seasonalWindow, 0) ?? smooth[years.length - 1];
      [before, ...smooth, after].forEach((value, at) => (cycles[season + at * period] = value));
    }
    const level = [period, period, 3].reduce(movingAverage, cycles);
    seasonal = level.map((value, t) => cycles[t + period] - (loess(level, ones, t, period + 1, 1) ?? value));
    const adjusted = values.map((value, t) => value - seasonal[t]);
    trend = adjusted.map((value, t) => loess(adjusted, weights, t, trendWindow, 1) ?? value);
  }
  return { seasonal, trend, weights };
}

function movingAverage(values: Float64Array, length: number): Float64Array {
  return new Float64Array(values.length - length + 1).map(
    (_, t) => sum(values.subarray(t, t + length)) / length,
  );
}

/** (1 - u²)² of each residual over six times their median. */
function bisquare(residuals: Float64Array): Float64Array {
  const reach = 6 * quantile(residuals.toSorted(), 0.5);
  return residuals.map((residual) => taper(residual, reach, 2));
}

/** (1 - uᵖ)ᵖ for u = distance / reach, which is rounded to 0 or 1 within 0.001, as STL's authors do. */
function taper(distance: number, reach: number, power: number): number {
  if (distance <= 0.001 * reach) return 1;
  return distance <= 0.999 * reach ? (1 - (distance / reach) ** power) ** power : 0;
}

/** A local constant or line at position `at`. Undefined if nothing in the window has weight. */
function loess(
  values: Float64Array,
  trust: Float64Array,
  at: number,
  window: number,
  degree: 0 | 1,
): number | undefined {
  const size = values.length;
  const first = Math.max(0, Math.min(at - (window - 1) / 2, size - window));
  const near = values.subarray(first, first + window);
  const reach =
    Math.max(at - first, first + near.length - 1 - at) + Math.floor(Math.max(0, window - size) / 2);
  const offsets = near.map((_, j) => first + j - at);
  const weights = offsets.map((offset, j) => trust[first + j] * taper(Math.abs(offset), reach, 3));
  const total = sum(weights);
  if (total <= 0) return undefined;
  const centre = dot(weights, offsets) / total;
  const variance =
    dot(
      weights,
      offsets.map((offset) => (offset - centre) ** 2),
    ) / total;
  const slope = degree === 1 && Math.sqrt(variance) > 0.001 * (size - 1) ? -centre / variance : 0;
  return (
    dot(
      weights.map((weight, j) => weight * (1 + slope * (offsets[j] - centre))),
      near,
    ) / total
  );
}
