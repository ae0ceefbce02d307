import { TASK_KERNELS, type TaskKernel } from '../simd/kernels';
import { CELL_BYTES, type Layout, type Workspace } from '../simd/workspace';
import { Crew } from './crew';
import { SPINS } from './helper-source';
import { BOARD_CELLS, COUNTER_CELLS, MOST_TASKS, SLOTS, TASK_CELLS, type TaskRoom } from './task-board';

export interface TaskSpace extends Workspace {
  readonly room: TaskRoom;
}

export function reserveTaskRoom(layout: Layout, cellsPerThread: number): TaskRoom {
  const { threads } = layout;
  const board = layout.reserve(threads > 1 ? BOARD_CELLS : 0);
  const scratch = layout.reserve(cellsPerThread);
  const scratchCells = layout.cells - scratch;
  layout.reserve((threads - 1) * scratchCells);
  return { threads, board, scratch, scratchCells };
}

export interface TaskOptions {
  /** Other work for the caller, who joins the helpers once it is done. It must not throw. */
  readonly meanwhile?: () => void;
  readonly crew?: Crew;
}

/** Tasks are of like size, so a helper that takes this many times as long as the caller did is taken for dead. */
const SLOWEST_HELPER = 20;

let usualCrew: Crew | undefined;

/** Calls the kernel with each list of arguments, in any order and on any thread, and returns when all are done. */
export function runTasks(
  space: TaskSpace,
  kernel: TaskKernel,
  tasks: readonly number[][],
  { meanwhile, crew }: TaskOptions = {},
): void {
  const { kernels, cells, memory, room } = space;
  const run = (task: number[]): void => kernels[kernel](room.scratch * CELL_BYTES, ...task);
  if (room.threads === 1 || tasks.length === 1) {
    tasks.forEach(run);
    meanwhile?.();
    return;
  }
  crew ??= usualCrew ??= new Crew();
  const counters = new Int32Array(memory.buffer, room.board * CELL_BYTES, 2 * COUNTER_CELLS);
  if (Atomics.load(counters, SLOTS.failed) !== 0) throw lostHelper();
  const posted = tasks.slice(0, MOST_TASKS);
  posted.forEach((task, at) => cells.set(task, room.board + COUNTER_CELLS + at * TASK_CELLS));
  counters[SLOTS.kernel] = TASK_KERNELS.indexOf(kernel);
  counters[SLOTS.count] = posted.length;
  Atomics.store(counters, SLOTS.unfinished, posted.length);
  Atomics.store(counters, SLOTS.untaken, posted.length);
  crew.call(memory, room);

  meanwhile?.();
  const started = performance.now();
  for (let left; (left = Atomics.load(counters, SLOTS.untaken)) > 0;) {
    if (Atomics.compareExchange(counters, SLOTS.untaken, left, left - 1) !== left) continue;
    run(posted[posted.length - left]);
    Atomics.sub(counters, SLOTS.unfinished, 1);
  }
  const patienceSeconds = crew.patienceSeconds + (SLOWEST_HELPER * (performance.now() - started)) / 1e3;
  if (!awaitHelpers(counters, patienceSeconds) || Atomics.load(counters, SLOTS.failed) !== 0) {
    // A half-done task cannot be done again, since it adds to its target.
    Atomics.store(counters, SLOTS.failed, 1);
    crew.dismiss();
    throw lostHelper();
  }
  if (tasks.length > MOST_TASKS) runTasks(space, kernel, tasks.slice(MOST_TASKS), { crew });
}

/** Counts short waits instead of reading the clock, so that time spent suspended is not held against a helper. */
function awaitHelpers(counters: Int32Array, patienceSeconds: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(counters, SLOTS.unfinished) === 0) return true;
  for (let waits = 0; waits < patienceSeconds * 10;) {
    const unfinished = Atomics.load(counters, SLOTS.unfinished);
    if (unfinished === 0) return true;
    if (Atomics.wait(counters, SLOTS.unfinished, unfinished, 100) === 'timed-out') waits++;
  }
  return false;
}

function lostHelper(): Error {
  return new Error(
    'A thread stopped in the middle of a calculation. Try again: this process now uses only one.',
  );
}
