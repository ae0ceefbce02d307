import { type Axis, NumericalError } from './errors';
import type { Matrix } from './matrix';

export function checkLength(vector: ArrayLike<number>, length: number): void {
  if (vector.length !== length) throw new RangeError(`Expected ${length} values, but got ${vector.length}.`);
}

export function checkIndex(index: number, count: number, axis: Axis): void {
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    throw new RangeError(`There is no ${axis} at index ${index}: the matrix has ${count}.`);
  }
}

export function checkShape({ rows, columns, values }: Matrix): void {
  checkLength(values, rows * columns);
}

export function checkSquare(matrix: Matrix): void {
  checkShape(matrix);
  if (matrix.rows !== matrix.columns) {
    throw new RangeError(`Expected a square matrix, but got ${matrix.rows} × ${matrix.columns}.`);
  }
}

function firstNonFinite(values: ArrayLike<number>): number {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

export function checkFinite(vector: ArrayLike<number>, name: string, axis: Axis = 'row'): void {
  const index = firstNonFinite(vector);
  if (index < 0) return;
  const message = `The ${name} is ${vector[index]} in ${axis} ${index + 1}.`;
  throw new NumericalError('NO_SOLUTION', message, { axis, index });
}

export function checkFiniteCells({ columns, values }: Matrix, name: string): void {
  const cell = firstNonFinite(values);
  if (cell < 0) return;
  const index = Math.floor(cell / columns);
  const message = `The ${name} is ${values[cell]} in row ${index + 1}, column ${(cell % columns) + 1}.`;
  throw new NumericalError('NO_SOLUTION', message, { axis: 'row', index });
}

export function checkStoppingRule(tolerance: number, maxIterations: number): void {
  if (!(tolerance > 0 && tolerance < Infinity)) {
    throw new RangeError(`The tolerance must be a positive number, but it is ${tolerance}.`);
  }
  if (!Number.isInteger(maxIterations) || maxIterations < 0) {
    throw new RangeError(`The limit on iterations must be a whole number, but it is ${maxIterations}.`);
  }
}
