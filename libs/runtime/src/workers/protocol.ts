import type { ErrorReport, Limits } from '@trama/model';
import type { StoreOptions } from '@trama/store';
import type { Job, JobOutcome, RunJob } from '../jobs';

/** The first message to a worker. Arguments would show the database's password to other users of the machine. */
export interface WorkerSettings {
  store: StoreOptions;
  limits: Limits;
  /** The worker's own temporary folder. */
  scratch: string;
  /** The id of the process that started it. */
  parent: number;
}

export type ToWorker = { settings: WorkerSettings } | { job: Job | RunJob };

/** An error travels as a report, since its class and code would be lost on the way. */
export type Reply = ({ outcome: JobOutcome } | { error: ErrorReport }) & { residentBytes: number };

export type FromWorker = Reply | { progress: { fraction: number; step?: string } };

/** The file that the watchdog leaves in the scratch folder to say why it ended the worker. */
export const OUT_OF_MEMORY_MARK = 'out-of-memory';
