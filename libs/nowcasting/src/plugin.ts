import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { backtestMethod } from './backtest/backtest.method';
import { benchmarkMethod } from './benchmark/benchmark.method';
import { gdpIndicatorMethod } from './indicator/indicator.method';
import { newsMethod } from './news/news.method';
import { nowcastMethod } from './nowcast/nowcast.method';
import { activitySample } from './sample-activity';
import { seasonalAdjustmentMethod } from './seasonal/seasonal.method';

export const nowcastingPlugin = definePlugin({
  name: 'nowcasting',
  version: TRAMA_VERSION,
  description: 'Estimates of GDP before the official figure, from the series that are published sooner.',
  namespace: 'nowcasting',
  methods: [
    nowcastMethod,
    newsMethod,
    backtestMethod,
    benchmarkMethod,
    seasonalAdjustmentMethod,
    gdpIndicatorMethod,
  ],
  samples: [activitySample],
});
