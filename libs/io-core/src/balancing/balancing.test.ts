import { expect, test } from '@jest/globals';
import { tableOfRows } from '@trama/model';
import { TABLE } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';
import { grasMethod, rasMethod } from './balancing.method';

const table = (rows) => ({ kind: TABLE, data: tableOfRows(rows) });
const targets = (byCode) => Object.entries(byCode).map(([code, value]) => ({ code, value }));
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 7));
const cells = [
  { row: '01', column: 'a', value: 1 },
  { row: '01', column: 'b', value: -4 },
  { row: '__proto__', column: 'a', value: 3 },
  { row: '__proto__', column: 'b', value: 2 },
];
const rowTargets = [
  { code: '__proto__', value: 7 },
  { code: '1', value: 1 },
];
const inline = { cells, rowTargets, columnTargets: targets({ b: 3, a: 5 }) };

test('RAS of a flat matrix is the product of its totals, in the layout that it came in', async () => {
  const datasets = {
    flat: table([
      { code: 'x', name: 'Ex', a: 1, b: 1 },
      { code: 'y', name: 'Why', a: 1, b: 1 },
    ]),
    totals: table([
      { code: 'y', sales: 7 },
      { code: 'x', sales: 3 },
      { code: 'a', costs: 4 },
      { code: 'b', costs: 6 },
    ]),
  };
  const input = { dataset: 'flat', rowTargetsDataset: 'totals', columnTargetsDataset: 'totals' };
  await expect(runMethod(rasMethod, input, datasets)).rejects.toMatchObject({ code: 'AMBIGUOUS' });
  const chosen = { ...input, rowTargetsColumn: 'sales', columnTargetsColumn: 'costs', rows: ['y'] };
  const result = await runMethod(rasMethod, chosen, datasets);
  expect(result.yielded.columns.map(({ values }) => [...values])).toEqual([
    ['x', 'y'],
    ['Ex', 'Why'],
    near([1.2, 2.8]),
    near([1.8, 4.2]),
  ]);
  expect(result.cells.map(({ value }) => value)).toEqual(near([2.8, 4.2]));
});

test('GRAS divides negative cells, given inline or as a long table', async () => {
  // By hand: row factors 2 and 1, and column factors 1 and 2, give these totals.
  const expected = near([2, -1, 3, 4]);
  expect((await runMethod(grasMethod, inline)).cells.map(({ value }) => value)).toEqual(expected);
  const { yielded } = await runMethod(
    grasMethod,
    { ...inline, cells: undefined, dataset: 'long' },
    { long: table(cells) },
  );
  expect([...yielded.columns[2].values]).toEqual(expected);
});

test.each([rasMethod, grasMethod])('the example of $name meets its targets', async (method) => {
  const [crops, stocks] = (await runMethod(method, method.example!)).cells;
  expect(crops.value + stocks.value).toBeCloseTo(45, 7);
});

test.each([
  [rasMethod, {}, 'NO_SOLUTION', /negative in row "01", column "b"/],
  [grasMethod, { columnTargets: targets({ a: -1, b: 9 }) }, 'NO_SOLUTION', /column "a"/],
  [grasMethod, { columnTargets: targets({ a: 5, b: 4 }) }, 'NO_SOLUTION', /8.*9/],
  [grasMethod, { maxIterations: 1 }, 'NOT_CONVERGED', /row "/],
  [grasMethod, { columnTargets: targets({ a: 8 }) }, 'MISSING_DATA', /column "b"/],
  [grasMethod, { columnTargets: targets({ a: 5, c: 3 }) }, 'UNKNOWN_CODE', /column "c"/],
  [grasMethod, { cells: [...cells, cells[0]] }, 'DUPLICATE_CODE', /row "01", column "a"/],
  [grasMethod, { cells: [] }, 'BAD_INPUT', /dataset and cells/],
  [grasMethod, { tolerance: 0 }, 'BAD_INPUT', /tolerance/],
])('failure %# names its cause', (method, change, code, message) =>
  expect(runMethod(method, { ...inline, ...change })).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  }),
);
