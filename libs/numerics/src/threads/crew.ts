import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { kernelModule, type Memory } from '../simd/kernels';
import { HELPER_SOURCE } from './helper-source';
import type { TaskRoom } from './task-board';

const MOST_THREADS_BY_DEFAULT = 8;
const MOST_THREADS = 64;
/** In multiply-adds, about 10 ms. A smaller job gains less than its own memory and a helper's start cost. */
const SMALLEST_SHARED_JOB = 1e8;

/** How many threads, the caller included, should share a job of this many multiply-adds. */
export function threadsFor(work: number): number {
  if (work < SMALLEST_SHARED_JOB) return 1;
  const text = process.env.TRAMA_THREADS;
  if (!text) return Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT);
  if (/^[1-9]\d*$/.test(text)) return Math.min(Number(text), MOST_THREADS);
  throw new RangeError(`TRAMA_THREADS is "${text}", and must be a whole number above 0.`);
}

/** Threads that help with the caller's tasks. Nobody waits for one to start: the caller does what they leave. */
export class Crew {
  private readonly signals = new Int32Array(
    new SharedArrayBuffer(MOST_THREADS * Int32Array.BYTES_PER_ELEMENT),
  );
  /** Helper t is at t - 1. One that could not be started leaves a gap, and is not tried again. */
  private readonly helpers: (Worker | undefined)[] = [];
  private readonly numbers = new WeakMap<Memory, number>();
  private memoriesSeen = 0;
  private dismissed = false;

  /** @param patienceSeconds How long to wait for a helper, beyond what the size of its task explains. */
  constructor(
    private readonly source = HELPER_SOURCE,
    readonly patienceSeconds = 30,
  ) {}

  /** Tells the helpers that there are tasks in this memory, and starts those that are missing. */
  call(memory: Memory, room: TaskRoom): void {
    if (this.dismissed) return;
    const number = this.numbers.get(memory) ?? ++this.memoriesSeen;
    this.numbers.set(memory, number);
    for (let thread = 1; thread < room.threads; thread++) {
      if (this.helpers.length < thread) this.helpers.push(this.start(thread));
      if (Atomics.exchange(this.signals, thread, number) === number) continue;
      this.helpers[thread - 1]?.postMessage({ memory, room });
    }
    Atomics.add(this.signals, 0, 1);
    Atomics.notify(this.signals, 0);
  }

  /** Stops the helpers for good. */
  dismiss(): void {
    this.dismissed = true;
    for (const helper of this.helpers.splice(0)) void helper?.terminate();
  }

  private start(thread: number): Worker | undefined {
    const workerData = { kernelModule: kernelModule(true), signals: this.signals, thread };
    const warn = (error: unknown): void =>
      process.emitWarning(`Large calculations go on without one of their threads: ${String(error)}`);
    try {
      // With no flags and no environment, the thread loads none of the process's own loaders.
      const helper = new Worker(this.source, { eval: true, execArgv: [], env: {}, workerData });
      helper.on('error', warn).unref();
      return helper;
    } catch (error) {
      warn(error);
      return undefined;
    }
  }
}
