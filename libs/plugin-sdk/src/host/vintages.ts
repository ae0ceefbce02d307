import {
  caveat,
  DeletedVersionError,
  inReleaseOrder,
  listSome,
  referenceOf,
  TramaError,
  type DatasetVersion,
  type DeletedVersion,
} from '@trama/model';

type FindVersion = (reference: string) => Promise<DatasetVersion>;

/** The versions of its kind that were released before this one, and then itself, with a caveat if any were deleted. */
export async function vintagesUpTo(
  last: DatasetVersion,
  findVersion: FindVersion,
): Promise<DatasetVersion[]> {
  // Old releases may have been stored after newer ones, so every number is looked at.
  const others: (DatasetVersion | DeletedVersion)[] = [];
  for (let number = 1; ; number++) {
    if (number === last.version) continue;
    const found = await whatIsKnown(`${last.name}@${number}`, findVersion);
    if (!found) break;
    if (!('id' in found) || found.kind === last.kind) others.push(found);
  }
  const released = inReleaseOrder([...others, last]);
  const earlier = released.slice(0, released.indexOf(last));
  const kept = earlier.filter((each) => 'id' in each);
  const lost = earlier.filter((each) => !('id' in each)).map(referenceOf);
  if (lost.length === 0) return [...kept, last];
  const warning = caveat(
    'VINTAGE_DELETED',
    `Earlier vintages have been deleted (${listSome(lost)}). A day on which one was current reads the vintage before it.`,
  );
  return [...kept, { ...last, notes: [...last.notes, warning] }];
}

/** Undefined for a number that has not been given yet. */
async function whatIsKnown(
  reference: string,
  findVersion: FindVersion,
): Promise<DatasetVersion | DeletedVersion | undefined> {
  try {
    return await findVersion(reference);
  } catch (error) {
    if (error instanceof DeletedVersionError) return error.deleted;
    if (error instanceof TramaError && error.code === 'NOT_FOUND') return undefined;
    throw error;
  }
}
