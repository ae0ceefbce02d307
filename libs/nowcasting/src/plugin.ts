import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { backtestMethod } from './backtest/backtest.method';
import { newsMethod } from './news/news.method';
import { nowcastMethod } from './nowcast/nowcast.method';
import { activitySample } from './sample-activity';

export const nowcastingPlugin = definePlugin({
  name: 'nowcasting',
  version: TRAMA_VERSION,
  description: 'Estimates of GDP before the official figure, from the series that are published sooner.',
  namespace: 'nowcasting',
  methods: [nowcastMethod, newsMethod, backtestMethod],
  samples: [activitySample],
});
