import { TASK_KERNELS } from '../simd/kernels';
import { COUNTER_CELLS, SLOTS, TASK_CELLS } from './task-board';

/** Polls for about a tenth of a millisecond before sleeping: elimination posts small tasks in quick succession. */
export const SPINS = 10_000;
/** An idle helper lets go of its memory after this long, so that it can be freed. */
const IDLE_MILLISECONDS = 100;
/** A collection takes a millisecond or two, so it waits until this much has been let go of. */
const UNCOLLECTED_BYTES = 2 ** 25;

/**
 * A helper thread's whole program. It is text so that it needs no file, and runs alike from the bundle, from
 * source and under a test runner. `signals[0]` changes when there are new tasks, and `signals[thread]` is the
 * number of the memory last sent to this helper, or 0.
 */
export const HELPER_SOURCE = `
const { parentPort, receiveMessageOnPort, workerData } = require('node:worker_threads');
const { kernelModule, signals, thread } = workerData;
const names = ${JSON.stringify(TASK_KERNELS)};
// This thread allocates too little ever to collect by itself.
require('node:v8').setFlagsFromString('--expose-gc');
const collect = require('node:vm').runInNewContext('gc');
let job;
let uncollected = 0;

function letGo() {
  uncollected += job?.cells.byteLength ?? 0;
  job = undefined;
}

function receive() {
  for (let received; (received = receiveMessageOnPort(parentPort)); ) {
    letGo();
    const { memory, room } = received.message;
    job = {
      kernels: new WebAssembly.Instance(kernelModule, { env: { memory } }).exports,
      cells: new Float64Array(memory.buffer),
      counters: new Int32Array(memory.buffer, 8 * room.board, ${2 * COUNTER_CELLS}),
      tasks: room.board + ${COUNTER_CELLS},
      scratch: 8 * (room.scratch + thread * room.scratchCells),
    };
  }
}

function work() {
  if (!job) return;
  const { kernels, cells, counters, tasks, scratch } = job;
  for (let left; (left = Atomics.load(counters, ${SLOTS.untaken})) > 0; ) {
    if (Atomics.compareExchange(counters, ${SLOTS.untaken}, left, left - 1) !== left) continue;
    try {
      const start = tasks + (counters[${SLOTS.count}] - left) * ${TASK_CELLS};
      kernels[names[counters[${SLOTS.kernel}]]](scratch, ...cells.subarray(start, start + ${TASK_CELLS}));
    } catch {
      Atomics.store(counters, ${SLOTS.failed}, 1);
    }
    if (Atomics.sub(counters, ${SLOTS.unfinished}, 1) === 1) Atomics.notify(counters, ${SLOTS.unfinished});
  }
}

for (let idle = false; ; ) {
  const seen = Atomics.load(signals, 0);
  receive();
  if (uncollected > (idle ? 0 : ${UNCOLLECTED_BYTES})) {
    collect();
    uncollected = 0;
  }
  work();
  for (let spin = 0; spin < ${SPINS} && Atomics.load(signals, 0) === seen; spin++);
  idle = Atomics.wait(signals, 0, seen, job ? ${IDLE_MILLISECONDS} : Infinity) === 'timed-out';
  if (idle) {
    letGo();
    Atomics.store(signals, thread, 0);
  }
}
`;
