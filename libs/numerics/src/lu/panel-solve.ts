import { checkFiniteCells } from '../checks';
import { type Matrix, zeros } from '../matrix';
import { solveLower, solveUpper } from '../simd/block-elimination';
import type { ProductSpace } from '../simd/block-product';
import { type Block, type Layout, padded, subBlock } from '../simd/workspace';
import type { Factors } from './factors';

/** Right-hand sides are solved this many at a time, so the workspace never holds a second whole matrix. */
const BATCH_COLUMNS = 256;

export interface SolveSpace extends ProductSpace {
  /** Where the cells of the factors lie. */
  readonly square: Block;
  readonly batch: Block;
}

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
    solveUpper(space, square, batch, padded(size), padded(width));
    for (let i = 0; i < size; i++) {
      const from = batch.start + i * batch.stride;
      result.values.set(cells.subarray(from, from + width), i * right.columns + first);
    }
  }
  checkFiniteCells(result, 'solution');
  return result;
}

/** A⁻¹ = U⁻¹ L⁻¹ P S. Applying P last keeps L⁻¹ triangular, which saves a third of this step's arithmetic. */
export function invertFactors(space: SolveSpace, { size, rowOrder, rowScales }: Factors): Matrix {
  const { cells, square, batch } = space;
  const result = zeros(size, size);
  for (let first = 0; first < size; first += BATCH_COLUMNS) {
    const width = Math.min(BATCH_COLUMNS, size - first);
    const columns = rowOrder.subarray(first, first + width);
    clearBatch(space, size);
    for (let j = 0; j < width; j++) cells[subBlock(batch, first + j, j).start] = rowScales[columns[j]];
    solveLower(
      space,
      subBlock(square, first, first),
      subBlock(batch, first, 0),
      padded(size) - first,
      padded(width),
    );
    solveUpper(space, square, batch, padded(size), padded(width));
    for (let i = 0; i < size; i++)
      scatter(result.values, i * size, columns, cells, batch.start + i * batch.stride);
  }
  checkFiniteCells(result, 'inverse');
  return result;
}

function clearBatch({ cells, batch }: SolveSpace, size: number): void {
  cells.fill(0, batch.start, batch.start + padded(size) * batch.stride);
}

function scatter(
  target: Float64Array,
  row: number,
  columns: Int32Array,
  source: Float64Array,
  from: number,
): void {
  for (let j = 0; j < columns.length; j++) target[row + columns[j]] = source[from + j];
}
