// A job as it waits in the store. It names its datasets and numbers its files, so any machine can do it.
import { referenceOf, type Json } from '@trama/model';
import type { NewRun, Store } from '@trama/store';
import {
  cancelled,
  type FileLocation,
  type ImportJob,
  type Job,
  type LoadJob,
  type MethodJob,
} from '../jobs';
import { findVersion } from '../versions';

type StoredMethodJob = Omit<MethodJob, 'pinned'> & { input: Record<string, Json>; datasets: string[] };

/** In the last two, each `path` is the number of one of the run's files. */
type StoredJob = StoredMethodJob | ImportJob | LoadJob;

export function packJob(job: Job): Pick<NewRun, 'job' | 'files'> {
  const files: string[] = [];
  const stored =
    job.type === 'method' ? withReferences(job) : withPaths(job, (path) => String(files.push(path) - 1));
  return { job: stored as unknown as Json, files };
}

/** Files that are not on this machine are copied into `folder`. */
export async function unpackJob(store: Store, runId: string, folder: string): Promise<Job> {
  const stored = (await store.runs.job(runId)) as unknown as StoredJob | null;
  if (!stored) throw cancelled();
  if (stored.type === 'method') {
    const { input, datasets, ...rest } = stored;
    const versions = await Promise.all(datasets.map((reference) => findVersion(store, reference)));
    return { ...rest, pinned: { input, datasets: versions } };
  }
  const paths: string[] = [];
  for (const { path } of locationsOf(stored)) {
    paths[Number(path)] = await store.runs.file(runId, Number(path), folder);
  }
  return withPaths(stored, (index) => paths[Number(index)]);
}

export function locationsOf(job: ImportJob | LoadJob): FileLocation[] {
  return [job.type === 'import' ? job.files : [], ...Object.values(job.attachments ?? {})].flat();
}

function withReferences({ pinned, ...rest }: MethodJob): StoredMethodJob {
  return { ...rest, input: pinned.input, datasets: pinned.datasets.map(referenceOf) };
}

function withPaths(job: ImportJob | LoadJob, change: (path: string) => string): ImportJob | LoadJob {
  const moved = (files: FileLocation[]): FileLocation[] =>
    files.map(({ name, path }) => ({ name, path: change(path) }));
  const attachments = Object.fromEntries(
    Object.entries(job.attachments ?? {}).map(([option, files]) => [option, moved(files)]),
  );
  return job.type === 'import' ? { ...job, attachments, files: moved(job.files) } : { ...job, attachments };
}
