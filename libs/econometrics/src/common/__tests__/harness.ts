import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { parsePeriod, tableOfRows } from '@trama/model';
import { TABLE, TIME_SERIES } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';

const readJson = (url: URL) => JSON.parse(readFileSync(url, 'utf8'));

/** From columns to rows. A list of one is stored as its item. */
export function rowsOf(columns: Record<string, unknown>) {
  const lists = Object.entries(columns).map(([name, values]) => [name, [values].flat()]);
  return lists[0][1].map((_, at) => Object.fromEntries(lists.map(([name, values]) => [name, values[at]])));
}

export const tableOf = (rows) => ({
  kind: TABLE,
  data: tableOfRows(Array.isArray(rows) ? rows : rowsOf(rows)),
});

/** Each series is its first period and its values. */
export function seriesOf(all: Record<string, [string, number[]]>) {
  const series = Object.entries(all).map(([key, [start, values]]) => {
    const { frequency, ordinal } = parsePeriod(start);
    const ordinals = Float64Array.from(values, (_, at) => ordinal + at);
    return { key, name: key, frequency, ordinals, values: Float64Array.from(values) };
  });
  return { kind: TIME_SERIES, data: { series, regions: [] } };
}

/** The columns that `tools/references/econometrics/tables.R` drew. */
export const COLUMNS = readJson(new URL('tables.json', import.meta.url));
export const TABLES = Object.fromEntries(
  Object.entries(COLUMNS).map(([name, columns]) => [name, tableOf(columns)]),
);

export const messageOf = ({ notes }, code: string) => notes.find((note) => note.code === code)?.message;

export async function expectFailure(job: Promise<unknown>, code: string, text: string) {
  await expect(job).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
}

const TOLERANCE = 1e-6;

/** Runs the cases that the reference scripts wrote. Rows are found by their text fields, or else taken in order. */
export function testAgainst(source: string, file: URL, methods) {
  test.each(readJson(file))(`$name agrees with ${source}`, async ({ method, input, expected }) => {
    const result = await runMethod(
      methods.find(({ name }) => name === method),
      input,
      TABLES,
    );
    const faults = [];
    const compare = (path, ours, theirs) => {
      if (typeof theirs !== 'number' || Math.abs(ours - theirs) <= TOLERANCE * Math.abs(theirs)) return;
      faults.push(`${path}: ${ours} for ${theirs}`);
    };
    for (const [field, value] of Object.entries(expected)) {
      if (typeof value === 'number') {
        compare(field, result[field], value);
        continue;
      }
      const unused = [...result[field]];
      for (const [at, row] of rowsOf(value).entries()) {
        const keys = Object.keys(row).filter((key) => typeof row[key] === 'string' && row[key] !== 'NA');
        const found = unused.findIndex((ours) => keys.every((key) => ours[key] === row[key]));
        const [ours] = found < 0 ? [] : unused.splice(found, 1);
        for (const key in row) compare(`${field}[${row[keys[0]] ?? at}].${key}`, ours?.[key], row[key]);
      }
    }
    expect(faults).toEqual([]);
  });
}
