import { sum } from '@trama/numerics';
import {
  chiSquareTest,
  INTERCEPT,
  likelihoodCriteria,
  weightedMean,
  type FitRow,
  type TestRow,
} from '../../common';
import type { ClassificationCell } from './binary.types';
import type { Estimated } from './margins';

/** That of the intercept alone, or of even odds if there is none. */
function nullLogLikelihood({ response, terms, weights }: Estimated): number {
  const share = terms[0].name === INTERCEPT ? weightedMean(response.values, weights) : 0.5;
  return sum(weights) * (share * Math.log(share) + (1 - share) * Math.log1p(-share));
}

export function binaryFitRow(model: Estimated): FitRow {
  const { response, terms, logLikelihood } = model;
  const observations = response.values.length;
  return {
    response: response.name,
    observations,
    degreesOfFreedom: observations - terms.length,
    rSquared: 1 - logLikelihood / nullLogLikelihood(model),
    adjustedRSquared: 1 - (logLikelihood - terms.length) / nullLogLikelihood(model),
    residualStandardError: null,
    ...likelihoodCriteria(logLikelihood, terms.length, observations),
  };
}

export function likelihoodRatioTests(model: Estimated): TestRow[] {
  const slopes = model.terms.filter(({ name }) => name !== INTERCEPT).length;
  const label = {
    test: 'LIKELIHOOD_RATIO',
    hypothesis: 'Every slope is zero, and the rows are independent.',
  };
  return slopes === 0
    ? []
    : [chiSquareTest(label, 2 * (model.logLikelihood - nullLogLikelihood(model)), slopes)];
}

export function classify(
  { response, weights }: Estimated,
  probabilities: Float64Array,
  cutoff: number,
): ClassificationCell[] {
  return [0, 1].flatMap((actual) =>
    [0, 1].map((predicted) => {
      const own = weights.filter(
        (_, at) => response.values[at] === actual && Number(probabilities[at] > cutoff) === predicted,
      );
      return { actual, predicted, observations: own.length, share: sum(own) / sum(weights) };
    }),
  );
}
