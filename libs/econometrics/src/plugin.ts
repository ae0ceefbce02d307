import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { clinicsSample, evaluationMethods } from './evaluation';
import { monthlySample, timeSeriesMethods } from './time-series';

export const econometricsPlugin = definePlugin({
  name: 'econometrics',
  version: TRAMA_VERSION,
  description: 'Regression, panels, time series, regional statistics and policy evaluation.',
  namespace: 'econometrics',
  methods: [...timeSeriesMethods, ...evaluationMethods],
  samples: [monthlySample, clinicsSample],
});
