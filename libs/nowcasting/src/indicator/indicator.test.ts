import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { seededRandom, sum } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { codesOf, datasetsOf } from '../__tests__/harness';
import { column, datasetOf, expectNear, listOf, seriesOf } from '../benchmark/__tests__/harness';
import { gdpIndicatorMethod } from './indicator.method';

const run = (series, activities, options = {}) =>
  runMethod(
    gdpIndicatorMethod,
    { dataset: 'd', activities, seasonallyAdjust: false, ...options },
    datasetOf(...series),
  );

const activity = (code, shares, ...proxies) => ({
  code,
  weights: shares.map((value, at) => ({ year: 2000 + at, value })),
  proxies: proxies.length > 0 ? proxies : [{ term: code }],
});
/** A quarterly series that is flat within each year. */
const steps = (key, ...levels) =>
  seriesOf(
    key,
    '2000-Q1',
    levels.flatMap((level) => [level, level, level, level]),
  );
const chainedOf = ({ observations }) => column(observations, 'chained');
const rebased = (values) => values.map((value) => (400 * value) / sum(values.slice(0, 4)));

test('years beyond the last weights stay on the last base, with no further link', async () => {
  // By hand: 2001 = (2 + 1) / 2; on base 2001, 2002 = 0.75 × 2 + 0.25 and 2003 = 0.75 × 2 + 0.25 × 3.
  const result = await run(
    [steps('a', 1, 2, 4, 4), steps('b', 7, 7, 7, 21)],
    [activity('a', [5, 75]), activity('b', [5, 25])],
  );
  expectNear(chainedOf(result), steps('', 100, 150, 262.5, 337.5).values);
  expectNear(column(result.observations, 'baseYear'), steps('', 2000, 2000, 2001, 2001).values);
  expect(codesOf(result)).toContain('OLD_WEIGHTS');
});

test('units do not matter, alike activities give their own growth, and an elasticity of 1 changes nothing', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(1e6), fc.integer({ min: 1, max: 6 }), async (seed, years) => {
      const random = seededRandom(seed);
      const draw = (length) => listOf(length, () => 1 + random.uniform());
      const [a, b, recipe] = [draw(22), draw(22), [activity('a', draw(years)), activity('b', draw(years))]];
      const pair = (second) => [seriesOf('a', '2000-Q1', a), seriesOf('b', '2000-Q1', second)];
      const plain = chainedOf(await run(pair(b), recipe));
      expect(sum(plain.slice(0, 4))).toBeCloseTo(400, 9);
      expectNear(chainedOf(await run(pair(b.map((value) => value * 1e6)), recipe)), plain);
      expectNear(chainedOf(await run(pair(a.map((value) => value * 3)), recipe)), rebased(a));
      const finance = { ...activity('finance', draw(years)), proxies: undefined, elasticity: 1 };
      expectNear(chainedOf(await run(pair(b), [...recipe, finance])), plain);
    }),
    { seed: 6, numRuns: 12 },
  ));

test('benchmarked years have the official growth and nominal sums, and the rates follow their definitions', async () => {
  const random = seededRandom(7);
  const series = [
    seriesOf(
      'a',
      '2000-01',
      listOf(56, (t) => 100 + t + 10 * random.uniform()),
    ),
    seriesOf('rate', '1999', [9, 9, 4.3, -2]),
    seriesOf(
      'cpi',
      '2000-01',
      listOf(51, (t) => 1.01 ** t),
    ),
    seriesOf('money', '2000', [40, 47, 52]),
  ];
  const options = {
    annualGrowth: 'rate',
    prices: 'cpi',
    annualNominal: 'money',
    marketPriceRatio: 1.1,
    seasonallyAdjust: true,
  };
  const { observations: rows, years } = await run(series, [activity('a', [1])], options);
  expect(column(years, 'officialGrowthPercent')).toEqual([
    null,
    expect.closeTo(4.3, 9),
    expect.closeTo(-2, 9),
    null,
  ]);
  expectNear(column(years, 'nominal').slice(0, 3), [44, 51.7, 57.2]);
  const x = column(rows, 'benchmarked');
  expect(sum(x.slice(0, 4))).toBeCloseTo(400, 9);
  expectNear(
    ['yearOnYearPercent', 'fourQuartersPercent', 'yearToDatePercent', 'quarterOnQuarterPercent'].map(
      (name) => 1 + rows[17][name] / 100,
    ),
    [
      x[17] / x[13],
      sum(x.slice(14)) / sum(x.slice(10, 14)),
      (x[16] + x[17]) / (x[12] + x[13]),
      rows[17].adjusted / rows[16].adjusted,
    ],
  );
  expect(rows[16].nominal / rows[15].nominal).toBeCloseTo((x[16] / x[15]) * 1.01 ** 3, 9);
  expect([rows[3].yearOnYearPercent, rows[6].fourQuartersPercent, rows[17].nominal]).toEqual([
    null,
    null,
    null,
  ]);
});

const SERIES = [
  seriesOf('count', '2000', [80, 160]),
  seriesOf('census', '1999', [100, 224]),
  seriesOf(
    'hires',
    '2000-01',
    listOf(15, () => 1),
  ),
  seriesOf('price', '2000-Q1', [1, 1, 1, 5]),
  seriesOf('harvest', '2000-Q1', [0, 0, 1, 1, 0, 0, 2, 4]),
  steps('flat', 1, 1),
  steps('doubling', 10, 20),
  steps('none', 0, 1),
];
const stockAt = (month) => (month > 12 ? 212 + month : (100 + month) * (1 + month / 12));

test.each([
  [
    'a profile',
    [{ term: 'count', route: 'PROFILE', profile: [0, 0.5, 0.25, 0.25] }],
    [0, 40, 20, 20, 0, 80, 40, 40],
  ],
  ['a line', [{ term: 'count', route: 'LINEAR', extendYears: 1 }], listOf(12, (t) => 50 + 20 * t)],
  [
    'a line through year ends',
    [{ term: 'count', route: 'LINEAR', yearEnd: true }],
    listOf(8, (t) => 10 + 20 * t),
  ],
  ['constant growth', [{ term: 'count', route: 'GEOMETRIC' }], listOf(8, (t) => 2 ** (t / 4))],
  [
    'a stock',
    [{ term: 'hires', route: 'STOCK', census: 'census' }],
    listOf(5, (t) => sum(listOf(3, (m) => stockAt(3 * t + m + 1)))),
  ],
  ['a deflator', [{ term: 'flat', multiplier: 'doubling', deflator: 'price' }], [1, 1, 1, 0.2]],
  [
    'a blend',
    [
      { term: 'flat', weight: 0.75 },
      { term: 'doubling', weight: 0.25 },
    ],
    [...steps('', 1, 1.25).values],
  ],
  // The harvest's unit value is (1 + 5) / 2.
  [
    'a basket',
    [
      { term: 'harvest', price: 'price' },
      { term: 'flat', price: 'count' },
    ],
    [80, 80, 83, 83, 80, 80, 86, 92],
  ],
])('%s gives the quarters worked out by hand', async (_, proxies, quarters) => {
  expectNear(chainedOf(await run(SERIES, [activity('a', [1], ...proxies)])), rebased(quarters));
});

test('the example runs on the sample', async () => {
  const { years } = await runMethod(gdpIndicatorMethod, gdpIndicatorMethod.example, datasetsOf());
  expect(years.filter((year) => year.officialGrowthPercent !== null).map((year) => year.period)).toEqual([
    '2020',
    '2021',
  ]);
});

test.each([
  [[activity('none', [1])], {}, '"none" is zero throughout 2000'],
  [[activity('flat', [1])], { to: '2000-Q3' }, 'base year is incomplete'],
  [[activity('flat', [-1])], {}, 'weight of zero or more for 2000'],
  [[activity('count', [1])], {}, '"count" is annual'],
  [[activity('flat', [1]), activity('flat', [1])], {}, 'twice'],
  [[activity('a', [1], { term: 'flat' }, { term: 'doubling' })], {}, 'needs a "weight"'],
  [[activity('a', [1], { term: 'count', route: 'PROFILE', profile: [1, 1, 1, 1] })], {}, 'add up to 1'],
  [[activity('flat', [1])], { prices: 'price' }, 'both "prices" and "annualNominal"'],
  [[activity('flat', [1])], { seasonallyAdjust: true }, 'at least 12 observations'],
])('bad input %#', (activities, options, message) =>
  expect(run(SERIES, activities, options)).rejects.toThrow(message),
);
