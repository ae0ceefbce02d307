import { counted, note, TramaError, type Note } from '@trama/model';
import { addScaled, multiply, transpose, type Matrix } from '@trama/numerics';
import { checkWhole } from '@trama/plugin-sdk';
import { groupSums, type Groups } from './groups';
import type { CovarianceKind } from './input.types';
import type { LinearModel } from './linear-model';
import { crossProducts, orthonormalBasis } from './products';

/** The covariance of a model's coefficients. */
export interface Covariance {
  matrix: Matrix;
  /** Of the t and F distributions that go with it. Infinite for the normal and chi-square. */
  degreesOfFreedom: number;
  notes: Note[];
}

export interface CovarianceChoice {
  kind: Exclude<CovarianceKind, 'BOOTSTRAP'>;
  clusters?: Groups;
  bandwidth?: number;
  /** Fixed effects that lie within clusters, which the small-sample factor does not count. */
  nestedEffects?: number;
  /** What absorbed effects add to each row's leverage. */
  absorbedLeverage?: Float64Array;
}

type Fitted = Pick<
  LinearModel,
  'terms' | 'residuals' | 'residualSumOfSquares' | 'degreesOfFreedom' | 'inverseFactor'
>;

const FEW_CLUSTERS = 30;

/**
 * The sandwich R⁻¹ M R⁻¹', where M sums products of the scores eᵢqᵢ and Q = X R⁻¹. Working with Q rather than
 * X keeps the accuracy of the factorisation.
 */
export function covarianceOf(model: Fitted, choice: CovarianceChoice = { kind: 'CLASSICAL' }): Covariance {
  const { kind } = choice;
  const { inverseFactor, residuals, degreesOfFreedom } = model;
  const size = residuals.length;
  const finish = (left: Matrix, factor: number, detail = '', degrees = degreesOfFreedom): Covariance => {
    const matrix = multiply(left, transpose(inverseFactor));
    matrix.values.forEach((value, cell) => (matrix.values[cell] = value * factor));
    return {
      matrix,
      degreesOfFreedom: degrees,
      notes: [note('COVARIANCE', `Standard errors are ${kind}${detail}.`)],
    };
  };
  if (kind === 'CLASSICAL') return finish(inverseFactor, model.residualSumOfSquares / degreesOfFreedom);

  const basis = orthonormalBasis(model);
  const power = kind === 'HC2' ? 0.5 : kind === 'HC3' ? 1 : 0;
  const errors = power ? inflated(residuals, leveragesOf(basis, choice.absorbedLeverage), power) : residuals;
  // The basis becomes the scores in place, since it is as large as the data.
  const scores = basis;
  for (const score of scores) for (let i = 0; i < size; i++) score[i] *= errors[i];
  const half = multiply(inverseFactor, scoreCovariance(scores, choice));
  if (kind === 'NEWEY_WEST') {
    return finish(half, 1, `, with ${counted(bandwidthOf(choice, size), 'lag')} in the order of the rows`);
  }
  if (kind !== 'CLUSTERED') return finish(half, kind === 'HC1' ? size / degreesOfFreedom : 1);

  const { count, notes } = countClusters(clustersOf(choice));
  const factor = ((count / (count - 1)) * (size - 1)) / (degreesOfFreedom + (choice.nestedEffects ?? 0));
  const covariance = finish(half, factor, `, over ${counted(count, 'cluster')}`, count - 1);
  return { ...covariance, notes: [...covariance.notes, ...notes] };
}

/** The covariance of the scores' totals, with no small-sample factor. */
export function scoreCovariance(scores: readonly Float64Array[], choice: CovarianceChoice): Matrix {
  if (choice.kind === 'CLUSTERED')
    return crossProducts(scores.map((score) => groupSums(clustersOf(choice), score)));
  if (choice.kind !== 'NEWEY_WEST') return crossProducts(scores);
  const bandwidth = bandwidthOf(choice, scores[0].length);
  return crossProducts(
    scores,
    scores.map((score) => bartlettSmoothed(score, bandwidth)),
  );
}

function bandwidthOf(choice: CovarianceChoice, size: number): number {
  const bandwidth = choice.bandwidth ?? Math.floor(4 * (size / 100) ** (2 / 9));
  checkWhole('bandwidth', bandwidth, 0, size - 1);
  return bandwidth;
}

function clustersOf({ clusters }: CovarianceChoice): Groups {
  if (clusters) return clusters;
  throw new TramaError('BAD_INPUT', 'CLUSTERED errors need "clusterColumn", the column of clusters.');
}

/** Refuses a single cluster, and warns of few. */
export function countClusters({ codes }: Groups): { count: number; notes: Note[] } {
  const count = codes.length;
  if (count < 2)
    throw new TramaError('TOO_FEW_OBSERVATIONS', `Every row is in the one cluster "${codes[0]}".`);
  const warning = note('FEW_CLUSTERS', `With only ${count} clusters, standard errors tend to be too small.`);
  return { count, notes: count < FEW_CLUSTERS ? [warning] : [] };
}

/** The diagonal of Q Q'. */
export function leveragesOf(basis: readonly Float64Array[], absorbed?: Float64Array): Float64Array {
  const leverages = absorbed?.slice() ?? new Float64Array(basis[0].length);
  for (const column of basis) for (let i = 0; i < column.length; i++) leverages[i] += column[i] * column[i];
  return leverages;
}

function inflated(residuals: Float64Array, leverages: Float64Array, power: number): Float64Array {
  const row = leverages.findIndex((leverage) => leverage > 1 - 1e-10);
  if (row < 0) return residuals.map((residual, i) => residual / (1 - leverages[i]) ** power);
  throw new TramaError(
    'NO_SOLUTION',
    `Observation ${row + 1} of the sample has leverage 1, as the only member of a category does, so HC2 and ` +
      'HC3 are undefined. Use HC1.',
  );
}

/** Σ (1 - |l| / (bandwidth + 1)) values[t + l]. Its product with the values is n times their long-run variance. */
export function bartlettSmoothed(values: Float64Array, bandwidth: number): Float64Array {
  const smoothed = values.slice();
  for (let lag = 1; lag <= bandwidth; lag++) {
    const weight = 1 - lag / (bandwidth + 1);
    addScaled(smoothed.subarray(lag), weight, values.subarray(0, -lag));
    addScaled(smoothed.subarray(0, -lag), weight, values.subarray(lag));
  }
  return smoothed;
}
