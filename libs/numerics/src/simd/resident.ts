// Large arrays are born in the kernels' memory, so that products read them where they lie.
import { NumericalError } from '../errors';
import { CELL_BYTES, createWorkspace, Layout, MOST_BYTES, type Workspace } from './workspace';

/** A smaller matrix stays in cache while it is copied, and is not worth a memory of its own. */
const FEWEST_CELLS = 2 ** 20;
/** Room after the array for a few vectors. Its pages cost nothing until they are used. */
const SPARE_CELLS = 2 ** 19;

const homes = new WeakMap<ArrayBufferLike, { workspace: Workspace; length: number }>();

/**
 * A zeroed array for the cells of a matrix. Products with vectors are up to three times faster than on a plain
 * `Float64Array`, from which it differs only in that a large one's buffer is longer and cannot be transferred.
 * The memory is never shared between threads: `structuredClone` of such an array would not be a copy.
 */
export function allocateCells(length: number): Float64Array {
  const layout = new Layout();
  layout.reserve(length);
  layout.reserve(SPARE_CELLS);
  if (!(length >= FEWEST_CELLS && layout.cells * CELL_BYTES <= MOST_BYTES)) return new Float64Array(length);
  try {
    const workspace = createWorkspace(layout.cells);
    homes.set(workspace.cells.buffer, { workspace, length });
    return workspace.cells.subarray(0, length);
  } catch (error) {
    // Each memory reserves gigabytes of addresses, which a system may refuse while it still has room for the array.
    if (error instanceof NumericalError) return new Float64Array(length);
    throw error;
  }
}

/** Where the kernels can read an array in place. */
export interface Residence {
  readonly workspace: Workspace;
  /** The array's first cell. */
  readonly start: number;
  /** Reserves from the room after the array, which ends with `workspace.cells`. */
  readonly layout: Layout;
}

/** Finds an array that `allocateCells` placed in a workspace, or a part of one. */
export function residenceOf(values: Float64Array): Residence | undefined {
  const home = homes.get(values.buffer);
  if (!home) return undefined;
  const layout = new Layout();
  layout.reserve(home.length);
  return { workspace: home.workspace, start: values.byteOffset / CELL_BYTES, layout };
}
