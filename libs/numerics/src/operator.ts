import { checkSquare } from './checks';
import type { Matrix } from './matrix';
import { multiplyTransposedVector, multiplyVector } from './matrix-vector';

/** A square matrix A known only by its products, so that one solver serves dense and factored forms. */
export interface Operator {
  readonly size: number;
  /** A v. It must leave `vector` unchanged. */
  apply(vector: Float64Array): Float64Array;
  /** A' v. It must leave `vector` unchanged. */
  applyTransposed(vector: Float64Array): Float64Array;
}

/** Reads the matrix in place: it is never copied whole. */
export function denseOperator(matrix: Matrix): Operator {
  checkSquare(matrix);
  return {
    size: matrix.rows,
    apply: (vector) => multiplyVector(matrix, vector),
    applyTransposed: (vector) => multiplyTransposedVector(matrix, vector),
  };
}

export function transposed(operator: Operator): Operator {
  return {
    size: operator.size,
    apply: (vector) => operator.applyTransposed(vector),
    applyTransposed: (vector) => operator.apply(vector),
  };
}
