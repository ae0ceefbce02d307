import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { dot, factorLu, matrixOf, seededRandom, sum } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { codesOf } from '../__tests__/harness';
import { column, datasetOf, expectNear, listOf, seriesOf } from './__tests__/harness';
import { benchmarkMethod } from './benchmark.method';

async function run(indicator, annual, options = {}, [from, annualFrom] = ['2000-Q1', '2000']) {
  const datasets = datasetOf(seriesOf('i', from, indicator), seriesOf('a', annualFrom, annual));
  const result = await runMethod(benchmarkMethod, { indicator: 'd/i', annual: 'd/a', ...options }, datasets);
  return { ...result, values: column(result.observations, 'value') };
}

const draws = (seed, length, level) => {
  const random = seededRandom(seed);
  return listOf(length, () => level * (0.7 + 0.6 * random.uniform()));
};
const SEEDS = fc.nat(1e6);
const METHODS = ['DENTON', 'PRO_RATA', 'CHOW_LIN', 'FERNANDEZ', 'LITTERMAN'];
const CONVERSIONS = { SUM: sum, MEAN: (x) => sum(x) / x.length, FIRST: (x) => x[0], LAST: (x) => x.at(-1) };

test("Denton gives the IMF manual's example, extrapolation included", async () => {
  const indicator = [98.2, 100.8, 102.2, 100.8, 99, 101.6, 102.7, 101.5, 100.5, 103, 103.5, 101.5];
  const { values, observations } = await run(indicator, [4000, 4161.4]);
  expectNear(
    [0, 3, 4, 7, 11].map((t) => values[t]),
    [969.8, 1013.4, 1007.2, 1051, 1051],
    0.06,
  );
  expect(observations.findIndex((row) => row.extrapolated)).toBe(8);
});

test('every method meets every kind of benchmark, and returns consistent inputs unchanged', () =>
  fc.assert(
    fc.asyncProperty(
      SEEDS,
      fc.constantFrom(...METHODS),
      fc.constantFrom(...Object.entries(CONVERSIONS)),
      fc.constantFrom([4, '1999-Q3', '2000'], [12, '1999-11', '2000'], [3, '1999-11', '2000-Q1']),
      async (seed, method, [conversion, convert], [length, ...starts]) => {
        const indicator = draws(seed, 6 * length + 4, 100);
        const totals = (values) =>
          listOf(6, (y) => convert(values.slice(2 + y * length, 2 + (y + 1) * length)));
        const annual = draws(seed + 1, 6, 1e9);
        expectNear(
          totals((await run(indicator, annual, { method, conversion }, starts)).values),
          annual,
          0.01,
        );
        expectNear(
          (await run(indicator, totals(indicator), { method, conversion }, starts)).values,
          indicator,
        );
      },
    ),
    { seed: 1, numRuns: 60 },
  ));

test('free Denton ignores the scale, holds its ratio beyond the benchmarks, and is pro rata for one year', () =>
  fc.assert(
    fc.asyncProperty(SEEDS, async (seed) => {
      const [indicator, annual, starts] = [draws(seed, 22, 100), draws(seed + 1, 3, 50), ['1999-Q1', '2000']];
      const { values, observations } = await run(indicator, annual, {}, starts);
      expectNear(
        (
          await run(
            indicator.map((value) => value * 1e12),
            annual,
            {},
            starts,
          )
        ).values,
        values,
      );
      const ratios = column(observations, 'ratio');
      expectNear(
        ratios,
        ratios.map((_, t) => ratios[Math.max(4, Math.min(15, t))]),
      );
      const proRata = indicator.map((value) => (value * 50) / sum(indicator.slice(0, 4)));
      for (const method of ['DENTON', 'PRO_RATA'])
        expectNear((await run(indicator, [50], { method })).values, proRata);
    }),
    { seed: 2, numRuns: 10 },
  ));

test.each([
  ['CHOW_LIN', (s, t) => 0.6 ** Math.abs(s - t)],
  ['FERNANDEZ', (s, t) => Math.min(s, t) + 1],
  [
    'LITTERMAN',
    (s, t) => sum(listOf(Math.min(s, t) + 1, (k) => (1 - 0.6 ** (s - k + 1)) * (1 - 0.6 ** (t - k + 1)))),
  ],
])('%s is the best linear unbiased estimate under its covariance', async (method, covariance) => {
  // Universal kriging: [CVC' CX; X'C' 0] [w; β] = [A; 0], and x = VC'w + Xβ.
  const [indicator, annual] = [draws(3, 23, 100), draws(4, 5, 400)];
  const overYear = (y, valueAt) => sum(listOf(4, (q) => valueAt(4 * y + q)));
  const rowAt = (t) => [...listOf(5, (y) => overYear(y, (s) => covariance(s, t))), 1, indicator[t]];
  const top = annual.map((_, y) => listOf(7, (j) => overYear(y, (t) => rowAt(t)[j])));
  const system = matrixOf([...top, ...[5, 6].map((j) => [...top.map((row) => row[j]), 0, 0])]);
  const solution = factorLu(system).solve(Float64Array.of(...annual, 0, 0));
  const result = await run(indicator, annual, { method, rho: method === 'FERNANDEZ' ? undefined : 0.6 });
  expectNear(
    result.values,
    listOf(23, (t) => dot(rowAt(t), solution)),
  );
  expectNear(column(result.coefficients, 'estimate'), solution.subarray(5));
});

test('no feasible move improves the non-negative solution', () =>
  fc.assert(
    fc.asyncProperty(SEEDS, fc.constantFrom(0, 0.01, 3), async (seed, low) => {
      const [indicator, annual] = [draws(seed, 22, 100), [400, low, 600, 8, 500]];
      expect(codesOf(await run(indicator, annual))).toContain('NOT_POSITIVE');
      const { values } = await run(indicator, annual, { nonNegative: true });
      expect(Math.min(...values)).toBe(0);
      expectNear(
        listOf(5, (y) => sum(values.slice(4 * y, 4 * y + 4))),
        annual,
      );
      const loss = (x) => sum(listOf(21, (t) => (x[t + 1] / indicator[t + 1] - x[t] / indicator[t]) ** 2));
      for (let from = 0; from < 20; from++) {
        for (const to of listOf(4, (q) => from - (from % 4) + q)) {
          const step = Math.min(1e-3, values[from]);
          const moved = values.map((value, t) => value + step * (Number(t === to) - Number(t === from)));
          expect(loss(moved)).toBeGreaterThan(loss(values) - 1e-12);
        }
      }
    }),
    { seed: 3, numRuns: 12 },
  ));

test('a missing benchmark is bridged, a doubtful conversion is noted, and no indicator gives a smooth path', async () => {
  const { observations, ...result } = await run(
    listOf(12, () => 100),
    [100, NaN, 100],
  );
  expect(observations.filter((row) => row.extrapolated).map((row) => row.period)).toEqual([
    '2001-Q1',
    '2001-Q2',
    '2001-Q3',
    '2001-Q4',
  ]);
  expect(codesOf(result)).toContain('CHECK_CONVERSION');
  const flat = await run([1], [10, 14], { indicator: undefined, frequency: 'QUARTERLY', conversion: 'LAST' });
  expectNear(flat.yielded.series[0].values, [10, 10, 10, 10, 11, 12, 13, 14]);
});

test.each([
  [[1, 0, 1, 1], [4], {}, '"d@1/i" is 0 in 2000-Q2'],
  [[1, NaN, 1, 1], [4], {}, 'no value in 2000-Q2'],
  [[1, 1, 1, 1, 1], [4, 4], {}, 'benchmark for 2001, which the indicator'],
  [[1, 1, 1, 1], [NaN, 4], {}, 'no benchmark within'],
  [[1, 1, 1, 1], [-4], { nonNegative: true }, 'is -4 in 2000'],
  [[1, 1, 1, 1], [4], { method: 'CHOW_LIN' }, 'at least 4 observations'],
  [listOf(16, () => 1), [4, 5, 6, 7], { method: 'FERNANDEZ' }, '"d@1/i" cannot be told from'],
  [[1, 1, 1, 1], [4], { rho: 0.5 }, 'not to DENTON'],
  [[1, 1, 1, 1], [4], { annual: 'd/i' }, 'the benchmarks are quarterly'],
])('bad input %#', (indicator, annual, options, message) =>
  expect(run(indicator, annual, options)).rejects.toThrow(message),
);
