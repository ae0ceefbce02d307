import type { Term } from '../common';

/** The term `lag` periods earlier, for the periods from position `start` on. It shares the term's memory. */
export function lagged({ name, values }: Term, lag: number, start: number): Term {
  return {
    name: lag === 0 ? name : `lag(${name}, ${lag})`,
    values: values.subarray(start - lag, values.length - lag),
  };
}

/** Every term at lag 1, then every term at lag 2, and so on. */
export function lagsOf(terms: readonly Term[], lags: number, start: number): Term[] {
  return Array.from({ length: lags }, (_, at) => terms.map((term) => lagged(term, at + 1, start))).flat();
}

export function startingAt(terms: readonly Term[], start: number): Term[] {
  return terms.map((term) => lagged(term, 0, start));
}

/** As long as the term, so its first value is NaN. */
export function differenced({ name, values }: Term): Term {
  return { name: `diff(${name})`, values: values.map((value, t) => (t === 0 ? NaN : value - values[t - 1])) };
}
