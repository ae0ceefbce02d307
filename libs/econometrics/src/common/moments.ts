import { dot, sum } from '@trama/numerics';

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export function weightedMean(values: Float64Array, weights?: Float64Array): number {
  return weights ? dot(values, weights) / sum(weights) : mean(values);
}

/** The deviations from the mean. */
export function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

export function sumOfSquares(values: ArrayLike<number>): number {
  return dot(values, values);
}

/** With divisor n - 1. */
export function standardDeviation(values: Float64Array): number {
  return Math.sqrt(sumOfSquares(centred(values)) / (values.length - 1));
}

/** Pearson's. */
export function correlation(first: Float64Array, second: Float64Array): number {
  const [a, b] = [centred(first), centred(second)];
  return Math.max(-1, Math.min(1, dot(a, b) / Math.sqrt(sumOfSquares(a) * sumOfSquares(b))));
}

/** m₃ / m₂^1.5 and m₄ / m₂², from central moments with divisor n, and n (S²/6 + (K - 3)²/24). */
export function shapeOf(values: Float64Array): { skewness: number; kurtosis: number; jarqueBera: number } {
  const centre = mean(values);
  const n = values.length;
  let [second, third, fourth] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    const deviation = values[i] - centre;
    const square = deviation * deviation;
    second += square;
    third += square * deviation;
    fourth += square * square;
  }
  const skewness = third / n / (second / n) ** 1.5;
  const kurtosis = fourth / n / (second / n) ** 2;
  return { skewness, kurtosis, jarqueBera: n * (skewness ** 2 / 6 + (kurtosis - 3) ** 2 / 24) };
}

/** The values at these positions; a negative position gives NaN. */
export function pick(values: Float64Array, positions: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = positions[i] < 0 ? NaN : values[positions[i]];
  return picked;
}

/** 0, 1, …, count - 1 */
export function positionsUpTo(count: number): Int32Array {
  const positions = new Int32Array(count);
  for (let i = 0; i < count; i++) positions[i] = i;
  return positions;
}
