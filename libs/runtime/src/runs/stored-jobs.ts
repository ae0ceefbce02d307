// A job as it waits in the store. It names its datasets and numbers its files, so any machine can do it.
import { referenceOf, type Json, type Note } from '@trama/model';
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

interface StoredMethodJob extends Omit<MethodJob, 'pinned'> {
  input: Record<string, Json>;
  /** With their notes, to which pinning may have added one. */
  datasets: { reference: string; notes: Note[] }[];
}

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
  const stored = await storedJobOf(store, runId);
  if (!stored) throw cancelled();
  if (stored.type === 'method') {
    const { input, datasets, ...rest } = stored;
    const versions = await Promise.all(
      datasets.map(async ({ reference, notes }) => ({ ...(await findVersion(store, reference)), notes })),
    );
    return { ...rest, pinned: { input, datasets: versions } };
  }
  const paths: string[] = [];
  for (const { path } of locationsOf(stored)) {
    paths[Number(path)] = await store.runs.file(runId, Number(path), folder);
  }
  return withPaths(stored, (index) => paths[Number(index)]);
}

/** The versions that an unfinished run reads, as `name@version`. */
export async function datasetsOfRun(store: Store, runId: string): Promise<string[]> {
  const stored = await storedJobOf(store, runId);
  return stored?.type === 'method' ? stored.datasets.map(({ reference }) => reference) : [];
}

/** Null once the run has ended. */
async function storedJobOf({ runs }: Store, runId: string): Promise<StoredJob | null> {
  return (await runs.job(runId)) as unknown as StoredJob | null;
}

export function locationsOf(job: ImportJob | LoadJob): FileLocation[] {
  return [job.type === 'import' ? job.files : [], ...Object.values(job.attachments ?? {})].flat();
}

function withReferences({ pinned, ...rest }: MethodJob): StoredMethodJob {
  const datasets = pinned.datasets.map((version) => ({
    reference: referenceOf(version),
    notes: version.notes,
  }));
  return { ...rest, input: pinned.input, datasets };
}

function withPaths(job: ImportJob | LoadJob, change: (path: string) => string): ImportJob | LoadJob {
  const moved = (files: FileLocation[]): FileLocation[] =>
    files.map(({ name, path }) => ({ name, path: change(path) }));
  const attachments = Object.fromEntries(
    Object.entries(job.attachments ?? {}).map(([option, files]) => [option, moved(files)]),
  );
  return job.type === 'import' ? { ...job, attachments, files: moved(job.files) } : { ...job, attachments };
}
