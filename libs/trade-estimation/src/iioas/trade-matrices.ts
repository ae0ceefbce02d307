// Steps 4 and 5: one origin-destination matrix for each good, balanced by RAS without ever being written out.
import { figure, TramaError, type Labelled } from '@trama/model';
import type { Kernel } from '@trama/io-core';
import { matrixOf, rowView, sum } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';

/** One good. Both vectors have a value for each region, and the same sum. */
export interface Market {
  sector: Labelled;
  supply: Float64Array;
  demand: Float64Array;
  /** F: the most that a region buys from itself at the start. */
  ceiling: number;
}

/** T[s, d] = origin[s] · K[s, d] · destination[d] between regions, and T[d, d] = local[d]. */
export interface TradeMatrix {
  origin: Float64Array;
  destination: Float64Array;
  local: Float64Array;
  iterations: number;
  /** The largest gap between a region's sales and its supply, as a share of that supply. */
  residual: number;
}

export interface StoppingRule {
  tolerance: number;
  maxIterations: number;
}

type Balancing = Market & TradeMatrix;

/** A round for all goods is two products with K. A good leaves the rounds as soon as it is balanced. */
export function tradeMatrices(
  markets: readonly Market[],
  kernel: Kernel,
  { tolerance, maxIterations }: StoppingRule,
  progress?: Progress,
): TradeMatrix[] {
  const all = markets.map((market): Balancing => {
    const blank = (): Float64Array => new Float64Array(market.supply.length);
    return { ...market, origin: blank(), destination: blank(), local: blank(), iterations: 0, residual: 0 };
  });
  let open = all.filter(({ demand }) => sum(demand) > 0);
  const forEachOpen = (
    side: 'origin' | 'destination',
    step: (market: Balancing, sums: Float64Array) => void,
  ): void => {
    if (open.length === 0) return;
    const product = side === 'origin' ? kernel.overOrigins : kernel.overDestinations;
    const sums = product(matrixOf(open.map((market) => market[side])));
    open.forEach((market, at) => step(market, rowView(sums, at)));
  };

  for (const { origin, supply } of open) origin.set(supply);
  forEachOpen('origin', seed);
  for (let round = 0; ; round++) {
    forEachOpen('destination', (market, sums) => scaleRows(market, sums, tolerance));
    open = open.filter(({ residual }) => !(residual <= tolerance));
    if (open.length === 0) return all;
    const worst = open.reduce((a, b) => (b.residual <= a.residual ? a : b));
    if (round === maxIterations || !Number.isFinite(worst.residual)) throw notConverged(worst, round);
    progress?.(Math.max(0, Math.log(worst.residual) / Math.log(tolerance)), 'Balancing trade');
    forEachOpen('origin', scaleColumns);
  }
}

/** Equations 16 and 17: the local share is min(supply / demand, 1) F, and the rest goes by supply times K. */
function seed({ supply, demand, ceiling, destination, local }: Balancing, reach: Float64Array): void {
  for (let region = 0; region < demand.length; region++) {
    const isAlone = reach[region] === 0;
    local[region] = isAlone ? demand[region] : Math.min(supply[region], demand[region]) * ceiling;
    destination[region] = isAlone ? 0 : (demand[region] - local[region]) / reach[region];
  }
}

/** Measures the rows, and scales them to supply unless they are already within the tolerance. */
function scaleRows(market: Balancing, reach: Float64Array, tolerance: number): void {
  const { supply, origin, local } = market;
  const sales = (region: number): number => origin[region] * reach[region] + local[region];
  market.residual = 0;
  for (let region = 0; region < supply.length; region++) {
    if (supply[region] > 0)
      market.residual = Math.max(market.residual, Math.abs(sales(region) / supply[region] - 1));
  }
  if (market.residual <= tolerance) return;
  for (let region = 0; region < supply.length; region++) {
    const sold = sales(region);
    if (sold === 0) continue;
    origin[region] *= supply[region] / sold;
    local[region] *= supply[region] / sold;
  }
}

function scaleColumns(market: Balancing, reach: Float64Array): void {
  const { demand, destination, local } = market;
  for (let region = 0; region < demand.length; region++) {
    if (demand[region] === 0) continue;
    const factor = demand[region] / (destination[region] * reach[region] + local[region]);
    destination[region] *= factor;
    local[region] *= factor;
  }
  market.iterations++;
}

function notConverged({ sector, residual }: Balancing, iterations: number): TramaError {
  return new TramaError(
    'NOT_CONVERGED',
    `The trade of sector ${sector.code} is not balanced after ${iterations} iterations: a region's sales miss its ` +
      `supply by ${figure(residual, 3)} of it. Raise maxIterations, or lower the sector's ceiling or the exponent.`,
    { sector: sector.code },
  );
}
