import { counted, listSome, note, TramaError, type Note } from '@trama/model';
import {
  leastSquares,
  matrixColumn,
  RankDeficiencyError,
  triangularFactor,
  residualsOf,
  type LeastSquares,
  type Matrix,
} from '@trama/numerics';
import { checkObservations } from './checks';
import { sumOfSquares } from './moments';

/** A named column of numbers with nothing missing. */
export interface Term {
  name: string;
  values: Float64Array;
}

export const INTERCEPT = '(intercept)';

export function interceptOf(size: number): Term {
  return { name: INTERCEPT, values: new Float64Array(size).fill(1) };
}

export function valuesOf(terms: readonly Term[]): Float64Array[] {
  return terms.map(({ values }) => values);
}

export interface LinearModel {
  response: Term;
  /** The columns that were factored. For two-stage least squares, their projections on the instruments. */
  terms: readonly Term[];
  coefficients: Float64Array;
  residuals: Float64Array;
  residualSumOfSquares: number;
  /** Observations less coefficients and absorbed effects. */
  degreesOfFreedom: number;
  /** What R² is measured against, for an estimator that does not minimise the residuals and has no likelihood. */
  totalSumOfSquares?: number;
  /** As `leastSquares` gives them. */
  effects: Float64Array;
  inverseFactor: Matrix;
  independence: number;
}

/** Least squares whose failure names the collinear terms. */
export function solveTerms(terms: readonly Term[], responses: readonly Float64Array[]): LeastSquares {
  try {
    return leastSquares(valuesOf(terms), responses);
  } catch (error) {
    if (!(error instanceof RankDeficiencyError)) throw error;
    const others = error.dependsOn.map((at) => terms[at].name);
    const fault =
      others.length === 0
        ? 'is zero throughout the sample'
        : others.length === 1 && others[0] === INTERCEPT
          ? 'is constant in the sample, like the intercept'
          : `is a linear combination of ${listSome(others.map((name) => `"${name}"`))}`;
    throw new TramaError(
      'COLLINEAR',
      `"${terms[error.index].name}" ${fault}, so its effect cannot be estimated.`,
    );
  }
}

/** The terms that are not combinations of earlier ones. For auxiliary regressions: a user's term is never dropped. */
export function independentTerms<T extends Term>(terms: readonly T[]): T[] {
  // The columns of R have the same dependences as those of X, and are short.
  const factor = triangularFactor(valuesOf(terms));
  const kept = terms.map((term, j) => ({ term, column: matrixColumn(factor, j) }));
  for (;;) {
    try {
      leastSquares(
        kept.map(({ column }) => column),
        [],
      );
      return kept.map(({ term }) => term);
    } catch (error) {
      if (!(error instanceof RankDeficiencyError)) throw error;
      kept.splice(error.index, 1);
    }
  }
}

export function mapTerm({ name, values }: Term, change: (values: Float64Array) => Float64Array): Term {
  return { name, values: change(values) };
}

/** Ordinary least squares. `absorbed` counts fixed effects that were already taken out of every column. */
export function fitLinear(response: Term, terms: readonly Term[], absorbed = 0): LinearModel {
  const size = response.values.length;
  const parameters = terms.length + absorbed;
  checkObservations(
    size,
    parameters + 1,
    `A model of "${response.name}" with ${counted(parameters, 'coefficient')}`,
  );
  const { solutions, ...factors } = solveTerms(terms, [response.values]);
  const residuals = residualsOf(valuesOf(terms), response.values, solutions[0].coefficients);
  return { response, terms, residuals, degreesOfFreedom: size - parameters, ...solutions[0], ...factors };
}

/** Whether the residuals are mere rounding, in which case no test of them means anything. */
export function fitsExactly({ response, residualSumOfSquares }: LinearModel): boolean {
  return residualSumOfSquares <= 1e-27 * sumOfSquares(response.values);
}

export function conditioningNotes(model: LinearModel): Note[] {
  const exact = note(
    'EXACT_FIT',
    'The model fits exactly, so standard errors are rounding and there are no tests.',
  );
  return [...(fitsExactly(model) ? [exact] : []), ...collinearityNotes(model)];
}

export function collinearityNotes({ independence }: Pick<LinearModel, 'independence'>): Note[] {
  const advice = 'Small changes in the data will move the estimates far. Centre the predictors, or drop one.';
  return independence < 1e-6
    ? [note('NEARLY_COLLINEAR', `The predictors are nearly collinear. ${advice}`)]
    : [];
}

/** Runs an auxiliary computation, and gives undefined if this sample cannot support it. */
export function ifEstimable<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch (error) {
    const codes = ['COLLINEAR', 'TOO_FEW_OBSERVATIONS', 'CONSTANT', 'SEPARATION', 'NOT_IDENTIFIED'];
    if (error instanceof TramaError && codes.includes(error.code)) return undefined;
    throw error;
  }
}

/** What the terms leave unexplained of the values. With no terms, all their squares. */
export function residualSquaresOn(terms: readonly Term[], values: Float64Array): number {
  return solveTerms(terms, [values]).solutions[0].residualSumOfSquares;
}
