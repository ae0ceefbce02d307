import { sum } from '@trama/numerics';

/** The sum of the `length` periods that end at `t`. Null if one is unknown. */
export function sumAt(values: Float64Array, t: number, length: number): number | null {
  const total = t + 1 < length ? NaN : sum(values.subarray(t + 1 - length, t + 1));
  return Number.isNaN(total) ? null : total;
}

/** In percent, of the `length` periods that end at `t` on those `lag` before. Null without a positive base. */
export function growthAt(values: Float64Array, t: number, lag: number, length = 1): number | null {
  const [now, base] = [sumAt(values, t, length), sumAt(values, t - lag, length)];
  return now === null || base === null || base <= 0 ? null : 100 * (now / base - 1);
}
