import { zeros, type Matrix } from '@trama/numerics';

export function submatrix(matrix: Matrix, rows: readonly number[], columns: readonly number[]): Matrix {
  const part = zeros(rows.length, columns.length);
  for (let i = 0, cell = 0; i < rows.length; i++) {
    const start = rows[i] * matrix.columns;
    for (let j = 0; j < columns.length; j++) part.values[cell++] = matrix.values[start + columns[j]];
  }
  return part;
}

/** I - matrix */
export function identityLess(matrix: Matrix): Matrix {
  const result = zeros(matrix.rows, matrix.columns);
  for (let cell = 0; cell < result.values.length; cell++) result.values[cell] -= matrix.values[cell];
  for (let i = 0; i < matrix.rows; i++) result.values[i * matrix.columns + i] += 1;
  return result;
}

export function magnitudesOf(matrix: Matrix): Matrix {
  const values = matrix.values.slice();
  for (let cell = 0; cell < values.length; cell++) values[cell] = Math.abs(values[cell]);
  return { ...matrix, values };
}

export function cellOf({ columns, values }: Matrix, row: number, column: number): number {
  return values[row * columns + column];
}
