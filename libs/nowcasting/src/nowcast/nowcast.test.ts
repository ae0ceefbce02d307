import { describe, expect, test } from '@jest/globals';
import { lastDayOf, type Series } from '@trama/model';
import { runMethod } from '@trama/plugin-sdk/testing';
import { changed, codesOf, datasetsOf, ordinalOf, SAMPLE, versionOf } from '../__tests__/harness';
import { backtestMethod } from '../backtest/backtest.method';
import { daysBefore } from '../data/days';
import { endedBy } from '../data/terms';
import { newsMethod } from '../news/news.method';
import { SAMPLE_INPUT } from '../sample-activity';
import { nowcastMethod } from './nowcast.method';

const QUICK = { ...SAMPLE_INPUT, from: '2011', tolerance: 1e-3, pastPeriods: 3 };
const QUARTERLY = { target: 'sample-activity/gdp-quarterly', targetDelayDays: 75 };
const DELAYS = new Map([
  ...SAMPLE_INPUT.indicators.map(({ term, delayDays }): [string, number] => [term, delayDays!]),
  ['gdp', 690],
  ['gdp-quarterly', 75],
]);
/** The same question, asked of real vintages. */
const UNDELAYED = {
  ...QUICK,
  targetDelayDays: undefined,
  indicators: QUICK.indicators.map(({ term, transform }) => ({ term, transform })),
};

const nowcast = (input: object, series = SAMPLE) =>
  runMethod(nowcastMethod, { ...QUICK, ...input }, datasetsOf(series));
const valuesOf = ({ estimates }: { estimates: { value: number }[] }) => estimates.map(({ value }) => value);
const close = (values: number[], digits = 8) => values.map((value) => expect.closeTo(value, digits));
const publishedBy = (day: string, series = SAMPLE) =>
  series.map((each) => endedBy(each, daysBefore(day, DELAYS.get(each.key)!)));
const vintagesOf = (...versions: [string, Series[]][]) => ({
  'sample-activity': versions.map(([day, series]) => versionOf(publishedBy(day, series), day)),
});

/** Wrecks every value that was not published by a day. */
const wreckedAfter = (day: string) =>
  SAMPLE.reduce(
    (all, { key, frequency }) =>
      changed(all, key, (value, ordinal) =>
        lastDayOf({ frequency, ordinal }) > daysBefore(day, DELAYS.get(key)!)
          ? 3 * value + (ordinal % 7)
          : value,
      ),
    SAMPLE,
  );

describe('nowcast', () => {
  test('gives two backcasts, the nowcast and a forecast, less sure as less is known', async () => {
    const { estimates, edge, asOf } = await nowcast({});
    expect(asOf).toBe('2024-09-30');
    expect(estimates.map(({ period, kind }) => `${period} ${kind}`)).toEqual([
      '2022 BACKCAST',
      '2023 BACKCAST',
      '2024 NOWCAST',
      '2025 FORECAST',
    ]);
    expect(estimates[3].standardError).toBeGreaterThan(estimates[2].standardError!);
    expect(estimates[2].standardError).toBeGreaterThan(estimates[1].standardError!);
    expect(edge.find(({ key }) => key === 'exports')).toMatchObject({
      lastPeriod: '2024-08',
      ageDays: 30,
      gaps: 0,
    });
  });

  test.each(['DYNAMIC_FACTOR', 'TWO_STEP', 'BRIDGE'])(
    "a quarter's last month moves its nowcast in %s",
    async (model) => {
      const input = { ...QUARTERLY, model, asOf: '2024-04-30', horizon: 0 };
      const raised = changed(SAMPLE, 'exports', (value, month) =>
        month === ordinalOf('2024-03') ? 1.3 * value : value,
      );
      const [plain, moved] = [await nowcast(input), await nowcast(input, raised)];
      expect(plain.estimates[0].period).toBe('2024-Q1');
      expect(moved.estimates[0].value).toBeGreaterThan(plain.estimates[0].value + 0.01);
    },
  );

  test.each(['DYNAMIC_FACTOR', 'TWO_STEP'])(
    '%s ignores the order and the units of the series',
    async (model) => {
      const rescaled = changed(
        changed(SAMPLE, 'net-hires', (value) => 40 - value / 1000),
        'retail',
        (value) => 7 * value,
      );
      const other = await nowcast({ model, indicators: QUICK.indicators.toReversed() }, rescaled);
      expect(valuesOf(other)).toEqual(close(valuesOf(await nowcast({ model })), 6));
    },
  );

  test('far forecasts of the two-step model tend to the constant of its bridge', async () => {
    const { estimates, parameters } = await nowcast({ ...QUARTERLY, model: 'TWO_STEP', horizon: 40 });
    const valueOf = (wanted: string) => parameters.find(({ name }) => name === wanted)!.value;
    const [before, last] = estimates.slice(-2).map(({ value }) => value - valueOf('bridgeConstant'));
    expect(last / before).toBeCloseTo(valueOf('A1[1,1]') ** 3, 8);
  });

  test("the combination's weights are the inverse squared errors of a backtest that ends with the last official year", async () => {
    const combine = ['TWO_STEP', 'BRIDGE'];
    const { weights, estimates } = await nowcast({ model: 'COMBINATION', combine });
    const { scores } = await runMethod(
      backtestMethod,
      { ...QUICK, models: combine, firstPeriod: '2019', monthsAfter: [-3] },
      datasetsOf(),
    );
    const [a, b] = weights.filter(({ period }) => period === '2024');
    expect([a.error, b.error]).toEqual(close([scores[0].rmse, scores[1].rmse]));
    expect(a.weight).toBeCloseTo(b.error! ** 2 / (a.error! ** 2 + b.error! ** 2), 10);
    expect(estimates[2].value).toBeCloseTo(a.weight * a.value + b.weight * b.value, 10);
  });

  test.each(['DYNAMIC_FACTOR', 'TWO_STEP', 'BRIDGE'])(
    '%s runs on series that start late, stop or have gaps',
    async (model) => {
      const without = (series: Series[], key: string, from: string, to: string) =>
        changed(series, key, (value, month) =>
          month >= ordinalOf(from) && month <= ordinalOf(to) ? NaN : value,
        );
      const ragged = without(
        without(without(SAMPLE, 'services', '2002-01', '2020-06'), 'retail', '2021-01', '2024-12'),
        'industry',
        '2012-05',
        '2012-06',
      );
      const indicators = [
        ...QUICK.indicators,
        { term: 'growth(industry, 3)', transform: 'NONE' },
        { term: 'gdp-quarterly' },
      ];
      const result = await nowcast({ model, indicators }, ragged);
      expect(codesOf(result)).toEqual(expect.arrayContaining(['LATE_START', 'STOPPED_SERIES', 'GAPS']));
      expect(result.edge.find(({ key }) => key === 'growth(industry, 3)')?.lastPeriod).toBe('2024-07');
      const whole = (await nowcast({ model })).estimates[1];
      expect(Math.abs(result.estimates[1].value - whole.value)).toBeLessThan(2 * whole.standardError!);
    },
  );

  test('notes a series in which two bases were joined, unless the sample starts later', async () => {
    const joined = changed(SAMPLE, 'industry', (value, month) =>
      month < ordinalOf('2012-01') ? value / 1.7 : value,
    );
    const { notes } = await nowcast({ model: 'BRIDGE' }, joined);
    expect(notes.find(({ code }) => code === 'JUMP')?.message).toMatch(/leaps in "industry" \(201[23]-01\)/);
    expect(codesOf(await nowcast({ model: 'BRIDGE', from: '2013' }, joined))).not.toContain('JUMP');
  });

  test('reads quarters that are stored in their third months', async () => {
    const inMonths = SAMPLE.with(1, {
      ...SAMPLE[1],
      frequency: 'MONTHLY',
      ordinals: SAMPLE[1].ordinals.map((quarter) => 3 * quarter + 2),
    });
    const input = { ...QUARTERLY, model: 'BRIDGE', asOf: '2023-05-31' };
    const result = await nowcast(input, inMonths);
    expect(result.estimates).toEqual((await nowcast(input)).estimates);
    expect(codesOf(result)).toContain('RESPACED');
  });

  test('a month of daily values counts only once it is whole', async () => {
    const ordinals = Float64Array.from({ length: 3000 }, (_, at) => ordinalOf('2024-09-12') - 2999 + at);
    const daily: Series = {
      key: 'tolls',
      name: 'Tolls',
      frequency: 'DAILY',
      ordinals,
      values: ordinals.map((day) => 50 + Math.sin(day / 200)),
    };
    const { edge } = await nowcast({ model: 'BRIDGE', indicators: [{ term: 'monthly(tolls, sum)' }] }, [
      ...SAMPLE,
      daily,
    ]);
    expect([edge[1].firstPeriod, edge[1].lastPeriod]).toEqual(['2016-07', '2024-08']);
    await expect(nowcast({ indicators: [{ term: 'tolls' }] }, [...SAMPLE, daily])).rejects.toThrow(
      'monthly(tolls, mean)',
    );
  });

  test.each<[object, RegExp, Series[]?]>([
    [{ factors: 2, commonShocks: 3 }, /commonShocks is 3, and must be from 1 to 2/],
    [{ factors: 6 }, /at least 7 monthly indicators/],
    [{}, /"retail" is 0 throughout/, changed(SAMPLE, 'retail', () => 5)],
    [
      { model: 'TWO_STEP' },
      /"retail" is -1 in the 12 periods to 2002-12.*above zero/,
      changed(SAMPLE, 'retail', () => -1),
    ],
    [{ model: 'TWO_STEP', from: '2020' }, /bridge from the factors.*at least 3 observations, and has 2/],
    [{ model: 'TWO_STEP', from: '2023' }, /24 months of rates/],
    [{ maxIterations: 1 }, /After 1 iteration/],
    [{ indicators: [{ term: 'retial' }] }, /retail/],
    [{ indicators: [{ term: 'log(gdp)' }] }, /reads the target itself/],
    [{ target: 'sample-activity/services', indicators: [{ term: 'retail' }] }, /annual or quarterly/],
    [
      { ...UNDELAYED, asOf: '2020-01-31' },
      /No version of "sample-activity" was known on 2020-01-31.*"delayDays"/,
    ],
    [{ asOf: '2020-01-31', targetDelayDays: undefined }, /"targetDelayDays"/],
    [{ asOf: '2020-02-30' }, /2020-02-30/],
    [{ level: 90 }, /above 0 and below 1/],
  ])('refuses %j', async (input, message, series = SAMPLE) => {
    await expect(nowcast(input, series)).rejects.toThrow(message);
  });
});

describe('backtest', () => {
  const models = ['TWO_STEP', 'DYNAMIC_FACTOR', 'BRIDGE', 'INDICATOR', 'COMBINATION'];
  const estimatesOf = ({ rows }: { rows: { value: number; lower: number }[] }) =>
    rows.flatMap(({ value, lower }) => [value, lower]);

  test('data after a vintage change nothing, even through a two-sided filter', async () => {
    const indicators = [
      ...QUICK.indicators,
      { term: 'cycle(log(retail))', transform: 'NONE', delayDays: 45 },
    ];
    const input = { ...QUICK, indicators, models, firstPeriod: '2021', monthsAfter: [-3] };
    const plain = await runMethod(backtestMethod, input, datasetsOf());
    const wrecked = await runMethod(backtestMethod, input, datasetsOf(wreckedAfter('2021-09-30')));
    expect(plain.rows).toHaveLength(8);
    expect(estimatesOf(wrecked)).toEqual(estimatesOf(plain));
    expect(wrecked.rows[0].official).not.toBe(plain.rows[0].official);
  });

  test('real vintages give what the delays give, and later versions only score them', async () => {
    const input = { models: ['TWO_STEP'], firstPeriod: '2019', lastPeriod: '2021', monthsAfter: [-3] };
    const delayed = await runMethod(
      backtestMethod,
      { ...QUICK, ...input, firstPeriod: '2020' },
      datasetsOf(),
    );
    const datasets = vintagesOf(
      ['2020-09-30', SAMPLE],
      ['2021-09-30', SAMPLE],
      ['2024-09-30', wreckedAfter('2015-01-01')],
    );
    const real = await runMethod(backtestMethod, { ...UNDELAYED, ...input }, datasets);
    expect(estimatesOf(real)).toEqual(estimatesOf(delayed));
    expect(real.notes.find(({ code }) => code === 'DAYS_SKIPPED')?.message).toMatch(
      /^On 2019-09-30: No version/,
    );
    expect(codesOf(real)).not.toContain('REVISED_DATA');
  });

  test('scores a case worked by hand', async () => {
    const ordinals = Float64Array.of(2001, 2002, 2003, 2004, 2005, 2006);
    const series = SAMPLE.with(0, { ...SAMPLE[0], ordinals, values: Float64Array.of(1, 2, 1, 2, 1, 9) });
    const input = {
      ...SAMPLE_INPUT,
      targetTransform: 'NONE',
      targetDelayDays: 30,
      models: ['LAST_VALUE'],
      firstPeriod: '2005',
      level: 0.9,
    };
    const { scores } = await runMethod(backtestMethod, input, datasetsOf(series));
    // The last value misses by 1 and -8, and the mean by 0.5 and -7.6. Every earlier change was of size 1, so the
    // intervals reach t(3) = 2.353363 and t(4) = 2.131847 each way.
    expect(scores[0]).toMatchObject({
      periods: 2,
      mae: 4.5,
      bias: -3.5,
      coverage: 0.5,
      meanWidth: expect.closeTo(4.48521, 5),
    });
    expect([scores[0].rmse, scores[1].rmse]).toEqual(close([Math.sqrt(32.5), Math.sqrt(29.005)]));
    expect(scores[0].relativeRmse).toBeCloseTo(Math.sqrt(32.5 / 24.5), 8);
  });
});

describe('news', () => {
  /** Revises one series, rebases two, and brings in a new one. */
  const revised = changed(
    changed(
      changed(SAMPLE, 'retail', (value, month) => (month > ordinalOf('2023-02') ? 1.02 * value : value)),
      'industry',
      (value) => 1.7 * value,
    ),
    'net-hires',
    (value) => value / 1000,
  );
  const datasets = vintagesOf(
    ['2023-09-30', SAMPLE.filter(({ key }) => key !== 'services')],
    ['2023-12-31', revised],
  );

  test.each([
    { model: 'DYNAMIC_FACTOR' },
    { model: 'DYNAMIC_FACTOR', differenced: true, ...QUARTERLY, targetDelayDays: undefined },
    { model: 'DYNAMIC_FACTOR', basis: 'PERIOD_ON_PERIOD' },
    { model: 'TWO_STEP' },
    {
      model: 'TWO_STEP',
      ...QUARTERLY,
      targetDelayDays: undefined,
      period: '2024-Q1',
      factors: 2,
      commonShocks: 1,
    },
    { model: 'COMBINATION', combine: ['TWO_STEP', 'BRIDGE'] },
  ])(
    'adds up to the change between two nowcasts: %j',
    async ({ period, ...settings }: { period?: string }) => {
      const input = { ...UNDELAYED, ...settings };
      const result = await runMethod(newsMethod, { ...input, period }, datasets);
      const estimateOn = async (asOf: string) =>
        (await runMethod(nowcastMethod, { ...input, asOf, horizon: 2 }, datasets)).estimates.find(
          (row) => row.period === result.period,
        )!.value;
      const change = (await estimateOn('2023-12-31')) - (await estimateOn('2023-09-30'));
      expect(result.news + result.revisions + result.reestimation).toBeCloseTo(change, 9);
      expect(result.releases.filter(({ key }) => key === 'retail').map((row) => row.period)).toEqual([
        '2023-08',
        '2023-09',
        '2023-10',
      ]);
      const revisionOf = (wanted: string) =>
        Math.abs(result.series.find(({ key }) => key === wanted)!.revisions);
      expect(revisionOf('retail')).toBeGreaterThan(1e-3);
      expect(revisionOf('industry') + revisionOf('net-hires')).toBeLessThan(1e-9);
      expect(codesOf(result).filter((code) => code === 'REBASED')).toHaveLength(2);
    },
  );

  test('a value that equals its expectation is no news', async () => {
    const indicators = [
      ...QUICK.indicators.slice(0, 3),
      { term: 'net-hires', transform: 'NONE', delayDays: 28 },
    ];
    const input = { ...QUICK, indicators, since: '2024-08-25', asOf: '2024-08-30' };
    const first = await runMethod(newsMethod, input, datasetsOf());
    expect(first.releases).toMatchObject([{ key: 'net-hires', period: '2024-07' }]);
    const foreseen = changed(SAMPLE, 'net-hires', (value, month) =>
      month === ordinalOf('2024-07') ? first.releases[0].expected! : value,
    );
    const second = await runMethod(newsMethod, input, datasetsOf(foreseen));
    expect(Math.abs(first.news)).toBeGreaterThan(1e-3);
    expect(second.change - second.reestimation).toBeCloseTo(0, 10);
  });

  test.each([
    [{}, /no earlier version/],
    [{ since: '2024-10-01' }, /must come before 2024-09-30/],
    [{ since: '2024-06-30', period: '2021' }, /was official/],
    [{ since: '2024-06-30', period: '2024-Q1' }, /is annual/],
  ])('refuses %j', async (input, message) => {
    await expect(runMethod(newsMethod, { ...QUICK, ...input }, datasetsOf())).rejects.toThrow(message);
  });
});
