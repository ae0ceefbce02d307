import {
  assertInputObjectType,
  assertObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { MethodDescription } from '@trama/api';
import type { Files } from '../folder';
import { code, codeBlock, page, prose, table } from '../markdown';
import { about, anchorOf, TypeTables, type Field } from './types';

export type Described = Pick<
  MethodDescription,
  'name' | 'description' | 'inputType' | 'resultType' | 'yields' | 'mainRows' | 'example'
>;

const NOTICE = '<!-- Written by `npm run release:update`, from the descriptions in the code. Edit those. -->';
const CORE = 'core.md';
/** Every result has these, so they are described once, on the core page. */
const COMMON_FIELDS = ['notes', 'datasets', 'count'];

/** An index, a page for the core queries and mutations, and one for each namespace. */
export function referencePages(schema: GraphQLSchema, methods: readonly Described[]): Files {
  const namespaces = new Map<string, Described[]>();
  for (const method of methods) {
    const [namespace] = method.name.split('.');
    namespaces.set(namespace, [...(namespaces.get(namespace) ?? []), method]);
  }
  const queries = fieldsOf(schema.getQueryType());
  const descriptionOf = (namespace: string): string =>
    prose(queries.find(({ name }) => name === namespace)?.description);

  const core = new TypeTables();
  const coreBlocks = [
    ...operations(
      'Query',
      queries.filter(({ name }) => !namespaces.has(name)),
      core,
    ),
    ...operations('Mutation', fieldsOf(schema.getMutationType()), core),
    ...commonParts(schema, methods, core),
    ...core.sections(),
  ];
  const inCore = new Map<GraphQLNamedType, string>([...core.mentioned].map((type) => [type, CORE]));

  const pages: Files = new Map([
    ['README.md', indexPage(namespaces, descriptionOf)],
    [CORE, page([NOTICE, '# Core queries and mutations', ...coreBlocks])],
  ]);
  for (const [namespace, members] of namespaces) {
    const types = new TypeTables(inCore);
    const blocks = members.flatMap((method) => methodSection(schema, method, types));
    const opening = `${descriptionOf(namespace)} Each result also has [what all results have](${CORE}#every-result).`;
    pages.set(
      `${namespace}.md`,
      page([NOTICE, `# The ${code(namespace)} methods`, opening, ...blocks, ...types.sections()]),
    );
  }
  return pages;
}

function fieldsOf(type: GraphQLObjectType | null | undefined): Field[] {
  return Object.values(type?.getFields() ?? {});
}

function operations(root: string, fields: readonly Field[], types: TypeTables): string[] {
  return [
    `## ${root}`,
    ...fields.flatMap((field) => [
      `### ${root}.${prose(field.name)}`,
      `${about(field)} Returns ${types.link(field.type)}.`,
      types.inputs('Argument', field.args),
    ]),
  ];
}

function commonParts(schema: GraphQLSchema, methods: readonly Described[], types: TypeTables): string[] {
  const fields = methods.flatMap(({ resultType }) => fieldsOf(assertObjectType(schema.getType(resultType))));
  const common = COMMON_FIELDS.flatMap((name) => fields.find((field) => field.name === name) ?? []);
  const list = fields.find(({ name, args }) => args.length > 0 && !COMMON_FIELDS.includes(name));
  return [
    '## Every result',
    types.outputs('Field', common),
    types.inputs('Argument of any list', list?.args ?? []),
    types.inputs('Argument of `count`', common.find(({ name }) => name === 'count')?.args ?? []),
  ];
}

function methodSection(schema: GraphQLSchema, method: Described, types: TypeTables): string[] {
  const { name, description, example, yields, mainRows } = method;
  const input = assertInputObjectType(schema.getType(method.inputType));
  const result = assertObjectType(schema.getType(method.resultType));
  const stored = yields
    ? `a dataset of kind ${code(yields)}`
    : mainRows && `${code(mainRows)} as a plain table`;
  return [
    `## ${prose(name)}`,
    prose(description),
    example ? codeBlock('sh', `trama run ${name} --input ${shellWord(JSON.stringify(example))}`) : '',
    types.inputs(`Input, ${code(input.name)}`, Object.values(input.getFields())),
    `${prose(result.description)}${stored ? ` Saving it stores ${stored}.` : ''}`,
    types.outputs(
      `Result, ${code(result.name)}`,
      fieldsOf(result).filter((field) => !COMMON_FIELDS.includes(field.name)),
    ),
  ];
}

function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

function indexPage(
  namespaces: Map<string, Described[]>,
  descriptionOf: (namespace: string) => string,
): string {
  return page([
    NOTICE,
    '# Reference',
    'A method such as `io.impact` is `io { impact(input: …) }` in a query, `startRun(method: "io.impact")` in the ' +
      'background, and `trama run io.impact` on the command line. The examples run on the sample that a new store ' +
      'starts with. A type that ends in `!` is never null, and one in brackets is a list.',
    `[Core queries and mutations](${CORE}) reach datasets, regions, series, runs and feeds. ` +
      '[Conventions](../conventions.md) gives the names and units that methods share.',
    ...[...namespaces].flatMap(([namespace, members]) => [
      `## [${prose(namespace)}](${namespace}.md)`,
      descriptionOf(namespace),
      table(
        ['Method', 'What it answers'],
        members.map(({ name, description }) => [
          `[${code(name)}](${namespace}.md#${anchorOf(name)})`,
          prose(firstSentenceOf(description)),
        ]),
      ),
    ]),
  ]);
}

function firstSentenceOf(text: string): string {
  return text.split(/(?<=[.?])\s+(?=[A-Z])/)[0];
}
