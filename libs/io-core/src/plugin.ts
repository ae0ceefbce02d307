import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { ANALYSIS_METHODS } from './analysis/methods';
import { grasMethod, rasMethod } from './balancing/balancing.method';
import { impactMethod } from './impact/impact.method';
import { multipliersMethod } from './multipliers/multipliers.method';
import { MultipliersResolver } from './multipliers/multipliers.resolver';
import { ioTableReader } from './readers/io-table.reader';
import { fromSupplyUseMethod } from './supply-use/from-supply-use.method';
import { SUPPLY_USE } from './supply-use/kind';
import { supplyUseSample } from './supply-use/sample';
import { supplyUseReader } from './supply-use/template.reader';
import { IO_TABLE } from './table/kind';

export const ioCorePlugin = definePlugin({
  name: 'io-core',
  version: TRAMA_VERSION,
  description: 'Input-output analysis.',
  namespace: 'io',
  kinds: [IO_TABLE, SUPPLY_USE],
  readers: [ioTableReader, supplyUseReader],
  methods: [multipliersMethod, impactMethod, fromSupplyUseMethod, grasMethod, rasMethod, ...ANALYSIS_METHODS],
  resolvers: [MultipliersResolver],
  samples: [supplyUseSample],
});
