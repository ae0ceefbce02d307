import { checkSquare } from './checks';
import type { Matrix } from './matrix';
import { multiplyTransposedVector, multiplyVector, multiplyVectors } from './matrix-vector';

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
}

/** Reads the matrix in place: it is never copied whole. */
export function denseOperator(matrix: Matrix): Operator {
  checkSquare(matrix);
  return {
    size: matrix.rows,
    apply: (vector) => multiplyVector(matrix, vector),
    applyTransposed: (vector) => multiplyTransposedVector(matrix, vector),
    applyMany: (vectors) => multiplyVectors(matrix, vectors),
    applyTransposedMany: (vectors) => multiplyVectors(matrix, vectors, { transposed: true }),
  };
}

export function transposed(operator: Operator): Operator {
  return {
    size: operator.size,
    apply: (vector) => operator.applyTransposed(vector),
    applyTransposed: (vector) => operator.apply(vector),
    applyMany: operator.applyTransposedMany?.bind(operator),
    applyTransposedMany: operator.applyMany?.bind(operator),
  };
}
