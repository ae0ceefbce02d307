import { NumericalError } from '../errors';
import { type Matrix, zeros } from '../matrix';
import { solveLower, solveUpper, subtractProduct } from '../simd/block-product';
import { addressOf, type Block, type Layout, padded, subBlock } from '../simd/workspace';
import type { Factors, SolveSpace } from './factors';

/** Right-hand sides are solved this many at a time, so the workspace never holds a second whole matrix. */
export const BATCH_COLUMNS = 512;
/** The identity's leading zeros are skipped in steps of this many columns. */
const STAIR_COLUMNS = 64;

export function reserveBatch(layout: Layout, size: number, columns: number): Block {
  return layout.reserveBlock(size, Math.min(columns, BATCH_COLUMNS));
}

/** A⁻¹ B = U⁻¹ L⁻¹ P S B */
export function solveColumns(
  space: SolveSpace,
  { size, rowOrder, rowScales }: Factors,
  right: Matrix,
): Matrix {
  const { cells, square, batch } = space;
  const result = zeros(size, right.columns);
  for (let first = 0; size > 0 && first < right.columns; first += BATCH_COLUMNS) {
    const width = Math.min(BATCH_COLUMNS, right.columns - first);
    clearBatch(space, size);
    for (let i = 0; i < size; i++) {
      const from = rowOrder[i] * right.columns + first;
      const to = batch.start + i * batch.stride;
      for (let j = 0; j < width; j++) cells[to + j] = right.values[from + j] * rowScales[rowOrder[i]];
    }
    solveLower(space, square, batch, padded(size), padded(width));
    finishBatch(space, size, width);
    for (let i = 0; i < size; i++) {
      const from = batch.start + i * batch.stride;
      result.values.set(cells.subarray(from, from + width), i * right.columns + first);
    }
  }
  return result;
}

/** A⁻¹ = U⁻¹ L⁻¹ P S. Applying P last keeps L⁻¹ triangular, which saves a third of this step's arithmetic. */
export function invertFactors(
  space: SolveSpace,
  { size, rowOrder, rowScales }: Factors,
  result = zeros(size, size),
): Matrix {
  const { cells, batch } = space;
  for (let first = 0; first < size; first += BATCH_COLUMNS) {
    const width = Math.min(BATCH_COLUMNS, size - first);
    const columns = rowOrder.subarray(first, first + width);
    clearBatch(space, size);
    for (let j = 0; j < width; j++) cells[subBlock(batch, first + j, j).start] = rowScales[columns[j]];
    solveLowerFromDiagonal(space, padded(size), first, padded(width));
    finishBatch(space, size, width);
    const inOrder = columns.every((column, j) => column === first + j);
    for (let i = 0; i < size; i++) {
      const from = batch.start + i * batch.stride;
      const row = cells.subarray(from, from + width);
      if (inOrder) result.values.set(row, i * size + first);
      else scatter(result.values, i * size, columns, row);
    }
  }
  return result;
}

/** batch ← L⁻¹ batch, when column j of the batch is zero above row `first + j`. */
function solveLowerFromDiagonal(space: SolveSpace, size: number, first: number, width: number): void {
  const { square, batch } = space;
  const end = first + width;
  for (let top = first; top < end; top += STAIR_COLUMNS) {
    const stair = subBlock(batch, top, top - first);
    const shape = { height: size - end, depth: end - top, width: Math.min(STAIR_COLUMNS, end - top) };
    solveLower(space, subBlock(square, top, top), stair, shape.depth, shape.width);
    subtractProduct(space, subBlock(batch, end, top - first), subBlock(square, end, top), stair, shape);
  }
  if (end < size) solveLower(space, subBlock(square, end, end), subBlock(batch, end, 0), size - end, width);
}

/** batch ← U⁻¹ batch, which must be finite. */
function finishBatch(space: SolveSpace, size: number, width: number): void {
  solveUpper(space, space.square, space.batch, padded(size), padded(width));
  for (let index = size - 1; index >= 0; index--) {
    if (Number.isNaN(space.kernels.largestMagnitude(addressOf(space.batch, index), padded(width)))) {
      throw new NumericalError('NO_SOLUTION', 'The solution overflows.', { axis: 'row', index });
    }
  }
}

function clearBatch({ cells, batch }: SolveSpace, size: number): void {
  cells.fill(0, batch.start, batch.start + padded(size) * batch.stride);
}

function scatter(target: Float64Array, start: number, columns: Int32Array, row: Float64Array): void {
  for (let j = 0; j < columns.length; j++) target[start + columns[j]] = row[j];
}
