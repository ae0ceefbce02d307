import { TramaError } from '@trama/model';
import { addScaled, dot, maxAbs } from '@trama/numerics';

export interface Stopping {
  tolerance: number;
  maxIterations: number;
}

export interface Converged {
  point: Float64Array;
  iterations: number;
  residual: number;
}

export interface AndersonOptions extends Stopping {
  /** Names the problem in an error. */
  subject: string;
  /** How many past steps are combined. */
  memory?: number;
  /** No unknown moves further in one step. */
  longestStep?: number;
}

/** A step is taken back if its residual is this many times the best so far. */
const SETBACK = 30;
/** A secant is dropped when so little of it is new that rounding would rule the fit. */
const LEAST_NOVELTY = 1e-7;

/**
 * Finds x with update(x) = 0, where x + update(x) is a plain fixed-point step, by Anderson acceleration. The last
 * call of `update` is at the point returned.
 */
export function anderson(
  update: (point: Float64Array) => Float64Array,
  start: Float64Array,
  options: AndersonOptions,
): Converged {
  const { tolerance, maxIterations, subject, memory = 10, longestStep = Infinity } = options;
  const secants = new Secants(memory);
  let point = start;
  let damping = 1;
  let best: Trial | undefined;
  let previous: Trial | undefined;
  for (let iterations = 1; iterations <= maxIterations; iterations++) {
    const step = update(point);
    let trial: Trial = { point, step, residual: maxAbs(step) };
    if (trial.residual <= tolerance) return { point, iterations, residual: trial.residual };
    if (!(trial.residual < SETBACK * (best?.residual ?? Infinity))) {
      if (!best)
        throw new TramaError(
          'NO_SOLUTION',
          `${subject} has no solution from here: a price, an output or an income is not positive and finite. The shock may be too large.`,
        );
      secants.clear();
      damping /= 2;
      trial = best;
    } else {
      if (previous) secants.add(difference(point, previous.point), difference(step, previous.step));
      if (!best || trial.residual < best.residual) [best, damping] = [trial, Math.min(1, damping * 1.2)];
    }
    previous = trial;
    const move = secants.move(trial.step, damping);
    point = trial.point.slice();
    addScaled(point, Math.min(1, (damping * longestStep) / maxAbs(move)), move);
  }
  throw new TramaError(
    'NOT_CONVERGED',
    `${subject} did not converge: the residual is ${(best?.residual ?? NaN).toExponential(1)} after ${maxIterations} ` +
      `iterations, against a tolerance of ${tolerance.toExponential(1)}. Raise maxIterations, or try a smaller shock.`,
  );
}

interface Trial {
  point: Float64Array;
  step: Float64Array;
  residual: number;
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = a.slice();
  addScaled(result, -1, b);
  return result;
}

/** The latest changes in the point and in its step, with the inner products of the latter. */
class Secants {
  private entries: { moved: Float64Array; changed: Float64Array; products: number[] }[] = [];

  constructor(private readonly memory: number) {}

  clear(): void {
    this.entries = [];
  }

  /** The newest comes first, and `products[k]` is with the entry k places older. */
  add(moved: Float64Array, changed: Float64Array): void {
    const kept = this.entries.slice(0, this.memory - 1);
    const products = [dot(changed, changed), ...kept.map((older) => dot(changed, older.changed))];
    this.entries = [{ moved, changed, products }, ...kept];
  }

  /** damping · (f − ΔF γ) − ΔX γ, for the γ that minimises ‖f − ΔF γ‖. */
  move(step: Float64Array, damping: number): Float64Array {
    const move = new Float64Array(step.length);
    addScaled(move, damping, step);
    this.fit(step).forEach((weight, at) => {
      const { moved, changed } = this.entries[at];
      for (let i = 0; i < move.length; i++) move[i] -= weight * (moved[i] + damping * changed[i]);
    });
    return move;
  }

  /** Cholesky on the normal equations, which stops at the first secant that the newer ones already span. */
  private fit(step: Float64Array): number[] {
    const factor: number[][] = [];
    const weights: number[] = [];
    for (const [i, { changed, products }] of this.entries.entries()) {
      const row: number[] = [];
      for (let k = 0; k < i; k++)
        row.push((this.entries[k].products[i - k] - dot(row, factor[k].slice(0, k))) / factor[k][k]);
      const novelty = products[0] - dot(row, row);
      if (!(novelty > LEAST_NOVELTY ** 2 * products[0])) break;
      weights.push((dot(changed, step) - dot(row, weights)) / Math.sqrt(novelty));
      factor.push([...row, Math.sqrt(novelty)]);
    }
    for (let i = weights.length - 1; i >= 0; i--) {
      weights[i] /= factor[i][i];
      for (let k = 0; k < i; k++) weights[k] -= factor[i][k] * weights[i];
    }
    return weights;
  }
}
