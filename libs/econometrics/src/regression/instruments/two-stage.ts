import { counted, TramaError } from '@trama/model';
import { residualsOf } from '@trama/numerics';
import {
  fitLinear,
  fitsExactly,
  INTERCEPT,
  residualSquaresOn,
  sumOfSquares,
  valuesOf,
  type LinearModel,
  type Term,
} from '../../common';

/** A linear equation. With nothing endogenous it is one for least squares. */
export interface Equation {
  response: Term;
  /** With the intercept first, if there is one. */
  exogenous: readonly Term[];
  endogenous: readonly Term[];
  /** Those that are excluded from the equation. */
  instruments: readonly Term[];
}

export function mapEquation(equation: Equation, change: (term: Term) => Term): Equation {
  const { response, exogenous, endogenous, instruments } = equation;
  return {
    response: change(response),
    exogenous: exogenous.map(change),
    endogenous: endogenous.map(change),
    instruments: instruments.map(change),
  };
}

export interface EquationFit {
  equation: Equation;
  model: LinearModel;
  /** Each endogenous term on the exogenous ones and then the instruments. */
  firstStages: LinearModel[];
  absorbed: number;
}

/** b = (X'PX)⁻¹ X'Py, as least squares on the projections PX. The residuals are those of X itself. */
export function fitEquation(equation: Equation, absorbed = 0): EquationFit {
  const { response, exogenous, endogenous, instruments } = equation;
  if (endogenous.length === 0)
    return { equation, model: fitLinear(response, exogenous, absorbed), firstStages: [], absorbed };
  if (instruments.length < endogenous.length) {
    throw new TramaError(
      'NOT_IDENTIFIED',
      `The model has ${counted(endogenous.length, 'endogenous term')} and ${counted(instruments.length, 'instrument')}. ` +
        'Each needs an instrument that is not among the predictors.',
    );
  }
  const firstStages = endogenous.map((term) => fitLinear(term, [...exogenous, ...instruments], absorbed));
  const projections = firstStages.map((stage) => {
    const { name, values } = stage.response;
    if (sumOfSquares(stage.effects.subarray(exogenous.length)) <= 1e-24 * sumOfSquares(values)) {
      throw new TramaError('NOT_IDENTIFIED', `The instruments explain nothing of "${name}".`);
    }
    return {
      name,
      values: fitsExactly(stage) ? values : values.map((value, at) => value - stage.residuals[at]),
    };
  });
  const second = fitLinear(response, [...exogenous, ...projections], absorbed);
  const residuals = residualsOf(
    valuesOf([...exogenous, ...endogenous]),
    response.values,
    second.coefficients,
  );
  const totalSumOfSquares = residualSquaresOn(
    exogenous.filter(({ name }) => name === INTERCEPT),
    response.values,
  );
  const model = { ...second, residuals, residualSumOfSquares: sumOfSquares(residuals), totalSumOfSquares };
  return { equation, model, firstStages, absorbed };
}
