// Who supplies whom, before the table is reconciled.
import { addScaled, rowView, sum, zeros, type Matrix } from '@trama/numerics';
import type { InvoiceEvidence } from './invoice-evidence';
import type { StateAccounts } from './state-accounts';

export const ORIGIN_RULES = ['BUYER_INVOICES', 'PRODUCT_INVOICES', 'OUTPUT'] as const;

export interface SourcingRules {
  /** For each product, the most that a region buys from itself. */
  ceilings: Float64Array;
  /** A quotient at or above the ceiling gives a local share of 1. */
  literalCeiling: boolean;
  /** The quotient of a final user is taken on its own demand, not on output. */
  literalFinalDemand: boolean;
  /** Turns invoice values into the table's. With it, invoices also set the local shares. */
  invoiceScale?: number;
}

/** For one product. A market is a destination and a buyer: market = region * buyers + buyer. */
export interface ProductSourcing {
  /** Each market's use of the product. */
  demand: Float64Array;
  local: Float64Array;
  /** Markets × origins: who supplies the part that is not local. */
  origins: Matrix;
  /** For each market, a position in `ORIGIN_RULES`. */
  rules: Uint8Array;
  /** Each region's output of the product. */
  made: Float64Array;
}

export function sourcingOf(
  accounts: StateAccounts,
  rules: SourcingRules,
  evidence: InvoiceEvidence,
): ProductSourcing[] {
  const { regions, sectors, products, finalUsers, output, demand } = accounts;
  const buyers = sectors.length + finalUsers.length;
  const sharesOf = (sizeOf: (region: number) => number): number[] => {
    const sizes = regions.map((_, region) => sizeOf(region));
    const total = sum(sizes);
    return sizes.map((size) => total && size / total);
  };
  const sectorShares = sectors.map((_, sector) =>
    sharesOf((region) => output[region * sectors.length + sector]),
  );
  const outputShares = sharesOf((region) =>
    sum(output.subarray(region * sectors.length, (region + 1) * sectors.length)),
  );
  const spendingShares = finalUsers.map((_, at) =>
    sharesOf((region) => sum(demand.map((use) => rowView(use, region)[sectors.length + at]))),
  );

  return products.map((_, product) => {
    const made = Float64Array.from(regions, (_, region) => accounts.made[region * products.length + product]);
    const madeShares = sharesOf((region) => made[region]);
    const invoices = evidence.get(product);
    const quotientOf = (region: number, buyer: number): number => {
      if (buyer < sectors.length)
        return madeShares[region] && madeShares[region] / sectorShares[buyer][region];
      if (!rules.literalFinalDemand) return madeShares[region] && madeShares[region] / outputShares[region];
      const share = sharesOf((each) => rowView(demand[product], each)[buyer])[region];
      return share && share / spendingShares[buyer - sectors.length][region];
    };
    const local = new Float64Array(regions.length * buyers);
    const sourcing = {
      demand: demand[product].values,
      made,
      local,
      origins: zeros(local.length, regions.length),
      rules: new Uint8Array(local.length),
    };
    local.forEach((_, market) => {
      const [region, buyer] = [Math.floor(market / buyers), market % buyers];
      if (sourcing.demand[market] === 0) return;
      const invoiced = [buyer, buyers].map(
        (row) => invoices && rowView(invoices, region * (buyers + 1) + row),
      );
      const rule = [...invoiced, made].findIndex(
        (weights) => weights && fromProducers(weights, made, region) > 0,
      );
      sourcing.rules[market] = rule < 0 ? ORIGIN_RULES.indexOf('OUTPUT') : rule;
      if (rule < 0) return void (local[market] = 1);
      const [weights, shares] = [invoiced.at(rule) ?? made, rowView(sourcing.origins, market)];
      const total = fromProducers(weights, made, region);
      for (let origin = 0; origin < made.length; origin++) {
        if (made[origin] > 0 && origin !== region) shares[origin] = weights[origin] / total;
      }

      const user = finalUsers[buyer - sectors.length]?.user as string | undefined;
      const [quotient, ceiling] = [quotientOf(region, buyer), rules.ceilings[product]];
      if (user === 'government' || user === 'nonProfits') local[market] = 1;
      else if (invoiced[1] && rules.invoiceScale !== undefined) {
        const [inflow, use] = [
          fromProducers(invoiced[1], made, region),
          sum(rowView(demand[product], region)),
        ];
        local[market] =
          made[region] > 0 && use > 0 ? 1 - Math.min(1, (rules.invoiceScale * inflow) / use) : 0;
      } else local[market] = rules.literalCeiling && quotient >= ceiling ? 1 : Math.min(quotient, ceiling);
    });
    return sourcing;
  });
}

/** The weight of the other regions that make the product. Any other origin is a reseller or a port. */
function fromProducers(weights: Float64Array, made: Float64Array, region: number): number {
  let total = 0;
  for (let origin = 0; origin < made.length; origin++)
    if (made[origin] > 0 && origin !== region) total += weights[origin];
  return total;
}

/** Markets × origins: what each market buys from each region. */
export function flowsOf({ demand, local, origins }: Omit<ProductSourcing, 'rules' | 'made'>): Matrix {
  const buyers = origins.rows / origins.columns;
  const flows = zeros(origins.rows, origins.columns);
  demand.forEach((use, market) => {
    if (use === 0) return;
    const row = rowView(flows, market);
    addScaled(row, (1 - local[market]) * use, rowView(origins, market));
    row[Math.floor(market / buyers)] = local[market] * use;
  });
  return flows;
}
