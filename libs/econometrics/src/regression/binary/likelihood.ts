import { counted, TramaError } from '@trama/model';
import { addScaled, dot, matrixColumn, rowView, sum, type Matrix } from '@trama/numerics';
import { checkObservations, checkVaries, ifEstimable, solveTerms, type Term } from '../../common';
import { scalerOf } from '../linear/linear';
import type { Link } from './links';
import { separates, separationError } from './separation';

export interface BinaryProblem {
  link: Link;
  /** 0 or 1. */
  response: Term;
  terms: readonly Term[];
  weights: Float64Array;
  maxIterations: number;
  tolerance: number;
}

export interface BinaryModel {
  coefficients: Float64Array;
  /** x'b */
  index: Float64Array;
  logLikelihood: number;
  iterations: number;
  /** A regression with unit error variance whose X'X is the observed information, and whose eᵢxᵢ are the scores. */
  working: { terms: Term[]; residuals: Float64Array; inverseFactor: Matrix; independence: number };
}

const MOST_HALVINGS = 40;
/** Weights that shrink a direction's information this far have put its rows at probability 0 or 1. */
const COLLAPSE = 1e-6;

export function indexOf(terms: readonly Term[], coefficients: Float64Array, size: number): Float64Array {
  const index = new Float64Array(size);
  terms.forEach(({ values }, j) => addScaled(index, coefficients[j], values));
  return index;
}

/** Maximises Σ wᵢ ln F(qᵢ xᵢ'b), with q = 2y - 1, by Newton's method, halving any step that overshoots. */
export function fitBinary(problem: BinaryProblem, onIteration?: () => void): BinaryModel {
  const { link, response, terms, weights, maxIterations, tolerance } = problem;
  const size = response.values.length;
  checkObservations(
    size,
    terms.length + 1,
    `A model of "${response.name}" with ${counted(terms.length, 'coefficient')}`,
  );
  checkVaries(response.name, response.values);
  const { independence } = solveTerms(terms.map(scalerOf(weights)), []);
  const signs = response.values.map((value) => 2 * value - 1);
  const pointAt = (
    coefficients: Float64Array,
  ): { coefficients: Float64Array; index: Float64Array; logs: Float64Array; logLikelihood: number } => {
    const index = indexOf(terms, coefficients, size);
    const logs = index.map((value, at) => link.logProbability(signs[at] * value));
    return { coefficients, index, logs, logLikelihood: sum(logs.map((log, at) => log * weights[at])) };
  };

  let point = pointAt(new Float64Array(terms.length));
  let step = point.coefficients;
  let isSettled = false;
  for (let iterations = 0; ; iterations++) {
    onIteration?.();
    const { coefficients, index, logs, logLikelihood } = point;
    const slopes = index.map((value, at) => link.score(signs[at] * value, logs[at]));
    const scores = slopes.map((slope, at) => weights[at] * signs[at] * slope);
    const curvatures = slopes.map(
      (slope, at) => weights[at] * Math.max(1e-300, link.curvature(signs[at] * index[at], slope)),
    );
    const scaled = terms.map(scalerOf(curvatures));
    const factors = ifEstimable(() => solveTerms(scaled, []));
    if (!factors || factors.independence < COLLAPSE * independence)
      throw separationError(response.name, signs, terms, step);
    if (isSettled) {
      const residuals = scores.map((score, at) => score / Math.sqrt(curvatures[at]));
      return {
        coefficients,
        index,
        logLikelihood,
        iterations,
        working: { terms: scaled, residuals, ...factors },
      };
    }
    if (iterations === maxIterations) {
      throw new TramaError(
        'NOT_CONVERGED',
        `The model of "${response.name}" did not converge in ${counted(maxIterations, 'iteration')}. Raise ` +
          'maxIterations, or look for terms that predict it almost perfectly.',
      );
    }

    step = newtonStep(
      factors.inverseFactor,
      terms.map(({ values }) => dot(values, scores)),
    );
    const change = indexOf(terms, step, size);
    if (separates(signs, change)) throw separationError(response.name, signs, terms, step);
    if (separates(signs, index)) throw separationError(response.name, signs, terms, coefficients);
    isSettled = change.every((value, at) => Math.abs(value) <= tolerance * (1 + Math.abs(index[at])));
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      point = pointAt(coefficients.map((value, j) => value + step[j] / 2 ** halvings));
      if (point.logLikelihood >= logLikelihood * (1 + 1e-10)) break;
    }
  }
}

/** H⁻¹ g = R⁻¹ R⁻¹' g */
function newtonStep(inverseFactor: Matrix, gradient: readonly number[]): Float64Array {
  const half = gradient.map((_, j) => dot(matrixColumn(inverseFactor, j), gradient));
  return Float64Array.from(half, (_, i) => dot(rowView(inverseFactor, i), half));
}
