import { checkFiniteCells } from '../checks';
import { type Matrix, rowView } from '../matrix';
import { factorInPlace } from '../simd/block-elimination';
import { addressOf, padded, subBlock } from '../simd/workspace';
import { checkConditioning, type Magnitudes, singular } from './conditioning';
import type { Factors, SolveSpace } from './factors';

/** Factors the matrix in `space.square`, which then holds L and U. */
export function factorMatrix(space: SolveSpace, matrix: Matrix): Factors {
  const { cells, square } = space;
  const size = matrix.rows;
  const magnitudes = loadScaled(space, matrix);
  for (let i = size; i < padded(size); i++) cells[subBlock(square, i, i).start] = 1;
  const rowOrder = factorInPlace(space, square, padded(size), (column) => {
    throw singular('column', column);
  });
  const factors = { size, rowOrder, rowScales: magnitudes.rows.map(rowScaleFor) };
  checkConditioning(space, factors, magnitudes);
  return factors;
}

/** Copies, measures and scales each row while it is in cache. Refuses a row that is zero or not finite. */
function loadScaled(
  { kernels, cells, square, vector: columnTotals }: SolveSpace,
  matrix: Matrix,
): Magnitudes {
  const width = padded(matrix.columns);
  const rows = new Float64Array(matrix.rows);
  for (let i = 0; i < rows.length; i++) {
    const row = subBlock(square, i, 0);
    cells.set(rowView(matrix, i), row.start);
    rows[i] = kernels.largestMagnitude(addressOf(row), width);
    if (Number.isNaN(rows[i])) checkFiniteCells(matrix, 'matrix');
    const weight = 1 / rows[i];
    if (weight === Infinity) throw singular('row', i);
    kernels.addMagnitudes(addressOf(columnTotals), addressOf(row), weight, width);
    const scale = rowScaleFor(rows[i]);
    if (scale !== 1) kernels.divideRow(addressOf(row), 1 / scale, width);
  }
  return { rows, columns: cells.slice(columnTotals.start, columnTotals.start + matrix.columns) };
}

/**
 * Brings a row within a factor of 16 of 1, so that its unit does not choose the pivots. The steps are coarse
 * to leave the rows of I - A alone: they need no exchanges, and without any its inverse has no negative noise.
 */
function rowScaleFor(magnitude: number): number {
  const steps = Math.round(Math.log2(magnitude) / 8);
  return 256 ** -Math.max(-127, Math.min(127, steps));
}
