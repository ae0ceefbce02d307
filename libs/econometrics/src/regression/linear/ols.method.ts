import { checkWhole, defineMethod } from '@trama/plugin-sdk';
import {
  coefficientRows,
  coefficientTests,
  conditioningNotes,
  designOf,
  fitRowOf,
  fitsExactly,
  jointPredictors,
  plannedCovariance,
  planErrors,
} from '../../common';
import { ESTIMATES_CHART, RESIDUALS_CHART } from '../charts';
import { residualRows, unscaledResiduals } from '../observations';
import { openFrame } from '../open-frame';
import { residualTests } from './diagnostics';
import { influenceOf, varianceInflationOf } from './influence';
import { fitWeighted, linearRefit } from './linear';
import { OlsInput, OlsResult } from './ols.types';

export const olsMethod = defineMethod({
  name: 'ols',
  description:
    'How a response moves with its predictors, by ordinary or weighted least squares, with a choice of standard ' +
    'errors and tests of the residuals. The estimates are associations unless the predictors are exogenous.',
  input: OlsInput,
  result: OlsResult,
  mainRows: 'coefficients',
  charts: [ESTIMATES_CHART, RESIDUALS_CHART],
  example: {
    dataset: 'es-municipalities',
    response: 'growth',
    predictors: ['log(gdpPerCapita1999)', 'macroregion'],
    covariance: 'HC1',
  },
  async run(input, context) {
    checkWhole('serialLags', input.serialLags, 1, 100);
    const joint = jointPredictors(input.predictors, input);
    const used = [input.response, ...input.predictors, input.weights, input.clusterColumn];
    const frame = await openFrame(context, input, used);
    const response = frame.numbers(input.response);
    const weights = input.weights === undefined ? undefined : frame.positive(input.weights).values;
    const design = designOf(frame, input.predictors, input.intercept);
    const model = fitWeighted(response, design.terms, weights);
    const covariance = plannedCovariance(
      model,
      planErrors(frame, input),
      linearRefit(model),
      context.progress,
    );
    return {
      coefficients: coefficientRows(model, covariance, input.level),
      fit: [fitRowOf(model, weights)],
      tests: () =>
        fitsExactly(model)
          ? []
          : [
              ...coefficientTests(model, covariance, design, joint),
              ...residualTests({ model, terms: design.terms, weights }, input.serialLags),
            ],
      collinearity: () => varianceInflationOf(model),
      residuals: () => {
        const influence = influenceOf(model);
        const rows = residualRows(frame, response.values, unscaledResiduals(model, weights));
        return rows.map((row, at) => ({ ...row, ...influence[at] }));
      },
      notes: [...frame.notes, ...design.notes, ...covariance.notes, ...conditioningNotes(model)],
    };
  },
});
