import { type Matrix, rowView } from './matrix';
import { productTasks, reservePacking } from './simd/block-product';
import { type Block, Layout, padded, subBlock, withWorkspace } from './simd/workspace';
import { threadsFor } from './threads/crew';
import { runTasks } from './threads/tasks';

const SLAB_ROWS = 64;

/**
 * w' · matrix for each of many vectors of weights. The matrix passes through the workspace in slabs, and so is never
 * copied whole. The caller fetches the next slab while the other threads start on this one.
 */
export function combineRows(matrix: Matrix, weights: readonly Float64Array[]): Float64Array[] {
  const { rows, columns } = matrix;
  const layout = new Layout(threadsFor(weights.length * rows * columns));
  const room = reservePacking(layout, SLAB_ROWS, columns);
  const slabs = [0, 1].map(() => layout.reserveBlock(Math.min(rows, SLAB_ROWS), columns));
  const inputs = layout.reserveBlock(weights.length, rows);
  const outputs = layout.reserveBlock(weights.length, columns);

  return withWorkspace(layout, (workspace) => {
    const { cells } = workspace;
    const space = { ...workspace, room };
    const slabAt = (top: number): Block => slabs[(top / SLAB_ROWS) % 2];
    const fetchSlab = (top: number): void => {
      for (let row = top; row < Math.min(top + SLAB_ROWS, padded(rows)); row++) {
        const { start } = subBlock(slabAt(top), row - top, 0);
        if (row < rows) cells.set(rowView(matrix, row), start);
        else cells.fill(0, start, start + columns);
      }
    };
    weights.forEach((vector, k) => cells.set(vector, subBlock(inputs, k, 0).start));
    fetchSlab(0);
    for (let top = 0; top < rows; top += SLAB_ROWS) {
      const depth = Math.min(SLAB_ROWS, padded(rows) - top);
      const shape = { height: padded(weights.length), depth, width: padded(columns) };
      const tasks = productTasks(space, [outputs, subBlock(inputs, 0, top), slabAt(top)], shape, 1);
      runTasks(space, 'addProduct', tasks, { meanwhile: () => fetchSlab(top + SLAB_ROWS) });
    }
    return weights.map((_, k) => {
      const { start } = subBlock(outputs, k, 0);
      return cells.slice(start, start + columns);
    });
  });
}
