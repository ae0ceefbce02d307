import type { SupplyUse, UseLayers } from '@trama/model';
import { matrixOf, rowView, sum } from '@trama/numerics';
import { byLayer, LAYERS, layerSupplies, type Layer } from './layers';
import type { Repair } from './repairs';

/** One product's uses in each layer, by user. */
export type Split = Record<Layer, Float64Array>;

/** Each product is a problem of its own: find the split whose users add up to `use` and whose layers to `supply`. */
export interface ProductProblem {
  position: number;
  code: string;
  use: Float64Array;
  supply: Record<Layer, number>;
  report(repair: Omit<Repair, 'product'>): void;
}

export function problemsOf(tables: SupplyUse, repairs: Repair[]): ProductProblem[] {
  const supplies = layerSupplies(tables);
  return tables.products.map(({ code }, position) => ({
    position,
    code,
    use: rowView(tables.use, position),
    supply: byLayer((layer) => supplies[layer][position]),
    report: (repair) => void repairs.push({ ...repair, product: position }),
  }));
}

export function stack(splits: readonly Split[]): UseLayers {
  return byLayer((layer) => matrixOf(splits.map((split) => split[layer])));
}

/**
 * Each layer's share of the product's supply. Where the layers cancel, shares go by size. A product with no supply
 * at all is drawn from stock, which no sector makes this year, so it counts as imported.
 */
export function averageShares({ supply }: ProductProblem): Record<Layer, number> {
  const total = sum(LAYERS.map((layer) => supply[layer]));
  if (total > 0) return byLayer((layer) => supply[layer] / total);
  const size = sum(LAYERS.map((layer) => Math.abs(supply[layer])));
  return byLayer((layer) => (size > 0 ? Math.abs(supply[layer]) / size : Number(layer === 'imports')));
}

/** Spreads an amount in proportion to the weights. Undefined if they add up to nothing positive. */
export function spread(amount: number, weights: Float64Array): Float64Array | undefined {
  const total = sum(weights);
  return total > 0 ? weights.map((weight) => (amount * weight) / total) : undefined;
}

export function positivePart(values: Float64Array): Float64Array {
  return values.map((value) => Math.max(0, value));
}
