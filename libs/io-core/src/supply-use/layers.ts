import type { SupplyUse, UseLayers } from '@trama/model';
import { columnSums } from '@trama/numerics';

export type Layer = keyof UseLayers;

export const MARGINS = ['tradeMargin', 'transportMargin'] as const;
export type Margin = (typeof MARGINS)[number];

export const LAYERS: readonly Layer[] = ['domestic', 'imports', 'taxes', ...MARGINS];

export const LAYER_NAMES: Record<Layer, string> = {
  domestic: 'domestic output',
  imports: 'imports',
  taxes: 'taxes',
  tradeMargin: 'trade margin',
  transportMargin: 'transport margin',
};

export function byLayer<Value>(valueOf: (layer: Layer) => Value): Record<Layer, Value> {
  return Object.fromEntries(LAYERS.map((layer) => [layer, valueOf(layer)])) as Record<Layer, Value>;
}

/** a - b, and exactly zero where the two differ by floating point alone: balancing treats zeros apart. */
export function difference(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-12 * Math.abs(a) ? 0 : a - b;
}

/**
 * The supply of each product in each layer, which is what that layer's row of uses must add up to. The use table
 * shows only direct purchases of trade and freight, so the margins that these earn are taken off their output.
 */
export function layerSupplies({ make, supply }: SupplyUse): Record<Layer, Float64Array> {
  const earned = (at: number): number =>
    -Math.min(0, supply.tradeMargin[at]) - Math.min(0, supply.transportMargin[at]);
  return {
    domestic: columnSums(make).map((output, at) => difference(output, earned(at))),
    imports: supply.imports,
    taxes: supply.taxes,
    tradeMargin: supply.tradeMargin.map((margin) => Math.max(0, margin)),
    transportMargin: supply.transportMargin.map((margin) => Math.max(0, margin)),
  };
}
