import { checkDatasetName, checkDay, TramaError } from '@trama/model';
import { checkOptions } from '@trama/plugin-sdk/host';
import {
  locationsOf,
  type ImportJob,
  type LoadJob,
  type RunOrder,
  type RunRecord,
  type Runtime,
} from '@trama/runtime';

/** Starts imports or loads in the background. What can be judged without opening a file is refused at once. */
export function startImports(runtime: Runtime, jobs: readonly (ImportJob | LoadJob)[]): Promise<RunRecord[]> {
  return runtime.runs.start(jobs.map((job) => orderOf(runtime, job)));
}

function orderOf({ registry }: Runtime, job: ImportJob | LoadJob): RunOrder {
  const { saveAs, releaseDate, options, attachments = {} } = job;
  checkDatasetName(saveAs);
  if (releaseDate !== undefined) checkDay(releaseDate);
  if (job.type === 'load') {
    const { item: source } = registry.sources.get(job.source);
    checkOptions(`The source ${source.name}`, source.options ?? [], options, Object.keys(attachments));
  } else {
    if (job.files.length === 0) throw new TramaError('BAD_INPUT', 'There are no files to import.');
    if (job.format !== undefined) registry.readers.get(job.format);
  }
  const input = {
    ...(job.type === 'load' ? { source: job.source } : { format: job.format ?? null }),
    options: Object.fromEntries(Object.entries(options).map(([name, value]) => [name, value ?? null])),
    // Only a count, since their names may identify someone.
    files: locationsOf(job).length,
  };
  return { request: { method: job.type, input, saveAs }, job };
}
