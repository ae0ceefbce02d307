// The trade shares of a factored table. Every vector has one value for each (region, good), in the table's order.
import type { Sourcing } from '@trama/model';
import { multiply, transpose, zeros, type Matrix, type Operator } from '@trama/numerics';
import { regionCountOf, weightBetween } from './impedance';
import { kernelOf, type Kernel } from './kernel';

/**
 * The shares as an operator S. `apply` turns each region's demand for each good into what each region supplies,
 * and `applyTransposed` gives each buyer the mean, by those shares, of a figure of its suppliers.
 */
export function sourcingOperator(sourcing: Sourcing): Operator {
  const { origin, destination, local } = sourcing;
  const regionCount = regionCountOf(sourcing.impedance);
  const width = local.length / regionCount;
  let kernel: Kernel | undefined;

  const spread = (
    vector: Float64Array,
    before: Float64Array,
    side: keyof Kernel,
    after: Float64Array,
  ): Float64Array => {
    kernel ??= kernelOf(sourcing);
    const weighted = zeros(regionCount, width);
    for (let row = 0; row < local.length; row++) weighted.values[row] = before[row] * vector[row];
    const { values } = transpose(kernel[side](transpose(weighted)));
    for (let row = 0; row < local.length; row++)
      values[row] = after[row] * values[row] + local[row] * vector[row];
    return values;
  };
  return {
    size: local.length,
    apply: (demand) => spread(demand, destination, 'overDestinations', origin),
    applyTransposed: (figures) => spread(figures, origin, 'overOrigins', destination),
  };
}

/** At (s, i): the share of one region's demand for good i that region s meets. */
export function sharesInto(sourcing: Sourcing, buyer: number): Float64Array {
  const { origin, destination, local } = sourcing;
  const regionCount = regionCountOf(sourcing.impedance);
  const width = local.length / regionCount;
  const weight = weightBetween(sourcing);
  const shares = new Float64Array(local.length);
  for (let seller = 0, row = 0; seller < regionCount; seller++) {
    const k = weight(seller, buyer);
    for (let good = 0; good < width; good++, row++)
      shares[row] = origin[row] * k * destination[buyer * width + good];
  }
  shares.set(local.subarray(buyer * width, (buyer + 1) * width), buyer * width);
  return shares;
}

/** The sellers of one product with K, so that their part of it stays small. */
const SELLERS_AT_A_TIME = 256;

/** At (d, i): the share of region d's demand for good i that these regions meet together. */
export function sharesFrom(sourcing: Sourcing, sellers: readonly number[]): Float64Array {
  const { origin, destination, local } = sourcing;
  const regionCount = regionCountOf(sourcing.impedance);
  const width = local.length / regionCount;
  const weight = weightBetween(sourcing);
  const shares = new Float64Array(local.length);
  for (let first = 0; first < sellers.length; first += SELLERS_AT_A_TIME) {
    const batch = sellers.slice(first, first + SELLERS_AT_A_TIME);
    const weights: Matrix = zeros(regionCount, batch.length);
    const offers = zeros(batch.length, width);
    batch.forEach((seller, at) => {
      offers.values.set(origin.subarray(seller * width, (seller + 1) * width), at * width);
      for (let buyer = 0; buyer < regionCount; buyer++)
        weights.values[buyer * batch.length + at] = weight(seller, buyer);
    });
    const reach = multiply(weights, offers).values;
    for (let row = 0; row < shares.length; row++) shares[row] += reach[row] * destination[row];
  }
  for (const seller of sellers) {
    for (let row = seller * width; row < (seller + 1) * width; row++) shares[row] += local[row];
  }
  return shares;
}
