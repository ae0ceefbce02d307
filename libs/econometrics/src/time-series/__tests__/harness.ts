import { readFileSync } from 'node:fs';
import { expect } from '@jest/globals';
import { parsePeriod, type Series } from '@trama/model';
import { TIME_SERIES } from '@trama/plugin-sdk';
import type { TestDatasets } from '@trama/plugin-sdk/testing';

export const expected = JSON.parse(readFileSync(new URL('expected.json', import.meta.url), 'utf8')) as {
  data: Record<string, number[]>;
};

export function seriesOf(key: string, values: ArrayLike<number>, from = '2000-Q1'): Series {
  const { frequency, ordinal } = parsePeriod(from);
  const numbers = Float64Array.from(values);
  return { key, name: key, frequency, values: numbers, ordinals: numbers.map((_, at) => ordinal + at) };
}

/** The dataset `d`: the series that the expected values were made from, and any others. */
export function datasetWith(...others: Series[]): TestDatasets {
  const series = Object.entries(expected.data).map(([key, values]) => seriesOf(key, values));
  return { d: { kind: TIME_SERIES, data: { series: [...series, ...others], regions: [] } } };
}

export function column<Row, Name extends keyof Row>(rows: readonly Row[], name: Name): Row[Name][] {
  return rows.map((row) => row[name]);
}

/** Relative to each expected value, however small, unless that is zero. */
export function expectClose(ours: ArrayLike<unknown>, theirs: ArrayLike<number>, tolerance = 1e-7): void {
  expect(ours).toHaveLength(theirs.length);
  const misses = Array.from(theirs, (value, at) => ({ at, ours: ours[at], theirs: value })).filter(
    (pair) =>
      !(
        typeof pair.ours === 'number' &&
        Math.abs(pair.ours - pair.theirs) <= tolerance * (Math.abs(pair.theirs) || 1)
      ),
  );
  expect(misses.slice(0, 5)).toEqual([]);
}
