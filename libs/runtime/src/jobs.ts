// The work that a worker can be given, as plain data.
import { TramaError, type DatasetVersion, type Json } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import type { PinnedInput } from '@trama/plugin-sdk/host';
import type { Attempt } from '@trama/store';

export interface MethodJob {
  type: 'method';
  method: string;
  pinned: PinnedInput;
  /** The result's fields that will be read; all of them if absent. */
  wanted?: string[];
  saveAs?: string;
  /** The list that `saveAs` stores if the method yields no dataset. */
  mainRows?: string;
}

/** A file on the machine that runs the job, and what to call it. */
export interface FileLocation {
  path: string;
  name: string;
}

export interface ImportJob {
  type: 'import';
  saveAs: string;
  files: FileLocation[];
  format?: string;
  /** The day on which the publisher released the figures. */
  releaseDate?: string;
  options: Record<string, string | undefined>;
  attachments?: Record<string, FileLocation[]>;
}

export interface LoadJob extends Pick<ImportJob, 'saveAs' | 'releaseDate' | 'options' | 'attachments'> {
  type: 'load';
  source: string;
}

export type Job = MethodJob | ImportJob | LoadJob;

/** Does the job that is stored with a run, and stores the outcome there instead of returning it. */
export interface RunJob {
  type: 'run';
  attempt: Attempt;
}

export interface JobOutcome {
  result: Record<string, Json>;
  /** Deferred lists that nobody wanted, which the result lacks. */
  skipped: string[];
  saved?: DatasetVersion;
}

export const NO_OUTCOME: JobOutcome = { result: {}, skipped: [] };

export interface JobControl {
  onProgress?: Progress;
  /** Stops a worker at once, and a job on this thread at its next report of progress. */
  signal?: AbortSignal;
}

export interface Executor {
  execute(job: Job | RunJob, control?: JobControl): Promise<JobOutcome>;
  close(): Promise<void>;
}

export function cancelled(): TramaError {
  return new TramaError('CANCELLED', 'The run was cancelled.');
}

export function stopping(): TramaError {
  return new TramaError('INTERRUPTED', 'The server is stopping. Ask again.');
}
