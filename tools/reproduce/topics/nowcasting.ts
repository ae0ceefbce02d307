import { backtestMethod, type NowcastBacktestResult } from '@trama/nowcasting';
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
const NATIONAL_ORIGINS = new Map([
  [-1, 'm2'],
  [0, 'm3'],
  [1, 'm4'],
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
  for (const [monthsAfter, origin] of NATIONAL_ORIGINS) {
    const expected = rmseOf(baseline, `dfm_large_${origin}`);
    const score = result.scores.find(
      (each) => each.model === 'DYNAMIC_FACTOR' && each.monthsAfter === monthsAfter,
    );
    const ours = score?.periods === baseline.length ? score.rmse : NaN;
    yield {
      label: `Brazil, ${origin}: RMSE of DYNAMIC_FACTOR, within 5% of statsmodels'`,
      expected,
      ours,
      tolerance: 0.05 * expected,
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
  const bridgeOn = (term: string): Promise<NowcastBacktestResult> =>
    product.run(backtestMethod, { ...input, models: ['BRIDGE'], indicators: [{ term }] });
  const rebuilt: [string, string, NowcastBacktestResult][] = [
    ['mean', 'MEAN', result],
    ['ar1', 'AUTOREGRESSION', result],
    ['ibcr_direct', 'INDICATOR', result],
    ['bridge_ibcr', 'BRIDGE', await bridgeOn('ibcr_es')],
    ['bridge_industry', 'BRIDGE', await bridgeOn('industry_es')],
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
      yield {
        label,
        expected: best,
        ours: rmse,
        verdict: Math.abs(rmse - best) <= PRINTED ? 'tie' : rmse < best ? 'win' : 'loss',
      };
    }
  }
}

export const nowcastingTopic: Topic = {
  source:
    "statsmodels' DynamicFactorMQ on Brazil's GDP, 2012-2017, and least-squares baselines on Espírito Santo's, 2012-2023",
  async *checks(product) {
    yield* national(product);
    yield* state(product);
  },
};
