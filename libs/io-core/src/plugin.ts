import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { impactMethod } from './impact/impact.method';
import { multipliersMethod } from './multipliers/multipliers.method';
import { MultipliersResolver } from './multipliers/multipliers.resolver';
import { fromSupplyUseMethod } from './supply-use/from-supply-use.method';
import { SUPPLY_USE } from './supply-use/kind';
import { supplyUseSample } from './supply-use/sample';
import { IO_TABLE } from './table/kind';

export const ioCorePlugin = definePlugin({
  name: 'io-core',
  version: TRAMA_VERSION,
  description: 'Input-output analysis.',
  namespace: 'io',
  kinds: [IO_TABLE, SUPPLY_USE],
  readers: [],
  methods: [multipliersMethod, impactMethod, fromSupplyUseMethod],
  resolvers: [MultipliersResolver],
  samples: [supplyUseSample],
});
