import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { calibrateMethod } from './economy/calibrate.method';
import { ECONOMY } from './economy/kind';
import { migrationElasticityMethod, WORKER_SAMPLES, workerRecordsReader } from './migration';
import { parametersReader } from './readers/parameters.reader';
import { worldReader } from './readers/world.reader';
import { reformMethod } from './reform/reform.method';
import { counterfactualMethod } from './static/counterfactual.method';
import { taxRatesMethod } from './tax-rates';

export const equilibriumPlugin = definePlugin({
  name: 'equilibrium',
  version: TRAMA_VERSION,
  description: 'Spatial equilibrium: what taxes, tariffs and trade costs do to each region and sector.',
  namespace: 'equilibrium',
  kinds: [ECONOMY],
  methods: [calibrateMethod, counterfactualMethod, reformMethod, migrationElasticityMethod, taxRatesMethod],
  readers: [worldReader, parametersReader, workerRecordsReader],
  samples: WORKER_SAMPLES,
});
