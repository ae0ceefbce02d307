import { counted, TramaError } from '@trama/model';
import { dot, matrixColumn, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { withCoefficients } from '../analysis/altered-system';
import { isProductive } from '../leontief/productive';
import type { LeontiefSystem } from '../leontief/system';

export interface SupplyPath {
  /** From the row that meets final demand, up through its suppliers, to the row where the variable arises. */
  rows: number[];
  /** The output of the last row that this chain calls for: f_j a_ij a_hi …. */
  output: number;
  value: number;
}

export interface PathRequest {
  intensity: Float64Array;
  demand: Float64Array;
  /** As a fraction of the total, with signs ignored. */
  threshold: number;
  maxDepth: number;
  progress?: Progress;
}

const MOST_PATHS = 100_000;
const MOST_STEPS = 20_000_000;

/**
 * Every path of up to `maxDepth` links whose size reaches the threshold, the largest first. No path through a row can
 * exceed the row's output times its multiplier, so a branch that is below the threshold as a whole is never entered.
 */
export function findPaths(
  system: LeontiefSystem,
  request: PathRequest,
): { paths: SupplyPath[]; cutoff: number } {
  const { intensity, demand, maxDepth, progress } = request;
  const coefficients = system.denseCoefficients();
  const bounds = boundsOf(system, coefficients, intensity);
  const gross = dot(demand.map(Math.abs), bounds);
  const cutoff = request.threshold * gross;
  if (gross === 0) return { paths: [], cutoff };

  const suppliers = new Map<number, Branch[]>();
  const branchesOf = (amounts: Float64Array): Branch[] =>
    Array.from(amounts, (amount, row) => ({ row, amount, bound: Math.abs(amount) * bounds[row] }))
      .filter(({ bound }) => bound > 0)
      .sort((a, b) => b.bound - a.bound);
  const paths: SupplyPath[] = [];
  const chain: number[] = [];
  let [steps, done] = [0, 0];

  const follow = (branches: Branch[], scale: number): void => {
    for (const { row, amount, bound } of branches) {
      if (Math.abs(scale) * bound < cutoff) return;
      if (++steps > MOST_STEPS || paths.length > MOST_PATHS) throw tooMany();
      if (steps % 10_000 === 0) progress?.(done, 'Following paths');
      const output = scale * amount;
      const value = output * intensity[row];
      chain.push(row);
      if (Math.abs(value) >= cutoff) paths.push({ rows: [...chain], output, value });
      if (chain.length <= maxDepth) {
        const next = suppliers.get(row) ?? branchesOf(matrixColumn(coefficients, row));
        suppliers.set(row, next);
        follow(next, output);
      }
      chain.pop();
      if (chain.length === 0) done += bound / gross;
    }
  };
  follow(branchesOf(demand), 1);
  return { paths: paths.sort((a, b) => Math.abs(b.value) - Math.abs(a.value)), cutoff };
}

/** v' A^k f for each depth k, listed or not, and m' A^(maxDepth + 1) f for all that lies deeper. */
export function tierTotals(
  system: LeontiefSystem,
  { intensity, demand, maxDepth }: PathRequest,
  multipliers: Float64Array,
): { tiers: number[]; deeper: number } {
  const tiers: number[] = [];
  let output = demand;
  for (let depth = 0; depth <= maxDepth; depth++) {
    tiers.push(dot(intensity, output));
    output = system.coefficients.apply(output);
  }
  return { tiers, deeper: dot(multipliers, output) };
}

interface Branch {
  row: number;
  amount: number;
  bound: number;
}

/** The multipliers of |v| under |A|, in which negative paths cannot hide positive ones. */
function boundsOf(system: LeontiefSystem, coefficients: Matrix, intensity: Float64Array): Float64Array {
  const unsigned = coefficients.values.some((value) => value < 0)
    ? withCoefficients(system, { ...coefficients, values: coefficients.values.map(Math.abs) })
    : system;
  if (unsigned !== system && !isProductive(unsigned)) {
    throw new TramaError('NO_SOLUTION', 'Negative flows are so large that the paths have no finite sum.');
  }
  const sizes = intensity.map(Math.abs);
  return unsigned.embodied(sizes).map((bound, row) => Math.max(bound, sizes[row]));
}

function tooMany(): TramaError {
  const limits = `${counted(MOST_PATHS, 'path')} or ${counted(MOST_STEPS, 'step')}`;
  return new TramaError(
    'TOO_LARGE',
    `The search passed ${limits}. Raise thresholdPercent, or lower maxDepth.`,
  );
}
