import { isDeepStrictEqual } from 'node:util';
import { type Matrix, rowView } from './matrix';
import { productTasks, reservePacking } from './simd/block-product';
import { type Block, createWorkspace, Layout, padded, subBlock, type Workspace } from './simd/workspace';
import { threadsFor } from './threads/crew';
import type { TaskRoom } from './threads/task-board';
import { runTasks } from './threads/tasks';

const SLAB_ROWS = 128;

/** A solver's next product takes over the last one's memory, unless that has been collected meanwhile. */
let last: { room: TaskRoom; workspace: WeakRef<Workspace> } | undefined;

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

  const workspace = workspaceFor(layout, room);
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
  last = { room, workspace: new WeakRef(workspace) };
  return weights.map((_, k) => {
    const { start } = subBlock(outputs, k, 0);
    return cells.slice(start, start + columns);
  });
}

/** Helpers learn a memory's task room only once, so a memory is used again only with the same room. */
function workspaceFor(layout: Layout, room: TaskRoom): Workspace {
  const spare = isDeepStrictEqual(last?.room, room) ? last?.workspace.deref() : undefined;
  last = undefined;
  if (!spare || spare.cells.length < layout.cells)
    return createWorkspace(layout.cells, { shared: layout.threads > 1 });
  spare.cells.fill(0, 0, layout.cells);
  return spare;
}
