import {
  chooseVersion,
  didYouMean,
  parseDatasetReference,
  TramaError,
  type DatasetVersion,
} from '@trama/model';
import type { Store } from '@trama/store';

/** The version that `name`, `name@version` or `name@day` means now. */
export async function findVersion({ datasets }: Store, text: string): Promise<DatasetVersion> {
  const reference = parseDatasetReference(text);
  const found = reference.asOf === undefined ? await datasets.find(reference) : undefined;
  if (found) return found;
  const { name } = reference;
  const versions = await datasets.versionsOf([name]);
  if (versions.length > 0) return chooseVersion(versions, reference);
  const names = (await datasets.latest()).map((candidate) => candidate.name);
  throw new TramaError('NOT_FOUND', `There is no dataset "${name}".${didYouMean(name, names)}`);
}
