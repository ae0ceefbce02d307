import type { ErrorReport, Json } from '@trama/model';
import type { NewDataset } from '../contract';

export type RunStatus = 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'FAILED' | 'CANCELLED';

/** What was asked for, as users see it. */
export interface RunRequest {
  /** `namespace.method`, `import` or `load`. */
  method: string;
  input: Json;
  saveAs?: string;
}

export interface NewRun extends RunRequest {
  /** All that a worker needs to do the run. It is forgotten when the run ends. */
  job: Json;
  /** Paths of the files that it will read. The store keeps them until the run ends. */
  files?: readonly string[];
}

export interface RunRecord extends RunRequest {
  id: string;
  status: RunStatus;
  /** From 0 to 1. */
  progress: number;
  /** What the run is doing now. */
  step?: string;
  error?: ErrorReport;
  /** The version that `saveAs` made, as `name@version`. */
  savedAs?: string;
  /** How many times a worker has taken it up. */
  attempts: number;
  /** The process that has it, or last had it. */
  worker?: string;
  createdAt: Date;
  startedAt?: Date;
  /** The last sign of life from its worker. */
  beatAt: Date;
  finishedAt?: Date;
}

/** One worker's turn at a run. It can write nothing once the run has ended or has gone back to the queue. */
export interface Attempt {
  id: string;
  number: number;
}

/** A run goes between QUEUED and RUNNING until it reaches one end, which it never leaves, whichever process asks. */
export interface RunStore {
  /** Queues all of the runs or none. */
  create(runs: readonly NewRun[]): Promise<RunRecord[]>;
  find(ids: readonly string[]): Promise<RunRecord[]>;
  /** Newest first. */
  list(filter: { status?: RunStatus; limit?: number; offset?: number }): Promise<RunRecord[]>;
  count(status: RunStatus): Promise<number>;
  /** Takes up the run that has waited longest, or the one named. No two workers get the same attempt. */
  claim(worker: string, id?: string): Promise<Attempt | undefined>;
  /** The job of an unfinished run. */
  job(id: string): Promise<Json>;
  /** The path of one of its files, which is copied into `folder` if it is not on this machine. */
  file(id: string, index: number, folder: string): Promise<string>;
  /** Shows that the worker lives, and records progress. */
  beat(attempt: Attempt, progress?: { fraction: number; step?: string }): Promise<boolean>;
  /** Stores the result and the dataset, and ends the run, all together or not at all. */
  succeed(attempt: Attempt, result: Json, dataset?: NewDataset): Promise<boolean>;
  fail(attempt: Attempt, error: ErrorReport): Promise<boolean>;
  /** Puts the run back in the queue. */
  release(attempt: Attempt): Promise<boolean>;
  cancel(id: string): Promise<boolean>;
  result(id: string): Promise<Json | undefined>;
  /** Removes the files that a process left behind when it was killed. */
  sweep(): Promise<void>;
}
