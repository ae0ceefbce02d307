import { chiSquare, fisherF, studentT, type Matrix } from '@trama/numerics';
import { checkProperFraction } from '@trama/plugin-sdk';
import type { Covariance } from './covariance';
import { INTERCEPT, fitsExactly, type LinearModel, type Term } from './linear-model';
import { sumOfSquares } from './moments';
import type { CoefficientRow, FitRow, TestLabel, TestRow } from './result.types';

/** Makes rows from estimates and standard errors, with Student's t: the normal, for infinite degrees. */
export function estimateRowMaker(
  degreesOfFreedom: number,
  level: number,
): (term: string, estimate: number, standardError: number) => CoefficientRow {
  checkProperFraction('level', level);
  const distribution = studentT(degreesOfFreedom);
  const reach = distribution.upperQuantile((1 - level) / 2);
  return (term, estimate, standardError) => {
    const statistic = standardError > 0 ? estimate / standardError : null;
    const pValue = statistic === null ? null : 2 * distribution.upperTail(Math.abs(statistic));
    const [lower, upper] = [estimate - reach * standardError, estimate + reach * standardError];
    return { term, estimate, standardError, statistic, pValue, lower, upper };
  };
}

export function coefficientRows(
  { terms, coefficients }: { terms: readonly Pick<Term, 'name'>[]; coefficients: Float64Array },
  { matrix, degreesOfFreedom }: Covariance,
  level = 0.95,
): CoefficientRow[] {
  const rowOf = estimateRowMaker(degreesOfFreedom, level);
  const varianceOf = (j: number): number => Math.max(0, matrix.values[j * terms.length + j]);
  return terms.map(({ name }, j) => rowOf(name, coefficients[j], Math.sqrt(varianceOf(j))));
}

/** A statistic whose distribution is not one of those below. */
export function plainTest(label: TestLabel, statistic: number, pValue: number | null = null): TestRow {
  return {
    ...label,
    statistic,
    distribution: null,
    degreesOfFreedom: null,
    denominatorDegreesOfFreedom: null,
    pValue,
  };
}

export function chiSquareTest(label: TestLabel, statistic: number, degreesOfFreedom: number): TestRow {
  const pValue = chiSquare(degreesOfFreedom).upperTail(statistic);
  return { ...plainTest(label, statistic, pValue), distribution: 'chi-square', degreesOfFreedom };
}

export function fTest(label: TestLabel, statistic: number, numerator: number, denominator: number): TestRow {
  const row = plainTest(label, statistic, fisherF(numerator, denominator).upperTail(statistic));
  return { ...row, distribution: 'F', degreesOfFreedom: numerator, denominatorDegreesOfFreedom: denominator };
}

/** Two-sided. With infinite degrees of freedom the statistic is normal. */
export function tTest(label: TestLabel, statistic: number, degreesOfFreedom = Infinity): TestRow {
  const row = plainTest(label, statistic, 2 * studentT(degreesOfFreedom).upperTail(Math.abs(statistic)));
  return degreesOfFreedom === Infinity
    ? { ...row, distribution: 'normal' }
    : { ...row, distribution: 't', degreesOfFreedom };
}

/** d' V⁻¹ d over the given positions, by elimination. Undefined unless that part of V is positive definite. */
export function inverseQuadraticForm(
  vector: ArrayLike<number>,
  { columns, values }: Matrix,
  positions: readonly number[],
): number | undefined {
  const rows = positions.map((i) =>
    Float64Array.from([...positions.map((j) => values[i * columns + j]), vector[i]]),
  );
  const size = rows.length;
  let total = 0;
  for (const [j, pivotRow] of rows.entries()) {
    const pivot = pivotRow[j];
    if (!(pivot > 0 && pivot > 1e-11 * values[positions[j] * (columns + 1)])) return undefined;
    total += pivotRow[size] ** 2 / pivot;
    for (let i = j + 1; i < size; i++) {
      for (let k = j + 1; k <= size; k++) rows[i][k] -= (rows[i][j] / pivot) * pivotRow[k];
    }
  }
  return total;
}

/** Tests that the coefficients at these positions are all zero. Undefined if their covariance is singular. */
export function waldTest(
  label: TestLabel,
  coefficients: Float64Array,
  { matrix, degreesOfFreedom }: Covariance,
  positions: readonly number[],
): TestRow | undefined {
  const count = positions.length;
  const statistic = count > 0 ? inverseQuadraticForm(coefficients, matrix, positions) : undefined;
  if (statistic === undefined) return undefined;
  if (degreesOfFreedom === Infinity) return chiSquareTest(label, statistic, count);
  return fTest(label, statistic / count, count, degreesOfFreedom);
}

/** The Wald test that the last `count` terms add nothing. */
export function waldOfLast(
  label: TestLabel,
  { coefficients }: LinearModel,
  covariance: Covariance,
  count: number,
): TestRow | undefined {
  return waldTest(
    label,
    coefficients,
    covariance,
    [...coefficients.keys()].slice(coefficients.length - count),
  );
}

/** The classical F test that the last `count` terms add nothing. */
export function lastTermsTest(label: TestLabel, model: LinearModel, count: number): TestRow {
  const gain = sumOfSquares(model.effects.subarray(model.terms.length - count)) / count;
  return fTest(
    label,
    gain / (model.residualSumOfSquares / model.degreesOfFreedom),
    count,
    model.degreesOfFreedom,
  );
}

export function likelihoodCriteria(
  logLikelihood: number | null,
  parameters: number,
  observations: number,
): Pick<FitRow, 'logLikelihood' | 'aic' | 'bic'> {
  if (logLikelihood === null) return { logLikelihood, aic: null, bic: null };
  const deviance = -2 * logLikelihood;
  return {
    logLikelihood,
    aic: deviance + 2 * parameters,
    bic: deviance + parameters * Math.log(observations),
  };
}

/** The fit of least squares. An intercept must be the first term. `weights` are those the rows were scaled by. */
export function fitRowOf(model: LinearModel, weights?: Float64Array): FitRow {
  const { response, terms, effects, residualSumOfSquares, degreesOfFreedom } = model;
  const observations = response.values.length;
  const slopes = terms.at(0)?.name === INTERCEPT ? effects.subarray(1) : effects;
  const total = model.totalSumOfSquares ?? sumOfSquares(slopes) + residualSumOfSquares;
  const hasLikelihood = model.totalSumOfSquares === undefined && !fitsExactly(model);
  const logWeights = weights?.reduce((logs, weight) => logs + Math.log(weight), 0) ?? 0;
  const logLikelihood =
    (logWeights - observations * (Math.log((2 * Math.PI * residualSumOfSquares) / observations) + 1)) / 2;
  return {
    response: response.name,
    observations,
    degreesOfFreedom,
    rSquared: 1 - residualSumOfSquares / total,
    adjustedRSquared:
      1 - ((residualSumOfSquares / total) * (degreesOfFreedom + slopes.length)) / degreesOfFreedom,
    residualStandardError: Math.sqrt(residualSumOfSquares / degreesOfFreedom),
    ...likelihoodCriteria(
      hasLikelihood ? logLikelihood : null,
      observations - degreesOfFreedom,
      observations,
    ),
  };
}
