import { NumericalError } from '../errors';
import { instantiateKernels, type Kernels, type Memory } from './kernels';

export const CELL_BYTES = 8;
/** The kernels work on whole tiles, so every dimension is padded to a multiple of this. */
export const TILE = 4;

/** A little under the 4 GiB that 32-bit addresses reach, so that no loop's end address wraps round. */
export const MOST_BYTES = 2 ** 32 - 2 ** 24;
const REUSED_BYTES = 4 * 2 ** 20;
const LINE_CELLS = 8;

/** The corner of a row-major matrix in a workspace. Both numbers count cells. */
export interface Block {
  readonly start: number;
  readonly stride: number;
}

export function subBlock({ start, stride }: Block, row: number, column: number): Block {
  return { start: start + row * stride + column, stride };
}

export function addressOf({ start, stride }: Block, row = 0, column = 0): number {
  return (start + row * stride + column) * CELL_BYTES;
}

export function padded(count: number): number {
  return Math.ceil(count / TILE) * TILE;
}

/** Plans where a job's blocks lie, before its memory exists. */
export class Layout {
  cells = 0;

  /** @param threads How many threads will work in the memory. */
  constructor(readonly threads = 1) {}

  /** Returns the first of `count` cells, at the start of a cache line. */
  reserve(count: number): number {
    const start = this.cells;
    this.cells += Math.ceil(count / LINE_CELLS) * LINE_CELLS;
    return start;
  }

  /** Rows are an odd number of cache lines apart, so that a column spreads over all the cache's sets. */
  reserveBlock(rows: number, columns: number): Block {
    const stride = (Math.ceil(columns / LINE_CELLS) | 1) * LINE_CELLS;
    return { start: this.reserve(padded(rows) * stride), stride };
  }
}

export interface Workspace {
  readonly kernels: Kernels;
  readonly cells: Float64Array;
  readonly memory: Memory;
}

/**
 * V8 does not count shared memory when it decides to collect, so dead workspaces would pile up. A private buffer
 * of the same size, which is never touched and so takes no pages, is counted in its place.
 */
const counterweights = new WeakMap<Memory, ArrayBuffer>();

/** A zeroed workspace of the caller's own. WebAssembly memory cannot shrink, but it can be collected whole. */
export function createWorkspace(cellCount: number, { shared = false } = {}): Workspace {
  const bytes = cellCount * CELL_BYTES;
  const need = `The matrices need ${(bytes / 2 ** 30).toFixed(2)} GiB of working memory`;
  if (bytes > MOST_BYTES) throw new NumericalError('TOO_LARGE', `${need}; the limit is just under 4 GiB.`);
  try {
    const { kernels, memory } = instantiateKernels(bytes, shared);
    if (shared) counterweights.set(memory, new ArrayBuffer(bytes));
    return { kernels, cells: new Float64Array(memory.buffer), memory };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new NumericalError('TOO_LARGE', `${need}, which the system refused (${error.message}).`);
  }
}

let idle: Workspace | undefined;

/** Whether `withWorkspace` lends memory that later jobs overwrite. */
export function isReused(layout: Layout): boolean {
  return layout.threads === 1 && layout.cells * CELL_BYTES <= REUSED_BYTES;
}

/** Runs a job in zeroed memory. Small jobs take turns in one workspace; each large job gets its own. */
export function withWorkspace<Result>(layout: Layout, job: (workspace: Workspace) => Result): Result {
  if (!isReused(layout)) return job(createWorkspace(layout.cells, { shared: layout.threads > 1 }));
  const workspace = idle ?? createWorkspace(REUSED_BYTES / CELL_BYTES);
  // A progress callback may start another job before this one ends.
  idle = undefined;
  try {
    workspace.cells.fill(0, 0, layout.cells);
    return job(workspace);
  } finally {
    idle = workspace;
  }
}
