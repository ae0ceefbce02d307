// Cuts products and triangular solves into tasks. A cell's terms are added in the same order however its rows and
// columns are cut, so the number of threads never changes a bit of the result.
import { reserveTaskRoom, runTasks, type TaskSpace } from '../threads/tasks';
import type { TaskRoom } from '../threads/task-board';
import { addressOf, type Block, CELL_BYTES, type Layout, padded, TILE } from './workspace';

/** A product advances by panels of its right operand. A strip of the left one, this deep, stays in L1 cache. */
export const PANEL_DEPTH = 256;
export const PANEL_WIDTH = 512;

/** In multiply-adds. A smaller task is done before another thread has fetched its operands. */
const SMALLEST_TASK = 2 ** 17;
/** More tasks even out the threads' loads, but each packs its right operand anew. */
const TASKS_PER_THREAD = 2;
const NARROWEST_SLICE = 32;

/** A workspace with room for products. */
export interface ProductSpace extends TaskSpace {
  /** Hears the multiply-adds of each finished step. */
  readonly onWork?: (work: number) => void;
}

/** Each thread's room to pack a strip and a panel of a right operand of up to depth × width. */
export function reservePacking(layout: Layout, depth: number, width: number): TaskRoom {
  const panelCells = Math.min(padded(depth), PANEL_DEPTH) * Math.min(padded(width), PANEL_WIDTH);
  return reserveTaskRoom(layout, 2 * TILE * PANEL_DEPTH + panelCells);
}

/** Each a multiple of the tile. The product is (height × depth) · (depth × width). */
export interface ProductShape {
  readonly height: number;
  readonly depth: number;
  readonly width: number;
}

export interface Piece {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  readonly width: number;
}

/** Cuts the target into pieces no wider than a panel, and those by rows until there is enough for every thread. */
export function piecesOf({ threads }: TaskRoom, { height, depth, width }: ProductShape): Piece[] {
  if (width === 0) return [];
  const wanted =
    threads === 1 ? 1 : Math.min(threads * TASKS_PER_THREAD, (height * depth * width) / SMALLEST_TASK);
  const across = Math.ceil(width / PANEL_WIDTH);
  const rows = slicesOf(height, Math.floor(wanted / across + 0.5));
  return slicesOf(width, across).flatMap(([column, width]) =>
    rows.map(([row, height]) => ({ row, column, height, width })),
  );
}

/** The start and length of up to `count` even slices, in whole tiles. */
function slicesOf(length: number, count: number): [number, number][] {
  const step = padded(length / Math.max(1, count));
  const slices: [number, number][] = [];
  for (let start = 0; start < length; start += step) slices.push([start, Math.min(step, length - start)]);
  return slices;
}

/** The arguments of the `addProduct` kernel for each piece of target += sign · left · right. */
export function productTasks(
  { room }: TaskSpace,
  [target, left, right]: readonly [Block, Block, Block],
  shape: ProductShape,
  sign: 1 | -1,
): number[][] {
  return piecesOf(room, shape).map(({ row, column, height, width }) => [
    ...placeOf(target, row, column),
    ...placeOf(left, row, 0),
    ...placeOf(right, 0, column),
    height,
    shape.depth,
    width,
    sign,
  ]);
}

/** target -= left · right */
export function subtractProduct(
  space: ProductSpace,
  target: Block,
  left: Block,
  right: Block,
  shape: ProductShape,
): void {
  runTasks(space, 'addProduct', productTasks(space, [target, left, right], shape, -1));
  space.onWork?.(shape.height * shape.depth * shape.width);
}

/** right ← L⁻¹ right, where L is the part of `factors` under the diagonal, with ones on it. */
export function solveLower(
  space: ProductSpace,
  factors: Block,
  right: Block,
  size: number,
  width: number,
): void {
  runTasks(space, 'solveLower', solveTasks(space, factors, right, size, width));
  space.onWork?.((size * size * width) / 2);
}

/** right ← U⁻¹ right, where U is the diagonal of `factors` and the part above it. */
export function solveUpper(
  space: ProductSpace,
  factors: Block,
  right: Block,
  size: number,
  width: number,
): void {
  runTasks(space, 'solveUpper', solveTasks(space, factors, right, size, width));
  space.onWork?.((size * size * width) / 2);
}

/** Each right-hand side is solved apart from the others, so a task is a slice of columns. */
function solveTasks(
  { room }: TaskSpace,
  factors: Block,
  right: Block,
  size: number,
  width: number,
): number[][] {
  const worthwhile = Math.min(width / NARROWEST_SLICE, (size * size * width) / 2 / SMALLEST_TASK);
  const threads = Math.max(1, Math.floor(Math.min(room.threads, worthwhile)));
  return slicesOf(width, threads * Math.ceil(width / threads / PANEL_WIDTH)).map(([column, count]) => [
    ...placeOf(factors, 0, 0),
    ...placeOf(right, 0, column),
    size,
    count,
  ]);
}

/** An address and a stride, as the kernels take a block. */
export function placeOf(block: Block, row: number, column: number): [number, number] {
  return [addressOf(block, row, column), block.stride * CELL_BYTES];
}
