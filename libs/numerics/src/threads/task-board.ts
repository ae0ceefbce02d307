// The list of tasks lies in the memory that they work on, so no thread can take a task for a memory that it lacks.

/** Where a workspace keeps its tasks and each thread's scratch room. All three places count cells. */
export interface TaskRoom {
  readonly threads: number;
  readonly board: number;
  /** Thread t has `scratchCells` from `scratch + t * scratchCells`. The caller is thread 0. */
  readonly scratch: number;
  readonly scratchCells: number;
}

/** The board starts with these 32-bit counters. */
export const SLOTS = {
  /** Tasks that no thread has taken. Whoever lowers it from n has task `count - n`. */
  untaken: 0,
  unfinished: 1,
  count: 2,
  /** The position of the tasks' kernel in `TASK_KERNELS`. */
  kernel: 3,
  /** 1 once a helper has failed in a task. */
  failed: 4,
} as const;

/** After the counters comes one row of arguments for each task. */
export const COUNTER_CELLS = 8;
export const TASK_CELLS = 10;
export const MOST_TASKS = 128;
export const BOARD_CELLS = COUNTER_CELLS + MOST_TASKS * TASK_CELLS;
