// Chow-Lin, Fernández and Litterman: generalised least squares of the benchmarks on the aggregated indicators.
import { checkObservations, type Term } from '@trama/econometrics';
import { TramaError } from '@trama/model';
import {
  addScaled,
  dot,
  leastSquares,
  matrixColumn,
  RankDeficiencyError,
  rowView,
  zeros,
  type LeastSquares,
} from '@trama/numerics';
import { eliminate } from '../state-space/normal-equations';
import type { BenchmarkOptions } from './benchmark.input';
import { totalOf, type Constraint } from './constraints';
import type { Correction } from './distribute';

type ErrorProcess = Pick<Correction, 'filter' | 'startWeight'>;

export interface BenchmarkRegression {
  correction: Correction;
  rho: number | null;
  logLikelihood: number | null;
  coefficients: { term: string; estimate: number; standardError: number }[];
}

export const LARGEST_RHO = 0.999;
const GRID_STEPS = 40;
const BRACKET_WIDTH = 1e-5;
const PARABOLA_STEP = 1e-4;
/** Residuals that hold no more than this share of the benchmarks' squares are rounding. */
const EXACT_FIT = 1e-24;

export function regress(
  terms: readonly Term[],
  constraints: readonly Constraint[],
  { method, rho: fixedRho, rhoCriterion, allowNegativeRho }: BenchmarkOptions,
): BenchmarkRegression {
  const count = constraints.length;
  const isEstimated = method !== 'FERNANDEZ' && fixedRho === undefined;
  checkObservations(count, terms.length + (isEstimated ? 2 : 1), 'The regression on the benchmarks');
  // Chow-Lin: (1 - ρL) u = e from a stationary start. Litterman: (1 - ρL)(1 - L) u = e from zero; Fernández has ρ = 0.
  const processAt = (rho: number): ErrorProcess =>
    method === 'CHOW_LIN'
      ? { filter: [1, -rho], startWeight: Math.sqrt(1 - rho ** 2) }
      : { filter: [1, -1 - rho, rho], startWeight: 1 };
  const loss = (rho: number): number => {
    const { squares, logLikelihood } = fit(terms, constraints, processAt(rho));
    if (rhoCriterion === 'LIKELIHOOD') return -logLikelihood;
    // Chow-Lin's squares are weighted by the errors' correlations: with their covariances, ρ near 1 would always win.
    return method === 'CHOW_LIN' ? squares / (1 - rho ** 2) : squares;
  };
  const { isExact } = fit(terms, constraints, processAt(0));
  const rho =
    isEstimated && !isExact
      ? minimise(loss, allowNegativeRho ? -LARGEST_RHO : 0, LARGEST_RHO)
      : (fixedRho ?? 0);
  const { estimates, inverseFactor, squares, logLikelihood } = fit(terms, constraints, processAt(rho));
  const preliminary = new Float64Array(terms[0].values.length);
  terms.forEach(({ values }, j) => addScaled(preliminary, estimates[j], values));
  return {
    correction: { preliminary, scale: preliminary.map(() => 1), ...processAt(rho) },
    rho: method === 'FERNANDEZ' ? null : rho,
    logLikelihood: isExact ? null : logLikelihood,
    coefficients: terms.map(({ name }, j) => {
      const row = rowView(inverseFactor, j);
      return {
        term: name,
        estimate: estimates[j],
        standardError: Math.sqrt((dot(row, row) * squares) / (count - terms.length)),
      };
    }),
  };
}

/** `leastSquares`, with the names of the terms in its complaint. */
export function fitNamed(
  names: readonly string[],
  columns: readonly Float64Array[],
  response: Float64Array,
): LeastSquares {
  try {
    return leastSquares(columns, [response]);
  } catch (error) {
    if (!(error instanceof RankDeficiencyError)) throw error;
    const others = error.dependsOn.map((j) => `"${names[j]}"`).join(', ');
    throw new TramaError(
      'COLLINEAR',
      `The effect of "${names[error.index]}" cannot be ${others ? `told from that of ${others}` : 'measured'} in this sample. Leave it out.`,
    );
  }
}

interface Fit extends Pick<LeastSquares, 'inverseFactor'> {
  estimates: Float64Array;
  squares: number;
  logLikelihood: number;
  isExact: boolean;
}

function fit(terms: readonly Term[], constraints: readonly Constraint[], process: ErrorProcess): Fit {
  const count = constraints.length;
  const size = count + terms.length + 1;
  const loadings = constraints.map((constraint) => loadingsOf(constraint, process));
  // Eliminating the covariance W in [W X y] whitens X and y.
  const system = zeros(size, size);
  constraints.forEach((constraint, i) => {
    const row = rowView(system, i);
    for (let j = i; j < count; j++) row[j] = dot(loadings[i], loadings[j].subarray(0, constraint.end));
    row.set([...terms.map(({ values }) => totalOf(constraint, values)), constraint.value], count);
  });
  eliminate(system.values, size, count);
  const whitened = (j: number): Float64Array => matrixColumn(system, count + j).subarray(0, count);
  const response = whitened(terms.length);
  const { solutions, inverseFactor } = fitNamed(
    terms.map(({ name }) => name),
    terms.map((_, j) => whitened(j)),
    response,
  );
  const squares = solutions[0].residualSumOfSquares;
  let logLikelihood = (-count / 2) * (1 + Math.log((2 * Math.PI * squares) / count));
  for (let i = 0; i < count; i++) logLikelihood -= Math.log(system.values[i * size + i]);
  if (logLikelihood === Infinity && squares > 0)
    throw new TramaError(
      'NO_SOLUTION',
      'The errors of so many benchmarks are too alike to weigh. Shorten the sample.',
    );
  const isExact = squares <= EXACT_FIT * dot(response, response);
  return { estimates: solutions[0].coefficients, inverseFactor, squares, logLikelihood, isExact };
}

/** How much of each period's shock e reaches a benchmark: the z of D'z = c, where D u = e. */
function loadingsOf({ start, end, weight }: Constraint, { filter, startWeight }: ErrorProcess): Float64Array {
  const loadings = new Float64Array(end).fill(weight, start);
  for (let t = end - 1; t >= 0; t--) {
    for (let lag = 1; lag < filter.length && t + lag < end; lag++)
      loadings[t] -= filter[lag] * loadings[t + lag];
  }
  loadings[0] /= startWeight;
  return loadings;
}

/**
 * A grid first, since the likelihood can have two peaks; then golden sections around its best point; then a
 * parabola, since rounding blurs comparisons near a flat minimum.
 */
function minimise(loss: (x: number) => number, lower: number, upper: number): number {
  const grid = Array.from({ length: GRID_STEPS + 1 }, (_, at) => lower + ((upper - lower) * at) / GRID_STEPS);
  const losses = grid.map(loss);
  // On a tie the larger wins: for stocks, ρ and -ρ fit alike.
  const least = Math.min(...losses);
  const best = losses.findLastIndex((value) => value <= least + 1e-12 * Math.abs(least));
  let [left, right] = [grid[Math.max(0, best - 1)], grid[Math.min(GRID_STEPS, best + 1)]];
  while (right - left > BRACKET_WIDTH) {
    const cut = ((right - left) * (3 - Math.sqrt(5))) / 2;
    if (loss(left + cut) < loss(right - cut)) right -= cut;
    else left += cut;
  }
  const middle = (left + right) / 2;
  if (Math.min(middle - lower, upper - middle) < PARABOLA_STEP)
    return loss(middle) < least ? middle : grid[best];
  const [before, at, after] = [-1, 0, 1].map((side) => loss(middle + side * PARABOLA_STEP));
  const offset = (before - after) / (2 * (before - 2 * at + after));
  return Math.abs(offset) < 1 ? middle + offset * PARABOLA_STEP : middle;
}
