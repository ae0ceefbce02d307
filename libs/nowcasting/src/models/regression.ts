import { centred, checkObservations, sumOfSquares } from '@trama/econometrics';
import { TramaError } from '@trama/model';
import { dot, leastSquares, multiplyTransposedVector, RankDeficiencyError } from '@trama/numerics';

export interface Regression {
  /** The constant, then the slopes. */
  coefficients: Float64Array;
  variance: number;
  degrees: number;
  rSquared: number;
  predict(predictors: readonly number[]): number;
  /** σ² w'(X'X)⁻¹w: what not knowing the coefficients adds to the variance of a prediction. */
  coefficientVariance(predictors: readonly number[]): number;
}

/** Least squares with a constant, on the cases in which nothing is missing. Each case is [response, ...predictors]. */
export function regress(
  cases: readonly (readonly number[])[],
  predictors: number,
  purpose: string,
): Regression {
  const complete = cases.filter((values) => !values.some(Number.isNaN));
  checkObservations(complete.length, predictors + 2, purpose);
  const [response, ...columns] = complete[0].map((_, at) =>
    Float64Array.from(complete, (values) => values[at]),
  );
  try {
    const { solutions, inverseFactor } = leastSquares([response.map(() => 1), ...columns], [response]);
    const [{ coefficients, residualSumOfSquares }] = solutions;
    const degrees = complete.length - predictors - 1;
    const variance = residualSumOfSquares / degrees;
    return {
      coefficients,
      variance,
      degrees,
      rSquared: 1 - residualSumOfSquares / sumOfSquares(centred(response)),
      predict: (values) => dot(coefficients, [1, ...values]),
      coefficientVariance: (values) =>
        variance * sumOfSquares(multiplyTransposedVector(inverseFactor, Float64Array.of(1, ...values))),
    };
  } catch (error) {
    if (!(error instanceof RankDeficiencyError)) throw error;
    throw new TramaError(
      'CONSTANT',
      `${purpose} has a predictor that is constant, or that repeats the others.`,
    );
  }
}
