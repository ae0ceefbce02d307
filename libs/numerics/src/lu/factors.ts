import type { ProductSpace } from '../simd/block-product';
import { addressOf, type Block, CELL_BYTES, padded } from '../simd/workspace';

export interface SolveSpace extends ProductSpace {
  /** L under the diagonal and U on and above it, padded to whole tiles with an identity. */
  readonly square: Block;
  /** Two rows: one vector, and spare cells for the kernels. */
  readonly vector: Block;
  /** Many right-hand sides. */
  readonly batch: Block;
}

/** With the cells of a `SolveSpace`, P S A = L U, where S scales the rows of A and P reorders them. */
export interface Factors {
  readonly size: number;
  /** Row i of the factors comes from row `rowOrder[i]` of A. */
  readonly rowOrder: Int32Array;
  /** By row of A. Powers of two, so scaling rounds nothing. */
  readonly rowScales: Float64Array;
}

/** A⁻¹ b, unchecked. */
export function substitute(
  space: SolveSpace,
  { rowOrder, rowScales }: Factors,
  b: Float64Array,
): Float64Array {
  return solveWith(
    space,
    'substitute',
    b.map((_, i) => b[rowOrder[i]] * rowScales[rowOrder[i]]),
  );
}

/** A'⁻¹ b, unchecked. */
export function substituteTransposed(
  space: SolveSpace,
  { size, rowOrder, rowScales }: Factors,
  b: Float64Array,
): Float64Array {
  const y = solveWith(space, 'substituteTransposed', b);
  const x = new Float64Array(size);
  for (let i = 0; i < size; i++) x[rowOrder[i]] = y[i] * rowScales[rowOrder[i]];
  return x;
}

function solveWith(
  { kernels, cells, square, vector }: SolveSpace,
  kernel: 'substitute' | 'substituteTransposed',
  b: Float64Array,
): Float64Array {
  const size = padded(b.length);
  cells.set(b, vector.start);
  cells.fill(0, vector.start + b.length, vector.start + size);
  kernels[kernel](
    addressOf(vector, 1),
    addressOf(square),
    square.stride * CELL_BYTES,
    addressOf(vector),
    size,
  );
  return cells.slice(vector.start, vector.start + b.length);
}
