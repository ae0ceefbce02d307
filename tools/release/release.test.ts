import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from '@jest/globals';
import { Command, Option } from 'commander';
import { buildSchema } from 'graphql';
import { marked } from 'marked';
import { listEntitySets, listViews } from './bi';
import { listCommands, listImportOptions } from './commands';
import { licenceFaults } from './licences';
import { listingBreaks, printListing } from './listing';
import { code, prose, table } from './markdown';
import { referencePages } from './reference/pages';
import { checkRelease, updateRelease } from './release';
import { schemaBreaks } from './schema';

const root = mkdtempSync(join(tmpdir(), 'trama-release-test-'));
afterAll(() => rmSync(root, { recursive: true }));

const SCHEMA = `
  type Query { io: IoMethods!, runs(limit: Int = 10): [String!]! }
  type IoMethods { impact(input: ImpactInput!): ImpactResult }
  input ImpactInput { dataset: String!, "In <b>|</b> terms." closure: Closure! = OPEN, top: Int }
  enum Closure { OPEN HOUSEHOLDS }
  type ImpactResult { total: Float!, rows: [Row!]! }
  type Row { code: String!, value: Float }`;

describe('the schema', () => {
  const breaksAfter = (from, to) => schemaBreaks(SCHEMA, SCHEMA.replace(from, to));

  test.each([
    ['total: Float!,', '', 'ImpactResult.total was removed'],
    ['total: Float!', 'total: Float', 'ImpactResult.total changed type'],
    [': ImpactResult }', ': Row }', 'IoMethods.impact changed type'],
    [' HOUSEHOLDS', '', 'HOUSEHOLDS was removed'],
    ['top: Int', 'top: Int, seed: Int!', 'required field seed'],
    ['= 10', '= 20', 'Query.runs(limit:) changed from 10 to 20'],
    ['= OPEN', '= HOUSEHOLDS', 'ImpactInput.closure changed from OPEN to HOUSEHOLDS'],
    ['= OPEN', '', 'from OPEN to none'],
    ['top: Int', 'top: Int = 5', 'from none to 5'],
  ])('breaks when "%s" becomes "%s"', (from, to, message) => {
    expect(breaksAfter(from, to)).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    ['total: Float!', 'total: Float!, local: Float!'],
    ['top: Int', 'top: Int, seed: Int! = 1'],
    ['HOUSEHOLDS', 'HOUSEHOLDS GOVERNMENT'],
    ['dataset: String!', 'dataset: String! = "sample"'],
  ])('holds when "%s" becomes "%s"', (from, to) => expect(breaksAfter(from, to)).toEqual([]));
});

const between = (before, after) => listingBreaks(printListing(before), printListing(after));

describe('the command line', () => {
  const format = (choices = ['json', 'csv'], value = 'json') =>
    new Option('--format <format>').choices(choices).default(value);
  const listed = ({
    name = 'run',
    argument = '<file...>',
    flags = '-o, --out <file>',
    option = format(),
    more,
  }) => {
    const program = new Command('trama');
    const run = program.command(name).argument(argument).option(flags).addOption(option);
    more?.(run, program);
    return listCommands(program);
  };

  test.each([
    [{ name: 'start' }, 'trama run was removed.'],
    [{ flags: '-o, --to <file>' }, 'trama run --out was removed.'],
    [{ flags: '--out <file>' }, 'trama run -o was removed.'],
    [{ flags: '-o, --out' }, 'trama run --out changed from "takes a value" to "".'],
    [{ argument: '<file>' }, 'trama run #1... was removed.'],
    [{ option: format(['json']) }, 'trama run --format no longer takes csv.'],
    [
      { option: format(undefined, 'csv') },
      expect.stringMatching(/--format changed .*default json.*default csv/),
    ],
    [{ more: (run) => run.requiredOption('--key <key>') }, 'trama run --key is new and required.'],
    [{ argument: '<file>', more: (run) => run.argument('<to>') }, 'trama run #2 is new and required.'],
    [{ more: (run) => run.options[0].makeOptionMandatory() }, 'trama run --out is now required.'],
    [{ more: (run) => run.options[0].choices(['a']) }, 'trama run --out now takes only a.'],
  ])('break %# is caught', (change, message) => {
    expect(between(listed({}), listed(change))).toContainEqual(message);
  });

  test.each([
    { argument: '[path...]' },
    { option: format(['json', 'csv', 'table']) },
    { more: (run) => run.option('--quiet') },
    { more: (_, program) => program.command('keys').argument('<name>').requiredOption('--role <role>') },
    { name: 'start', more: (run) => run.alias('run') },
  ])('addition %# passes', (change) => expect(between(listed({}), listed(change))).toEqual([]));

  test("a reader's option and its choices belong to its format", () => {
    const reading = (format, choices) =>
      listImportOptions([{ readers: [{ format, options: [{ name: 'priceBasis', choices }] }] }]);
    const released = reading('sut', ['basic', 'purchasers']);
    expect(between(released, reading('sut', ['basic']))).toEqual([
      'format sut --price-basis no longer takes purchasers.',
    ]);
    expect(between(released, reading('tru', ['basic', 'purchasers']))).toContain('format sut was removed.');
  });
});

test("a view's columns keep their names and places", () => {
  const view = (columns) =>
    listViews(['CREATE TABLE t (a, b, c)', `CREATE VIEW v AS SELECT ${columns} FROM t`]);
  expect(between(view('a, b'), view('a, b, c'))).toEqual([]);
  expect(between(view('a, b'), view('a'))).toEqual(['sql v b was removed.']);
  expect(between(view('a, b'), view('a, c, b'))).toEqual(['sql v b changed from "column 2" to "column 3".']);
});

test("an entity set's properties keep their types", () => {
  const sets = (type) =>
    listEntitySets(`<Schema><EntityType Name="R"><Key><PropertyRef Name="code"/></Key>
      <Property Name="code" Type="${type}"/></EntityType><EntitySet Name="Rs" EntityType="Trama.R"/></Schema>`);
  expect(between(sets('Edm.String'), sets('Edm.Int32'))).toEqual([
    'odata Rs code changed from "Edm.String" to "Edm.Int32".',
  ]);
});

test('an addition asks for an update, and a break is recorded only for a first release', () => {
  const made = (schema, text = 'A page.') => ({
    surface: new Map([['schema.graphql', schema]]),
    reference: new Map([['io.md', text]]),
  });
  const wider = SCHEMA.replace('top: Int', 'top: Int, seed: Int');
  expect(updateRelease(root, made(SCHEMA))).toEqual([expect.stringContaining('--first-release')]);
  expect(updateRelease(root, made(SCHEMA), true)).toEqual([]);
  expect(checkRelease(root, made(SCHEMA))).toEqual([]);
  expect(checkRelease(root, made(SCHEMA, 'Reworded.'))).toEqual([
    expect.stringContaining('reference/io.md is out of date'),
  ]);

  expect(checkRelease(root, made(wider))).toEqual([expect.stringContaining('run `npm run release:update`')]);
  expect(updateRelease(root, made(wider))).toEqual([]);
  const broken = ['BREAKING schema.graphql: ImpactInput.seed was removed.'];
  expect(checkRelease(root, made(SCHEMA))).toEqual(broken);
  expect(updateRelease(root, made(SCHEMA))).toEqual(broken);
  expect(readFileSync(join(root, 'released', 'schema.graphql'), 'utf8')).toBe(wider);
});

test("a method's page has its inputs, its types and a command that a shell reads back", () => {
  const method = {
    name: 'io.impact',
    description: 'What a shock does. In detail.',
    inputType: 'ImpactInput',
    resultType: 'ImpactResult',
    example: { dataset: "d'água" },
  };
  const pages = referencePages(buildSchema(SCHEMA), [method]);
  expect(pages.get('README.md')).toContain('| [`io.impact`](io.md#ioimpact) | What a shock does. |');
  expect(pages.get('core.md')).toContain('| `limit` | `Int` | `10` |');
  for (const part of [
    String.raw`trama run io.impact --input '{"dataset":"d'\''água"}'`,
    '| `dataset` | `String!` | required |',
    '| `closure` | [`Closure!`](#closure) | `OPEN` | In \\<b\\>\\|\\</b\\> terms. |',
    '### Row',
    '| `HOUSEHOLDS` |',
  ])
    expect(pages.get('io.md')).toContain(part);
});

test.each([
  'a | b',
  '<img src=x>',
  '*a* _b_ ~~c~~',
  '[a](b)',
  '# a',
  '- a',
  '1. a',
  'a\\|b',
  '&amp;',
  'a ` b',
])('%s stays text in a paragraph and in a cell', (text) => {
  const html = text.replace(/[&<>]/g, (mark) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[mark]);
  expect(marked.parse(prose(text))).toBe(`<p>${html}</p>\n`);
  expect(marked.parse(table(['h'], [[prose(text)]]))).toContain(`<td>${html}</td>`);
  expect(marked.parse(code(text))).toBe(`<p><code>${html}</code></p>\n`);
});

test('a runtime dependency must have a permissive licence', () => {
  mkdirSync(join(root, 'older'));
  writeFileSync(join(root, 'older', 'package.json'), '{"licenses": [{"type": "MIT"}]}');
  const packages = {
    either: { license: '(MIT OR GPL-3.0)' },
    both: { license: '(MIT AND GPL-3.0)' },
    tool: { license: 'GPL-3.0', dev: true },
    older: {},
    silent: {},
  };
  writeFileSync(join(root, 'package-lock.json'), JSON.stringify({ packages }));
  expect(licenceFaults(root)).toEqual([expect.stringContaining('both'), expect.stringContaining('silent')]);
});
