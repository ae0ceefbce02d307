import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { runMethod } from '@trama/plugin-sdk/testing';
import {
  COLUMNS,
  expectFailure,
  messageOf,
  seriesOf,
  tableOf,
  testAgainst,
} from '../common/__tests__/harness';
import { logitMethod, olsMethod, probitMethod, REGRESSION_METHODS, twoStageLeastSquaresMethod } from '.';
import { fitBinary } from './binary/likelihood';
import { LOGIT, PROBIT } from './binary/links';

testAgainst('R', new URL('__tests__/r.json', import.meta.url), REGRESSION_METHODS);
testAgainst('statsmodels', new URL('__tests__/statsmodels.json', import.meta.url), REGRESSION_METHODS);

const { firms } = COLUMNS;
const run = (method, input, columns = {}) =>
  runMethod(
    method,
    { dataset: 't', response: 'y', predictors: ['x1'], ...input },
    { t: tableOf({ ...firms, ...columns }) },
  );
const estimates = ({ coefficients }) => coefficients.map(({ estimate }) => estimate);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));

describe('tables', () => {
  test('incomplete rows are dropped and counted', async () => {
    const holed = await run(
      olsMethod,
      { predictors: ['x1', 'kind'] },
      { x1: firms.x1.with(0, null), kind: firms.kind.with(1, null) },
    );
    const rest = Object.fromEntries(Object.entries(firms).map(([name, values]) => [name, values.slice(2)]));
    expect(estimates(holed)).toEqual(estimates(await run(olsMethod, { predictors: ['x1', 'kind'] }, rest)));
    expect(messageOf(holed, 'DROPPED_ROWS')).toBe(
      'Left out 2 of 120 rows, for values missing from "x1" (1), "kind" (1).',
    );
    expect(holed.residuals[0].row).toBe(3);
  });

  test('filters and dropNonPositive choose the same rows', async () => {
    const filtered = await run(olsMethod, {
      predictors: ['log(x1)'],
      filters: [{ column: 'x1', atLeast: 1e-9 }],
    });
    const dropped = await run(olsMethod, { predictors: ['log(x1)'], dropNonPositive: true });
    expect(filtered.fit[0].observations).toBe(firms.x1.filter((value) => value > 0).length);
    expect(estimates(dropped)).toEqual(estimates(filtered));
  });

  test('a header is a column whatever signs it holds, and any text is a category', async () => {
    const columns = {
      'GDP (R$/head): 2^0': firms.x1,
      odd: firms.kind.map((kind) => ({ a: '__proto__', b: 'constructor', c: 'x' })[kind]),
    };
    const result = await run(olsMethod, { predictors: ['GDP (R$/head): 2^0', 'odd'] }, columns);
    expect(estimates(result)).toEqual(estimates(await run(olsMethod, { predictors: ['x1', 'kind'] })));
  });

  test('numbers that were stored as text are not taken as categories in silence', async () => {
    const result = await run(
      olsMethod,
      { predictors: ['town'] },
      { town: firms.town.map(String).with(0, 'n/a') },
    );
    expect(messageOf(result, 'NUMBERS_AS_CATEGORIES')).toContain('"town"');
  });

  test('sixteen copies of the rows, which span blocks, give a quarter of the robust errors', async () => {
    const input = { predictors: ['x1', 'x2', 'z1', 'kind'], covariance: 'HC0' };
    const copies = Object.fromEntries(
      Object.entries(firms).map(([name, values]) => [name, Array(16).fill(values).flat()]),
    );
    const [once, copied] = [await run(olsMethod, input), await run(olsMethod, input, copies)];
    expect(copied.coefficients.map(({ standardError }) => 4 * standardError)).toEqual(
      closeTo(once.coefficients.map(({ standardError }) => standardError)),
    );
  });

  test('an exact fit has no tests and no likelihood', async () => {
    const result = await run(olsMethod, {}, { y: firms.x1.map((value) => 2 + 3 * value) });
    expect(result).toMatchObject({ tests: [], fit: [{ logLikelihood: null }] });
    expect(estimates(result)).toEqual(closeTo([2, 3]));
  });

  test('RESET is left out when the fitted values are those of a few categories', async () => {
    expect((await run(olsMethod, { predictors: ['dummy'] })).tests.map((row) => row.test)).not.toContain(
      'RESET',
    );
  });

  const sums = { total: firms.x1.map((value, at) => value + firms.x2[at]) };
  const large = { high: firms.x1.map((value) => 1e9 + value), low: firms.x2.map((value) => 1e9 + value) };
  const gap = { ...large, gap: large.high.map((value, at) => value - large.low[at]) };
  const single = { rare: firms.x1.map((_, at) => Number(at === 0)) };
  test.each([
    [
      'COLLINEAR',
      '"total" is a linear combination of "x1", "x2"',
      { predictors: ['x1', 'z1', 'x2', 'total'] },
      sums,
    ],
    ['COLLINEAR', '"gap" is a linear combination', { predictors: ['high', 'low', 'gap'] }, gap],
    ['COLLINEAR', '"x1" is constant', {}, { x1: firms.x1.map(() => 0.1) }],
    ['CONSTANT', '"y" is 4 throughout', {}, { y: firms.y.map(() => 4) }],
    ['NOT_POSITIVE', '"x2" is 0 in row 7', { predictors: ['log(x2)'] }, { x2: firms.x2.with(6, 0) }],
    ['NOT_POSITIVE', '"w" is -1 in row 2', { weights: 'w' }, { w: firms.w.with(1, -1) }],
    ['BAD_INPUT', '"x1/dummy" is undefined or infinite in row', { predictors: ['x1/dummy'] }, {}],
    [
      'TOO_FEW_OBSERVATIONS',
      'needs at least 3 observations, and has 2',
      {},
      { y: firms.y.map((value, at) => (at < 2 ? value : null)) },
    ],
    ['UNKNOWN_CODE', 'Did you mean "dummy"', { predictors: ['log(dumy)'] }, {}],
    ['UNKNOWN_CODE', 'value of kind "d"', { filters: [{ column: 'kind', notIn: ['d'] }] }, {}],
    ['BAD_INPUT', '"kind" holds text', { response: 'kind' }, {}],
    ['BAD_INPUT', '"lag(x1)" needs periods', { predictors: ['lag(x1)'] }, {}],
    ['BAD_INPUT', 'need "clusterColumn"', { covariance: 'CLUSTERED' }, {}],
    ['BAD_INPUT', 'not with HC1', { covariance: 'HC1', clusterColumn: 'town' }, {}],
    ['BAD_INPUT', 'level is 95, and must be above 0 and below 1', { level: 95 }, {}],
    ['NO_SOLUTION', 'leverage 1', { predictors: ['rare'], covariance: 'HC3' }, single],
    [
      'NO_SOLUTION',
      'bootstrap samples could not',
      { predictors: ['rare'], covariance: 'BOOTSTRAP', draws: 50 },
      single,
    ],
  ])('%s: %s', (code, text, input, columns) => expectFailure(run(olsMethod, input, columns), code, text));
});

describe('series', () => {
  const [y, x] = [firms.y.slice(0, 24), firms.x2.slice(0, 30)];
  const onSeries = (input, changes = {}) =>
    runMethod(
      olsMethod,
      { dataset: 's', response: 'y', predictors: ['x'], ...input },
      {
        s: seriesOf({ y: ['2001-Q1', y], x: ['2000-Q1', x], monthly: ['2001-01', x], ...changes }),
      },
    );

  test('they join by period, and lags reach before the range', async () => {
    const result = await onSeries({ predictors: ['lag(x, 2)'], from: '2002', to: '2005' });
    const byHand = await runMethod(
      olsMethod,
      { dataset: 't', response: 'y', predictors: ['x'] },
      { t: tableOf({ y: y.slice(4, 20), x: x.slice(6, 22) }) },
    );
    expect(estimates(result)).toEqual(estimates(byHand));
    expect(messageOf(result, 'SAMPLE')).toBe('The sample is 2002-Q1 to 2005-Q4: 16 periods.');
  });

  test('the functions of whole series are terms too', async () => {
    // A series is its trend plus its cycle.
    const result = await onSeries({ response: 'x', predictors: ['trend(x)', 'cycle(x)'] });
    expect(estimates(result)).toEqual(closeTo([0, 1, 1]));
  });

  test.each([
    ['MIXED_FREQUENCIES', '"y" is quarterly and "monthly" is monthly', { predictors: ['monthly'] }, {}],
    ['GAP', '"x" has no value in 2002-Q2', {}, { x: ['2000-Q1', x.with(9, NaN)] }],
    ['NOT_POSITIVE', '"x" is -1 in 2002-Q2', { predictors: ['log(x)'] }, { x: ['2000-Q1', x.with(9, -1)] }],
    ['UNKNOWN_CODE', 'Unknown series "z"', { predictors: ['z'] }, {}],
  ])('%s: %s', (code, text, input, changes) => expectFailure(onSeries(input, changes), code, text));
});

describe('instruments', () => {
  const iv = (input) =>
    run(twoStageLeastSquaresMethod, { endogenous: ['e1'], instruments: ['z1'], ...input });

  test('a term may be listed in both of its roles', async () => {
    expect(estimates(await iv({ predictors: ['E1', 'x1'], instruments: ['x1', 'z1'] }))).toEqual(
      estimates(await iv({})),
    );
  });

  test('a weak instrument is reported', async () => {
    expect(messageOf(await iv({ instruments: ['w'] }), 'WEAK_INSTRUMENTS')).toContain('"e1"');
  });

  test.each([
    ['NOT_IDENTIFIED', '2 endogenous terms and 1 instrument', { endogenous: ['e1', 'e2'] }],
    ['BAD_INPUT', '"e1" is endogenous', { instruments: ['e1'] }],
  ])('%s: %s', (code, text, input) => expectFailure(iv(input), code, text));
});

describe('binary outcomes', () => {
  const signOf = (values) => values.map((value) => Number(value > 0));
  const inCategory = (kind) => firms.chose.map((value, at) => (firms.kind[at] === kind ? 1 : value));
  describe.each([probitMethod, logitMethod])('$name', (method) => {
    test.each([
      ['SEPARATION', '"x1" predicts "y" perfectly', { predictors: ['x2', 'x1'] }, { y: signOf(firms.x1) }],
      ['SEPARATION', '"kind[c]" predicts', { predictors: ['x1', 'kind'] }, { y: inCategory('c') }],
      [
        'SEPARATION',
        'A combination of "kind[b]", "kind[c]"',
        { predictors: ['x1', 'kind'] },
        { y: inCategory('a') },
      ],
      [
        'SEPARATION',
        'A combination of "x1", "z1"',
        { predictors: ['x1', 'z1'] },
        { y: signOf(firms.x1.map((value, at) => value + firms.z1[at])) },
      ],
      ['BAD_INPUT', 'in row 1', {}, {}],
      ['NOT_CONVERGED', 'in 2 iterations', { response: 'chose', maxIterations: 2 }, {}],
      [
        'BAD_INPUT',
        'undefined where "x2" is 0',
        { response: 'chose', predictors: ['log(x2)'], curves: [{ variable: 'x2', values: [0] }] },
        {},
      ],
    ])('%s: %s', (code, text, input, columns) => expectFailure(run(method, input, columns), code, text));
  });

  test('with one predictor, separation is reported exactly when the outcomes do not overlap', () => {
    const point = fc.tuple(fc.integer({ min: -6, max: 6 }), fc.boolean());
    const property = fc.property(
      fc.array(point, { minLength: 3, maxLength: 9 }),
      fc.constantFrom(PROBIT, LOGIT),
      fc.constantFrom(1, 3),
      (points, link, power) => {
        const [ones, zeros] = [true, false].map((outcome) =>
          points.filter(([, y]) => y === outcome).map(([x]) => x),
        );
        fc.pre(ones.length > 0 && zeros.length > 0 && new Set([...ones, ...zeros]).size > 1);
        const column = (name, valueOf) => ({ name, values: Float64Array.from(points, valueOf) });
        const terms = [column('(intercept)', () => 1), column('x', ([x]) => x ** power)];
        const fit = () =>
          fitBinary({
            link,
            response: column('y', ([, y]) => Number(y)),
            terms,
            weights: terms[0].values,
            maxIterations: 100,
            tolerance: 1e-7,
          });
        if (Math.max(...ones) <= Math.min(...zeros) || Math.max(...zeros) <= Math.min(...ones))
          expect(fit).toThrow('"x" predicts');
        else expect(fit().logLikelihood).toBeLessThan(0);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 400 });
  });
});
