// Minimises Σ |T⁰| (z ln z - z + 1), with z = T / T⁰, so that each account's row equals its column. An account
// without a given total finds its own. Each step meets one constraint exactly (Bregman's method).
import { figure, TramaError } from '@trama/model';
import type { Matrix } from '@trama/numerics';

export interface EntropyOptions {
  /** The largest gap accepted, as a share of an account's turnover. */
  tolerance: number;
  maxIterations: number;
  onIteration?: (iteration: number) => void;
}

/** Σ signs · cells = target */
interface Constraint {
  code: string;
  cells: number[];
  signs: number[];
  target: number;
}

export function minimumCrossEntropy(
  seed: Matrix,
  codes: readonly string[],
  totals: ReadonlyMap<number, number>,
  { tolerance, maxIterations, onIteration }: EntropyOptions,
): { matrix: Matrix; iterations: number } {
  const values = seed.values.slice();
  const constraints = codes.flatMap((code, account) =>
    constraintsOf(seed, account, code, totals.get(account)),
  );
  for (let iterations = 0; ; iterations++) {
    // A pass that finds every constraint met changes nothing, so the matrix that it checked is the one returned.
    let worst: { code: string; gap: number } | undefined;
    for (const constraint of constraints) {
      const gap = meet(constraint, values, tolerance);
      if (gap > (worst?.gap ?? 0)) worst = { code: constraint.code, gap };
    }
    if (!worst) return { matrix: { ...seed, values }, iterations };
    if (iterations === maxIterations) {
      throw new TramaError(
        'NOT_CONVERGED',
        `After ${iterations} iterations, ${worst.code} is still out by ${figure(worst.gap, 3)}. Raise maxIterations, or give fewer totals.`,
      );
    }
    onIteration?.(iterations);
  }
}

function constraintsOf(
  { rows: size, values }: Matrix,
  account: number,
  code: string,
  total?: number,
): Constraint[] {
  const filled = (cellAt: (other: number) => number): number[] =>
    Array.from({ length: size }, (_, other) => cellAt(other)).filter((cell) => values[cell] !== 0);
  const lines = [filled((payer) => account * size + payer), filled((payee) => payee * size + account)];
  if (total !== undefined)
    return lines.map((cells) => ({ code, cells, signs: cells.map(() => 1), target: total }));
  const [row, column] = lines.map((cells) => cells.filter((cell) => cell !== account * size + account));
  return [
    { code, cells: [...row, ...column], signs: [...row.map(() => 1), ...column.map(() => -1)], target: 0 },
  ];
}

/** Scales the terms that add by s and those that subtract by 1 / s. Returns the gap that it closed, or 0. */
function meet({ code, cells, signs, target }: Constraint, values: Float64Array, tolerance: number): number {
  let [adding, subtracting] = [0, 0];
  for (let at = 0; at < cells.length; at++) {
    const term = signs[at] * values[cells[at]];
    if (term > 0) adding += term;
    else subtracting -= term;
  }
  const gap = Math.abs(adding - subtracting - target);
  if (gap <= (tolerance * (adding + subtracting)) / 2) return 0;
  const root = Math.sqrt(target ** 2 + 4 * adding * subtracting);
  const scale = target >= 0 ? (target + root) / (2 * adding) : (2 * subtracting) / (root - target);
  if (!(scale > 0 && scale < Infinity)) {
    throw new TramaError(
      'NO_SOLUTION',
      `${code} cannot be balanced while cells keep their signs and zeros stay zero: it only receives, only pays, or cannot reach its total.`,
    );
  }
  for (let at = 0; at < cells.length; at++)
    values[cells[at]] *= signs[at] * values[cells[at]] > 0 ? scale : 1 / scale;
  return gap;
}
