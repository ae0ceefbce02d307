import { backtestMethod, newsMethod, type NowcastBacktestResult } from '@trama/nowcasting';
import { TIME_SERIES } from '@trama/plugin-sdk';
import type { TestTrama } from '@trama/cli/testing';
import { worstOf, type Check, type Shown } from '../topic';
import {
  collectionOf,
  columnOf,
  estimatesOf,
  PRINTED,
  rmseOf,
  STATE_DELAYS,
  STATE_MODEL,
  timeSeriesRecords,
  type Printed,
} from './nowcasting-files';

const STATE_ORIGINS = new Map([
  [-3, { origin: 'sep30', month: 'September' }],
  [3, { origin: 'mar31', month: 'March' }],
]);
const STATE_BASELINES = ['mean', 'ar1', 'ibcr_direct', 'bridge_ibcr', 'bridge_industry'];

function beside(label: string, rival: number, ours: number): Shown {
  return {
    label,
    expected: rival,
    ours,
    verdict: Math.abs(ours - rival) <= PRINTED ? 'tie' : ours < rival ? 'win' : 'loss',
  };
}

export async function* state(product: TestTrama): AsyncIterable<Check | Shown> {
  const recordsOf = (file: string): Promise<Printed[]> => timeSeriesRecords('espirito-santo', file);
  const annual = collectionOf(await recordsOf('annual_gdp.csv'), 'year');
  await product.save('monthly', TIME_SERIES, collectionOf(await recordsOf('monthly.csv'), 'month'));
  await product.save('annual', TIME_SERIES, annual);
  const baselines = await recordsOf('baseline_nowcasts.csv');
  const input = { ...STATE_MODEL, ...STATE_DELAYS, firstPeriod: '2012', level: 0.9 };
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
export async function* realTime(product: TestTrama): AsyncIterable<Check | Shown> {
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
