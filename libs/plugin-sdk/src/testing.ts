import 'reflect-metadata';
import {
  getNullableType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
} from 'graphql';
import { isDeepStrictEqual } from 'node:util';
import { buildSchemaSync, Query, Resolver } from 'type-graphql';
import type { InputFile } from '@trama/files';
import {
  chooseVersion,
  didYouMean,
  isRecord,
  parseDatasetReference,
  TramaError,
  type DatasetVersion,
} from '@trama/model';
import {
  checkOptions,
  chooseReader,
  classesOf,
  executeMethod,
  FILE_OPTIONS,
  pinInput,
  signatureOf,
} from './host';
import type { Draft } from './kind';
import type { Method, MethodDefinition, OpenDataset } from './method';
import type { ImportOptions, Reader } from './reader';
import type { MethodResult } from './types/method-result';

type TestVersion = Pick<Draft, 'kind' | 'data' | 'releaseDate'>;

/** The datasets of a test, by name. A list gives versions 1, 2 and so on. */
export type TestDatasets = Record<string, TestVersion | TestVersion[]>;

/**
 * Runs a method in memory as a server would: the input is checked and gets its defaults, and the datasets pass
 * their kinds' checks. It throws if the result does not fit its GraphQL type, or if a dataset was changed.
 */
export async function runMethod<Input extends object, Result extends MethodResult, Data>(
  definition: MethodDefinition<Input, Result, Data>,
  input: Partial<Record<keyof Input, unknown>>,
  datasets: TestDatasets = {},
): Promise<Result & { yielded: Data }> {
  const method: Method = definition;
  const { inputType, resultType } = signatureOf(method, schemaOf(method));
  const pinned = await pinInput(inputType, input, (reference) =>
    Promise.resolve(versionOf(reference, datasets)),
  );
  const held = ({ name, version }: DatasetVersion): TestVersion => [datasets[name]].flat()[version - 1];
  const used = pinned.datasets.map(held);
  for (const { kind, data } of used) kind.check(data);

  const snapshot = (): unknown => structuredClone(used.map(({ data }) => data));
  const before = snapshot();
  const { result, yielded } = await executeMethod(method, pinned, {
    open: <Held>(_kind: unknown, version: DatasetVersion): Promise<OpenDataset<Held>> =>
      Promise.resolve({
        ...version,
        data: held(version).data as Held,
        memo: (_key, _bytes, make) => make(),
      }),
    progress: () => undefined,
  });
  if (!isDeepStrictEqual(before, snapshot()))
    throw new Error(`${method.name} changed a dataset that it read.`);
  checkValue(result, resultType, method.name);
  yielded?.kind.check(yielded.data);
  return { ...result, ...(yielded && { yielded: yielded.data }) } as unknown as Result & { yielded: Data };
}

/** Reads files as `trama import` would, with the best of these readers. The notes include the kind's own. */
export async function readFiles<Data>(
  readers: readonly Reader<Data>[],
  files: readonly InputFile[],
  { format, ...options }: ImportOptions = {},
  attachments: Record<string, readonly InputFile[]> = {},
): Promise<Draft<Data> & { format: string }> {
  const reader = (await chooseReader(readers, files, options, format)) as Reader<Data>;
  checkOptions(
    reader.format,
    [...FILE_OPTIONS, ...(reader.options ?? [])],
    options,
    Object.keys(attachments),
  );
  const context = { progress: (): void => undefined, attachments: new Map(Object.entries(attachments)) };
  const draft = await reader.read(files, options, context);
  return { ...draft, format: reader.format, notes: [...draft.notes, ...draft.kind.check(draft.data)] };
}

/** A schema must have a query. */
@Resolver()
class PlaceholderResolver {
  @Query(() => Boolean)
  placeholder(): boolean {
    return true;
  }
}

const schemas = new WeakMap<Method, GraphQLSchema>();

function schemaOf(method: Method): GraphQLSchema {
  const schema =
    schemas.get(method) ??
    buildSchemaSync({
      resolvers: [PlaceholderResolver],
      orphanedTypes: classesOf([method]),
      skipCheck: true,
    });
  schemas.set(method, schema);
  return schema;
}

function versionOf(reference: string, datasets: TestDatasets): DatasetVersion {
  const parsed = parseDatasetReference(reference);
  const { name } = parsed;
  if (!Object.hasOwn(datasets, name)) {
    throw new TramaError(
      'NOT_FOUND',
      `There is no dataset "${name}".${didYouMean(name, Object.keys(datasets))}`,
    );
  }
  const versions = [datasets[name]].flat().map(({ kind, releaseDate }, at) => ({
    id: `${name}@${at + 1}`,
    name,
    version: at + 1,
    kind: kind.name,
    kindVersion: kind.version,
    summary: '',
    notes: [],
    origin: { plugin: 'test', pluginVersion: '0', releaseDate },
    createdAt: new Date(0),
  }));
  return chooseVersion(versions, parsed);
}

function checkValue(value: unknown, wrapped: GraphQLOutputType, path: string): void {
  if (value === null || value === undefined) {
    if (isNonNullType(wrapped)) throw new Error(`${path} is null or not finite, and is declared non-null.`);
    return;
  }
  const type = getNullableType(wrapped);
  if (isLeafType(type)) {
    type.serialize(value);
  } else if (isListType(type) && Array.isArray(value)) {
    value.forEach((item, at) => checkValue(item, type.ofType, `${path}[${at}]`));
  } else if (isObjectType(type) && isRecord(value)) {
    const fields = type.getFields();
    const undeclared = Object.keys(value).find((name) => !(name in fields));
    if (undeclared) throw new Error(`${path}.${undeclared} is not a field of ${type.name}.`);
    for (const field of Object.values(fields))
      checkValue(value[field.name], field.type, `${path}.${field.name}`);
  } else {
    throw new Error(`${path} is not a ${type.toString()}.`);
  }
}
