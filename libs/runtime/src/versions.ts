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
  // In this order, a version that is deleted meanwhile is in both lists, and never in neither.
  const stored = await datasets.versionsOf([name]);
  const deleted = await datasets.deletedOf(name);
  const versions = stored.filter(({ version }) => !deleted.some((gone) => gone.version === version));
  if (versions.length + deleted.length > 0) return chooseVersion(versions, reference, deleted);
  const names = (await datasets.latest()).map((candidate) => candidate.name);
  throw new TramaError('NOT_FOUND', `There is no dataset "${name}".${didYouMean(name, names)}`);
}
