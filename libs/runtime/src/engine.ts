import { referenceOf, reportOf, tableOfRows, TramaError, type TableCell } from '@trama/model';
import { TABLE, type Draft, type Progress } from '@trama/plugin-sdk';
import { executeMethod, type Execution } from '@trama/plugin-sdk/host';
import type { NewDataset, Store } from '@trama/store';
import { DatasetCache } from './dataset-cache';
import { prepareDataset } from './drafts';
import { loadSource, readImport } from './importing';
import type { Executor, Job, JobControl, JobOutcome, MethodJob } from './jobs';
import type { Registry } from './registry';

const NOTHING: JobOutcome = { result: {}, skipped: [] };

/** Does jobs on the calling thread. A worker holds one, and so does a command that needs no workers. */
export class Engine implements Executor {
  readonly datasets: DatasetCache;

  constructor(
    private readonly registry: Registry,
    private readonly store: Store,
    private readonly dataFolder: string,
  ) {
    this.datasets = new DatasetCache(store);
  }

  async execute(job: Job, { onProgress, signal }: JobControl = {}): Promise<JobOutcome> {
    const progress: Progress = (fraction, step) => {
      if (signal?.aborted) throw new TramaError('CANCELLED', 'The run was cancelled.');
      onProgress?.(Math.min(1, Math.max(0, fraction || 0)), step);
    };
    if (job.runId && !(await this.store.runs.start(job.runId))) return NOTHING;
    const { outcome, dataset } = await this.compute(job, progress).catch((error: unknown) => {
      throw TramaError.fromReport(reportOf(error, 'PLUGIN_ERROR'));
    });

    if (dataset) progress(0.95, 'Saving');
    if (job.runId) {
      await this.store.runs.succeed(job.runId, outcome.result, dataset);
      return NOTHING;
    }
    return { ...outcome, saved: dataset && (await this.store.datasets.save(dataset)) };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private async compute(
    job: Job,
    progress: Progress,
  ): Promise<{ outcome: JobOutcome; dataset?: NewDataset }> {
    if (job.type === 'import')
      return { outcome: NOTHING, dataset: await readImport(this.registry, job, progress) };

    if (job.type === 'load') {
      return { outcome: NOTHING, dataset: await loadSource(this.registry, job, this.dataFolder, progress) };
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
