import { checkDatasetName, TramaError } from '@trama/model';
import { checkOptions } from '@trama/plugin-sdk/host';
import type { ImportJob, LoadJob, RunRecord, Runtime } from '@trama/runtime';

/** The most bytes that the body of one `POST /imports` may hold. */
export const UPLOAD_LIMIT = 1_000_000_000;

/**
 * Starts an import or a load in the background. What can be judged without opening a file is refused at once.
 * The run's input only counts the files, since their names may identify someone.
 */
export async function startImport(runtime: Runtime, job: ImportJob | LoadJob): Promise<RunRecord> {
  const { saveAs, options, attachments = {} } = job;
  checkDatasetName(saveAs);
  if (job.type === 'load') {
    const { item: source } = runtime.registry.sources.get(job.source);
    checkOptions(`The source ${source.name}`, source.options ?? [], options, Object.keys(attachments));
  } else {
    if (job.files.length === 0) throw new TramaError('BAD_INPUT', 'There are no files to import.');
    if (job.format !== undefined) runtime.registry.readers.get(job.format);
  }
  const files = [job.type === 'import' ? job.files : [], ...Object.values(attachments)].flat();
  const input = {
    ...(job.type === 'load' ? { source: job.source } : { format: job.format ?? null }),
    options: Object.fromEntries(Object.entries(options).map(([name, value]) => [name, value ?? null])),
    files: files.length,
  };
  return runtime.runs.start({ method: job.type, input, saveAs }, job);
}
