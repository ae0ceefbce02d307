import type { Method } from '@trama/plugin-sdk';
import { engleGrangerMethod } from './cointegration/engle-granger.method';
import { johansenMethod } from './cointegration/johansen.method';
import { cyclesMethod } from './cycles/cycles.method';
import { grangerMethod } from './granger/granger.method';
import { opennessMethod } from './indicators/openness.method';
import { productivityMethod } from './indicators/productivity.method';
import { volatilityShocksMethod } from './indicators/volatility-shocks.method';
import { transformMethod } from './transform/transform.method';
import { unitRootsMethod } from './unit-roots/unit-roots.method';
import { varMethod } from './var/var.method';

export * from './indicators/yielded';
export * from './input';
export * from './transform/aggregate';
export * from './transform/hodrick-prescott';
export * from './transform/read-terms';
export { cyclesMethod, grangerMethod, opennessMethod, varMethod };

export const timeSeriesMethods: Method[] = [
  transformMethod,
  unitRootsMethod,
  engleGrangerMethod,
  johansenMethod,
  grangerMethod,
  varMethod,
  cyclesMethod,
  volatilityShocksMethod,
  productivityMethod,
  opennessMethod,
];
export { monthlySample } from './sample';
