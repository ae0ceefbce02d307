// Recursive elimination (Toledo, 1997): halving each problem leaves nearly all the arithmetic to matrix products.
import { type ProductSpace, subtractProduct } from './block-product';
import { addressOf, type Block, CELL_BYTES, padded, subBlock, TILE } from './workspace';

/** right ← L⁻¹ right, where L is the part of `factors` under the diagonal, with ones on it. */
export function solveLower(
  space: ProductSpace,
  factors: Block,
  right: Block,
  size: number,
  width: number,
): void {
  if (size === TILE) {
    for (let i = 1; i < TILE; i++) {
      for (let k = 0; k < i; k++) subtractSolvedRow(space, factors, right, i, k, width);
    }
    return;
  }
  const half = padded(size / 2);
  const bottom = subBlock(right, half, 0);
  solveLower(space, factors, right, half, width);
  subtractProduct(space, bottom, subBlock(factors, half, 0), right, {
    height: size - half,
    depth: half,
    width,
  });
  solveLower(space, subBlock(factors, half, half), bottom, size - half, width);
}

/** right ← U⁻¹ right, where U is the diagonal of `factors` and the part above it. */
export function solveUpper(
  space: ProductSpace,
  factors: Block,
  right: Block,
  size: number,
  width: number,
): void {
  if (size === TILE) {
    for (let i = TILE - 1; i >= 0; i--) {
      for (let k = i + 1; k < TILE; k++) subtractSolvedRow(space, factors, right, i, k, width);
      space.kernels.divideRow(
        addressOf(right, i),
        space.cells[factors.start + i * factors.stride + i],
        width,
      );
    }
    return;
  }
  const half = padded(size / 2);
  const bottom = subBlock(right, half, 0);
  solveUpper(space, subBlock(factors, half, half), bottom, size - half, width);
  subtractProduct(space, right, subBlock(factors, 0, half), bottom, {
    height: half,
    depth: size - half,
    width,
  });
  solveUpper(space, factors, right, half, width);
}

function subtractSolvedRow(
  { kernels, cells }: ProductSpace,
  factors: Block,
  right: Block,
  row: number,
  solved: number,
  width: number,
): void {
  const factor = cells[factors.start + row * factors.stride + solved];
  kernels.subtractRow(addressOf(right, row), addressOf(right, solved), factor, width);
}

/**
 * Overwrites the matrix with L and U, pivoting by rows, and returns the original index of each row.
 * `onZeroPivot` must throw.
 */
export function factorInPlace(
  space: ProductSpace,
  matrix: Block,
  size: number,
  onZeroPivot: (column: number) => never,
): Int32Array {
  const { kernels, cells } = space;
  const stride = matrix.stride * CELL_BYTES;
  const rowOrder = new Int32Array(size).map((_, i) => i);

  function eliminate(column: number, width: number): void {
    const pivotRow = column + kernels.findPivot(addressOf(matrix, column, column), stride, size - column);
    if (pivotRow !== column) {
      kernels.swapRows(addressOf(matrix, column), addressOf(matrix, pivotRow), size);
      [rowOrder[column], rowOrder[pivotRow]] = [rowOrder[pivotRow], rowOrder[column]];
    }
    if (cells[matrix.start + column * matrix.stride + column] === 0) onZeroPivot(column);
    kernels.eliminateBelow(addressOf(matrix, column, column), stride, size - column, width);
  }

  function factorColumns(first: number, count: number): void {
    if (count === TILE) {
      for (let k = 0; k < TILE; k++) eliminate(first + k, TILE - k);
      return;
    }
    const half = padded(count / 2);
    const middle = first + half;
    const upperRight = subBlock(matrix, first, middle);
    const shape = { height: size - middle, depth: half, width: count - half };
    factorColumns(first, half);
    solveLower(space, subBlock(matrix, first, first), upperRight, half, shape.width);
    subtractProduct(
      space,
      subBlock(matrix, middle, middle),
      subBlock(matrix, middle, first),
      upperRight,
      shape,
    );
    factorColumns(middle, shape.width);
  }

  if (size > 0) factorColumns(0, size);
  return rowOrder;
}
