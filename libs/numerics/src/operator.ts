import { checkLength, checkSquare } from './checks';
import type { Matrix } from './matrix';
import { multiplyTransposedVector, multiplyVector, multiplyVectors } from './matrix-vector';
import { type Sweep, transposedSweepOf } from './sweep';
import { times } from './vector';

export type { Sweep };

/** A square matrix A known only by its products, so that one solver serves dense and factored forms. */
export interface Operator {
  readonly size: number;
  /** A v. It must leave `vector` unchanged. */
  apply(vector: Float64Array): Float64Array;
  /** A' v. It must leave `vector` unchanged. */
  applyTransposed(vector: Float64Array): Float64Array;
  /** `apply` to each vector. Worth offering when that is cheaper than one at a time. */
  readonly applyMany?: (vectors: readonly Float64Array[]) => Float64Array[];
  readonly applyTransposedMany?: (vectors: readonly Float64Array[]) => Float64Array[];
  /** A step towards solving (I - A) z = v. Worth offering when it costs about one product and gains more. */
  readonly sweep?: (vector: Float64Array) => Sweep;
  readonly sweepTransposed?: (vector: Float64Array) => Sweep;
}

/** A = matrix · diag(columnFactors). Reads the matrix in place: it is never copied whole. */
export function denseOperator(matrix: Matrix, columnFactors?: Float64Array): Operator {
  checkSquare(matrix);
  if (columnFactors) checkLength(columnFactors, matrix.columns);
  const scaled = (vector: Float64Array): Float64Array =>
    columnFactors ? times(vector, columnFactors) : vector;
  return {
    size: matrix.rows,
    apply: (vector) => multiplyVector(matrix, scaled(vector)),
    applyTransposed: (vector) => scaled(multiplyTransposedVector(matrix, vector)),
    applyMany: (vectors) => multiplyVectors(matrix, vectors.map(scaled)),
    applyTransposedMany: (vectors) => multiplyVectors(matrix, vectors, { transposed: true }).map(scaled),
    sweepTransposed: transposedSweepOf(matrix, columnFactors),
  };
}

export function transposed(operator: Operator): Operator {
  return {
    size: operator.size,
    apply: (vector) => operator.applyTransposed(vector),
    applyTransposed: (vector) => operator.apply(vector),
    applyMany: operator.applyTransposedMany?.bind(operator),
    applyTransposedMany: operator.applyMany?.bind(operator),
    sweep: operator.sweepTransposed?.bind(operator),
    sweepTransposed: operator.sweep?.bind(operator),
  };
}
