// Makes sure, product by product, that the flows can be scaled to what each region has to sell.
import {
  addScaled,
  columnSums,
  NumericalError,
  ras,
  rowView,
  sum,
  zeros,
  type Matrix,
} from '@trama/numerics';
import { flowsOf, type ProductSourcing } from './sourcing';

/** The part of each market's purchases that is spread by supply when the invoices leave no solution. */
export const OPENING = 0.01;
const TRIAL_ROUNDS = 1000;

export interface FeasibleProduct {
  /** Markets × origins. */
  flows: Matrix;
  /** By region. */
  inventories: Float64Array;
  supply: Float64Array;
  /** Demand that was to be met locally, and that the region's supply does not cover. */
  released: Float64Array;
  opened: boolean;
}

/** @param usual The national change in inventories, shared out by output. */
export function feasibleProduct(
  sourcing: ProductSourcing,
  exports: Float64Array,
  usual: Float64Array,
  band: number,
): FeasibleProduct {
  const { made, demand, origins } = sourcing;
  const buyers = demand.length / made.length;
  const sold = columnSums(flowsOf(sourcing));
  const unexported = made.map((value, region) => value - exports[region]);
  const inventories = boundedInventories(
    unexported.map((value, region) => value - sold[region]),
    usual,
    unexported,
    band,
  );
  const supply = unexported.map((value, region) =>
    value - inventories[region] > 1e-12 * made[region] ? value - inventories[region] : 0,
  );

  const local = sourcing.local.slice();
  const released = supply.map((available, region) => {
    const markets = Array.from({ length: buyers }, (_, buyer) => region * buyers + buyer).filter(
      (market) => local[market] === 1 && rowView(origins, market).some(Boolean),
    );
    const captive = sum(markets.map((market) => demand[market]));
    if (captive <= available * (1 + 1e-12)) return 0;
    for (const market of markets) local[market] = available / captive;
    return captive - available;
  });
  const flows = flowsOf({ demand, local, origins });
  if (canBalance(flows, supply)) return { flows, inventories, supply, released, opened: false };

  const total = sum(supply);
  demand.forEach((use, market) => {
    if (use === 0 || local[market] === 1) return;
    const row = rowView(flows, market);
    row.set(row.map((value, origin) => (1 - OPENING) * value + (OPENING * use * supply[origin]) / total));
  });
  return { flows, inventories, supply, released, opened: true };
}

/** Clamps each residual to a band around its usual value, and then restores their sum where there is room. */
function boundedInventories(
  residuals: Float64Array,
  usual: Float64Array,
  most: Float64Array,
  band: number,
): Float64Array {
  const lower = usual.map((value) => value - band * Math.abs(value));
  const upper = usual.map((value, region) =>
    Math.max(value, Math.min(most[region], value + band * Math.abs(value))),
  );
  const clamped = residuals.map((value, region) => Math.min(upper[region], Math.max(lower[region], value)));
  const gap = sum(usual) - sum(clamped);
  const room = clamped.map((value, region) => (gap > 0 ? upper[region] - value : value - lower[region]));
  if (sum(room) > 0) addScaled(clamped, gap / sum(room), room);
  return clamped;
}

/** Whether the pairs that trade let every origin sell its supply while every market keeps its demand. */
function canBalance(flows: Matrix, supply: Float64Array): boolean {
  // Markets that buy from the same origins stand or fall together, and those with one origin have no choice.
  const groups = new Map<string, Float64Array>();
  const left = supply.slice();
  for (let market = 0; market < flows.rows; market++) {
    const row = rowView(flows, market);
    const use = sum(row);
    if (use === 0) continue;
    const open = [...row.keys()].filter((origin) => row[origin] !== 0 && supply[origin] > 0);
    if (open.length === 0) return false;
    if (open.length === 1 || use < 0) {
      for (const origin of open) left[origin] -= use / open.length;
      continue;
    }
    const group = groups.get(open.join()) ?? new Float64Array(flows.columns);
    groups.set(open.join(), group);
    addScaled(group, 1, row);
  }
  const noise = 1e-9 * sum(supply);
  if (left.some((value) => value < -noise)) return false;
  if (groups.size === 0) return true;
  const seed = zeros(groups.size, flows.columns);
  [...groups.values()].forEach((group, at) => rowView(seed, at).set(group));
  try {
    ras(
      seed,
      [...groups.values()].map(sum),
      left.map((value) => Math.max(0, value)),
      { tolerance: 1e-6, absoluteTolerance: noise, maxIterations: TRIAL_ROUNDS },
    );
    return true;
  } catch (error) {
    if (error instanceof NumericalError) return false;
    throw error;
  }
}
