// expected.json is written by tools/references/time-series/time_series.py.
import { describe, expect, test } from '@jest/globals';
import { dot, seededRandom } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { column, datasetWith, expectClose, expected, seriesOf } from './__tests__/harness';
import { engleGrangerMethod } from './cointegration/engle-granger.method';
import { johansenMethod } from './cointegration/johansen.method';
import { grangerMethod } from './granger/granger.method';
import { kpssSignificance, tauSignificance } from './unit-roots/null-distributions';
import { unitRootsMethod } from './unit-roots/unit-roots.method';
import { refitter } from './var/refit';
import { stretchProducts } from './var/stretch-products';
import { fitVar } from './var/var';
import { varMethod } from './var/var.method';

const { a, b, c, w } = expected.data;
const datasets = datasetWith(
  seriesOf(
    'flat',
    a.map(() => 3),
  ),
  seriesOf(
    'line',
    a.map((_, t) => 1000 + 0.1 * t),
  ),
  seriesOf(
    'sum',
    a.map((value, t) => value + b[t]),
  ),
  seriesOf(
    'holed',
    a.map((value, t) => (t === 5 ? NaN : value)),
  ),
  seriesOf(
    'explosive',
    a.map((value, t) => value + 1.1 ** t),
  ),
  seriesOf(
    'huge',
    a.map((value) => 1e12 * (value + 100)),
  ),
  seriesOf('months', a, '2000-01'),
);
const run = (method, input) => runMethod(method, { dataset: 'd', ...input }, datasets);

describe('unit roots', () => {
  test('ADF agrees with statsmodels, Phillips-Perron and KPSS with arch, and the bandwidth with sandwich', async () => {
    for (const { input, expected: theirs } of expected.unitRoots) {
      const [ours] = (await run(unitRootsMethod, input)).tests;
      expectClose(
        Object.keys(theirs).map((name) => ours[name]),
        Object.values(theirs),
      );
    }
  });

  test("MacKinnon's curves agree with statsmodels, and never turn back in the far tail", () => {
    for (const [kind, count, pValues, critical] of expected.tauTails) {
      const at = (tau) => tauSignificance(tau, kind, 60, count);
      expectClose(
        [-9, -4.5, -2, 0.3, 3].map((tau) => at(tau).pValue),
        pValues,
      );
      expectClose([at(0).critical5, at(0).critical10], critical);
      expect(at(-80).pValue).toBeLessThanOrEqual(at(-16).pValue);
    }
  });

  test("the p-values of KPSS agree with Imhof's integral, the published table and the far tail's limit", () => {
    for (const [kind, x, p] of expected.kpssTails) expectClose([kpssSignificance(x, kind).pValue], [p], 1e-6);
    for (const kind of ['CONSTANT', 'TREND']) {
      const { critical1, critical5, critical10 } = kpssSignificance(1, kind);
      // The table was simulated, and has three decimals.
      expectClose(
        [critical1, critical5, critical10].map((x) => kpssSignificance(x, kind).pValue),
        [0.01, 0.05, 0.1],
        0.05,
      );
      expectClose([kpssSignificance(0.0011, kind).pValue], [1], 1e-9);
    }
    // The first term of the expansion, whose error is about 0.06 / x.
    expectClose(
      [kpssSignificance(50, 'CONSTANT').pValue],
      [(2 * Math.exp(-25 * Math.PI ** 2)) / Math.sqrt(50 * Math.PI ** 3)],
      2e-3,
    );
  });
});

describe('cointegration and Granger tests', () => {
  test.each(Object.entries(expected.engleGranger))(
    'Engle-Granger with a %s agrees with statsmodels',
    async (deterministic, theirs) => {
      const { tests } = await run(engleGrangerMethod, {
        response: 'y',
        predictors: ['x', 'z'],
        deterministic,
      });
      expectClose([tests[0].statistic, tests[0].pValue], theirs);
    },
  );

  test.each(Object.entries(expected.johansen.gretl))(
    "Johansen's case %s agrees with gretl",
    async (deterministic, theirs) => {
      const { tests } = await run(johansenMethod, { variables: ['y', 'x', 'z'], lags: 3, deterministic });
      expectClose(column(tests, 'statistic'), theirs.slice(0, 6));
      // gretl takes its p-values from 1, so they are compared as distances from 1.
      expectClose(
        tests.map(({ pValue }) => 1 + pValue),
        theirs.slice(6).map((p) => 1 + p),
      );
    },
  );

  test("Johansen's relations agree with urca, and the one that was built in is found", async () => {
    const input = { variables: ['y', 'x', 'z'], deterministic: 'RESTRICTED_CONSTANT', seasonalDummies: true };
    const { tests, coefficients } = await run(johansenMethod, input);
    const adjustments = column(coefficients, 'adjustment').filter((value) => value !== null);
    expectClose(
      [...column(tests.slice(0, 3), 'statistic'), ...column(coefficients, 'estimate'), ...adjustments],
      expected.johansen.urca,
      1e-6,
    );
    expect((await run(johansenMethod, { variables: ['y', 'x', 'z'] })).rank).toBe(1);
  });

  test('Granger tests agree with statsmodels', async () => {
    const tests = (await run(grangerMethod, { variables: ['a', 'b'], lags: [1, 4] })).tests.filter(
      ({ cause }) => cause === 'a',
    );
    expectClose(
      tests.flatMap(({ statistic, pValue }) => [statistic, pValue]),
      expected.granger.flat(),
    );
  });
});

describe('VAR', () => {
  const theirs = expected.var;
  const plain = { variables: ['a', 'b', 'c'], to: '2022' };

  test('a model with a trend, a pulse and an input agrees with statsmodels', async () => {
    const input = {
      ...plain,
      lags: 2,
      deterministic: 'TREND',
      pulses: ['2010-Q1'],
      exogenous: ['w'],
      horizon: 6,
      forecastHorizon: 4,
    };
    const ours = await run(varMethod, input);
    expectClose(column(ours.coefficients, 'estimate'), theirs.coefficients);
    expectClose(column(ours.coefficients, 'standardError'), theirs.standardErrors);
    expectClose(column(ours.responses, 'value'), theirs.responses);
    expectClose(column(ours.responses, 'standardError'), theirs.responseErrors);
    expectClose(column(ours.accumulatedResponses, 'value'), theirs.accumulated);
    expectClose(column(ours.accumulatedResponses, 'standardError'), theirs.accumulatedErrors);
    expectClose(column(ours.varianceDecomposition, 'percent'), theirs.shares);
    expectClose(
      [ours.meanVarianceShares[3].percent],
      [theirs.shares.slice(18, 24).reduce((x, y) => x + y) / 6],
    );
    expectClose(
      ['value', 'lower', 'upper'].flatMap((name) => column(ours.forecasts, name)),
      theirs.forecasts.flat(),
    );
    expectClose(column(ours.roots, 'modulus'), theirs.moduli);
    expectClose(column(ours.grangerTests, 'statistic'), theirs.granger);
    expectClose([ours.tests[0].statistic, ours.tests[0].pValue], theirs.portmanteau);
    expect(ours.forecasts[0].period).toBe('2023-Q1');
  });

  test('the criteria agree with statsmodels and find the true order, whatever dummies lie before their sample', async () => {
    const { lags, lagCriteria } = await run(varMethod, {
      ...plain,
      maxLags: 5,
      pulses: ['2000-Q4'],
      steps: ['2001-Q1'],
    });
    expectClose(
      ['aic', 'bic', 'hq'].flatMap((name) => column(lagCriteria, name)),
      theirs.criteria.flat(),
    );
    expect(lags).toBe(2);
  });

  test('bootstrap bands agree with the same draws on statsmodels', async () => {
    const ours = await run(varMethod, {
      ...plain,
      lags: 2,
      horizon: 4,
      bands: 'BOOTSTRAP',
      draws: 50,
      seed: 3,
    });
    const ends = [ours.responses, ours.accumulatedResponses].flatMap((rows) => [
      ...column(rows, 'lower'),
      ...column(rows, 'upper'),
    ]);
    expectClose(ends, theirs.bootstrap.flat());
  });

  test.each([0, 1e5])('the quick refit equals QR, on series at a level of %d with no constant', (level) => {
    const variables = [a, b, c].map((values, at) => ({
      name: `${at}`,
      values: Float64Array.from(values, (value) => value + level),
    }));
    const model = fitVar({ variables, exogenous: [{ name: 'w', values: Float64Array.from(w) }] }, 3);
    const again = refitter(model)(
      Float64Array.from(a.flatMap((_, t) => variables.map(({ values }) => values[t]))),
    );
    expectClose(
      again.coefficients.values,
      model.coefficients.values.filter((_, cell) => cell % 10 > 0),
    );
    expectClose(again.impact.values, model.impact.values);
  });

  test('products taken five at a time equal plain ones', () => {
    const [rows, vector, sums] = [Float64Array.from(a), Float64Array.from(b), new Float64Array(12)];
    stretchProducts(sums, rows, 2, 7, vector, 3, 9);
    expectClose(
      sums,
      sums.map((_, i) => dot(a.slice(2 + 7 * i, 11 + 7 * i), b.slice(3, 12))),
      1e-12,
    );
  });

  test('units change neither roots nor shares', async () => {
    const [small, large] = await Promise.all(
      ['a', 'huge'].map((first) => run(varMethod, { variables: [first, 'b'], lags: 3 })),
    );
    expectClose(column(large.roots, 'modulus'), column(small.roots, 'modulus'));
    expectClose(
      column(large.varianceDecomposition, 'percent'),
      column(small.varianceDecomposition, 'percent'),
    );
  });

  test('bootstrap and delta errors meet in a long sample', async () => {
    const random = seededRandom(5);
    let last = 0;
    const long = datasetWith(
      seriesOf(
        'long',
        Array.from({ length: 1500 }, () => (last = 0.7 * last + random.normal())),
      ),
    );
    const input = { dataset: 'd', variables: ['long'], lags: 1, horizon: 3, draws: 500 };
    const [delta, drawn] = await Promise.all(
      ['DELTA', 'BOOTSTRAP'].map((bands) => runMethod(varMethod, { ...input, bands }, long)),
    );
    // 500 draws fix a standard error to about 3%.
    expectClose(
      column(drawn.accumulatedResponses, 'standardError'),
      column(delta.accumulatedResponses, 'standardError'),
      0.1,
    );
  });

  test('an explosive model is flagged', async () => {
    const { isStable, notes } = await run(varMethod, { variables: ['explosive', 'b'], lags: 1 });
    expect([isStable, column(notes, 'code').includes('UNSTABLE')]).toEqual([false, true]);
  });
});

test.each([
  [unitRootsMethod, { variables: ['flat'] }, '"flat" is 3 throughout'],
  [unitRootsMethod, { variables: ['line'], tests: ['PHILLIPS_PERRON'] }, 'fits "line" exactly'],
  [unitRootsMethod, { variables: ['line'], tests: ['KPSS'], deterministic: 'TREND' }, 'fits "line" exactly'],
  [unitRootsMethod, { variables: ['a'], to: '2001' }, '"a" needs at least 10 observations, and has 8'],
  [unitRootsMethod, { variables: ['a'], lags: 2e9 }, 'needs at least'],
  [unitRootsMethod, { variables: ['holed'] }, '"holed" has no value in 2001-Q2'],
  [unitRootsMethod, { variables: ['log(w)'] }, /"w" is -[\d.]+ in 2000-Q\d/],
  [engleGrangerMethod, { response: 'sum', predictors: ['a', 'b'] }, 'fits "sum" exactly'],
  [johansenMethod, { variables: ['a', 'b', 'sum'] }, /sum.* is a linear combination of/],
  [grangerMethod, { variables: ['a', 'months'] }, '"a" is quarterly and "months" is monthly'],
  [grangerMethod, { variables: ['a', 'b'], lags: [32] }, 'needs at least 98 observations, and has 96'],
  [varMethod, { variables: ['a', 'b', 'sum'] }, /sum.* is a linear combination of/],
  [varMethod, { variables: ['a', 'flat'] }, '"flat" is 3 throughout'],
  [varMethod, { variables: ['a', 'a'] }, 'lists "a" twice'],
  [varMethod, { variables: ['a', 'b'], lags: 40 }, 'A VAR of 2 variables with 40 lags needs'],
  [varMethod, { variables: ['a'], pulses: ['2010-01'] }, '"2010-01" is not a period of the sample'],
  [
    varMethod,
    { variables: ['a'], exogenous: ['w'], forecastHorizon: 1 },
    'needs the exogenous "w" up to then',
  ],
  [
    varMethod,
    { variables: ['a'], exogenous: ['cycle(w)'], to: '2020', forecastHorizon: 1 },
    'The past of "cycle(w)" changes',
  ],
])('bad input is refused by name (%#)', async (method, input, message) => {
  await expect(run(method, input)).rejects.toThrow(message);
});
