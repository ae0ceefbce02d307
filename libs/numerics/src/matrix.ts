/** A dense matrix in row-major order: cell (i, j) is `values[i * columns + j]`. Plain data, so it can be stored. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float64Array(rows * columns) };
}
