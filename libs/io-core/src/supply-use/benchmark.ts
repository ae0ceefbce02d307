import { TramaError, type IoTable, type ProductDetail } from '@trama/model';
import { rowView } from '@trama/numerics';
import type { Classification } from './classification';
import { byLayer, difference, LAYERS } from './layers';
import type { Split } from './product-split';

/** A product in the benchmark year. */
export interface BenchmarkProduct {
  use: Float64Array;
  /** With direct purchases alone in the domestic layer, so that the layers add up to `use`. */
  split: Split;
  /** The margins that it earned from each user. */
  earned: Float64Array;
}

export interface Benchmark {
  classification: Classification;
  products: BenchmarkProduct[];
}

export function benchmarkOf({ productDetail, regions, sectors, finalDemand }: IoTable): Benchmark {
  if (!productDetail || regions.length > 1) {
    throw new TramaError(
      'MISSING_DATA',
      'The benchmark does not say how each use splits into domestic output, imports, taxes and margins. ' +
        'Use a national table that was imported with its product tables, or an industry table made by this method.',
    );
  }
  const { products, use, layers } = productDetail;
  const fits = [use, ...LAYERS.map((layer) => layers[layer])].every(
    ({ rows, columns }) => rows === products.length && columns === sectors.length + finalDemand.length,
  );
  if (!fits) {
    throw new TramaError(
      'BAD_INPUT',
      "The benchmark's product tables do not match its sectors and final demand.",
    );
  }
  const finalUses = finalDemand.map(({ code, name, user }) => ({ code, name, user }));
  return {
    classification: { products, sectors, finalUses },
    products: products.map((_, at) => unload(productDetail, at)),
  };
}

function unload({ use: uses, layers }: ProductDetail, product: number): BenchmarkProduct {
  const use = rowView(uses, product);
  const { domestic, imports, taxes, tradeMargin, transportMargin } = byLayer((layer) =>
    rowView(layers[layer], product),
  );
  const direct = use.map((value, user) =>
    difference(value, imports[user] + taxes[user] + tradeMargin[user] + transportMargin[user]),
  );
  // A stored zero must stay one, whatever balancing left in the last digits of the other layers.
  const earned = domestic.map((value, user) => (value === 0 ? 0 : difference(value, direct[user])));
  const unloaded = domestic.map((value, user) => (earned[user] === 0 ? value : direct[user]));
  return { use, earned, split: { domestic: unloaded, imports, taxes, tradeMargin, transportMargin } };
}
