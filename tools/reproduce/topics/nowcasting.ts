import { backtestMethod, newsMethod, type NowcastBacktestResult } from '@trama/nowcasting';
import { TIME_SERIES } from '@trama/plugin-sdk';
import type { Product } from '../product';
import { worstOf, type Check, type Shown, type Topic } from '../topic';
import {
  collectionOf,
  NATIONAL_MODEL,
  nationalCase,
  STATE_DELAYS,
  STATE_MODEL,
  timeSeriesRecords,
  type Printed,
} from './nowcasting-files';

/** The baseline files have six decimals. */
const PRINTED = 1e-6;
/**
 * The baseline's nowcasts come from statsmodels' predicted state, which has not read the quarter's last month, so
 * they are a ceiling. `smoothed` is its RMSE when it has, from tools/references/nowcasting/national.py.
 */
const NATIONAL_ORIGINS = new Map([
  [-1, { origin: 'm2', smoothed: 0.909653 }],
  [0, { origin: 'm3', smoothed: 0.705412 }],
  [1, { origin: 'm4', smoothed: 0.621607 }],
]);
const STATE_ORIGINS = new Map([
  [-3, { origin: 'sep30', month: 'September' }],
  [3, { origin: 'mar31', month: 'March' }],
]);
const STATE_BASELINES = ['mean', 'ar1', 'ibcr_direct', 'bridge_ibcr', 'bridge_industry'];

const columnOf = (records: Printed[], name: string): number[] =>
  records.map((record) => Number(record[name]));

function rmseOf(records: Printed[], name: string): number {
  return (
    Math.hypot(...records.map((record) => Number(record[name]) - Number(record.actual))) /
    Math.sqrt(records.length)
  );
}

function estimatesOf({ rows }: NowcastBacktestResult, model: string, monthsAfter: number): number[] {
  return rows
    .filter((row) => row.model === model && row.monthsAfter === monthsAfter)
    .map(({ value }) => value);
}

function beside(label: string, rival: number, ours: number): Shown {
  return {
    label,
    expected: rival,
    ours,
    verdict: Math.abs(ours - rival) <= PRINTED ? 'tie' : ours < rival ? 'win' : 'loss',
  };
}

async function* national(product: Product): AsyncIterable<Check | Shown> {
  const { panel, gdp, indicators } = await nationalCase();
  const baseline = await timeSeriesRecords('brgdp', 'baseline_nowcasts.csv');
  await product.save('panel', TIME_SERIES, panel);
  await product.save('gdp', TIME_SERIES, gdp);
  yield {
    label: 'Brazil: indicators in the large model',
    expected: 87,
    ours: indicators.length,
    tolerance: 0,
  };
  const result = await product.run(backtestMethod, {
    ...NATIONAL_MODEL,
    indicators,
    firstPeriod: '2012-Q1',
    monthsAfter: [...NATIONAL_ORIGINS.keys()],
    refitMonths: 12,
  });
  for (const [model, column] of Object.entries({
    MEAN: 'mean',
    LAST_VALUE: 'random_walk',
    AUTOREGRESSION: 'ar1',
  }))
    yield worstOf(`Brazil: ${model}`, columnOf(baseline, column), estimatesOf(result, model, 0), PRINTED);
  for (const [monthsAfter, { origin, smoothed }] of NATIONAL_ORIGINS) {
    const published = rmseOf(baseline, `dfm_large_${origin}`);
    const score = result.scores.find(
      (each) => each.model === 'DYNAMIC_FACTOR' && each.monthsAfter === monthsAfter,
    );
    const ours = score?.periods === baseline.length ? score.rmse : NaN;
    const label = `Brazil, ${origin}: RMSE of DYNAMIC_FACTOR`;
    yield {
      label: `${label}, at most 5% above the baseline's ${published.toFixed(3)}`,
      expected: 1.05 * published,
      ours,
      tolerance: 'at most',
    };
    yield {
      label: `${label}, within 5% of statsmodels' smoothed state`,
      expected: smoothed,
      ours,
      tolerance: 0.05 * smoothed,
    };
    yield {
      label: `Brazil, ${origin}: coverage of its 90% intervals`,
      expected: 0.9,
      ours: score?.coverage ?? NaN,
      verdict: 'shown',
    };
  }
}

async function* state(product: Product): AsyncIterable<Check | Shown> {
  const recordsOf = (file: string): Promise<Printed[]> => timeSeriesRecords('espirito-santo', file);
  const annual = collectionOf(await recordsOf('annual_gdp.csv'), 'year');
  await product.save('monthly', TIME_SERIES, collectionOf(await recordsOf('monthly.csv'), 'month'));
  await product.save('annual', TIME_SERIES, annual);
  const baselines = await recordsOf('baseline_nowcasts.csv');
  const input = { ...STATE_MODEL, ...STATE_DELAYS, firstPeriod: '2012' };
  const result = await product.run(backtestMethod, input);
  const simpleOn = (term: string): Promise<NowcastBacktestResult> =>
    product.run(backtestMethod, {
      ...input,
      from: '2003',
      models: ['BRIDGE', 'INDICATOR'],
      indicators: [{ term }],
    });
  const activity = await simpleOn('ibcr_es');
  const rebuilt: [string, string, NowcastBacktestResult][] = [
    ['mean', 'MEAN', activity],
    ['ar1', 'AUTOREGRESSION', activity],
    ['ibcr_direct', 'INDICATOR', activity],
    ['bridge_ibcr', 'BRIDGE', activity],
    ['bridge_industry', 'BRIDGE', await simpleOn('industry_es')],
  ];
  for (const [monthsAfter, { origin, month }] of STATE_ORIGINS) {
    const records = baselines.filter((record) => record.origin === origin);
    for (const [column, model, from] of rebuilt)
      yield worstOf(
        `Espírito Santo, ${month}: baseline ${column}`,
        columnOf(records, column),
        estimatesOf(from, model, monthsAfter),
        PRINTED,
      );
    const best = Math.min(...STATE_BASELINES.map((column) => rmseOf(records, column)));
    for (const { model, rmse, coverage, periods } of result.scores.filter(
      (each) => each.monthsAfter === monthsAfter && STATE_MODEL.models.includes(each.model),
    )) {
      const label = `Espírito Santo, ${month}: RMSE of ${model} beside the best baseline; ${Math.round(coverage * periods)} of ${periods} years in its 90% interval`;
      yield beside(label, best, rmse);
    }
  }
}

/** Runs after `state`, whose annual series is the latest release and scores the estimates. */
async function* realTime(product: Product): AsyncIterable<Check | Shown> {
  for (const [name, file, period] of [
    ['panels', 'monthly_vintages.csv', 'month'],
    ['accounts', 'annual_gdp_vintages.csv', 'year'],
  ]) {
    const records = await timeSeriesRecords('espirito-santo', file);
    for (const day of new Set(records.map(({ vintage }) => vintage)))
      await product.save(
        name,
        TIME_SERIES,
        collectionOf(
          records.filter(({ vintage }) => vintage === day),
          period,
        ),
        day,
      );
  }
  await product.save('accounts', TIME_SERIES, await product.data(TIME_SERIES, 'annual'), '2025-11-30');
  const { models, monthsAfter, ...shared } = {
    ...STATE_MODEL,
    dataset: 'panels',
    target: 'accounts/growth_pct',
    targetTransform: 'NONE',
  };
  const tried = models.filter((model) => model !== 'COMBINATION');
  const result = await product.run(backtestMethod, {
    ...shared,
    models: tried,
    firstPeriod: '2021',
    monthsAfter: monthsAfter.slice(1),
  });
  // The data's description prints these: the vintages of 2022-03-31, 2023-03-30 and 2024-03-29.
  yield worstOf(
    'Espírito Santo, real vintages: IBCR growth at the time',
    [6.36, 0.4, 4.4],
    estimatesOf(result, 'INDICATOR', 3),
    0.005,
  );
  const rival = result.scores.find(({ model }) => model === 'INDICATOR')?.rmse ?? NaN;
  for (const { model, rmse } of result.scores.filter(
    (each) => tried.includes(each.model) && each.model !== 'INDICATOR',
  ))
    yield beside(
      `Espírito Santo, real vintages, March, 2021-2023: RMSE of ${model} beside IBCR growth`,
      rival,
      rmse,
    );

  const moved = await product.run(newsMethod, { ...shared, since: '2023-03-30', asOf: '2023-04-28' });
  const label =
    'Espírito Santo, March to April 2023, across a rebasing: news, revisions and the new fit add up to the change';
  yield {
    label,
    expected: moved.change,
    ours: moved.news + moved.revisions + moved.reestimation,
    tolerance: 1e-9,
  };
  const rebased = moved.notes.filter(
    ({ code, message }) => code === 'REBASED' && message.includes('industry_es'),
  );
  yield {
    label: 'The same: notes that industry was rebased',
    expected: 1,
    ours: rebased.length,
    tolerance: 0,
  };
}

export const nowcastingTopic: Topic = {
  source:
    "statsmodels' DynamicFactorMQ on Brazil's GDP, 2012-2017, and least-squares baselines on Espírito Santo's, 2012-2023",
  async *checks(product) {
    yield* national(product);
    yield* state(product);
    yield* realTime(product);
  },
};
