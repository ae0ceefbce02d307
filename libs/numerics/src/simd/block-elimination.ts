// Recursive elimination (Toledo, 1997): halving each problem leaves nearly all the arithmetic to matrix products.
import { type ProductSpace, solveLower, subtractProduct } from './block-product';
import { addressOf, type Block, CELL_BYTES, padded, subBlock, TILE } from './workspace';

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

  function factorTile(first: number): void {
    let below = kernels.findPivot(addressOf(matrix, first, first), stride, size - first);
    for (let column = first; column < first + TILE; column++) {
      if (below > 0) {
        const pivotRow = column + below;
        kernels.swapRows(addressOf(matrix, column), addressOf(matrix, pivotRow), size);
        [rowOrder[column], rowOrder[pivotRow]] = [rowOrder[pivotRow], rowOrder[column]];
      }
      if (cells[matrix.start + column * matrix.stride + column] === 0) onZeroPivot(column);
      const pivot = addressOf(matrix, column, column);
      below = kernels.eliminateBelow(pivot, stride, size - column, first + TILE - column);
    }
  }

  function factorColumns(first: number, count: number): void {
    if (count === TILE) {
      factorTile(first);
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
