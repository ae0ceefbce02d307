import { TramaError } from '@trama/model';
import {
  checkVaries,
  designOf,
  expandTerms,
  jointPredictors,
  type Design,
  type Frame,
  type RegressionInput,
} from '../../common';
import type { Equation } from './two-stage';

export interface EquationInput extends Pick<RegressionInput, 'response' | 'predictors' | 'jointTest'> {
  endogenous?: string[];
  instruments?: string[];
}

export function termsOfEquation({
  response,
  predictors,
  endogenous = [],
  instruments = [],
}: EquationInput): string[] {
  return [response, ...predictors, ...endogenous, ...instruments];
}

/** An endogenous term may be listed among the predictors too, and a predictor among the instruments. */
export function readEquation(
  frame: Frame,
  input: EquationInput,
  hasIntercept: boolean,
): { equation: Equation; design: Design; joint: number[] } {
  const namesOf = (term: string): string =>
    JSON.stringify(
      frame
        .partsOf(term)
        .map((part) => frame.columnOf(part).name)
        .sort(),
    );
  const without = (terms: readonly string[], others: readonly string[]): string[] =>
    terms.filter((term) => !others.map(namesOf).includes(namesOf(term)));
  const { endogenous = [], instruments = [] } = input;
  if (endogenous.length === 0 && instruments.length > 0) {
    throw new TramaError('BAD_INPUT', 'There are instruments, but nothing is listed as "endogenous".');
  }
  const own = instruments.find((term) => without([term], [input.response, ...endogenous]).length === 0);
  if (own !== undefined)
    throw new TramaError('BAD_INPUT', `"${own}" is endogenous, so it cannot be an instrument.`);

  const exogenous = without(input.predictors, endogenous);
  const design = designOf(frame, [...exogenous, ...endogenous], hasIntercept);
  const endogenousTerms = design.byPredictor.slice(exogenous.length).flat();
  const excluded = without(instruments, exogenous);
  const response = frame.numbers(input.response);
  if (frame.size > 1) checkVaries(response.name, response.values);
  const equation = {
    response,
    exogenous: design.terms.slice(0, design.terms.length - endogenousTerms.length),
    endogenous: endogenousTerms,
    instruments:
      excluded.length === 0
        ? []
        : expandTerms(frame, [...exogenous, ...excluded], hasIntercept)
            .byPredictor.slice(exogenous.length)
            .flat(),
  };
  return { equation, design, joint: jointPredictors(design.predictors, input) };
}
