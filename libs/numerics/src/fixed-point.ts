import { checkFinite, checkLength, checkStoppingRule } from './checks';
import { NumericalError } from './errors';
import { divided, KrylovSpace, norm } from './krylov';
import type { Operator } from './operator';
import { maxAbs } from './vector';

export interface FixedPointOptions {
  /**
   * The largest residual accepted. By default the solver aims at 1e-13, and settles for up to 1e-10 only
   * when x is so much larger than b that rounding allows no better.
   */
  readonly tolerance?: number;
  /** 1,000 by default. An iteration is one product with the operator, or one sweep. */
  readonly maxIterations?: number;
  /** Hears the estimated residual after each iteration, and may throw to cancel. */
  readonly onIteration?: (iteration: number, residual: number) => void;
}

export interface FixedPointSolution {
  readonly x: Float64Array;
  readonly iterations: number;
  /** ‖b + A x - x‖ / ‖b‖ in the Euclidean norm, recomputed from x. */
  readonly residual: number;
}

const DEFAULT_TOLERANCE = 1e-13;
const ROUNDING_TOLERANCE = 1e-10;
const DEFAULT_MAX_ITERATIONS = 1000;
const BASIS_BYTES = 96 * 2 ** 20;
const SHORTEST_CYCLE = 20;
const SHORTEST_SHARED_CYCLE = 25;
const LONGEST_CYCLE = 300;
const LARGEST_GROUP = 64;

/**
 * Solves x = A x + b by restarted GMRES. Accuracy is relative to the whole vector, so a cell that should be
 * zero may hold noise of either sign. It does not ask whether the series b + A b + A² b + … converges:
 * an unproductive economy has a solution here, with negative cells.
 */
export function solveFixedPoint(
  operator: Operator,
  b: Float64Array,
  options: FixedPointOptions = {},
): FixedPointSolution {
  return solveFixedPoints(operator, [b], options)[0];
}

/** Solves x = A x + b for each b. The solves advance side by side if the operator offers `applyMany`. */
export function solveFixedPoints(
  operator: Operator,
  bs: readonly Float64Array[],
  options: FixedPointOptions = {},
): FixedPointSolution[] {
  for (const b of bs) checkLength(b, operator.size);
  const affordableVectors = Math.floor(BASIS_BYTES / (Float64Array.BYTES_PER_ELEMENT * operator.size));
  if (operator.sweep && bs.length === 1) {
    const cycleLength = Math.min(Math.max(SHORTEST_CYCLE, Math.floor(affordableVectors / 2)), LONGEST_CYCLE);
    try {
      return runSideBySide(operator, [gmres(bs[0], cycleLength, options, operator.sweep.bind(operator))]);
    } catch (error) {
      // Sweeps can blow up where the series diverges, so only plain products have the last word.
      if (!(error instanceof NumericalError)) throw error;
    }
  }
  const most = operator.applyMany ? Math.floor(affordableVectors / SHORTEST_SHARED_CYCLE) : 1;
  const groups = Math.ceil(bs.length / Math.max(1, Math.min(most, LARGEST_GROUP)));
  const groupSize = Math.ceil(bs.length / groups);
  const share = Math.max(SHORTEST_CYCLE, Math.floor(affordableVectors / groupSize));
  const cycleLength = Math.min(operator.size, share, LONGEST_CYCLE);
  const solutions: FixedPointSolution[] = [];
  for (let first = 0; first < bs.length; first += groupSize) {
    const solves = bs.slice(first, first + groupSize).map((b) => gmres(b, cycleLength, options));
    solutions.push(...runSideBySide(operator, solves));
  }
  return solutions;
}

/** A solve in progress: it yields a vector, and resumes with A times that vector. */
type Solve = Generator<Float64Array, FixedPointSolution, Float64Array>;

function runSideBySide(operator: Operator, solves: Solve[]): FixedPointSolution[] {
  const solutions = new Array<FixedPointSolution>(solves.length);
  let steps = solves.map((solve, index) => ({ index, step: solve.next() }));
  for (;;) {
    const waiting: number[] = [];
    const vectors: Float64Array[] = [];
    for (const { index, step } of steps) {
      if (step.done) {
        solutions[index] = step.value;
      } else {
        waiting.push(index);
        vectors.push(step.value);
      }
    }
    if (waiting.length === 0) return solutions;
    const products = operator.applyMany?.(vectors) ?? [operator.apply(vectors[0])];
    steps = waiting.map((index, k) => {
      checkLength(products[k], operator.size);
      checkFinite(products[k], 'product with the matrix');
      return { index, step: solves[index].next(products[k]) };
    });
  }
}

function* gmres(
  b: Float64Array,
  cycleLength: number,
  options: FixedPointOptions,
  sweep?: Operator['sweep'],
): Solve {
  const { tolerance = DEFAULT_TOLERANCE, maxIterations = DEFAULT_MAX_ITERATIONS, onIteration } = options;
  checkStoppingRule(tolerance, maxIterations);
  checkFinite(b, 'right-hand side');
  const x = new Float64Array(b.length);
  const largest = maxAbs(b);
  if (largest === 0) return { x, iterations: 0, residual: 0 };

  // Dividing by a power of two is exact, and keeps the squares in the norms within range.
  const scale = 2 ** Math.floor(Math.log2(largest));
  const target = divided(b, scale);
  const targetNorm = norm(target);
  const roundingLimit = options.tolerance ?? ROUNDING_TOLERANCE;

  let gap: Float64Array = target;
  let residual = 1;
  let iterations = 0;
  while (residual > tolerance) {
    if (iterations >= maxIterations) throw notConverged(iterations, residual, gap);
    const space = new KrylovSpace(gap);
    let estimate: number;
    do {
      const swept = sweep?.(space.direction);
      if (swept) checkFinite(swept.rest, 'sweep');
      space.extend(swept?.rest ?? (yield space.direction), swept?.solved);
      estimate = space.residualEstimate / targetNorm;
      iterations++;
      onIteration?.(iterations, estimate);
    } while (
      estimate > tolerance &&
      !space.exhausted &&
      space.dimension < cycleLength &&
      iterations < maxIterations
    );
    space.addCorrectionTo(x);

    const previous = residual;
    gap = (yield x).map((value, i) => target[i] - (x[i] - value));
    residual = norm(gap) / targetNorm;
    // One rounding of x is worth this much residual. Beyond the limit, even a zero residual is luck.
    const rounding = (Number.EPSILON * norm(x)) / targetNorm;
    if (residual <= tolerance && rounding > Math.max(tolerance, ROUNDING_TOLERANCE)) {
      throw notConverged(iterations, rounding, x);
    }
    if (residual > previous / 2 && residual <= Math.min(roundingLimit, 16 * rounding)) break;
    if (!(residual < previous)) throw notConverged(iterations, residual, gap);
  }
  for (let i = 0; i < x.length; i++) x[i] *= scale;
  checkFinite(x, 'solution');
  return { x, iterations, residual };
}

function notConverged(iterations: number, residual: number, errors: Float64Array): NumericalError {
  const worst = maxAbs(errors);
  const index = errors.findIndex((value) => Math.abs(value) === worst);
  return new NumericalError(
    'NOT_CONVERGED',
    `The solver did not converge: the relative residual is ${residual.toExponential(1)} after ` +
      `${iterations} iterations. The system may be singular or nearly so.`,
    { axis: 'row', index, residual },
  );
}
