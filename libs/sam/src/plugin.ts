import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { samBalanceMethod, samBalanceReportMethod } from './balancing/balancing.method';
import { samBuildMethod } from './build/build.method';
import { samDecompositionMethod } from './decomposition/decomposition.method';
import { samImpactMethod, samRedistributionMethod } from './impact/impact.method';
import { SAM } from './matrix/kind';
import { samMultipliersMethod } from './multipliers/multipliers.method';
import { samPathsMethod } from './paths/paths.method';
import { samReader } from './reader/sam.reader';

export const samPlugin = definePlugin({
  name: 'sam',
  version: TRAMA_VERSION,
  description: 'Social accounting: who gains from a transfer, an export boom or a new plant.',
  namespace: 'sam',
  kinds: [SAM],
  readers: [samReader],
  methods: [
    samMultipliersMethod,
    samImpactMethod,
    samRedistributionMethod,
    samDecompositionMethod,
    samPathsMethod,
    samBuildMethod,
    samBalanceReportMethod,
    samBalanceMethod,
  ],
});
