import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { reportOf, TramaError } from '@trama/model';
import { stopThreadsSafely, type StoreOptions } from '@trama/store';
import type { Executor, Job, JobControl, JobOutcome } from './jobs';
import type { ProgressMessage, WorkerReply, WorkerTask } from './worker-protocol';

export interface PoolOptions {
  /** A module whose default export is `workerHandler(plugins)`. */
  workerFile: URL;
  threads: number;
  /** Starts a worker at once, so that the first job does not wait for one. */
  warm: boolean;
  store: StoreOptions;
}

/** An idle worker keeps its datasets and factors for this long. */
const IDLE_MILLISECONDS = 10 * 60_000;

/** Does jobs on worker threads. */
export class WorkerPool implements Executor {
  private piscina?: Promise<Piscina<WorkerTask, WorkerReply>>;

  constructor(private readonly options: PoolOptions) {
    if (options.warm) this.piscina = this.start();
  }

  async execute(job: Job, { onProgress, signal }: JobControl = {}): Promise<JobOutcome> {
    const piscina = await (this.piscina ??= this.start());
    const { port1: progress, port2: port } = new MessageChannel();
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): number => Atomics.store(cancelled, 0, 1);
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    progress.on('message', ({ fraction, step }: ProgressMessage) => onProgress?.(fraction, step));
    try {
      const reply = await piscina.run({ job, port, cancelled }, { transferList: [port] }).catch(lostWorker);
      if ('error' in reply) throw TramaError.fromReport(reply.error);
      return reply.outcome;
    } finally {
      signal?.removeEventListener('abort', cancel);
      progress.close();
    }
  }

  async close(): Promise<void> {
    const piscina = await this.piscina;
    if (piscina) await stopThreadsSafely(() => piscina.destroy());
  }

  private async start(): Promise<Piscina<WorkerTask, WorkerReply>> {
    const { Piscina } = await import('piscina');
    const { workerFile, threads, store } = this.options;
    const piscina = new Piscina<WorkerTask, WorkerReply>({
      filename: workerFile.href,
      workerData: store,
      minThreads: 1,
      maxThreads: threads,
      idleTimeout: IDLE_MILLISECONDS,
    });
    // A worker that dies between jobs is replaced; without a listener it would end the process.
    piscina.on('error', (error: unknown) => console.error(`A worker stopped: ${reportOf(error).message}`));
    return piscina;
  }
}

function lostWorker(error: unknown): never {
  throw new TramaError('INTERRUPTED', `The worker stopped during the run: ${reportOf(error).message}`);
}
