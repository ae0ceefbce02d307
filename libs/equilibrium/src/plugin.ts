import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { migrationElasticityMethod, WORKER_SAMPLES, workerRecordsReader } from './migration';
import { taxRatesMethod } from './tax-rates';

export const equilibriumPlugin = definePlugin({
  name: 'equilibrium',
  version: TRAMA_VERSION,
  description: 'Spatial equilibrium: what taxes, tariffs and trade costs do to each region and sector.',
  namespace: 'equilibrium',
  methods: [migrationElasticityMethod, taxRatesMethod],
  readers: [workerRecordsReader],
  samples: WORKER_SAMPLES,
});
