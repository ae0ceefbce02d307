import { dot, rowView } from '@trama/numerics';
import {
  INTERCEPT,
  leveragesOf,
  orthonormalBasis,
  residualSquaresOn,
  fitsExactly,
  type LinearModel,
} from '../../common';

export interface Influence {
  leverage: number;
  studentisedResidual: number | null;
  cooksDistance: number | null;
}

/** How far each observation pulls the fit. Undefined where leverage is 1, or nothing is left to estimate a variance. */
export function influenceOf(model: LinearModel): Influence[] {
  const { residuals, residualSumOfSquares, degreesOfFreedom, terms } = model;
  const isExact = fitsExactly(model);
  return Array.from(leveragesOf(orthonormalBasis(model)), (leverage, at) => {
    if (isExact || leverage > 1 - 1e-10) return { leverage, studentisedResidual: null, cooksDistance: null };
    const removed = residuals[at] ** 2 / (1 - leverage);
    const rest = residualSumOfSquares - removed;
    const hasRest = degreesOfFreedom > 1 && rest > 1e-12 * residualSumOfSquares;
    return {
      leverage,
      studentisedResidual: hasRest
        ? residuals[at] / Math.sqrt(((1 - leverage) * rest) / (degreesOfFreedom - 1))
        : null,
      cooksDistance:
        (removed * leverage * degreesOfFreedom) / ((1 - leverage) * terms.length * residualSumOfSquares),
    };
  });
}

/** 1 / (1 - R²) of each slope's term on the others: its variation times its entry of (X'X)⁻¹. */
export function varianceInflationOf({
  terms,
  inverseFactor,
}: LinearModel): { term: string; varianceInflation: number }[] {
  const intercept = terms.filter(({ name }) => name === INTERCEPT);
  return terms.flatMap(({ name, values }, j) => {
    if (name === INTERCEPT) return [];
    const row = rowView(inverseFactor, j);
    return [{ term: name, varianceInflation: residualSquaresOn(intercept, values) * dot(row, row) }];
  });
}
