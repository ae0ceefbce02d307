import { NumericalError } from '../errors';
import { type Matrix, zeros } from '../matrix';
import { addScaled } from '../vector';
import { triangularFactor } from './householder';

export { triangularFactor };

/**
 * A column is dependent when what the earlier ones leave of it is this small beside the terms that were
 * subtracted. Rounding leaves about 1e-15, and NIST's Filip, which has full rank, about 1e-10.
 */
const RANK_TOLERANCE = 1e-12;
/** A smaller part in a dependence is taken for rounding. */
const INVOLVEMENT = 1e-7;

/** Column `index` is a linear combination of the earlier columns `dependsOn`: of none, if it is zero. */
export class RankDeficiencyError extends NumericalError {
  declare readonly index: number;

  constructor(
    index: number,
    readonly dependsOn: readonly number[],
  ) {
    const message = `Column ${index + 1} is a linear combination of the columns before it.`;
    super('NO_SOLUTION', message, { axis: 'column', index });
  }
}

export interface LeastSquaresSolution {
  coefficients: Float64Array;
  residualSumOfSquares: number;
  /** Q'y. The square of entry j is what column j takes off the residual sum of squares, after those before it. */
  effects: Float64Array;
}

export interface LeastSquares {
  /** One for each response. */
  solutions: LeastSquaresSolution[];
  /** R⁻¹, upper triangular: (X'X)⁻¹ = R⁻¹ R⁻¹', and the columns of X R⁻¹ are orthonormal. */
  inverseFactor: Matrix;
  /** The columns that depend on earlier ones most nearly leave this share of themselves: 1 if orthogonal. */
  independence: number;
}

/** Minimises ‖y - X b‖ for each response y, in one pass over the rows. Throws `RankDeficiencyError`. */
export function leastSquares(
  columns: readonly Float64Array[],
  responses: readonly Float64Array[],
): LeastSquares {
  const size = columns.length;
  // The factor of [X Y] holds R, then Q'Y beside it, and the residuals' own factor below that.
  const factor = triangularFactor([...columns, ...responses]);
  const cell = (i: number, j: number): number => factor.values[i * factor.columns + j];
  const squaresOf = (j: number, from: number): number => {
    let total = 0;
    for (let i = from; i <= j; i++) total += cell(i, j) ** 2;
    return total;
  };

  const norms = columns.map((_, j) => Math.sqrt(squaresOf(j, 0)));
  const inverseFactor = zeros(size, size);
  let independence = 1;
  for (let j = 0; j < size; j++) {
    const combination = backSubstitute(factor, j, j);
    const parts = combination.map((weight, i) => Math.abs(weight) * norms[i]);
    const magnitude = parts.reduce((total, part) => total + part, norms[j]);
    if (cell(j, j) <= RANK_TOLERANCE * magnitude || j >= columns[j].length) {
      throw new RankDeficiencyError(
        j,
        [...parts.keys()].filter((i) => parts[i] > INVOLVEMENT * norms[j]),
      );
    }
    independence = Math.min(independence, cell(j, j) / magnitude);
    combination.forEach((weight, i) => (inverseFactor.values[i * size + j] = -weight / cell(j, j)));
    inverseFactor.values[j * size + j] = 1 / cell(j, j);
  }

  const solutions = responses.map((_, at) => ({
    coefficients: backSubstitute(factor, size, size + at),
    residualSumOfSquares: squaresOf(size + at, size),
    effects: new Float64Array(size).map((_, i) => cell(i, size + at)),
  }));
  return { solutions, inverseFactor, independence };
}

/** The coefficients of the factor's column `target` on its first `size` columns. */
function backSubstitute({ columns, values }: Matrix, size: number, target: number): Float64Array {
  const solution = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) {
    let rest = values[i * columns + target];
    for (let j = i + 1; j < size; j++) rest -= values[i * columns + j] * solution[j];
    solution[i] = rest / values[i * columns + i];
  }
  return solution;
}

/** y - X b */
export function residualsOf(
  columns: readonly Float64Array[],
  response: Float64Array,
  coefficients: ArrayLike<number>,
): Float64Array {
  const residuals = response.slice();
  columns.forEach((column, j) => addScaled(residuals, -coefficients[j], column));
  return residuals;
}
