import { statedLimit, TramaError } from '@trama/model';
import {
  cancelled,
  stopping,
  type Executor,
  type Job,
  type JobControl,
  type JobOutcome,
  type RunJob,
} from '../jobs';
import { WorkerProcess, type WorkerOptions } from './worker-process';

export interface PoolOptions extends WorkerOptions {
  size: number;
  timeLimit: 'querySeconds' | 'runSeconds';
  /** Keeps one worker ready, so that no job waits for one to start. */
  warm: boolean;
}

/** An idle worker keeps its datasets and factors for this long. */
const IDLE_MILLISECONDS = 10 * 60_000;
/** A short job is better served by waiting for a worker that has its data than by starting another. */
const PATIENCE_MILLISECONDS = 100;
const LONGEST_TIMER = 2 ** 31 - 1;

const ADVICE = {
  querySeconds: 'The method did not end in time. Start it with startRun, which may take longer.',
  runSeconds: 'The run did not end in time.',
};

interface Waiter {
  resolve(worker: WorkerProcess): void;
  reject(error: unknown): void;
}

/** Does jobs in worker processes, each within the limits on time and memory. */
export class WorkerPool implements Executor {
  private readonly workers = new Set<WorkerProcess>();
  /** The one that was used last comes last, and is used first. */
  private idle: { worker: WorkerProcess; since: number }[] = [];
  private readonly waiting: Waiter[] = [];
  private readonly upkeep = setInterval(() => this.retireIdle(), IDLE_MILLISECONDS / 10).unref();
  private growing?: Promise<void>;
  private growth?: NodeJS.Timeout;
  private isClosed = false;

  constructor(private readonly options: PoolOptions) {
    this.balance();
  }

  async execute(job: Job | RunJob, { onProgress, signal }: JobControl = {}): Promise<JobOutcome> {
    const { limits, timeLimit } = this.options;
    const worker = await this.acquire();
    const cancel = (): void => void worker.end(cancelled());
    const timeOut = (): void =>
      void worker.end(new TramaError('TIMED_OUT', `${ADVICE[timeLimit]} ${statedLimit(timeLimit, limits)}`));
    const timer = setTimeout(timeOut, Math.min(LONGEST_TIMER, 1000 * limits[timeLimit]));
    signal?.addEventListener('abort', cancel);
    try {
      if (signal?.aborted) throw cancelled();
      return await worker.ask({ job }, onProgress);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      if (worker.isFit) this.offer(worker);
      else void worker.end();
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.upkeep);
    clearTimeout(this.growth);
    for (const waiter of this.waiting.splice(0)) waiter.reject(stopping());
    await Promise.all([this.growing, ...[...this.workers].map((worker) => worker.end())]);
  }

  private acquire(): Promise<WorkerProcess> {
    const { limits } = this.options;
    if (this.isClosed) throw stopping();
    this.idle = this.idle.filter(({ worker }) => !worker.hasEnded);
    const ready = this.idle.pop();
    if (ready) return Promise.resolve(ready.worker);
    if (this.waiting.length >= limits.queue) {
      throw new TramaError('BUSY', `Too many methods wait for a worker. ${statedLimit('queue', limits)}`);
    }
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.balance();
    });
  }

  private offer(worker: WorkerProcess): void {
    const waiter = this.waiting.shift();
    if (waiter) waiter.resolve(worker);
    else this.idle.push({ worker, since: Date.now() });
    if (this.waiting.length > 0) return;
    clearTimeout(this.growth);
    this.growth = undefined;
  }

  /** Starts workers one at a time, while jobs wait and there is room. */
  private balance(): void {
    const { size, warm } = this.options;
    if (this.isClosed || this.growing || this.growth || this.workers.size >= size) return;
    const grow = (): void => {
      this.growth = undefined;
      this.growing = this.addWorker().then((isAdded) => {
        this.growing = undefined;
        if (isAdded || this.waiting.length > 0) this.balance();
      });
    };
    if (this.workers.size === 0 && (warm || this.waiting.length > 0)) grow();
    else if (this.waiting.length > 0) this.growth = setTimeout(grow, PATIENCE_MILLISECONDS);
  }

  private async addWorker(): Promise<boolean> {
    let worker: WorkerProcess | undefined;
    try {
      const spawned = (worker = await WorkerProcess.spawn(this.options));
      if (this.isClosed) throw stopping();
      this.workers.add(spawned);
      await spawned.prepare();
      void spawned.ended.then(() => this.forget(spawned));
      this.offer(spawned);
      return true;
    } catch (error) {
      await worker?.end();
      if (worker) this.workers.delete(worker);
      // One job takes the blame for each failed start, so that starts are not tried without end.
      this.waiting.shift()?.reject(error);
      return false;
    }
  }

  private forget(worker: WorkerProcess): void {
    this.workers.delete(worker);
    this.idle = this.idle.filter((each) => each.worker !== worker);
    this.balance();
  }

  private retireIdle(): void {
    const spare = this.idle.length > (this.options.warm ? 1 : 0) ? this.idle[0] : undefined;
    if (spare && Date.now() - spare.since > IDLE_MILLISECONDS) void this.idle.shift()?.worker.end();
  }
}
