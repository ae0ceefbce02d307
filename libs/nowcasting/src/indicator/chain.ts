// Moving-base Laspeyres indices, chained by annual overlap. Every array starts in a first quarter, and years count from 0.
import { mean } from '@trama/econometrics';

/** The quarters of the indicator. */
export interface Span {
  firstYear: number;
  size: number;
  /** The last year with weights that can be a base. */
  lastBase: number;
}

/** The year before, or the last with weights. The first year is its own base. */
export function baseOf(t: number, { lastBase }: Span): number {
  return Math.max(0, Math.min(Math.floor(t / 4) - 1, lastBase));
}

export function meanOfYear(values: Float64Array, year: number): number {
  return mean(values.subarray(4 * year, 4 * year + 4));
}

/** An index whose first year averages 100. Quarters that share a base share its level, so no growth counts twice. */
export function chain(relatives: Float64Array, span: Span): Float64Array {
  const index = new Float64Array(relatives.length);
  relatives.forEach((relative, t) => {
    const base = baseOf(t, span);
    index[t] = relative * (base === 0 ? 100 : meanOfYear(index, base));
  });
  return index;
}
