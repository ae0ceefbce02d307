import { backtestMethod } from '@trama/nowcasting';
import { TIME_SERIES } from '@trama/plugin-sdk';
import type { TestTrama } from '@trama/cli/testing';
import { worstOf, type Check, type Shown, type Topic } from '../topic';
import {
  columnOf,
  estimatesOf,
  NATIONAL_MODEL,
  nationalCase,
  PRINTED,
  rmseOf,
  timeSeriesRecords,
} from './nowcasting-files';
import { realTime, state } from './nowcasting-state';

/**
 * The baseline's nowcasts come from statsmodels' predicted state, which has not read the quarter's last month, so
 * they are a ceiling. `smoothed` is its RMSE when it has, from tools/references/nowcasting/national.py.
 */
const NATIONAL_ORIGINS = new Map([
  [-1, { origin: 'm2', smoothed: 0.909653 }],
  [0, { origin: 'm3', smoothed: 0.705412 }],
  [1, { origin: 'm4', smoothed: 0.621607 }],
]);

async function* national(product: TestTrama): AsyncIterable<Check | Shown> {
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
    level: 0.9,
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

export const nowcastingTopic: Topic = {
  source:
    "statsmodels' DynamicFactorMQ on Brazil's GDP, 2012-2017, and least-squares baselines on Espírito Santo's, 2012-2023",
  async *checks(product) {
    yield* national(product);
    yield* state(product);
    yield* realTime(product);
  },
};
