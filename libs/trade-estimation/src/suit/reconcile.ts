// Scales the flows to three sets of totals. A cell is its seed times three factors: those of its origin and product,
// of its market, and of its product and buyer.
import { figure, TramaError } from '@trama/model';
import { addScaled, columnSums, rowView, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import type { FeasibleProduct } from './feasibility';
import type { StateAccounts } from './state-accounts';

export interface Reconciled {
  /** For each product, markets × origins. */
  flows: Matrix[];
  iterations: number;
  /** The largest gap left in any total, as a share of it. */
  residual: number;
}

export function reconcile(
  accounts: StateAccounts,
  seeds: readonly FeasibleProduct[],
  { tolerance, maxIterations }: { tolerance: number; maxIterations: number },
  progress: Progress,
): Reconciled {
  const { regions, sectors, products, finalUsers, demand } = accounts;
  const buyers = [...sectors, ...finalUsers];
  const marketTotals = new Float64Array(regions.length * buyers.length);
  for (const { values } of demand) addScaled(marketTotals, 1, values);
  const nationalCells = demand.map(columnSums);
  const byOrigin = seeds.map(({ supply }) => supply.map((value) => Number(value > 0)));
  const byMarket = marketTotals.map(() => 1);
  const byCell = nationalCells.map((cells) => cells.map((value) => Number(value !== 0)));

  let worst = { gap: 0, place: '' };
  /** Scales factors so that the sums meet their targets, and keeps the largest gap that it closed. */
  const fit = (
    factors: Float64Array,
    sums: Float64Array,
    targets: Float64Array,
    placeOf: (at: number) => string,
  ): void =>
    factors.forEach((factor, at) => {
      if (targets[at] === 0) return;
      const gap = Math.abs((factor * sums[at]) / targets[at] - 1);
      if (!(gap <= worst.gap)) worst = { gap, place: placeOf(at) };
      factors[at] = targets[at] / sums[at];
      if (factors[at] > 0 && factors[at] < Infinity) return;
      throw new TramaError('NO_SOLUTION', `No flows that the rules allow can make up ${placeOf(at)}.`);
    });
  const weightsOf = (product: number): Float64Array => {
    const weights = new Float64Array(byMarket.length);
    for (let market = 0; market < weights.length; market++)
      weights[market] = byMarket[market] * byCell[product][market % buyers.length];
    return weights;
  };

  for (let iterations = 1; ; iterations++) {
    worst = { gap: 0, place: '' };
    const marketSums = new Float64Array(byMarket.length);
    seeds.forEach(({ flows, supply }, product) => {
      const { code } = products[product];
      fit(
        byOrigin[product],
        salesOf(flows, weightsOf(product)),
        supply,
        (at) => `the sales of ${code} by ${regions[at].code}`,
      );
      const bought = purchasesOf(flows, byOrigin[product], nationalCells[product]);
      const cellSums = new Float64Array(buyers.length);
      for (let market = 0; market < bought.length; market++)
        cellSums[market % buyers.length] += bought[market] * byMarket[market];
      fit(
        byCell[product],
        cellSums,
        nationalCells[product],
        (at) => `the national use of ${code} by ${buyers[at].code}`,
      );
      for (let market = 0; market < bought.length; market++)
        marketSums[market] += bought[market] * byCell[product][market % buyers.length];
    });
    fit(
      byMarket,
      marketSums,
      marketTotals,
      (at) =>
        `the purchases of ${buyers[at % buyers.length].code} in ${regions[Math.floor(at / buyers.length)].code}`,
    );

    if (worst.gap <= tolerance) {
      const flows = seeds.map(({ flows: seed }, product) => {
        const scaled = { ...seed, values: seed.values.slice() };
        weightsOf(product).forEach((weight, market) => {
          const row = rowView(scaled, market);
          for (let origin = 0; origin < row.length; origin++)
            row[origin] *= weight * byOrigin[product][origin];
        });
        return scaled;
      });
      return { flows, iterations, residual: worst.gap };
    }
    if (iterations === maxIterations) {
      throw new TramaError(
        'NOT_CONVERGED',
        `After ${iterations} rounds, ${worst.place} still miss their total by a share of ${figure(worst.gap, 3)}. Raise maxIterations, or check that total.`,
      );
    }
    progress(Math.max(0, Math.log(worst.gap) / Math.log(tolerance)), 'Reconciling');
  }
}

/** Each origin's sales at these weights of the markets. A buyer that does not use the product has none. */
function salesOf({ columns, values }: Matrix, weights: Float64Array): Float64Array {
  const sales = new Float64Array(columns);
  for (let market = 0; market < weights.length; market++) {
    const weight = weights[market];
    if (weight === 0) continue;
    for (let origin = 0, cell = market * columns; origin < columns; origin++)
      sales[origin] += weight * values[cell++];
  }
  return sales;
}

/** Each market's purchases at these factors of the origins. */
function purchasesOf(
  { rows, columns, values }: Matrix,
  factors: Float64Array,
  nationalCells: Float64Array,
): Float64Array {
  const purchases = new Float64Array(rows);
  for (let market = 0; market < rows; market++) {
    if (nationalCells[market % nationalCells.length] === 0) continue;
    let total = 0;
    for (let origin = 0, cell = market * columns; origin < columns; origin++)
      total += factors[origin] * values[cell++];
    purchases[market] = total;
  }
  return purchases;
}
