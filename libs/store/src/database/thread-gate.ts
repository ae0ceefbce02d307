// libsql aborts the whole process if a worker thread is terminated in the middle of a call to it. So workers
// make those calls through a gate, which whoever terminates them shuts first.
import { setTimeout as sleep } from 'node:timers/promises';
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads';

const KEY = 'trama/store/thread-gate';

/** One shared word: the threads inside count in its low half, and those who hold it shut in its high half. */
const gate = (getEnvironmentData(KEY) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(4));
// Every worker started from now on inherits it.
setEnvironmentData(KEY, gate);

const SHUT = 2 ** 16;
const POLL_MS = 2;
/** Longer than any one call. A thread still counted as inside after this has died there. */
const LONGEST_CALL_MS = 30_000;

const threadsInside = (): number => Atomics.load(gate, 0) % SHUT;

function tryToEnter(): boolean {
  for (let state = Atomics.load(gate, 0); state < SHUT; state = Atomics.load(gate, 0)) {
    if (Atomics.compareExchange(gate, 0, state, state + 1) === state) return true;
  }
  return false;
}

function leave(): void {
  if (threadsInside() > 0) Atomics.sub(gate, 0, 1);
}

/** Runs a short piece of work that enters libsql. */
export async function throughGate<T>(work: () => T | Promise<T>): Promise<T> {
  if (isMainThread) return work();
  while (!tryToEnter()) await sleep(POLL_MS);
  try {
    return await work();
  } finally {
    leave();
  }
}

/**
 * Calls `stop` at a moment when no worker thread is inside the database library, which is usually within
 * milliseconds. Anything that terminates a thread that has opened a store must go through here:
 * `worker.terminate()`, aborting a pool's task, destroying a pool. The thread's open transaction rolls back.
 * `stop` must terminate at once. If it returns a promise, that is awaited with the gate open again.
 */
export async function stopThreadsSafely<T>(stop: () => T | Promise<T>): Promise<T> {
  Atomics.add(gate, 0, SHUT);
  const deadline = performance.now() + LONGEST_CALL_MS;
  while (threadsInside() > 0) {
    if (performance.now() > deadline) Atomics.and(gate, 0, -SHUT);
    await sleep(POLL_MS);
  }
  try {
    return stop();
  } finally {
    // A thread notices its termination at its next function call, and must not slip in before that.
    setTimeout(() => Atomics.sub(gate, 0, SHUT), 5 * POLL_MS);
  }
}

// Exiting terminates the workers too.
if (isMainThread) {
  process.once('exit', () => {
    Atomics.add(gate, 0, SHUT);
    const deadline = performance.now() + LONGEST_CALL_MS;
    while (threadsInside() > 0 && performance.now() < deadline) {
      Atomics.wait(gate, 0, Atomics.load(gate, 0), POLL_MS);
    }
  });
}
