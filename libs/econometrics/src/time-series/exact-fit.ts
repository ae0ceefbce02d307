import { TramaError } from '@trama/model';
import { fitLinear, sumOfSquares, type LinearModel, type Term } from '../common';

/**
 * Least squares for a test, which means nothing if the residuals are rounding. That rounding is relative to
 * `series`, the levels that the response was made from.
 */
export function fitWithNoise(response: Term, terms: readonly Term[], series = response): LinearModel {
  const model = fitLinear(response, terms);
  if (model.residualSumOfSquares > 1e-26 * sumOfSquares(series.values)) return model;
  throw new TramaError(
    'CONSTANT',
    `The test's regression fits "${series.name}" exactly, so nothing random is left to test.`,
  );
}
