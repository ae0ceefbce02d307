import type { ProductSupply, SupplyUse, UseLayers } from '@trama/model';
import {
  addScaled,
  columnSums,
  gras,
  matrixOf,
  NumericalError,
  rowView,
  sum,
  type Matrix,
} from '@trama/numerics';
import type { Benchmark } from './benchmark';
import { MARGINS, type Margin } from './layers';
import { positivePart, spread } from './product-split';
import type { Repair } from './repairs';
import { UPDATE_TOLERANCE } from './update';

/**
 * At basic prices, the margins that a user pays are purchases from trade and freight. Adds them to the domestic rows
 * of the products that earn them, in place. Several earners share each user as in the benchmark, or else alike.
 */
export function reloadMargins({ supply }: SupplyUse, layers: UseLayers, benchmark?: Benchmark): Repair[] {
  const repairs: Repair[] = [];
  for (const margin of MARGINS) {
    const earners = [...supply[margin].keys()].filter((product) => supply[margin][product] < 0);
    const paid = columnSums(layers[margin]);
    const shares = spread(
      1,
      Float64Array.from(earners, (product) => -supply[margin][product]),
    );
    if (!shares) continue;
    let earned: Matrix | undefined;
    if (benchmark && earners.length > 1) {
      earned = splitAsBefore(
        paid,
        shares,
        earners.map((product) => earnedBefore(supply, benchmark, product, margin)),
      );
      if (!earned) repairs.push({ rule: 'MARGIN_SHARES', layer: margin, amount: sum(paid) });
    }
    const rows = earned ?? matrixOf(Array.from(shares, (share) => paid.map((value) => value * share)));
    earners.forEach((product, at) => addScaled(rowView(layers.domestic, product), 1, rowView(rows, at)));
  }
  return repairs;
}

/** A benchmark shows what a product earned from both margins together, so its share of the other is taken off. */
function earnedBefore(
  supply: ProductSupply,
  { products }: Benchmark,
  product: number,
  margin: Margin,
): Float64Array {
  const other = margin === 'tradeMargin' ? 'transportMargin' : 'tradeMargin';
  const earned = products[product].earned.slice();
  if (supply[other][product] >= 0) return earned;
  const share = -supply[other][product] / sum(positivePart(supply[other]));
  for (const { split } of products) addScaled(earned, -share, split[other]);
  return earned;
}

/** Earners × users. Undefined if the benchmark's pattern cannot meet the totals. */
function splitAsBefore(paid: Float64Array, shares: Float64Array, before: Float64Array[]): Matrix | undefined {
  const byUser = Array.from(
    paid,
    (amount, user) =>
      spread(amount, positivePart(Float64Array.from(before, (row) => row[user]))) ??
      shares.map((share) => share * amount),
  );
  const seed = matrixOf(before.map((_, earner) => byUser.map((column) => column[earner])));
  try {
    return gras(
      seed,
      shares.map((share) => share * sum(paid)),
      paid,
      { tolerance: UPDATE_TOLERANCE },
    ).matrix;
  } catch (error) {
    if (error instanceof NumericalError) return undefined;
    throw error;
  }
}
