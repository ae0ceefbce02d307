import { didYouMean, parseDatasetReference, TramaError, type DatasetVersion } from '@trama/model';
import type { Store } from '@trama/store';

/** The version that `name` or `name@version` means now. */
export async function findVersion({ datasets }: Store, text: string): Promise<DatasetVersion> {
  const reference = parseDatasetReference(text);
  const found = await datasets.find(reference);
  if (found) return found;
  const { name, version } = reference;
  const all = await datasets.latest();
  const latest = all.find((candidate) => candidate.name === name);
  const names = all.map((candidate) => candidate.name);
  throw new TramaError(
    'NOT_FOUND',
    latest
      ? `The dataset "${name}" has no version ${version}. Its latest is ${latest.version}.`
      : `There is no dataset "${name}".${didYouMean(name, names)}`,
  );
}
