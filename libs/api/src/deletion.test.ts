import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { tableOfRows } from '@trama/model';
import {
  DatasetField,
  defineMethod,
  definePlugin,
  Field,
  InputType,
  MethodResult,
  ObjectType,
  TABLE,
} from '@trama/plugin-sdk';
import { prepareDataset, Runtime } from '@trama/runtime';
import { Api } from './api';

@InputType()
class HistoryInput {
  @DatasetField(TABLE, { vintages: true, description: 'A table.' })
  dataset!: string;

  @Field(() => String, { nullable: true })
  variable?: string;
}

@ObjectType({ implements: MethodResult })
class HistoryResult extends MethodResult {
  @Field(() => [Number])
  versions!: number[];
}

const history = defineMethod({
  name: 'history',
  description: 'Lists the vintages.',
  input: HistoryInput,
  result: HistoryResult,
  run: ({ dataset }, context) => ({ versions: context.vintages(dataset).map(({ version }) => version) }),
});
const plugin = definePlugin({
  name: 'toy',
  version: '1.0.0',
  description: 'A test.',
  namespace: 'toy',
  kinds: [TABLE],
  methods: [history],
});

const dataFolder = mkdtempSync(join(tmpdir(), 'trama-deletion-'));
let api: Api;
beforeAll(async () => {
  api = new Api(await Runtime.open({ plugins: [plugin], store: { dataFolder }, samples: false }));
});
afterAll(async () => {
  await api.runtime.close();
  rmSync(dataFolder, { recursive: true, force: true });
});

function save(name, origin = {}) {
  const { registry, store } = api.runtime;
  const draft = { kind: TABLE, data: tableOfRows([{ x: 1, y: 'a' }]), notes: [] };
  return store.datasets.save(
    prepareDataset(registry, name, draft, { plugin: 'toy', pluginVersion: '1', ...origin }),
  );
}

async function ask(query) {
  const { data, errors } = await api.query(query);
  return errors ? `${errors[0].extensions.code}: ${errors[0].message}` : Object.values(data).at(-1);
}
const remove = (args) =>
  ask(`mutation { deleteDataset(${args}) { deleted latest dependents { kind name uses } } }`);
const versionOf = (name) => ask(`{ dataset(name: "${name}") { version } }`);

test('no number or day comes to mean another version, and the vintages say what they lack', async () => {
  for (const month of ['01', '03', '05', '02']) await save('gdp', { releaseDate: `2024-${month}-01` });
  const vintages = async (name) =>
    (await ask(`{ toy { history(input: {dataset: "${name}"}) { versions notes { code message } } } }`))
      .history;
  expect(await vintages('gdp@3')).toEqual({ versions: [1, 4, 2, 3], notes: [] });
  expect(await remove('name: "gdp@2024-02-15"')).toMatch(/^BAD_INPUT.* is gdp@4/);
  expect(await remove('name: "gdp@4"')).toEqual({ deleted: ['gdp@4'], latest: 'gdp@3', dependents: [] });
  expect(await versionOf('gdp@4')).toMatch(/^NOT_FOUND: "gdp@4" was deleted on .* The latest is gdp@3/);
  expect(await versionOf('gdp@2024-02-15')).toMatch(/^NOT_FOUND: "gdp@4" was deleted .* name gdp@1/);
  expect([await versionOf('gdp@2024-01-31'), await versionOf('gdp@2024-03-01')]).toEqual([
    { version: 1 },
    { version: 2 },
  ]);

  await remove('name: "gdp@2"');
  expect(await vintages('gdp')).toEqual({
    versions: [1, 3],
    notes: [{ code: 'VINTAGE_DELETED', message: expect.stringContaining('(gdp@4, gdp@2)') }],
  });
  const [{ id }] = await api.methods.start([{ method: 'toy.history', input: { dataset: 'gdp' } }]);
  await api.runtime.runs.finished([id]);
  expect(await api.runtime.store.runs.result(id)).toMatchObject({ notes: [{ code: 'VINTAGE_DELETED' }] });
  expect(await vintages('gdp@1')).toEqual({ versions: [1], notes: [] });

  expect(await remove('name: "gdp"')).toEqual({ deleted: ['gdp@1', 'gdp@3'], latest: null, dependents: [] });
  expect(await versionOf('gdp')).toMatch(/^NOT_FOUND.*No version of it is left/);
  expect((await save('gdp', { releaseDate: '2024-02-01' })).version).toBe(5);
  expect(await versionOf('gdp@2024-02-15')).toEqual({ version: 5 });
});

test('datasets, feeds and unfinished runs hold a version until it is forced', async () => {
  const { feeds, runs } = api.runtime.store;
  await save('jobs');
  await save('jobs', { datasets: ['jobs@1'] });
  await save('made', { datasets: ['jobs@1'] });
  const feed = (name, query, variables = {}) => feeds.save({ name, query, variables, rows: '' });
  await feed('by-default', 'query ($d: String = "jobs") { dataset(name: $d) { name } }');
  await feed('by-series', 'query ($input: X) { a(input: $input) }', { input: { series: ['jobs@1/x'] } });
  await feed(
    'by-code',
    'query ($v: String, $d: String = "jobs") { a(variable: $v, dataset: $d, b: "jobs@9") }',
    { v: 'jobs', d: 'other' },
  );
  const [run] = await runs.create([
    {
      method: 'toy.history',
      input: {},
      job: { type: 'method', datasets: [{ reference: 'jobs@2', notes: [] }] },
    },
  ]);

  const { versions } = await ask('{ dataset(name: "jobs") { versions { dependents { name } } } }');
  expect(versions.map(({ dependents }) => dependents.map(({ name }) => name))).toEqual([
    ['jobs@2', 'made@1', 'by-series'],
    [run.id, 'by-default'],
  ]);
  expect(await remove('name: "jobs@1"')).toMatch(/^IN_USE: .*the dataset "made@1", the feed "by-series"/);
  const plan = await remove('name: "jobs", dryRun: true');
  expect(plan.dependents.map(({ kind }) => kind)).toEqual(['RUN', 'DATASET', 'FEED', 'FEED']);
  expect(await remove('name: "jobs", force: true')).toEqual(plan);
  expect(await versionOf('made')).toEqual({ version: 1 });
  expect(await ask('{ datasets { name } }')).not.toContainEqual({ name: 'jobs' });
});

test('one request deletes a dataset and then the one that it was made from', async () => {
  await save('parent');
  await save('child', { datasets: ['parent@1'] });
  const both =
    'mutation { a: deleteDataset(name: "child") { deleted } b: deleteDataset(name: "parent") { deleted } }';
  expect(await ask(both)).toEqual({ deleted: ['parent@1'] });
});

test('columns come from the catalogue, however large the files were', async () => {
  await save('large', { files: [{ name: 'large.csv', bytes: 1e9, sha256: '' }] });
  expect(await ask('{ dataset(name: "large") { columns { name type } } }')).toEqual({
    columns: [
      { name: 'x', type: 'number' },
      { name: 'y', type: 'text' },
    ],
  });
});
