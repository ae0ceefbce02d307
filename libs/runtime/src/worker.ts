import { workerData } from 'node:worker_threads';
import { reportOf, TramaError } from '@trama/model';
import type { Plugin, Progress } from '@trama/plugin-sdk';
import { openStore, type StoreOptions } from '@trama/store';
import { Engine } from './engine';
import { Registry } from './registry';
import type { ProgressMessage, WorkerReply, WorkerTask } from './worker-protocol';

const MILLISECONDS_BETWEEN_REPORTS = 100;

/** The default export of a worker's entry file. It is given the same plugins as the main thread. */
export function workerHandler(plugins: readonly Plugin[]): (task: WorkerTask) => Promise<WorkerReply> {
  let engine: Engine | undefined;
  return async (task) => {
    try {
      const storeOptions = workerData as StoreOptions;
      engine ??= new Engine(new Registry(plugins), await openStore(storeOptions), storeOptions.dataFolder);
      return { outcome: await engine.execute(task.job, { onProgress: reporterFor(task) }) };
    } catch (error) {
      return { error: reportOf(error) };
    } finally {
      task.port.close();
    }
  };
}

function reporterFor({ port, cancelled }: WorkerTask): Progress {
  let last = { time: 0, step: undefined as string | undefined };
  return (fraction, step) => {
    if (Atomics.load(cancelled, 0) === 1) throw new TramaError('CANCELLED', 'The run was cancelled.');
    const time = Date.now();
    if (time - last.time < MILLISECONDS_BETWEEN_REPORTS && (step === undefined || step === last.step)) return;
    last = { time, step: step ?? last.step };
    port.postMessage({ fraction, step: last.step } satisfies ProgressMessage);
  };
}
