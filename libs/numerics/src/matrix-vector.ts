import { checkLength, checkShape } from './checks';
import { type Matrix, rowView } from './matrix';
import { addScaled, dot } from './vector';

/** matrix · vector */
export function multiplyVector(matrix: Matrix, vector: Float64Array): Float64Array {
  checkShape(matrix);
  checkLength(vector, matrix.columns);
  return new Float64Array(matrix.rows).map((_, i) => dot(rowView(matrix, i), vector));
}

/** matrix' · vector */
export function multiplyTransposedVector(matrix: Matrix, vector: Float64Array): Float64Array {
  checkShape(matrix);
  checkLength(vector, matrix.rows);
  const result = new Float64Array(matrix.columns);
  for (let i = 0; i < matrix.rows; i++) addScaled(result, vector[i], rowView(matrix, i));
  return result;
}
