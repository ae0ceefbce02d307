import { counted } from '@trama/model';
import { triangularFactor } from '@trama/numerics';
import { checkWhole } from '@trama/plugin-sdk';
import { checkObservations, checkVaries, solveTerms, valuesOf, type Term } from '../../common';
import { deterministicTerms } from '../choices';
import { differenced, lagsOf, startingAt } from '../lags';
import type { JohansenCase } from './johansen.types';

export interface CointegratingRelation {
  eigenvalue: number;
  /** -N ln(1 - eigenvalue) */
  statistic: number;
  /** β: on the variables, then on a restricted constant or trend. The first is 1. */
  coefficients: number[];
  /** α: one for each variable. */
  adjustments: number[];
}

/** How many of the constant and the trend are free of the relations, and how many there are in all. */
const CASES: Record<JohansenCase, [free: number, all: number]> = {
  NONE: [0, 0],
  RESTRICTED_CONSTANT: [0, 1],
  CONSTANT: [1, 1],
  RESTRICTED_TREND: [1, 2],
  TREND: [2, 2],
};

/**
 * Δyₜ = α β' yₜ₋₁ + Σ Γᵢ Δyₜ₋ᵢ + …, by reduced-rank regression. In the triangular factor of [short run, levels,
 * changes], the singular values σ of R₁₀ R₀₀⁻¹ give the eigenvalues σ² / (1 + σ²), and no moments are formed.
 */
export async function johansen(
  variables: readonly Term[],
  lags: number,
  deterministic: JohansenCase,
  dummies: readonly Term[],
): Promise<{ relations: CointegratingRelation[]; terms: string[]; observations: number }> {
  checkWhole('lags', lags, 1);
  const [size, count] = [variables[0].values.length, variables.length];
  const [free, all] = CASES[deterministic];
  checkObservations(
    size,
    lags + all + dummies.length + count * (lags + 1) + 1,
    `Johansen's test of ${count} variables with ${counted(lags, 'lag')}`,
  );
  for (const { name, values } of variables) checkVaries(name, values);
  const fixed = deterministicTerms('TREND', size);
  const changes = variables.map(differenced);
  const shortRun = [
    ...startingAt([...fixed.slice(0, free), ...dummies], lags),
    ...lagsOf(changes, lags - 1, lags),
  ];
  const levels = [...lagsOf(variables, 1, lags), ...startingAt(fixed.slice(free, all), lags)];
  const columns = [...shortRun, ...levels, ...startingAt(changes, lags)];

  const { Matrix, SingularValueDecomposition } = await import('ml-matrix');
  const width = columns.length;
  const inverse = Matrix.from1DArray(width, width, solveTerms(columns, []).inverseFactor.values);
  const factor = Matrix.from1DArray(width, width, triangularFactor(valuesOf(columns)).values);
  const inLevels = [shortRun.length, width - count - 1] as const;
  const inChanges = [width - count, width - 1] as const;
  const cross = factor.subMatrix(...inLevels, ...inChanges);
  const { diagonal, leftSingularVectors } = new SingularValueDecomposition(
    cross.mmul(inverse.subMatrix(...inChanges, ...inChanges)),
  );
  const beta = inverse.subMatrix(...inLevels, ...inLevels).mmul(leftSingularVectors);
  const alpha = cross.transpose().mmul(leftSingularVectors);

  const observations = size - lags;
  const relations = variables.map((_, at) => ({
    eigenvalue: diagonal[at] ** 2 / (1 + diagonal[at] ** 2),
    statistic: observations * Math.log1p(diagonal[at] ** 2),
    coefficients: beta.getColumn(at).map((value) => value / beta.get(0, at)),
    adjustments: alpha.getColumn(at).map((value) => value * beta.get(0, at)),
  }));
  return { relations, terms: [...variables, ...levels.slice(count)].map(({ name }) => name), observations };
}
