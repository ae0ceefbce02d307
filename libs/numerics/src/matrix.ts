import { checkIndex, checkLength, checkShape } from './checks';
import { allocateCells } from './simd/resident';
import { addScaled, sum } from './vector';

/** A dense matrix in row-major order: cell (i, j) is `values[i * columns + j]`. Plain data, so it can be stored. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, values: allocateCells(rows * columns) };
}

export function matrixOf(rows: readonly ArrayLike<number>[]): Matrix {
  const matrix = zeros(rows.length, rows.length > 0 ? rows[0].length : 0);
  rows.forEach((row, i) => {
    checkLength(row, matrix.columns);
    matrix.values.set(row, i * matrix.columns);
  });
  return matrix;
}

export function identity(size: number): Matrix {
  const matrix = zeros(size, size);
  for (let i = 0; i < size; i++) matrix.values[i * size + i] = 1;
  return matrix;
}

/** Rows turned at a time, so that both the reads and the writes stay in cache. */
const TRANSPOSE_BAND = 16;

export function transpose(matrix: Matrix): Matrix {
  checkShape(matrix);
  const { rows, columns, values } = matrix;
  const turned = allocateCells(values.length);
  for (let top = 0; top < rows; top += TRANSPOSE_BAND) {
    const bottom = Math.min(rows, top + TRANSPOSE_BAND);
    for (let j = 0; j < columns; j++) {
      for (let i = top; i < bottom; i++) turned[j * rows + i] = values[i * columns + j];
    }
  }
  return { rows: columns, columns: rows, values: turned };
}

/** A row that shares the matrix's memory. */
export function rowView({ columns, values }: Matrix, row: number): Float64Array {
  return values.subarray(row * columns, (row + 1) * columns);
}

/** A copy of one row. */
export function matrixRow(matrix: Matrix, row: number): Float64Array {
  checkShape(matrix);
  checkIndex(row, matrix.rows, 'row');
  return rowView(matrix, row).slice();
}

/** A copy of one column. */
export function matrixColumn(matrix: Matrix, column: number): Float64Array {
  checkShape(matrix);
  checkIndex(column, matrix.columns, 'column');
  return new Float64Array(matrix.rows).map((_, i) => matrix.values[i * matrix.columns + column]);
}

export function rowSums(matrix: Matrix): Float64Array {
  checkShape(matrix);
  return new Float64Array(matrix.rows).map((_, i) => sum(rowView(matrix, i)));
}

export function columnSums(matrix: Matrix): Float64Array {
  checkShape(matrix);
  const totals = new Float64Array(matrix.columns);
  for (let i = 0; i < matrix.rows; i++) addScaled(totals, 1, rowView(matrix, i));
  return totals;
}

/** diag(factors) · matrix, as a new matrix. */
export function scaleRows(matrix: Matrix, factors: ArrayLike<number>): Matrix {
  checkShape(matrix);
  checkLength(factors, matrix.rows);
  const { rows, columns, values } = matrix;
  const scaled = allocateCells(values.length);
  for (let i = 0, cell = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, cell++) scaled[cell] = values[cell] * factors[i];
  }
  return { rows, columns, values: scaled };
}

/** matrix · diag(factors), as a new matrix. */
export function scaleColumns(matrix: Matrix, factors: ArrayLike<number>): Matrix {
  checkShape(matrix);
  checkLength(factors, matrix.columns);
  const { rows, columns, values } = matrix;
  const scaled = allocateCells(values.length);
  for (let i = 0, cell = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, cell++) scaled[cell] = values[cell] * factors[j];
  }
  return { rows, columns, values: scaled };
}
