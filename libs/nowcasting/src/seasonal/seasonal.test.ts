import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { firstDayOf } from '@trama/model';
import { maxAbs, seededRandom, sum } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { codesOf } from '../__tests__/harness';
import { column, datasetOf, expectNear, listOf, seriesOf } from '../benchmark/__tests__/harness';
import { adjust } from './adjust';
import { easterOf } from './calendar';
import { extremeWeights, replaceExtremes } from './extremes';
import { henderson } from './filters';
import { SeasonalOptions } from './seasonal.input';
import { seasonalAdjustmentMethod } from './seasonal.method';

/** Made by tools/references/seasonal/seasonal.R. */
const expected = JSON.parse(readFileSync(new URL('__tests__/expected.json', import.meta.url), 'utf8'));

const run = (values, options = {}, from = '2010-Q1') =>
  runMethod(
    seasonalAdjustmentMethod,
    { dataset: 'd', variable: 'y', ...options },
    datasetOf(seriesOf('y', from, values)),
  );

describe.each([
  ['quarterly', '2010-Q1', '2015-Q1', '2017-Q2'],
  ['monthly', '2010-01', '2011-09', '2012-06'],
])('%s series against R', (name, from, shift, outlier) => {
  const { values, thetas, effects, forecasts, stl, robustStl } = expected[name];

  test("STL equals R's stl", async () => {
    for (const [robust, parts] of [
      [false, stl],
      [true, robustStl],
    ]) {
      const { observations } = await run(values, { method: 'STL', additive: true, robust }, from);
      for (const part of ['seasonal', 'trend']) expectNear(column(observations, part), parts[part], 1e-6);
    }
  });

  test("the airline model, its effects and its forecasts equal R's arima", () => {
    const made = adjust(seriesOf('y', from, values), {
      ...new SeasonalOptions(),
      levelShifts: [shift],
      outliers: [outlier],
      workingDays: true,
      holidays: [
        { name: 'May Day', month: 5, day: 1, days: 1 },
        { name: 'Good Friday', easterOffset: -2, days: 1 },
      ],
      movingHolidays: [{ name: 'Easter', easterOffset: -8, days: 8 }],
    });
    expectNear([made.model.theta, made.model.seasonalTheta], thetas, 1e-4);
    expectNear(column(made.model.effects, 'estimate'), effects, 1e-6);
    expectNear(made.model.extended.subarray(values.length), forecasts, 1e-5);
    expectNear(
      made.trend.map((trend, t) => trend * made.seasonal[t] * made.calendar[t] * made.irregular[t]),
      values,
    );
  });
});

test("Easter equals R's timeDate", () => {
  const ours = expected.easter.map((date) =>
    firstDayOf({ frequency: 'DAILY', ordinal: easterOf(parseInt(date)) }),
  );
  expect(ours).toEqual(expected.easter);
});

test('the Henderson filters have their published central and last weights', () => {
  const weightsAt = (terms, t) =>
    listOf(terms, (at) => henderson(new Float64Array(terms).fill(1, at, at + 1), terms)[t]);
  expectNear(
    weightsAt(5, 2),
    [-21, 84, 160, 84, -21].map((weight) => weight / 286),
  );
  expectNear(weightsAt(5, 4), [0, 0, -0.184, 0.367, 0.816], 5e-4);
  expectNear(weightsAt(13, 12).slice(6), [-0.092, -0.058, 0.012, 0.12, 0.244, 0.353, 0.421], 5e-4);
});

test('extreme values are weighed and replaced as by hand', () => {
  // Without the 30, the 19 squares add up to 18 + 9, so 3 lies beyond 2.5 deviations; with a 2 instead, within.
  const weightsWith = (value) =>
    extremeWeights(Float64Array.of(30, value, ...listOf(18, (t) => (-1) ** t)), {
      period: 4,
      firstSeason: 0,
    });
  expectNear(weightsWith(3).subarray(0, 3), [0, 0, 1]);
  expectNear(weightsWith(2).subarray(0, 3), [0, 2.5 - 2 / Math.sqrt(22 / 19), 1]);
  const replaced = replaceExtremes(
    Float64Array.of(50, 1, 2, 20, 3, 4, 5),
    Float64Array.of(0, 1, 1, 0.5, 1, 1, 1),
    1,
  );
  expectNear(replaced, [2.5, 1, 2, 20 / 4.5, 3, 4, 5]);
});

test('a constant times a fixed season adjusts to a constant, and a named shift survives whole', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(1e6),
      fc.constantFrom([4, '2010-Q3', '2012-Q1', 6], [12, '2010-05', '2012-01', 20]),
      fc.integer({ min: 0, max: 40 }),
      fc.constantFrom('X11', 'STL'),
      fc.boolean(),
      async (seed, [period, from, shift, at], extra, method, additive) => {
        const random = seededRandom(seed);
        const pattern = listOf(period, () => 0.7 + 0.6 * random.uniform());
        const level = (t) => (t < at ? 100 : 80);
        const values = listOf(3 * period + extra, (t) =>
          additive ? level(t) + pattern[t % period] : level(t) * pattern[t % period],
        );
        const { observations } = await run(values, { method, additive, levelShifts: [shift] }, from);
        const centre =
          method === 'STL' && !additive
            ? Math.exp(sum(pattern.map(Math.log)) / period)
            : sum(pattern) / period;
        expectNear(
          column(observations, 'adjusted'),
          values.map((_, t) => (additive ? level(t) + centre : level(t) * centre)),
          1e-7,
        );
      },
    ),
    { seed: 4, numRuns: 40 },
  ));

test('X-11 finds a known season, and its weighting keeps a strike out of it', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(1e6), async (seed) => {
      const random = seededRandom(seed);
      const season = listOf(120, (t) => 1 + 0.1 * Math.sin((Math.PI * t) / 6));
      const values = season.map(
        (factor, t) => factor * 100 * 1.003 ** t * (t === 60 ? 0.7 : 1 + 0.005 * random.normal()),
      );
      const [robust, plain] = [
        await run(values, {}, '2010-01'),
        await run(values, { robust: false }, '2010-01'),
      ];
      const errorOf = ({ observations }) => maxAbs(observations.map((row, t) => row.seasonal - season[t]));
      expect(errorOf(robust)).toBeLessThan(0.02);
      expect(errorOf(plain)).toBeGreaterThan(0.04);
      expect(robust.observations[60].weight).toBe(0);
      expect(robust.notes.find(({ code }) => code === 'POSSIBLE_BREAK').message).toContain('2015-01');
      const factors = column(robust.observations, 'seasonal');
      expectNear(
        listOf(10, (y) => sum(factors.slice(12 * y, 12 * y + 12)) / 12),
        listOf(10, () => 1),
        0.002,
      );
    }),
    { seed: 5, numRuns: 4 },
  ));

const SHORT = expected.quarterly.values.slice(0, 20);

test('a short series and a holiday that never changes quarter get notes', async () => {
  const result = await run(SHORT, { movingHolidays: [{ name: 'Carnival', easterOffset: -47 }] });
  expect(codesOf(result)).toEqual(expect.arrayContaining(['SHORT_SERIES', 'FIXED_HOLIDAY']));
});

test.each([
  [SHORT.slice(0, 11), {}, 'at least 12 observations'],
  [SHORT.with(2, 0), {}, '"y" is 0 in 2010-Q3'],
  [SHORT.with(2, NaN), {}, 'no value in 2010-Q3'],
  [SHORT, { variable: 'annual(y)' }, 'needs quarters or months'],
  [SHORT, { levelShifts: ['2030-Q1'] }, 'not a period of the sample'],
  [SHORT, { levelShifts: ['2010-Q1'] }, '"level shift 2010-Q1" cannot be measured'],
  [SHORT, { holidays: [{ name: 'x', month: 1, day: 1 }] }, 'only with "workingDays"'],
  [SHORT, { movingHolidays: [{ name: 'x', month: 2, day: 30 }] }, 'make a date'],
  [SHORT, { trendWindow: 13 }, 'one of 5, 7'],
  [SHORT, { method: 'STL', seasonalWindow: 8 }, 'must be odd'],
])('bad input %#', (values, options, message) => expect(run(values, options)).rejects.toThrow(message));
