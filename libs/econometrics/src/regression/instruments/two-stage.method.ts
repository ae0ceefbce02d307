import { TramaError } from '@trama/model';
import { defineMethod } from '@trama/plugin-sdk';
import {
  coefficientRows,
  coefficientTests,
  conditioningNotes,
  fitRowOf,
  fitsExactly,
  plannedCovariance,
  planErrors,
  type Refit,
} from '../../common';
import { ESTIMATES_CHART, RESIDUALS_CHART } from '../charts';
import { atRows, scalerOf } from '../linear/linear';
import { residualRows, unscaledResiduals } from '../observations';
import { openFrame } from '../open-frame';
import { readEquation, termsOfEquation } from './equation';
import { reportInstruments } from './instrument-tests';
import { fitEquation, mapEquation } from './two-stage';
import { TwoStageLeastSquaresInput, TwoStageLeastSquaresResult } from './two-stage.types';

export const twoStageLeastSquaresMethod = defineMethod({
  name: 'twoStageLeastSquares',
  description:
    'The effect of predictors that are correlated with the errors, by way of instruments that are not, with tests ' +
    'of their strength and validity.',
  input: TwoStageLeastSquaresInput,
  result: TwoStageLeastSquaresResult,
  mainRows: 'coefficients',
  charts: [ESTIMATES_CHART, RESIDUALS_CHART],
  example: {
    dataset: 'sample-districts',
    response: 'log(income)',
    predictors: ['schooling'],
    endogenous: ['log(investment)'],
    instruments: ['grants', 'creditCost'],
    clusterColumn: 'district',
  },
  async run(input, context) {
    if (input.endogenous.length === 0)
      throw new TramaError('BAD_INPUT', 'List a term as "endogenous", or use ols.');
    const used = [...termsOfEquation(input), input.weights, input.clusterColumn];
    const frame = await openFrame(context, input, used);
    const weights = input.weights === undefined ? undefined : frame.positive(input.weights).values;
    const { equation, design, joint } = readEquation(frame, input, input.intercept);
    const fit = fitEquation(mapEquation(equation, scalerOf(weights)));
    const { model } = fit;
    const plan = planErrors(frame, input);
    const refit: Refit = (rows) => fitEquation(mapEquation(fit.equation, atRows(rows))).model.coefficients;
    const covariance = plannedCovariance(model, plan, refit, context.progress);
    const { firstStage, tests, notes } = reportInstruments(fit, plan.choice, input.level);
    return {
      coefficients: coefficientRows(model, covariance, input.level),
      fit: [fitRowOf(model)],
      tests: fitsExactly(model) ? [] : [...coefficientTests(model, covariance, design, joint), ...tests],
      firstStage,
      residuals: () => residualRows(frame, equation.response.values, unscaledResiduals(model, weights)),
      notes: [...frame.notes, ...design.notes, ...covariance.notes, ...conditioningNotes(model), ...notes],
    };
  },
});
