import { Api, startImports } from '@trama/api';
import { fileAt } from '@trama/files';
import { TramaError, type DatasetVersion } from '@trama/model';
import { chooseReader } from '@trama/plugin-sdk/host';
import { locationsUnder, type ImportJob, type Runtime } from '@trama/runtime';
import { failureOf, follow } from '../following';
import type { Shell } from '../shell';

/** Imports each path as a run of its own, which any worker may take, and merges the parts under the job's name. */
export async function importInParts(
  shell: Shell,
  runtime: Runtime,
  paths: readonly string[],
  job: Omit<ImportJob, 'files'>,
): Promise<DatasetVersion> {
  const parts = paths.map(locationsUnder);
  const readers = runtime.registry.readers.all().map(({ item }) => item);
  const firstFiles = parts[0].map(({ path, name }) => fileAt(path, name));
  const { format, mergeMethod } = await chooseReader(readers, firstFiles, job.options, job.format);
  if (mergeMethod === undefined) {
    const able = readers.filter((reader) => reader.mergeMethod).map((reader) => reader.format);
    throw new TramaError(
      'BAD_INPUT',
      `The format ${format} has no parts. --parts is for ${able.join(' and ')}.`,
    );
  }

  const jobs = parts.map((files, index) => ({
    ...job,
    format,
    files,
    saveAs: `${job.saveAs}-part-${index + 1}`,
  }));
  const runs = await follow(shell, runtime, await startImports(runtime, jobs));
  const datasets = runs.flatMap(({ savedAs }) => savedAs ?? []);
  for (const [index, run] of runs.entries()) {
    const error = failureOf(run);
    if (!error) continue;
    const kept = datasets.length > 0 ? ` These parts were stored: ${datasets.join(', ')}.` : '';
    throw new TramaError(error.code, `${paths[index]}: ${error.message} Nothing was merged.${kept}`);
  }
  return (await new Api(runtime).methods.save(mergeMethod, { datasets }, job.saveAs)).saved;
}
