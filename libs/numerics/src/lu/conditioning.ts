import { type Axis, NumericalError } from '../errors';
import { maxAbs } from '../vector';
import { type Factors, type SolveSpace, substitute, substituteTransposed } from './factors';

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

/**
 * Rounding seldom leaves a singular matrix an exactly zero pivot, or even a very small one. One round of
 * inverse iteration on the unit-free matrix estimates its condition number, and points at a dependent column.
 */
export function checkConditioning(space: SolveSpace, factors: Factors, { rows, columns }: Magnitudes): void {
  if (factors.size === 0) return;
  // An irregular start, which no pattern in the matrix is likely to be orthogonal to.
  const start = columns.map((magnitude, j) => magnitude * (0.5 + ((j * j * GOLDEN_RATIO) % 1)));
  const left = substituteTransposed(space, factors, start).map((value, i) => value * rows[i]);
  const leftSize = maxAbs(left);
  const probe = left.map((value, i) => (value / leftSize) * rows[i]);
  const right = substitute(space, factors, probe).map((value, j) => Math.abs(value * columns[j]));
  const rightSize = maxAbs(right);
  if (rightSize < WORST_CONDITION) return;
  throw singular(
    'column',
    right.findIndex((value) => !(value < rightSize)),
  );
}
