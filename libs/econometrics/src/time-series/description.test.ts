// expected.json is written by tools/references/time-series/time_series.py.
import { describe, expect, test } from '@jest/globals';
import { runMethod } from '@trama/plugin-sdk/testing';
import fc from 'fast-check';
import { column, datasetWith, expectClose, expected, seriesOf } from './__tests__/harness';
import { cyclesMethod } from './cycles/cycles.method';
import { opennessMethod } from './indicators/openness.method';
import { productivityMethod } from './indicators/productivity.method';
import { volatilityShocksMethod } from './indicators/volatility-shocks.method';
import { hodrickPrescottCycle } from './transform/hodrick-prescott';
import { transformMethod } from './transform/transform.method';

const datasets = {
  ...datasetWith(
    seriesOf('m', [1, 2, 3, 4, 5, 6, 7, 8], '2020-02'),
    seriesOf('q', [10, 20, 30, 40, 50, 60]),
    seriesOf('days', [1, NaN, 3, 2, 4, 9], '2020-01-29'),
    seriesOf('GDP, real (index)', [1, 2, 4]),
    seriesOf('steps', [0, 0, 1, 2, 2, 1, 3, 4]),
    seriesOf('zigzag', [0, 1, 2, 1, 0, -1, 0, -1]),
    seriesOf('early', expected.data.x.slice(2)),
    seriesOf(
      'against',
      expected.data.x.map((value) => -2 * value),
    ),
  ),
  other: datasetWith(seriesOf('k', [1, 2, 3], '2000-Q2')).d,
};
const run = (method, input) => runMethod(method, { dataset: 'd', ...input }, datasets);
const transform = async (term, input = {}) =>
  (await run(transformMethod, { series: [{ term }], ...input })).rows;

describe('transform', () => {
  test.each([
    ['growth(q, 4)', {}, '2001-Q1', [400, 200]],
    ['growth(q)', { from: '2001' }, '2001-Q1', [25, 20]],
    ['rebase(q)', { from: '2001' }, '2001-Q1', [100, 120]],
    ['rebase(q, 2000)', { from: '2001' }, '2001-Q1', [200, 240]],
    ['quarterly(m, sum)', {}, '2020-Q2', [12, 21]],
    ['diff(quarterly(m, last))', {}, '2020-Q3', [3]],
    ['annual(q)', {}, '2000', [25]],
    ['monthly(diff(days), sum)', {}, '2020-01', [2, 6]],
    ['monthly(days, sd)', {}, '2020-01', [Math.SQRT2, Math.sqrt(13)]],
    ['growth(GDP, real (index))', {}, '2000-Q2', [100, 100]],
    ['q/k', { include: ['other/k'] }, '2000-Q2', [20, 15, 40 / 3]],
  ])('%s, by hand', async (term, input, first, values) => {
    const rows = await transform(term, input);
    expect(rows[0].period).toBe(first);
    expectClose(column(rows, 'value'), values, 1e-12);
  });

  test('cycles and trends agree with statsmodels', async () => {
    expectClose(column(await transform('cycle(log(x))'), 'value'), expected.cycles.cycle, 1e-6);
    expectClose(column(await transform('trend(z, 129600)'), 'value'), expected.cycles.smooth);
  });

  test("the filter meets its first-order condition, c = λ K'K (y - c)", () => {
    const values = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 3, maxLength: 40 });
    const holds = fc.property(values, fc.integer({ min: 1, max: 20000 }), (y, lambda) => {
      const cycle = hodrickPrescottCycle(Float64Array.from(y), lambda);
      const trend = y.map((value, t) => value - cycle[t]);
      const bend = (t) => (t < 0 || t > y.length - 3 ? 0 : trend[t] - 2 * trend[t + 1] + trend[t + 2]);
      return cycle.every(
        (value, t) => Math.abs(value - lambda * (bend(t) - 2 * bend(t - 1) + bend(t - 2))) < 1e-4,
      );
    });
    fc.assert(holds, { seed: 1 });
  });
});

describe('cycles', () => {
  test('moments agree with pandas', async () => {
    const input = {
      variables: ['log(x)', 'log(y)'],
      maxShift: 2,
      subperiods: [{ from: '2002', to: '2005' }],
    };
    const {
      statistics: [, y],
      crossCorrelations,
      subperiods: [part],
    } = await run(cyclesMethod, input);
    expectClose([y.standardDeviation, y.relativeVolatility, y.persistence], expected.cycles.statistics);
    expectClose(column(crossCorrelations.slice(5), 'correlation'), expected.cycles.crossCorrelations);
    expectClose([part.standardDeviation, part.persistence], expected.cycles.subperiod);
  });

  test('a series that moves two quarters early leads, and a mirrored one is countercyclical', async () => {
    const { statistics } = await run(cyclesMethod, { variables: ['x', 'early', 'against'], maxShift: 3 });
    expect(statistics[1]).toMatchObject({ timing: 'LEADING', peakShift: -2, observations: 94 });
    expect(statistics[2]).toMatchObject({
      timing: 'COINCIDENT',
      cyclicality: 'COUNTERCYCLICAL',
      relativeVolatility: 2,
    });
  });

  test('phases, by hand: a zero keeps the phase, and end spells count', async () => {
    const { rows, durations, pairs } = await run(cyclesMethod, {
      variables: ['steps', 'zigzag'],
      cycleFilter: 'NONE',
    });
    expect(rows.map(({ phase }) => phase?.[0] ?? '.').join('')).toBe('..EEEREE' + '.EERRRER');
    expect(durations.slice(0, 2)).toMatchObject([
      { spellCount: 2, mean: 2.5, standardDeviation: Math.sqrt(0.5) },
      { spellCount: 1, mean: 1, standardDeviation: null },
    ]);
    expect(pairs[0]).toMatchObject({ periods: 6, jointExpansions: 2, jointRecessions: 1 });
  });
});

describe('indicators', () => {
  test("volatility shocks are the high z-scores of statsmodels' cycle", async () => {
    const { rows, events, yielded } = await run(volatilityShocksMethod, {
      variable: 'c',
      events: ['2010-Q1'],
      eventWindow: 96,
    });
    expect(rows.flatMap(({ shock }, at) => (shock ? [at] : []))).toEqual(expected.cycles.shocks);
    const highest = column(rows, 'cycle').indexOf(Math.max(...column(rows, 'cycle')));
    expect(events).toMatchObject([{ delay: highest - 40, isShock: true }]);
    expect([...yielded.series[0].values]).toEqual(column(rows, 'shock'));
  });

  test('the Solow residual recovers the technology of a Cobb-Douglas economy', async () => {
    const { x, z } = expected.data;
    const made = datasetWith(
      seriesOf(
        'output',
        x.map((capital, t) => 7 * 1.02 ** (t / 4) * capital ** 0.3 * z[t] ** 0.7),
      ),
    );
    const { rows, growth } = await runMethod(
      productivityMethod,
      { dataset: 'd', output: 'output', labour: 'z', capital: 'x', capitalShare: 0.3 },
      made,
    );
    expectClose(
      column(rows.slice(1), 'solowResidual'),
      x.slice(1).map(() => Math.log(1.02) / 4),
    );
    expectClose(
      [growth[1].annualPercent, rows[4].labourProductivity],
      [2, 102 * (x[4] / x[0] / (z[4] / z[0])) ** 0.3],
    );
  });

  test('openness, by hand', async () => {
    const made = datasetWith(
      seriesOf('out', [1, 4]),
      seriesOf('in', [1, 2]),
      seriesOf('gdp', [10, 20]),
      seriesOf('rate', [2, 3]),
    );
    const result = await runMethod(
      opennessMethod,
      { dataset: 'd', exports: 'out', imports: 'in', gdp: 'gdp', exchangeRate: 'rate' },
      made,
    );
    expect(column(result.rows, 'opennessPercent')).toEqual([40, 90]);
    expect(result.years).toMatchObject([
      { period: '2000', opennessPercent: 65, exportsPercent: 40, observations: 2 },
    ]);
    expectClose(
      [result.opennessChange, result.tradeChange, result.gdpChange],
      [2.25, 4.5, 2].map((ratio) => 100 * Math.log(ratio)),
    );
  });
});

test.each([
  [transformMethod, { series: [{ term: 'cycle(days)' }] }, 'Daily series have no usual "lambda"'],
  [transformMethod, { series: [{ term: 'cycle(q, -1)' }] }, 'lambda is -1, and must be above 0'],
  [transformMethod, { series: [{ term: 'growth(steps)' }] }, 'is 0 in 2000-Q2'],
  [transformMethod, { series: [{ term: 'rebase(q, 2001)' }] }, 'covers only 2 periods of its base'],
  [transformMethod, { series: [{ term: 'monthly(q)' }] }, 'needs shorter periods'],
  [transformMethod, { series: [{ term: 'annual(q, constructor)' }] }, 'is not a summary'],
  [transformMethod, { series: [{ term: 'cycle(zigzog)' }] }, 'Did you mean "zigzag'],
  [transformMethod, { series: [{ term: 'x' }], include: ['other/x'] }, 'is taken'],
  [cyclesMethod, { variables: ['x', 'm'] }, '"x" is quarterly and "m" is monthly'],
  [cyclesMethod, { variables: ['q'] }, '"cycle(q)" is 0 throughout'],
  [cyclesMethod, { variables: ['cycle(x)'] }, 'filtered twice'],
  [volatilityShocksMethod, { variable: 'c', threshold: 9 }, 'never lies 9 standard deviations'],
  [productivityMethod, { output: 'q', labour: 'steps' }, '"steps" is 0 in 2000-Q1'],
  [productivityMethod, { output: 'q', labour: 'x', capital: 'y' }, 'together, or neither'],
  [opennessMethod, { exports: 'q', imports: 'zigzag', gdp: 'x' }, '"zigzag" is -1 in 2001-Q2'],
])('bad input is refused by name (%#)', async (method, input, message) => {
  await expect(run(method, input)).rejects.toThrow(message);
});
