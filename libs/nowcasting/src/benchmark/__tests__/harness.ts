import { expect } from '@jest/globals';
import { parsePeriod, type Series } from '@trama/model';
import { versionOf } from '../../__tests__/harness';

export function seriesOf(key: string, from: string, numbers: ArrayLike<number>): Series {
  const { frequency, ordinal } = parsePeriod(from);
  const values = Float64Array.from(numbers);
  return { key, name: key, frequency, values, ordinals: values.map((_, at) => ordinal + at) };
}

export const datasetOf = (...series: Series[]) => ({ d: versionOf(series) });

export const column = <Row>(rows: readonly Row[], name: keyof Row) => rows.map((row) => row[name] as number);

export const listOf = (length: number, valueAt: (at: number) => number) =>
  Array.from({ length }, (_, at) => valueAt(at));

export function expectNear(ours: ArrayLike<number>, theirs: ArrayLike<number>, tolerance = 1e-8): void {
  expect(ours).toHaveLength(theirs.length);
  const pairs = Array.from(theirs, (value, at) => ({ at, ours: ours[at], theirs: value }));
  const misses = pairs.filter(
    (pair) => pair.ours === null || !(Math.abs(pair.ours - pair.theirs) <= tolerance),
  );
  expect(misses.slice(0, 3)).toEqual([]);
}
