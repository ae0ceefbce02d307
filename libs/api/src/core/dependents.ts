import { Kind, parse, visit, type ASTNode } from 'graphql';
import { isRecord, referenceOf, TramaError, type DatasetVersion } from '@trama/model';
import { defineEnum, Field, ObjectType } from '@trama/plugin-sdk';
import { datasetsOfRun, type Runtime } from '@trama/runtime';
import type { FeedRecord } from '@trama/store';
import { once } from '../batching';
import type { RequestContext } from '../context';

const DependentKind = defineEnum('DependentKind', 'What sort of thing depends on a dataset.', {
  DATASET: 'A version that was made from it. It keeps its figures, but could not be made again.',
  FEED: 'A saved feed that names it. It would fail, or read the version that is then the latest.',
  RUN: 'A run that has not ended. It would fail unless it has read its data.',
});

@ObjectType({ description: 'Something that depends on a version of a dataset.' })
export class Dependent {
  @Field(() => DependentKind, { description: 'What it is.' })
  kind!: keyof typeof DependentKind;

  @Field(() => String, { description: "A dataset's name@version, a feed's name or a run's id." })
  name!: string;

  @Field(() => String, { description: 'The version that it depends on, as name@version.' })
  uses!: string;
}

const ofRequest = new WeakMap<RequestContext, Promise<Dependent[]>>();

export async function dependentsOf(version: DatasetVersion, context: RequestContext): Promise<Dependent[]> {
  const all = ofRequest.get(context) ?? allDependents(context.runtime);
  ofRequest.set(context, all);
  const reference = referenceOf(version);
  return (await all).filter(({ uses }) => uses === reference);
}

/** Every use of every version, as the store stands now. */
export async function allDependents(runtime: Runtime): Promise<Dependent[]> {
  const { datasets, feeds, runs } = runtime.store;
  const found: Dependent[] = [];
  const add = (kind: Dependent['kind'], name: string, references: readonly string[]): void => {
    for (const uses of new Set(references)) found.push({ kind, name, uses });
  };

  // Runs are read before datasets, so one that ends meanwhile is found by what it saved.
  const unfinished = [
    ...(await runs.list({ status: 'QUEUED' })),
    ...(await runs.list({ status: 'RUNNING' })),
  ];
  for (const id of new Set(unfinished.map((run) => run.id))) {
    add('RUN', id, await datasetsOfRun(runtime.store, id));
  }

  const names = new Set((await datasets.latest()).map(({ name }) => name));
  for (const version of await datasets.versionsOf([...names])) {
    add('DATASET', referenceOf(version), version.origin.datasets ?? []);
  }

  const pinned = once((reference) =>
    runtime.version(reference).then((version) => [referenceOf(version)], asNone),
  );
  for (const feed of await feeds.list()) {
    // A series is named dataset/key.
    const references = textsOf(feed).map((text) => text.split('/')[0]);
    const named = references.filter((reference) => names.has(reference.split('@')[0]));
    add('FEED', feed.name, (await Promise.all(named.map(pinned))).flat());
  }
  return found;
}

/** A feed may name a version that does not exist. */
function asNone(error: unknown): string[] {
  if (error instanceof TramaError && ['NOT_FOUND', 'BAD_INPUT'].includes(error.code)) return [];
  throw error;
}

/** Arguments that take codes, such as the variable "jobs", which a dataset may be called too. */
const TAKES_CODES = /^(variables?|regions?|sectors?|code|kind)$|Column$/;

/** The texts in a feed's query and default variables that may name a dataset. Any plugin's argument can. */
function textsOf({ query, variables }: FeedRecord): string[] {
  const texts: string[] = [];
  const collect = (value: unknown): void => {
    if (typeof value === 'string') texts.push(value);
    else if (Array.isArray(value)) value.forEach(collect);
    else if (isRecord(value)) {
      for (const [name, inner] of Object.entries(value)) if (!TAKES_CODES.test(name)) collect(inner);
    }
  };
  const document = parse(query);
  const defaults = new Map<string, ASTNode>();
  visit(document, {
    VariableDefinition: ({ variable, defaultValue }) =>
      void (defaultValue && defaults.set(variable.name.value, defaultValue)),
  });
  const read = (root: ASTNode): unknown =>
    visit(root, {
      enter(node) {
        const isField = node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD;
        if (node.kind === Kind.VARIABLE_DEFINITION || (isField && TAKES_CODES.test(node.name.value)))
          return false;
        if (node.kind === Kind.STRING) texts.push(node.value);
        if (node.kind === Kind.VARIABLE) {
          const fallback = defaults.get(node.name.value);
          if (Object.hasOwn(variables, node.name.value)) collect(variables[node.name.value]);
          else if (fallback) read(fallback);
        }
        return undefined;
      },
    });
  read(document);
  return texts;
}
