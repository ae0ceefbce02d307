import type { MessagePort } from 'node:worker_threads';
import type { ErrorReport } from '@trama/model';
import type { Job, JobOutcome } from './jobs';

export interface WorkerTask {
  job: Job;
  /** Carries `ProgressMessage`s out. */
  port: MessagePort;
  /** Shared memory, set to 1 to cancel: a thread that is computing reads no messages. */
  cancelled: Int32Array;
}

export interface ProgressMessage {
  fraction: number;
  step?: string;
}

/** An error travels as a report, since its class and code would be lost on the way. */
export type WorkerReply = { outcome: JobOutcome } | { error: ErrorReport };
