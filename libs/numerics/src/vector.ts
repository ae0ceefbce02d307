import { checkLength } from './checks';

/** Neumaier's compensated sum: the rounding error does not grow with the number of terms. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  checkLength(b, a.length);
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The largest magnitude: 0 for no values, and NaN if any is NaN. */
export function maxAbs(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** target += factor · source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  checkLength(source, target.length);
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** The product of two vectors, cell by cell. */
export function times(first: Float64Array, second: Float64Array): Float64Array {
  const product = new Float64Array(first.length);
  for (let i = 0; i < product.length; i++) product[i] = first[i] * second[i];
  return product;
}

export function rootMeanSquare(values: ArrayLike<number>): number {
  return Math.sqrt(dot(values, values) / values.length);
}
