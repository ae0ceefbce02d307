// The doubly constrained gravity model: T[o, d] = a[o] b[d] exp(-exponent · cost[o, d]).
import { figure, TramaError, type Labelled } from '@trama/model';
import { NumericalError, ras, rowView, sum, type BalanceOptions, type Matrix } from '@trama/numerics';

export interface GravityModel {
  regions: readonly Labelled[];
  /** The impedance, or its logarithm for a power law. Infinity closes a pair. */
  costs: Matrix;
  supply: Float64Array;
  demand: Float64Array;
}

export function gravityFlows(
  { regions, costs, supply, demand }: GravityModel,
  exponent: number,
  options: BalanceOptions,
): Matrix {
  // A row's factor absorbs its least cost, which keeps the weights from underflowing.
  const least = regions.map((_, origin) => Math.min(...rowView(costs, origin)));
  const values = costs.values.map((cost, cell) =>
    cost === Infinity ? 0 : Math.exp(-exponent * (cost - least[Math.floor(cell / regions.length)])),
  );
  try {
    return ras({ ...costs, values }, supply, demand, options).matrix;
  } catch (error) {
    if (!(error instanceof NumericalError) || error.index === undefined) throw error;
    const { code } = regions[error.index];
    throw new TramaError(
      error.code,
      `With exponent ${figure(exponent, 4)}, no flows were found that meet the ${error.axis === 'row' ? 'supply' : 'demand'} of ${code}. ` +
        'Without internalImpedance, its supply and demand together must be less than the total.',
      { region: code },
    );
  }
}

/** The mean of a figure of the pairs, weighted by their flows. */
export function meanOver(flows: Matrix, figures: Matrix): number {
  return sum(flows.values.map((flow, cell) => flow && flow * figures.values[cell])) / sum(flows.values);
}

const MOST_STEPS = 100;

/** The exponent, from 0 to `largest`, at which a mean that falls with it meets its target (Illinois method). */
export function calibrate(
  meanAt: (exponent: number) => number,
  target: number,
  largest: number,
  what: string,
): number {
  const point = (exponent: number): { exponent: number; gap: number } => ({
    exponent,
    gap: meanAt(exponent) - target,
  });
  const outOfReach = ({ exponent, gap }: typeof low): TramaError =>
    new TramaError(
      'NO_SOLUTION',
      `${what} is ${figure(target, 6)}, and the nearest that the model comes is ${figure(target + gap, 6)}, with exponent ${figure(exponent, 4)}.`,
    );
  const noise = 1e-9 * Math.max(1, Math.abs(target));
  let low = point(0);
  let high = point(largest / 16);
  if (Math.abs(high.gap - low.gap) <= noise) {
    throw new TramaError(
      'AMBIGUOUS',
      'Every exponent fits equally well: the totals alone fix the flows, or the impedances do not vary enough. Give exponent.',
    );
  }
  if (Math.abs(low.gap) <= noise) return 0;
  if (low.gap < 0) throw outOfReach(low);
  while (high.gap > 0) {
    if (high.exponent >= largest) throw outOfReach(high);
    [low, high] = [high, point(2 * high.exponent)];
  }
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = point(high.exponent - (high.gap * (high.exponent - low.exponent)) / (high.gap - low.gap));
    if (Math.abs(next.gap) <= noise) return next.exponent;
    low = next.gap * high.gap < 0 ? high : { ...low, gap: low.gap / 2 };
    high = next;
  }
  throw new TramaError(
    'NOT_CONVERGED',
    `After ${MOST_STEPS} steps the calibration still misses by ${figure(high.gap, 3)}. Lower tolerance.`,
  );
}
