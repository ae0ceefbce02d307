import { checkFiniteCells } from '../checks';
import { type Axis, NumericalError } from '../errors';
import { type Matrix, rowView } from '../matrix';
import { maxAbs } from '../vector';
import { type Factors, substitute, substituteTransposed } from './factors';

/** Past this condition number, a solution has about two reliable digits at best. */
const WORST_CONDITION = 1e14;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Dividing rows, then columns, by these removes the units of both and leaves a matrix whose 1-norm is 1. */
export interface Magnitudes {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

export function singular(axis: Axis, index: number): NumericalError {
  const message = `The matrix is singular: ${axis} ${index + 1} is zero or, to within rounding, a combination of the others.`;
  return new NumericalError('NO_SOLUTION', message, { axis, index });
}

/** Also refuses a cell that is not finite, and a row of zeros. */
export function measureMagnitudes(matrix: Matrix): Magnitudes {
  const rows = new Float64Array(matrix.rows);
  const columns = new Float64Array(matrix.columns);
  for (let i = 0; i < rows.length; i++) {
    const row = rowView(matrix, i);
    rows[i] = maxAbs(row);
    if (!Number.isFinite(rows[i])) checkFiniteCells(matrix, 'matrix');
    const weight = 1 / rows[i];
    if (weight === Infinity) throw singular('row', i);
    for (let j = 0; j < row.length; j++) columns[j] += Math.abs(row[j]) * weight;
  }
  return { rows, columns };
}

/**
 * Brings a row within a factor of 16 of 1, so that its unit does not choose the pivots. The steps are coarse
 * to leave the rows of I - A alone: they need no exchanges, and without any its inverse has no negative noise.
 */
export function rowScaleFor(magnitude: number): number {
  return 256 ** -Math.max(-127, Math.round(Math.log2(magnitude) / 8));
}

/**
 * Rounding seldom leaves a singular matrix an exactly zero pivot, or even a very small one. One round of
 * inverse iteration on the unit-free matrix estimates its condition number, and points at a dependent column.
 */
export function checkConditioning(factors: Factors, { rows, columns }: Magnitudes): void {
  if (factors.size === 0) return;
  // An irregular start, which no pattern in the matrix is likely to be orthogonal to.
  const start = columns.map((magnitude, j) => magnitude * (0.5 + ((j * j * GOLDEN_RATIO) % 1)));
  const left = substituteTransposed(factors, start).map((value, i) => value * rows[i]);
  const leftSize = maxAbs(left);
  const probe = left.map((value, i) => (value / leftSize) * rows[i]);
  const right = substitute(factors, probe).map((value, j) => Math.abs(value * columns[j]));
  const rightSize = maxAbs(right);
  if (rightSize < WORST_CONDITION) return;
  throw singular(
    'column',
    right.findIndex((value) => !(value < rightSize)),
  );
}
