// The expected figures are printed by tools/references/nowcasting/simulated.py, which makes the same draws.
import { expect, test } from '@jest/globals';
import type { Series } from '@trama/model';
import { seededRandom, sum } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { versionOf } from '../__tests__/harness';
import { nowcastMethod } from '../nowcast/nowcast.method';

const random = seededRandom(7);
let factors = [0, 0];
const months = Array.from({ length: 240 }, (_, month) => {
  const draws = Array.from({ length: 9 }, () => random.normal());
  if (month > 0) factors = [0.8 * factors[0] + draws[0], 0.5 * factors[1] + draws[1]];
  const [a, b] = factors;
  return {
    growth: a + 0.5 * b + draws[2],
    rates: draws.slice(3).map((noise, i) => a + (i / 2 - 1) * b + noise),
  };
});
const growth = months.map((each) => each.growth);

function seriesOf(key: string, frequency: Series['frequency'], first: number, values: number[]): Series {
  return {
    key,
    name: key,
    frequency,
    ordinals: Float64Array.from(values, (_, at) => first + at),
    values: Float64Array.from(values),
  };
}

const indicators = [0, 1, 2, 3, 4, 5].map((i) =>
  seriesOf(
    `x${i}`,
    'MONTHLY',
    24000,
    months.slice(0, 239 - (i % 3)).map(({ rates }, month) => (i === 5 && month < 30 ? NaN : rates[i])),
  ),
);
const annual = Array.from({ length: 17 }, (_, year) => sum(growth.slice(12 * year, 12 * year + 12)) / 12);
const quarterly = Array.from(
  { length: 78 },
  (_, at) => sum([1, 2, 3, 2, 1].map((weight, lag) => weight * growth[3 * at + 5 - lag])) / 3,
);
const datasets = {
  made: versionOf([
    ...indicators,
    seriesOf('annual', 'ANNUAL', 2000, annual),
    seriesOf('quarterly', 'QUARTERLY', 8001, quarterly),
  ]),
};
const input = {
  dataset: 'made',
  indicators: indicators.map(({ key }) => ({ term: key, transform: 'NONE' })),
  targetTransform: 'NONE',
  factors: 2,
  parameterUncertainty: false,
};

test("the two-step model equals numpy's direct conditioning, with two factors and one shock", async () => {
  const { estimates } = await runMethod(
    nowcastMethod,
    { ...input, model: 'TWO_STEP', target: 'made/annual', commonShocks: 1 },
    datasets,
  );
  const expected = [
    [-1.2978470539983902, 0.6394347469213176],
    [-0.17824886192650657, 0.6394347469213175],
    [0.048657234787885084, 0.6839364489089222],
    [-0.6354565164316888, 0.9136328016967101],
  ];
  expect(estimates.map(({ value, standardError }) => [value, standardError])).toEqual(
    expected.map((pair) => pair.map((figure) => expect.closeTo(figure, 9))),
  );
  expect(estimates[0].upper! - estimates[0].value).toBeCloseTo(1.959964 * expected[0][1], 5);
});

test("the dynamic factor model agrees with statsmodels' maximum of the likelihood", async () => {
  const settings = {
    target: 'made/quarterly',
    basis: 'PERIOD_ON_PERIOD',
    factorLags: 1,
    persistentErrors: false,
  };
  const [{ period, value, standardError }] = (
    await runMethod(nowcastMethod, { ...input, ...settings }, datasets)
  ).estimates;
  // Ours has a constant for the target and another prior for the first month, so the two differ a little.
  expect([period, value, standardError]).toEqual([
    '2019-Q4',
    expect.closeTo(2.57057, 1),
    expect.closeTo(1.6637, 1),
  ]);
});
