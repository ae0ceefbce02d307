// The work that a thread can be given, as plain data.
import type { DatasetVersion, Json } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import type { PinnedInput } from '@trama/plugin-sdk/host';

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

/** With a `runId`, the job starts that run and stores its outcome there instead of returning it. */
export type Job = (MethodJob | ImportJob | LoadJob) & { runId?: string };

export interface JobOutcome {
  result: Record<string, Json>;
  /** Deferred lists that nobody wanted, which the result lacks. */
  skipped: string[];
  saved?: DatasetVersion;
}

export interface JobControl {
  onProgress?: Progress;
  /** Stops the job at its next report of progress. */
  signal?: AbortSignal;
}

export interface Executor {
  execute(job: Job, control?: JobControl): Promise<JobOutcome>;
  close(): Promise<void>;
}
