import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { monthlySample, timeSeriesMethods } from './time-series';

export const econometricsPlugin = definePlugin({
  name: 'econometrics',
  version: TRAMA_VERSION,
  description: 'Regression, panels, time series, regional statistics and policy evaluation.',
  namespace: 'econometrics',
  methods: [...timeSeriesMethods],
  samples: [monthlySample],
});
