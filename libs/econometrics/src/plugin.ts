import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { clinicsSample, evaluationMethods } from './evaluation';
import { panelMethod } from './panel';
import { REGIONAL_METHODS, REGIONAL_SAMPLES } from './regional';
import { REGRESSION_METHODS } from './regression';
import { monthlySample, timeSeriesMethods } from './time-series';

export const econometricsPlugin = definePlugin({
  name: 'econometrics',
  version: TRAMA_VERSION,
  description: 'Regression, panels, time series, regional statistics and policy evaluation.',
  namespace: 'econometrics',
  methods: [
    ...REGRESSION_METHODS,
    panelMethod,
    ...timeSeriesMethods,
    ...REGIONAL_METHODS,
    ...evaluationMethods,
  ],
  samples: [...REGIONAL_SAMPLES, monthlySample, clinicsSample],
});
