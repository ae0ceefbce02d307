import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { seededRandom } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { fitLinear, groupsOf, independentTerms } from '../common';
import { COLUMNS, expectFailure, messageOf, tableOf, testAgainst } from '../common/__tests__/harness';
import { panelMethod } from '.';
import { withinOf } from './within';

testAgainst('R and gretl', new URL('__tests__/r.json', import.meta.url), [panelMethod]);
testAgainst('statsmodels', new URL('__tests__/statsmodels.json', import.meta.url), [panelMethod]);

const { panel } = COLUMNS;
const BASE = {
  dataset: 't',
  unitColumn: 'unit',
  periodColumn: 'year',
  response: 'y',
  predictors: ['x1', 'x2'],
};
const run = (input, columns = {}) =>
  runMethod(panelMethod, { ...BASE, ...input }, { t: tableOf({ ...panel, ...columns }) });

test('two-way demeaning equals a regression on dummies, even in disconnected panels', () => {
  const cell = fc.tuple(fc.nat(5), fc.nat(5), fc.integer({ min: -50, max: 50 }));
  const property = fc.property(fc.array(cell, { minLength: 2, maxLength: 20 }), (cells) => {
    const [unitCodes, periodCodes, values] = [0, 1, 2].map((at) =>
      Float64Array.from(cells, (each) => each[at]),
    );
    const groups = [unitCodes, periodCodes].map((codes) => groupsOf({ values: codes }));
    const dummies = independentTerms(
      groups.flatMap(({ codes, of }) =>
        codes.map((name, at) => ({ name, values: Float64Array.from(of, (own) => Number(own === at)) })),
      ),
    );
    const within = withinOf(groups[0], groups[1]);
    expect(within.absorbed).toBe(dummies.length);
    const expected =
      dummies.length < cells.length
        ? fitLinear({ name: 'y', values }, dummies).residuals
        : values.map(() => 0);
    expect([...within.apply(values)]).toEqual([...expected].map((value) => expect.closeTo(value, 9)));
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test('5,570 units, whose dummies would take 750 MB, give back the slope that made them', async () => {
  const random = seededRandom(3);
  const rows = Array.from({ length: 5570 }, (_, unit) => {
    const effect = random.normal();
    return [2000, 2010, 2020].map((year) => {
      const x1 = effect + random.normal();
      return { unit, year, x1, y: 0.5 * x1 + 3 * effect + year / 100 + 0.1 * random.normal() };
    });
  });
  const result = await runMethod(
    panelMethod,
    { ...BASE, predictors: ['x1'], periodEffects: true },
    { t: tableOf(rows.flat()) },
  );
  expect(result).toMatchObject({
    unitCount: 5570,
    balanced: true,
    fit: [{ degreesOfFreedom: 2 * 5570 - 3 }],
  });
  expect(result.coefficients[0].estimate).toBeCloseTo(0.5, 2);
  const pValueOf = (code) => result.tests.find((row) => row.test === code).pValue;
  expect(pValueOf('MUNDLAK')).toBeLessThan(1e-10);
  expect(pValueOf('WOOLDRIDGE')).toBeGreaterThan(0.01);
});

test('a filter picks one panel from a table of several', async () => {
  const doubled = Object.fromEntries(
    Object.entries(panel).map(([name, values]) => [name, [...values, ...values]]),
  );
  const columns = {
    ...doubled,
    x1: [...panel.x1, ...panel.z1],
    sector: [...panel.y.map(() => 'a'), ...panel.y.map(() => 'b')],
  };
  const picked = await run({ predictors: ['lag(x1)'], filters: [{ column: 'sector', in: ['a'] }] }, columns);
  expect(picked.coefficients).toEqual((await run({ predictors: ['lag(x1)'] })).coefficients);
  await expectFailure(
    run({}, columns),
    'DUPLICATE_CODE',
    `"${panel.unit[0]}" has two rows for ${panel.year[0]}: 1 and 126`,
  );
});

test('a negative variance of the effects gives the pooled model, and says so', async () => {
  const y = [...withinOf(groupsOf({ values: panel.unit })).apply(Float64Array.from(panel.z1))];
  const [random, pooled] = await Promise.all(
    ['RANDOM_EFFECTS', 'POOLED'].map((estimator) => run({ estimator, predictors: ['x1'] }, { y })),
  );
  expect(random.coefficients).toEqual(pooled.coefficients);
  expect(messageOf(random, 'NEGATIVE_VARIANCE')).toContain('taken as zero');
});

test.each([
  ['COLLINEAR', '"fixed" does not vary within units', { predictors: ['x1', 'fixed'] }, {}],
  [
    'COLLINEAR',
    '"age" does not vary within units beyond',
    { predictors: ['age'], periodEffects: true },
    { age: panel.year.map((year, at) => year - panel.fixed[at]) },
  ],
  ['TOO_FEW_OBSERVATIONS', 'fixed effects needs', { from: '2003', to: '2003' }, {}],
  ['MIXED_FREQUENCIES', '"2003-Q1" in row 5', {}, { year: panel.year.map(String).with(4, '2003-Q1') }],
  ['BAD_INPUT', 'which is not a period', { periodColumn: 'x1' }, {}],
  ['BAD_INPUT', 'NEWEY_WEST is for a single series', { covariance: 'NEWEY_WEST' }, {}],
  ['BAD_INPUT', '"year" splits some', { covariance: 'BOOTSTRAP', clusterColumn: 'year' }, {}],
  [
    'BAD_INPUT',
    'not with RANDOM_EFFECTS',
    { estimator: 'RANDOM_EFFECTS', endogenous: ['x2'], instruments: ['z1'] },
    {},
  ],
])('%s: %s', (code, text, input, columns) => expectFailure(run(input, columns), code, text));
