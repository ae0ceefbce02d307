import { listSome, parseDatasetReference, referenceOf, TramaError } from '@trama/model';
import { Field, ObjectType } from '@trama/plugin-sdk';
import type { Runtime } from '@trama/runtime';
import { allDependents, Dependent } from './dependents';

@ObjectType({ description: 'What deleteDataset did, or would do.' })
export class Deletion {
  @Field(() => [String], { description: 'The versions that go, as name@version.' })
  deleted!: string[];

  @Field(() => String, {
    nullable: true,
    description: 'The version that the name alone means afterwards. Null if none is left.',
  })
  latest?: string;

  @Field(() => [Dependent], { description: 'What depends on the versions that go. None of it is deleted.' })
  dependents!: Dependent[];
}

/** Reads the store itself, since an earlier mutation of the same request may have changed it. */
export async function deleteDataset(
  runtime: Runtime,
  text: string,
  { force, dryRun }: { force: boolean; dryRun: boolean },
): Promise<Deletion> {
  const { name, version, asOf } = parseDatasetReference(text);
  const named = await runtime.version(text);
  if (asOf !== undefined) {
    throw new TramaError(
      'BAD_INPUT',
      `Name a version to delete by its number. "${text}" is ${referenceOf(named)}.`,
    );
  }
  const all = await runtime.store.datasets.versionsOf([name]);
  const going = version === undefined ? all : [named];
  const deleted = new Set(going.map(referenceOf));
  const dependents = (await allDependents(runtime)).filter(
    (dependent) =>
      deleted.has(dependent.uses) && !(dependent.kind === 'DATASET' && deleted.has(dependent.name)),
  );
  if (!dryRun) {
    if (dependents.length > 0 && !force) throw inUse(text, dependents);
    await runtime.store.datasets.delete(going);
  }
  return {
    deleted: [...deleted],
    latest: all.map(referenceOf).findLast((each) => !deleted.has(each)),
    dependents,
  };
}

function inUse(text: string, dependents: readonly Dependent[]): TramaError {
  const users = new Set(dependents.map(({ kind, name }) => `the ${kind.toLowerCase()} "${name}"`));
  return new TramaError(
    'IN_USE',
    `"${text}" is used by ${listSome([...users])}. Nothing was deleted. To delete it anyway, add --force (in GraphQL, force: true).`,
  );
}
