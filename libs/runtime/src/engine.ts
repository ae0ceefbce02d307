import { rm } from 'node:fs/promises';
import {
  MEGABYTE,
  referenceOf,
  reportOf,
  tableOfRows,
  TramaError,
  type Limits,
  type TableCell,
} from '@trama/model';
import { TABLE, type Draft, type Progress } from '@trama/plugin-sdk';
import { executeMethod, type Execution } from '@trama/plugin-sdk/host';
import type { Attempt, NewDataset, Store, StoreOptions } from '@trama/store';
import { DatasetCache } from './dataset-cache';
import { prepareDataset } from './drafts';
import { loadSource, readImport } from './importing';
import {
  cancelled,
  NO_OUTCOME,
  type Executor,
  type Job,
  type JobControl,
  type JobOutcome,
  type MethodJob,
  type RunJob,
} from './jobs';
import { newScratchFolder } from './processes';
import type { Registry } from './registry';
import { unpackJob } from './runs/stored-jobs';

const MOST_CACHED_MEGABYTES = 2048;

interface Computed {
  outcome: JobOutcome;
  dataset?: NewDataset;
}

/** Does jobs on the calling thread. A worker holds one, and so does a command that needs no workers. */
export class Engine implements Executor {
  readonly datasets: DatasetCache;
  private readonly dataFolder: string;

  constructor(
    private readonly registry: Registry,
    private readonly store: Store,
    settings: { store: StoreOptions; limits: Limits },
  ) {
    this.dataFolder = settings.store.dataFolder;
    const megabytes = Math.min(MOST_CACHED_MEGABYTES, settings.limits.runMegabytes / 4);
    this.datasets = new DatasetCache(store, megabytes * MEGABYTE);
  }

  async execute(job: Job | RunJob, { onProgress, signal }: JobControl = {}): Promise<JobOutcome> {
    const progress: Progress = (fraction, step) => {
      if (signal?.aborted) throw cancelled();
      onProgress?.(Math.min(1, Math.max(0, fraction || 0)), step);
    };
    if (job.type === 'run') return this.attempt(job.attempt, progress);
    const { outcome, dataset } = await this.computeOrExplain(job, progress);
    return { ...outcome, saved: dataset && (await this.store.datasets.save(dataset)) };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private async attempt(attempt: Attempt, progress: Progress): Promise<JobOutcome> {
    const folder = await newScratchFolder();
    try {
      const job = await unpackJob(this.store, attempt.id, folder);
      const { outcome, dataset } = await this.computeOrExplain(job, progress);
      await this.store.runs.succeed(attempt, outcome.result, dataset);
      return NO_OUTCOME;
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  private async computeOrExplain(job: Job, progress: Progress): Promise<Computed> {
    const computed = await this.compute(job, progress).catch((error: unknown) => {
      throw TramaError.fromReport(reportOf(error, 'PLUGIN_ERROR'));
    });
    if (computed.dataset) progress(0.95, 'Saving');
    return computed;
  }

  private async compute(job: Job, progress: Progress): Promise<Computed> {
    if (job.type === 'import')
      return { outcome: NO_OUTCOME, dataset: await readImport(this.registry, job, progress) };

    if (job.type === 'load') {
      return {
        outcome: NO_OUTCOME,
        dataset: await loadSource(this.registry, job, this.dataFolder, progress),
      };
    }

    const { item: method, plugin } = this.registry.methods.get(job.method);
    const host = { open: this.datasets.open.bind(this.datasets), progress };
    const execution = await executeMethod(method, job.pinned, host, job.wanted);
    const outcome = { result: execution.result, skipped: execution.skipped };
    if (job.saveAs === undefined) return { outcome };

    const dataset = prepareDataset(this.registry, job.saveAs, execution.yielded ?? tableOf(execution, job), {
      plugin: plugin.name,
      pluginVersion: plugin.version,
      method: job.method,
      input: job.pinned.input,
      datasets: job.pinned.datasets.map(referenceOf),
    });
    return { outcome, dataset };
  }
}

/** The main rows of a result as a plain table. A result without lists is one row of its scalars. */
function tableOf({ result, notes }: Execution, { mainRows }: MethodJob): Draft {
  const rows = (mainRows ? (result[mainRows] ?? []) : [result]) as Record<string, unknown>[];
  const flat = rows.map((row) =>
    Object.fromEntries(
      Object.entries(row)
        .filter(([name]) => mainRows !== undefined || (name !== 'notes' && name !== 'datasets'))
        .map(([name, cell]) => [name, (Array.isArray(cell) ? cell.join(', ') : cell) as TableCell]),
    ),
  );
  return { kind: TABLE, data: tableOfRows(flat), notes };
}
