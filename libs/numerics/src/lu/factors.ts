import { checkFinite, checkLength } from '../checks';

/** P S A = L U, where S scales the rows of A and P reorders them. */
export interface Factors {
  readonly size: number;
  /** L under the diagonal and U on and above it, padded to whole tiles with an identity. */
  readonly cells: Float64Array;
  readonly stride: number;
  /** Row i of the factors comes from row `rowOrder[i]` of A. */
  readonly rowOrder: Int32Array;
  /** By row of A. Powers of two, so scaling rounds nothing. */
  readonly rowScales: Float64Array;
}

/** A⁻¹ b, unchecked. */
export function substitute(
  { size, cells, stride, rowOrder, rowScales }: Factors,
  b: Float64Array,
): Float64Array {
  const x = b.map((_, i) => b[rowOrder[i]] * rowScales[rowOrder[i]]);
  for (let i = 1; i < size; i++) x[i] -= rowProduct(cells, i * stride, x, 0, i);
  for (let i = size - 1; i >= 0; i--) {
    x[i] = (x[i] - rowProduct(cells, i * stride, x, i + 1, size)) / cells[i * stride + i];
  }
  return x;
}

/** A'⁻¹ b, unchecked. */
export function substituteTransposed(
  { size, cells, stride, rowOrder, rowScales }: Factors,
  b: Float64Array,
): Float64Array {
  const y = b.slice();
  for (let i = 0; i < size; i++) {
    y[i] /= cells[i * stride + i];
    subtractRow(y, y[i], cells, i * stride, i + 1, size);
  }
  for (let i = size - 1; i > 0; i--) subtractRow(y, y[i], cells, i * stride, 0, i);
  const x = new Float64Array(size);
  for (let i = 0; i < size; i++) x[rowOrder[i]] = y[i] * rowScales[rowOrder[i]];
  return x;
}

export function solveChecked(factors: Factors, b: Float64Array, solve: typeof substitute): Float64Array {
  checkLength(b, factors.size);
  checkFinite(b, 'right-hand side');
  const x = solve(factors, b);
  checkFinite(x, 'solution');
  return x;
}

function rowProduct(cells: Float64Array, row: number, x: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let j = from; j < to; j++) total += cells[row + j] * x[j];
  return total;
}

function subtractRow(
  y: Float64Array,
  factor: number,
  cells: Float64Array,
  row: number,
  from: number,
  to: number,
): void {
  for (let j = from; j < to; j++) y[j] -= factor * cells[row + j];
}
