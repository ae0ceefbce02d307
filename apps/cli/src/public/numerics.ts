// `numerics` of `trama/plugin`: matrices, solvers, distributions and random numbers.
import {
  denseOperator as anyDenseOperator,
  solveFixedPoint as solveAnyFixedPoint,
  type Matrix,
} from '@trama/numerics';

// Vectors and matrices
export {
  addScaled,
  columnSums,
  dot,
  identity,
  matrixColumn,
  matrixOf,
  matrixRow,
  maxAbs,
  multiply,
  multiplyTransposedVector,
  multiplyVector,
  rowSums,
  rowView,
  scaleColumns,
  scaleRows,
  sum,
  times,
  transpose,
  zeros,
  type Matrix,
  type MultiplyOptions,
} from '@trama/numerics';

// Solvers
export {
  factorLu,
  gras,
  invert,
  leastSquares,
  NumericalError,
  RankDeficiencyError,
  ras,
  residualsOf,
  type Balanced,
  type BalanceOptions,
  type InvertOptions,
  type LeastSquares,
  type LeastSquaresSolution,
  type LuFactors,
  type ProgressOptions,
} from '@trama/numerics';

// Statistics
export {
  chiSquare,
  fisherF,
  quantile,
  seededRandom,
  STANDARD_NORMAL,
  studentT,
  type Distribution,
  type Random,
} from '@trama/numerics';

// The rest is declared anew, to leave out the members by which our own solvers gain speed.

/** A square matrix A known only by its products. Neither may change `vector`. */
export interface Operator {
  readonly size: number;
  /** A v. */
  apply(vector: Float64Array): Float64Array;
  /** A' v. */
  applyTransposed(vector: Float64Array): Float64Array;
}

/** A = matrix · diag(columnFactors), read in place. */
export const denseOperator: (matrix: Matrix, columnFactors?: Float64Array) => Operator = anyDenseOperator;

/** Solves x = A x + b by iteration, and throws a `NumericalError` if that does not converge. */
export const solveFixedPoint: (
  operator: Operator,
  b: Float64Array,
  options?: { tolerance?: number; maxIterations?: number },
) => { readonly x: Float64Array; readonly iterations: number; readonly residual: number } =
  solveAnyFixedPoint;
