import { expect, test } from '@jest/globals';
import { IO_TABLE } from '@trama/io-core';
import { tableOfRows } from '@trama/model';
import { columnSums, matrixOf, rowSums, zeros } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';
import { expectClose, refusal } from '../__tests__/sams';
import { samBuildMethod } from './build.method';
import { transfersBetweenClasses } from './transfers';

const sectors = ['farm', 'bank'].map((code) => ({ code, name: code }));
const vectors = (lines) =>
  Object.entries(lines).map(([code, values]) => ({ code, name: code, values: Float64Array.from(values) }));

const TABLE_DATA = {
  regions: [{ code: 'X', name: 'X' }],
  sectors,
  unit: 'coins',
  flows: {
    form: 'dense',
    matrix: matrixOf([
      [10, 20],
      [10, 10],
    ]),
  },
  output: Float64Array.of(100, 100),
  finalDemand: vectors({
    households: [40, 40],
    government: [0, 20],
    investment: [10, 10],
    exports: [20, 10],
  }).map((column) => ({ ...column, user: column.code })),
  accounts: vectors({
    valueAdded: [65, 60],
    income: [30, 40],
    mixedIncome: [10, 0],
    imports: [10, 5],
    productTaxes: [5, 5],
  }).map((account) => ({ ...account, unit: 'coins' })),
};

const row = (code, paid, received = []) => ({
  code,
  ...Object.fromEntries(
    ['S11', 'S13', 'S14', 'row'].flatMap((sector, at) => [
      [`use_${sector}`, paid[at] ?? 0],
      [`res_${sector}`, received[at] ?? 0],
    ]),
  ),
});

// Firms, government, households, world. Each one's saving was worked out by hand from the rows above it.
const INSTITUTIONS = [
  row('D.1', [70, 0, 0, 2], [0, 0, 72]),
  row('D.21-D.31', [], [0, 14]),
  row('B.2', [], [32, 3, 10]),
  row('B.3', [], [0, 0, 10]),
  row('D.4', [12, 4], [0, 0, 12, 4]),
  row('D.5', [5, 0, 10], [0, 15]),
  row('D.61', [0, 0, 6], [0, 6]),
  row('D.62', [0, 16], [0, 0, 16]),
  row('D.7', []),
  row('P.3', [0, 20, 90]),
  row('P.51', [20]),
  row('P.6', [0, 0, 0, 30]),
  row('B.8', [15, -2, 14]),
  row('B.12', [0, 0, 0, -7]),
];

const SURVEY = [
  {
    class: 'poor',
    families: 3,
    labour: 1,
    operating_surplus: 0,
    direct_taxes: 0,
    consumption: 30,
    transfersReceived: 4,
    transfersPaid: 1,
  },
  {
    class: 'rich',
    families: 1,
    labour: 1,
    operating_surplus: 5,
    direct_taxes: 2,
    consumption: 30,
    transfersReceived: 0,
    transfersPaid: 3,
  },
];

const ITEMS = [
  { sector: 'farm', poor: 20, rich: 5 },
  { sector: 'farm', poor: 10, rich: 5 },
  { sector: 'bank', poor: 10, rich: 30 },
];

async function build(
  input = {},
  { table = TABLE_DATA, institutions = INSTITUTIONS, survey = SURVEY, consumption = ITEMS } = {},
) {
  const tables = Object.entries({ institutions, survey, consumption }).map(([name, rows]) => [
    name,
    { kind: TABLE, data: tableOfRows(rows) },
  ]);
  const names = Object.fromEntries(tables.map(([name]) => [name, name]));
  const result = await runMethod(
    samBuildMethod,
    { dataset: 'io', ...names, ...input },
    { io: { kind: IO_TABLE, data: table }, ...Object.fromEntries(tables) },
  );
  const { accounts, flows } = result.yielded;
  const at = (wanted) => accounts.findIndex(({ code }) => code === wanted);
  expectClose(rowSums(flows), columnSums(flows));
  return { ...result, paid: (payer, payee) => flows.values[at(payee) * flows.columns + at(payer)] };
}

test('every cell of a small economy, and savings that equal those of the accounts', async () => {
  const { yielded, checks } = await build();
  // Items that the survey lacks follow its whole income, 1 to 6. Firms pay 3 of the 4 that go abroad.
  expectClose(yielded.flows.values, [
    [10, 20, 0, 0, 30, 10, 0, 10, 20],
    [10, 10, 0, 0, 10, 30, 20, 10, 10],
    [40, 40, 0, 0, 0, 0, 0, 0, 2],
    [25, 20, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 41, 9 / 7, 1, 3, 13 / 7, 0, 0],
    [0, 0, 41, 10 + 54 / 7, 0, 0, 78 / 7, 0, 0],
    [5, 5, 0, 8, 2, 12, 0, 0, 0],
    [0, 0, 0, 15, 22 / 7 - 1, 15 - 22 / 7, -2, 0, -7],
    [10, 5, 0, 3, 3, 3, 1, 0, 0],
  ]);
  expectClose(
    checks.map(({ gap }) => gap),
    [0, 0, 0, 0, 0, 0],
  );
  expect(yielded.accounts[4]).toMatchObject({ code: 'poor', families: 3 });
});

test('RAS keeps the cross-product ratio of the baskets, and means per family are weighted', async () => {
  const { paid } = await build({ perFamily: true });
  expectClose(
    [paid('poor', 'farm') + paid('poor', 'bank'), paid('poor', 'farm') + paid('rich', 'farm')],
    [60, 40],
  );
  expectClose(
    [(paid('poor', 'farm') * paid('rich', 'bank')) / (paid('poor', 'bank') * paid('rich', 'farm'))],
    [9],
  );
});

test('the financial dummy stays out of RAS, and households get the income to pay for it', async () => {
  const institutions = INSTITUTIONS.map(
    (each) => ({ 'P.3': row('P.3', [0, 20, 70]), 'B.2': row('B.2', [], [32, 3, -10]) })[each.code] ?? each,
  );
  const consumption = [
    { sector: 'farm', poor: 26, rich: 14 },
    { sector: 'bank', poor: 4, rich: 16 },
  ];
  const { paid, checks } = await build(
    { financialDummy: { sector: 'bank', amount: 20 } },
    { institutions, consumption },
  );
  expectClose([paid('poor', 'farm'), paid('poor', 'bank'), paid('rich', 'bank')], [26, 8, 32]);
  expectClose(
    checks.map(({ gap }) => gap),
    [0, 0, 0, 0, 0, 0],
  );
});

test('items by product go to sectors by market shares, and a gap in consumption is booked to government', async () => {
  const none = zeros(2, 6);
  const layer = (...cells) => matrixOf([cells, [0, 0, 0, 0, 0, 0]]);
  const layers = {
    domestic: none,
    tradeMargin: none,
    transportMargin: none,
    imports: layer(10, 5, 5.5, 0, 0, 0),
    taxes: layer(5, 5, 4, 0, 0, 0),
  };
  const products = ['food', 'loans'].map((code) => ({ code, name: code }));
  const table = {
    ...TABLE_DATA,
    productDetail: {
      products,
      make: matrixOf([
        [75, 25],
        [25, 75],
      ]),
      use: none,
      layers,
    },
  };
  const consumption = [
    { product: 'food', poor: 1, rich: 0 },
    { product: 'loans', poor: 0, rich: 1 },
  ];
  const { paid, notes, checks } = await build({ tolerancePercent: 3 }, { table, consumption });
  expectClose([paid('poor', 'farm'), paid('rich', 'farm'), checks[2].built], [30, 10, 14]);
  expect(notes.find(({ code }) => code === 'CONSUMPTION_RECONCILED').message).toContain('0.5');
});

test("transfers between classes follow Grijó's Table 11", () => {
  const received = Float64Array.of(613, 925, 1836, 808, 1496, 1680, 2490, 1153, 4906);
  const { values } = transfersBetweenClasses(
    received,
    Float64Array.of(286, 435, 1006, 479, 926, 907, 1852, 1439, 8605),
  );
  expectClose(values.slice(0, 9), [286, 0, 0, 0, 0, 0, 0, 23, 304], 1);
  expectClose(values.slice(-9), [0, 0, 0, 0, 0, 0, 0, 0, 4906], 1);
});

const replacing = (changed) => ({
  institutions: INSTITUTIONS.map((each) => (each.code === changed.code ? changed : each)),
});

test.each([
  [{}, replacing(row('B.8', [15, -2, 24])), 'UNBALANCED', /Saving of households \(B.8\) is 14 against 24/],
  [{}, replacing(row('D.4', [12, 4], [0, 0, 22, 4])), 'UNBALANCED', /16 of D.4 is paid and 26 received/],
  [{}, { institutions: INSTITUTIONS.slice(1) }, 'MISSING_DATA', /lacks the rows D.1/],
  [{}, { survey: SURVEY.map((each) => ({ ...each, publicPension: 1 })) }, 'UNKNOWN_CODE', /"publicPensions"/],
  [{}, { consumption: [{ sector: 'farm', poor: 1 }] }, 'MISSING_DATA', /class rich/],
  [{ surveyScale: 1000 }, {}, 'BAD_INPUT', /another unit/],
])('bad sources are refused (%#)', (input, sources, code, message) =>
  expect(build(input, sources)).rejects.toMatchObject(refusal(code, message)),
);
