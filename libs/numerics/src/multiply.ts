import { checkShape } from './checks';
import { type Matrix, rowView, transpose, zeros } from './matrix';
import { PANEL_DEPTH, piecesOf, placeOf, reservePacking } from './simd/block-product';
import {
  type Block,
  CELL_BYTES,
  createWorkspace,
  Layout,
  padded,
  subBlock,
  TILE,
  withWorkspace,
  type Workspace,
} from './simd/workspace';
import { threadsFor } from './threads/crew';
import type { TaskRoom } from './threads/task-board';
import { runTasks } from './threads/tasks';

export interface MultiplyOptions {
  readonly transposeLeft?: boolean;
  readonly transposeRight?: boolean;
}

/** The left operand passes through the workspace this many rows at a time, so its height has no limit. */
const BATCH_ROWS = 128;
const FEWEST_SHARED_CELLS = 2 ** 16;

interface Plan {
  readonly layout: Layout;
  /** The right operand is depth × width, once transposed if asked. */
  readonly depth: number;
  readonly width: number;
  readonly batchRows: number;
  readonly room: TaskRoom;
  readonly panels: number;
  readonly leftBatch: Block;
  readonly resultBatch: Block;
}

/** left · right, with either operand transposed first on request. */
export function multiply(left: Matrix, right: Matrix, options: MultiplyOptions = {}): Matrix {
  const { transposeLeft = false, transposeRight = false } = options;
  const operand = transposeLeft ? transpose(left) : left;
  const plan = planProduct(right, transposeRight, operand.rows);
  return withWorkspace(plan.layout, (workspace) => {
    packPanels(workspace, plan, right, transposeRight);
    return multiplyPacked(workspace, plan, operand);
  });
}

/**
 * Returns `left => left · right`, for many products with one large matrix. It keeps a packed copy and no
 * reference to `right`, so the caller can let the original go. Drop the function to free the copy.
 */
export function repeatedMultiplier(
  right: Matrix,
  { transposeRight = false }: Pick<MultiplyOptions, 'transposeRight'> = {},
): (left: Matrix) => Matrix {
  const plan = planProduct(right, transposeRight, BATCH_ROWS);
  const workspace = createWorkspace(plan.layout.cells, { shared: plan.layout.threads > 1 });
  packPanels(workspace, plan, right, transposeRight);
  return (left) => multiplyPacked(workspace, plan, left);
}

function planProduct(right: Matrix, transposeRight: boolean, height: number): Plan {
  checkShape(right);
  const [depth, width] = transposeRight ? [right.columns, right.rows] : [right.rows, right.columns];
  const batchRows = Math.min(height, BATCH_ROWS);
  // With a small right operand, most of the time goes to copying the left one, which only the caller can do.
  const layout = new Layout(depth * width < FEWEST_SHARED_CELLS ? 1 : threadsFor(height * depth * width));
  return {
    layout,
    depth,
    width,
    batchRows,
    room: reservePacking(layout, 0, 0),
    panels: layout.reserve(padded(depth) * padded(width)),
    leftBatch: layout.reserveBlock(batchRows, depth),
    resultBatch: layout.reserveBlock(batchRows, width),
  };
}

/** Writes the layout of the `packRight` kernel straight from the matrix, one slab of rows after another. */
function packPanels({ cells }: Workspace, plan: Plan, { values }: Matrix, transposeRight: boolean): void {
  const { depth, width } = plan;
  const [rowStep, columnStep] = transposeRight ? [1, depth] : [width, 1];
  for (let top = 0; top < depth; top += PANEL_DEPTH) {
    const slabDepth = Math.min(PANEL_DEPTH, depth - top);
    for (let band = 0; band < width; band += TILE) {
      const bandWidth = Math.min(TILE, width - band);
      let to = plan.panels + top * padded(width) + band * padded(slabDepth);
      let from = top * rowStep + band * columnStep;
      for (let k = 0; k < slabDepth; k++, to += TILE, from += rowStep) {
        for (let j = 0; j < bandWidth; j++) cells[to + j] = values[from + j * columnStep];
      }
    }
  }
}

function multiplyPacked(workspace: Workspace, plan: Plan, left: Matrix): Matrix {
  checkShape(left);
  if (left.columns !== plan.depth) {
    throw new RangeError(`Cannot multiply ${left.rows} × ${left.columns} by ${plan.depth} × ${plan.width}.`);
  }
  const { cells } = workspace;
  const { leftBatch, resultBatch, width } = plan;
  const result = zeros(left.rows, width);
  for (let top = 0; top < left.rows; top += plan.batchRows) {
    const height = Math.min(plan.batchRows, left.rows - top);
    for (let i = 0; i < height; i++) cells.set(rowView(left, top + i), subBlock(leftBatch, i, 0).start);
    cells.fill(0, resultBatch.start, subBlock(resultBatch, padded(height), 0).start);
    multiplyBatch(workspace, plan, padded(height));
    for (let i = 0; i < height; i++) {
      const { start } = subBlock(resultBatch, i, 0);
      result.values.set(cells.subarray(start, start + width), (top + i) * width);
    }
  }
  return result;
}

function multiplyBatch(workspace: Workspace, plan: Plan, height: number): void {
  const { room } = plan;
  const shape = { height, depth: padded(plan.depth), width: padded(plan.width) };
  const tasks = piecesOf(room, shape).map((piece) => [
    ...placeOf(plan.resultBatch, piece.row, piece.column),
    ...placeOf(plan.leftBatch, piece.row, 0),
    plan.panels * CELL_BYTES,
    shape.width,
    piece.column,
    piece.height,
    shape.depth,
    piece.width,
  ]);
  runTasks({ ...workspace, room }, 'addPackedProduct', tasks);
}
