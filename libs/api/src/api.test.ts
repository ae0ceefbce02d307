import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import { Registry, Runtime } from '@trama/runtime';
import { calls, toyPlugin } from './__tests__/toy-plugin';
import { Api } from './api';
import { buildApiSchema } from './schema';
import { tabulate } from './tabulate';

let dataFolder, api;
const open = async () =>
  (api = new Api(await Runtime.open({ plugins: [toyPlugin], store: { dataFolder }, samples: true })));

beforeEach(async () => {
  dataFolder = mkdtempSync(join(tmpdir(), 'trama-api-'));
  Object.assign(calls, { runs: 0, lists: 0 });
  await open();
});
afterEach(async () => {
  await api.runtime.close({ graceSeconds: 0 });
  rmSync(dataFolder, { recursive: true });
});

async function ask(query) {
  const { data, errors } = await api.query(query);
  expect(errors).toBeUndefined();
  return data;
}
const errorOf = async (query) => {
  const [{ message, extensions }] = (await api.query(query)).errors;
  return `${extensions.code}: ${message}`;
};
const scaleQuery = (input, fields) => `{ toy { scale(input: {${input}}) { ${fields} } } }`;
const scale = async (input, fields) =>
  (await ask(scaleQuery(`dataset: "places", ${input}`, fields))).toy.scale;

function importText(saveAs, text, rest = {}) {
  const path = join(dataFolder, 'upload');
  writeFileSync(path, text);
  return api.runtime.save({
    type: 'import',
    saveAs,
    files: [{ path, name: 'x.json' }],
    options: {},
    ...rest,
  });
}

describe('methods', () => {
  test('get defaults, pinned versions and series, and null with a note for what is not finite', async () => {
    expect(await scale('offset: "q/R$/US$"', 'datasets rows { value } notes { code }')).toEqual({
      datasets: ['places@1', 'q@1'],
      rows: [{ value: 106 }, { value: 102 }, { value: null }, { value: 104 }],
      notes: [{ code: 'NOT_FINITE' }],
    });
  });

  test('lists filter, sort and page, with nulls last, and leave the cached rows as they were', async () => {
    const codes = async (args) =>
      (await scale('', `rows(${args}) { code }`)).rows.map(({ code }) => code).join('');
    expect(await codes('orderBy: {field: "value"}')).toBe('bdac');
    expect(await codes('orderBy: {field: "value", direction: DESC}, offset: 1, limit: 3')).toBe('dbc');
    expect(await codes('where: [{field: "value", atLeast: 4}, {field: "code", in: ["a", "b", "c"]}]')).toBe(
      'a',
    );
    expect(await codes('where: {field: "value", notIn: "6.0"}')).toBe('bd');
    expect(await codes('offset: 0')).toBe('abcd');
    expect(await scale('', 'count(of: "rows", where: {field: "value", atMost: 4})')).toEqual({ count: 2 });
  });

  test('are cached by version and input, and build a list only when it is asked for', async () => {
    await Promise.all([scale('', 'first'), scale('factor: 2, mischief: null', 'first')]);
    expect(calls).toEqual({ runs: 1, lists: 0 });
    await scale('', '...on ScaleResult { rows { code } }');
    await scale('', 'first rows { value }');
    expect(calls).toEqual({ runs: 2, lists: 1 });

    await importText('places', '[50]');
    expect(await scale('', 'first')).toEqual({ first: 100 });
    expect((await ask(scaleQuery('dataset: "places@1"', 'first'))).toy.scale).toEqual({ first: 6 });
    expect(calls.runs).toBe(3);
  });

  test('requests for a list that the cached result lacks wait for one run', async () => {
    await scale('', 'first');
    const answers = await Promise.all([1, 2, 3].map(() => scale('', 'rows(limit: 1) { value }')));
    expect(answers).toEqual(new Array(3).fill({ rows: [{ value: 6 }] }));
    expect(calls).toEqual({ runs: 2, lists: 1 });
  });

  test("a plugin's field on every region shares one run", async () => {
    const { regions } = await ask('{ regions(dataset: "places") { scaled } }');
    expect([regions.map(({ scaled }) => scaled), calls.runs]).toEqual([[null, 21, 7], 1]);
  });

  test.each([
    [scaleQuery('dataset: "plaecs"', 'first'), /^NOT_FOUND: .*Did you mean "places"/],
    [scaleQuery('dataset: "places@9"', 'first'), /^NOT_FOUND: .*latest is 1/],
    [scaleQuery('dataset: "q"', 'first'), /^WRONG_KIND/],
    [scaleQuery('dataset: "places", offset: "q/gpd"', 'first'), /^UNKNOWN_CODE: .*"gdp"/],
    [scaleQuery('dataset: "places", mischief: "throw"', 'first'), /^PLUGIN_ERROR: A defect/],
    [scaleQuery('dataset: "places", mischief: "undeclared"', 'first'), /^PLUGIN_ERROR: .*@DatasetField/],
    [scaleQuery('dataset: "places"', 'rows(orderBy: {field: "valeu"}) { code }'), /^BAD_INPUT: .*"value"/],
    [scaleQuery('dataset: "places"', 'rows(limit: -1) { code }'), /^BAD_INPUT: limit/],
    ['{ datasets(kind: "tabel") { name } }', /^NOT_FOUND: .*"table"/],
    ['{ timeSeries(keys: ["gpd"]) { key } }', /^UNKNOWN_CODE: .*"gdp"/],
    ['{ timeSeries(regions: ["z"]) { key } }', /^UNKNOWN_CODE: Unknown region/],
    ['mutation { startRun(method: "toy.scal", input: {}) { id } }', /^NOT_FOUND: .*"toy.scale"/],
    [
      'mutation { startRun(method: "toy.scale", input: {dataset: "places", factr: 1}) { id } }',
      /^BAD_INPUT: .*"factor"/,
    ],
    [
      'mutation { startRun(method: "toy.scale", input: {dataset: "places"}, saveAs: "a/b") { id } }',
      /^BAD_INPUT/,
    ],
    ['mutation { cancelRun(id: "none") { id } }', /^NOT_FOUND/],
    ['{ nothing }', /^GRAPHQL_VALIDATION_FAILED/],
    ['{', /^GRAPHQL_PARSE_FAILED/],
  ])('%s is refused', async (query, error) => expect(await errorOf(query)).toMatch(error));
});

describe('the catalogue', () => {
  test('regions have parents and children, and answer to aliases and names', async () => {
    expect(
      await ask(
        '{ a: region(code: "11") { code parent { children { code } } } b: region(code: "baixo") { code } z: region(code: "z") { code } }',
      ),
    ).toEqual({
      a: { code: 'a', parent: { children: [{ code: 'a' }, { code: 'b' }] } },
      b: { code: 'b' },
      z: null,
    });
  });

  test('series are selected by key, reference or region, and cut by period', async () => {
    const keysOf = async (args) =>
      (await ask(`{ timeSeries(${args}) { key } }`)).timeSeries.map(({ key }) => key);
    expect(await keysOf('keys: ["R$/US$", "q/gdp"]')).toEqual(['R$/US$', 'gdp']);
    expect(await keysOf('keys: ["q@1/R$/US$"]')).toEqual(['R$/US$']);
    expect(await keysOf('dataset: "q", regions: ["Alto"]')).toEqual(['gdp']);
    const { timeSeries } = await ask(
      '{ timeSeries(limit: 1) { observations(from: "2024", to: "2024") { period date value } } }',
    );
    expect(timeSeries[0].observations).toEqual([
      { period: '2024-Q1', date: '2024-01-01', value: null },
      { period: '2024-Q2', date: '2024-04-01', value: 3 },
    ]);
  });

  test('nested lists cost one read each, however many rows they hang from', async () => {
    const { catalogue, datasets } = api.runtime.store;
    const reads = [
      jest.spyOn(catalogue, 'observations'),
      jest.spyOn(catalogue, 'regions'),
      jest.spyOn(datasets, 'versionsOf'),
    ];
    await ask(
      '{ timeSeries { observations { value } } regions { parent { children { code } } } datasets { versions { version } } }',
    );
    expect(reads.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1]);
  });

  test('an import makes a version that records its file, and a failed one changes nothing', async () => {
    await importText('places', '[]');
    await expect(importText('places', '[1,')).rejects.toMatchObject({ code: 'PLUGIN_ERROR' });
    await expect(importText('places', 'words')).rejects.toMatchObject({ code: 'UNRECOGNISED_LAYOUT' });
    await expect(importText('places', '[1]', { options: { year: '2020' } })).rejects.toThrow(
      'no option --year',
    );
    const { dataset } = await ask(
      '{ dataset(name: "places") { versions { version } origin { format pluginVersion files { name sha256 } } } }',
    );
    // The hash of "[]", by sha256sum.
    const sha256 = '4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945';
    expect(dataset).toEqual({
      versions: [{ version: 1 }, { version: 2 }],
      origin: { format: 'numbers', pluginVersion: '1.2.3', files: [{ name: 'x.json', sha256 }] },
    });
  });
});

describe('background runs', () => {
  const start = async (input) =>
    (
      await ask(
        `mutation { startRun(method: "toy.scale", input: {dataset: "places", ${input}}, saveAs: "out") { id } }`,
      )
    ).startRun.id;
  const runOf = async (id, fields) => (await ask(`{ run(id: "${id}") { ${fields} } }`)).run;
  const names = async () => (await ask('{ datasets { name } }')).datasets.map(({ name }) => name);

  test('store a typed result and a dataset, which outlive the process', async () => {
    const id = await start('factor: 10');
    await api.runtime.close();
    await open();
    const fields =
      'status progress result { ... on ScaleResult { rows(limit: 1) { value } } } dataset { summary origin { method datasets input } }';
    expect(await runOf(id, fields)).toEqual({
      status: 'SUCCEEDED',
      progress: 1,
      result: { rows: [{ value: 30 }] },
      dataset: {
        summary: '4 rows × 2 columns',
        origin: { method: 'toy.scale', datasets: ['places@1'], input: { dataset: 'places@1', factor: 10 } },
      },
    });
    expect(await ask('{ datasets { version } }')).toEqual({
      datasets: [{ version: 1 }, { version: 1 }, { version: 1 }],
    });
  });

  test('report progress, and stop when cancelled with nothing stored', async () => {
    const id = await start('mischief: "endless"');
    while ((await runOf(id, 'progress')).progress === 0) await sleep(20);
    expect(await runOf(id, 'status progress step')).toEqual({
      status: 'RUNNING',
      progress: 0.5,
      step: 'Dawdling',
    });
    await ask(`mutation { cancelRun(id: "${id}") { id } }`);
    await api.runtime.runs.drain();
    expect(await runOf(id, 'status resultJson')).toEqual({ status: 'CANCELLED', resultJson: null });
    expect(await names()).toEqual(['places', 'q']);
  });

  test('keep their error, and go back to the queue when the server stops under them', async () => {
    const failed = await start('mischief: "throw"');
    await api.runtime.runs.drain();
    const interrupted = await start('mischief: "endless"');
    while ((await runOf(interrupted, 'attempts')).attempts === 0) await sleep(5);
    await api.runtime.close({ graceSeconds: 0 });
    await open();
    expect(await runOf(failed, 'status error { code }')).toEqual({
      status: 'FAILED',
      error: { code: 'PLUGIN_ERROR' },
    });
    expect(await runOf(interrupted, 'status attempts')).toEqual({ status: 'QUEUED', attempts: 1 });
    expect(await names()).toEqual(['places', 'q']);
  });
});

test('a batch with one bad run, or two of one name, starts none', async () => {
  const run = (input, saveAs) => `{method: "toy.scale", input: {${input}}, saveAs: "${saveAs}"}`;
  const refusalOf = async (second) =>
    (await api.query(`mutation { startRuns(runs: [${run('dataset: "places"', 'a')}, ${second}]) { id } }`))
      .errors[0].message;
  expect(await refusalOf(run('dataset: "none"', 'b'))).toMatch(/^Run 2 of 2: There is no dataset "none"/);
  expect(await refusalOf(run('dataset: "places"', 'a'))).toMatch(/^Run 2 of 2: Another run .* "a"/);
  expect(await ask('{ runs { id } }')).toEqual({ runs: [] });
});

test('plugins that clash stop the start, by name', () => {
  expect(() => new Registry([toyPlugin, { ...toyPlugin, name: 'copy' }])).toThrow(
    '"toy" and "copy" both declare',
  );
  expect(() => buildApiSchema(new Registry([{ ...toyPlugin, namespace: 'regions' }]))).toThrow(
    'is taken: regions',
  );
});

test('nested answers flatten into long rows', () => {
  const rows = [
    { key: 'a', region: { code: 'N' }, points: [{ x: 1 }, { x: 2 }] },
    { key: 'b', region: null, points: [] },
  ];
  expect(tabulate(rows)).toEqual([
    ['key', 'region.code', 'points.x'],
    ['a', 'N', 1],
    ['a', 'N', 2],
    ['b', null, null],
  ]);
  expect(() => tabulate([{ x: rows, y: rows }])).toThrow('x and y');
});
