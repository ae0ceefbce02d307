import { checkVaries, mean, standardDeviation } from '@trama/econometrics';
import { TramaError } from '@trama/model';
import { dot } from '@trama/numerics';
import { leadingEigenpairs } from '../state-space/spectrum';

export interface Scale {
  centre: number;
  spread: number;
}

/** The fewest monthly rates from which an indicator's loadings are estimated. */
export const LEAST_MONTHS = 24;

export function scaleOf(key: string, values: Float64Array): Scale {
  checkVaries(key, values);
  const scale = { centre: mean(values), spread: standardDeviation(values) };
  // A steady trend has a constant rate, but for the rounding of its ratios.
  if (scale.spread < 1e-10 * Math.abs(scale.centre))
    checkVaries(
      key,
      values.map(() => values[0]),
    );
  return scale;
}

export function checkFactorCount(factors: number, indicators: number, offered: number): void {
  if (factors < indicators) return;
  throw new TramaError(
    factors < offered ? 'TOO_FEW_OBSERVATIONS' : 'BAD_INPUT',
    `"factors" is ${factors}, so at least ${factors + 1} monthly indicators with ${LEAST_MONTHS} months of rates ` +
      `are needed, and there ${indicators === 1 ? 'is' : 'are'} ${indicators}.`,
  );
}

export interface Component {
  /** Of unit length, one for each column. */
  loadings: number[];
  scores: Float64Array;
  variance: number;
}

/** The leading principal components of standardised columns. */
export function principalComponents(columns: readonly Float64Array[], count: number): Component[] {
  const { length } = columns[0];
  const products = columns.map((column, i) =>
    columns.slice(0, i + 1).map((other) => dot(column, other) / (length - 1)),
  );
  const covariances = products.map((row, i) => columns.map((_, j) => (j <= i ? row[j] : products[j][i])));
  return leadingEigenpairs(covariances, count).map(({ value, vector }, at) => {
    if (value < 1e-10) {
      throw new TramaError(
        'NO_SOLUTION',
        `The indicators repeat one another, and hold no more than ${at} of the ${count} factors.`,
      );
    }
    const scores = new Float64Array(length).map((_, time) =>
      columns.reduce((total, column, i) => total + vector[i] * column[time], 0),
    );
    return { loadings: vector, scores, variance: value };
  });
}
