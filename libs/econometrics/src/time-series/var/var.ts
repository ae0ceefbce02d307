import { counted } from '@trama/model';
import { matrixColumn, matrixOf, transpose, triangularFactor, type Matrix } from '@trama/numerics';
import { checkWhole } from '@trama/plugin-sdk';
import {
  checkObservations,
  checkVaries,
  fitLinear,
  INTERCEPT,
  isConstant,
  solveTerms,
  valuesOf,
  type LinearModel,
  type Term,
} from '../../common';
import { penaltyOf } from '../choices';
import { lagsOf, startingAt } from '../lags';
import { stretchProducts } from './stretch-products';

/** All of one length. `exogenous` holds the constant, trend and dummies too, with the constant first. */
export interface VarData {
  variables: readonly Term[];
  exogenous: readonly Term[];
}

export interface VarParameters {
  lags: number;
  /** A row for each equation: the exogenous terms, then every variable at lag 1, at lag 2, and so on. */
  coefficients: Matrix;
  /** P, the lower Cholesky factor of Σ = U'U / (N - k): column j is the impact of shock j. */
  impact: Matrix;
}

export interface VarModel extends VarData, VarParameters {
  equations: LinearModel[];
  observations: number;
}

/** The regressors and then the variables, checked to be independent, so that Σ is not singular either. */
function columnsOf({ variables, exogenous }: VarData, lags: number): Term[] {
  const count = variables.length;
  checkObservations(
    variables[0].values.length,
    lags + exogenous.length + count * (lags + 1),
    `A VAR of ${counted(count, 'variable')} with ${counted(lags, 'lag')}`,
  );
  for (const { name, values } of variables) checkVaries(name, values);
  const columns = [
    ...startingAt(exogenous, lags),
    ...lagsOf(variables, lags, lags),
    ...startingAt(variables, lags),
  ];
  solveTerms(columns, []);
  return columns;
}

export function fitVar(data: VarData, lags: number): VarModel {
  checkWhole('lags', lags, 1);
  const regressors = columnsOf(data, lags);
  const equations = regressors
    .splice(-data.variables.length)
    .map((response) => fitLinear(response, regressors));
  const scale = Math.sqrt(equations[0].degreesOfFreedom);
  return {
    ...data,
    lags,
    equations,
    observations: equations[0].residuals.length,
    coefficients: matrixOf(equations.map(({ coefficients }) => coefficients)),
    impact: transpose(
      triangularFactor(equations.map(({ residuals }) => residuals.map((value) => value / scale))),
    ),
  };
}

/** ln det(U'U / N) plus each criterion's penalty, for 1 to `maxLags` lags on the sample that the longest leaves. */
export function compareLags(
  data: VarData,
  maxLags: number,
): { lags: number; aic: number; bic: number; hq: number }[] {
  checkWhole('maxLags', maxLags, 1);
  const count = data.variables.length;
  // A dummy that moves only before that sample says nothing within it.
  const hasConstant = data.exogenous.at(0)?.name === INTERCEPT;
  const exogenous = data.exogenous.filter(
    ({ name, values }) =>
      name === INTERCEPT || !isConstant(values.subarray(maxLags)) || (!hasConstant && values[maxLags] !== 0),
  );
  const columns = columnsOf({ ...data, exogenous }, maxLags);
  const observations = columns[0].values.length;
  const factor = triangularFactor(valuesOf(columns));
  const rotated = data.variables.map((_, i) => matrixColumn(factor, columns.length - count + i));
  return Array.from({ length: maxLags }, (_, at) => {
    const regressors = exogenous.length + count * (at + 1);
    const { values } = triangularFactor(rotated.map((column) => column.subarray(regressors)));
    let fit = 0;
    for (let i = 0; i < count; i++) fit += Math.log(values[i * count + i] ** 2 / observations);
    const [aic, bic, hq] = (['AIC', 'BIC', 'HQ'] as const).map(
      (criterion) => fit + count * regressors * penaltyOf(criterion, observations),
    );
    return { lags: at + 1, aic, bic, hq };
  });
}

/** The eigenvalues of the companion matrix, the largest first. */
export async function companionRoots({
  lags,
  coefficients,
  impact,
}: VarParameters): Promise<{ real: number; imaginary: number; modulus: number }[]> {
  const { Matrix, EigenvalueDecomposition } = await import('ml-matrix');
  const { rows: count, columns, values } = coefficients;
  const size = count * lags;
  // Measuring each variable in its own shocks leaves the roots alone, and keeps the units from spoiling them.
  const unit = (at: number): number => impact.values[(at % count) * (count + 1)];
  const companion = Matrix.zeros(size, size);
  for (let i = 0; i < size; i++) {
    if (i >= count) companion.set(i, i - count, 1);
    else
      for (let j = 0; j < size; j++)
        companion.set(i, j, (values[(i + 1) * columns - size + j] * unit(j)) / unit(i));
  }
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues
    .map((real, at) => ({
      real,
      imaginary: imaginaryEigenvalues[at],
      modulus: Math.hypot(real, imaginaryEigenvalues[at]),
    }))
    .sort((a, b) => b.modulus - a.modulus);
}

/** Runs the VAR through `path`, which holds a period in each row: first the `lags` that start it, then what is added to the lags' part. */
export function propagate({ lags, coefficients }: Omit<VarParameters, 'impact'>, path: Float64Array): void {
  const { rows: count, columns, values } = coefficients;
  const width = count * lags;
  // Oldest lag first, so that each equation is one product with a stretch of the path.
  const weights = new Float64Array(count * width);
  for (let i = 0; i < count; i++) {
    for (let lag = 0; lag < lags; lag++) {
      for (let j = 0; j < count; j++)
        weights[i * width + lag * count + j] = values[(i + 1) * columns - (lag + 1) * count + j];
    }
  }
  const sums = new Float64Array(count);
  for (let now = width; now < path.length; now += count) {
    stretchProducts(sums, weights, 0, width, path, now - width, width);
    for (let i = 0; i < count; i++) path[now + i] += sums[i];
  }
}

/** The path that `propagate` takes: the variables' values from `start`, then the part of the exogenous terms in each period. */
export function startPath(
  { variables, lags, coefficients }: VarModel,
  start: number,
  exogenous: readonly Term[],
  periods: number,
): Float64Array {
  const count = variables.length;
  return new Float64Array((lags + periods) * count).map((_, cell) => {
    const [t, i] = [start + Math.floor(cell / count), cell % count];
    if (t < start + lags) return variables[i].values[t];
    return exogenous.reduce(
      (total, { values }, j) => total + coefficients.values[i * coefficients.columns + j] * values[t],
      0,
    );
  });
}
