import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { fileOf, type Sheet } from '@trama/files';
import { RowIndex, variableOf } from '@trama/io-core';
import { saved, zipped } from '../ibge/__tests__/workbooks';
import { STATES } from '../states/states';
import { CODES, nationalBooks, OUTPUT, regionalRows, total } from './__tests__/inputs';
import { brazilSource } from './brazil.source';
import { customsByProduct, readCustoms } from './customs';
import { Folder } from './folder';
import { gapsIn, regionalAccountsOf } from './regional-accounts';
import { regionalBlocksOf } from './regional-blocks';
import { readStateTable } from './state-table';
import { findTranslator } from './translator';

const csv = (rows: unknown[][], name = 'table.csv') =>
  fileOf(name, rows.map((row) => `${row.join(';')}\n`).join(''));
const national = nationalBooks(2019);
const regional = saved('states.xls', { all: regionalRows(2019) });
const translator = csv(
  [
    ['NCM', 'Produto'],
    ['01011010', '01921'],
    ['12019000', '01911'],
    ['12019010', '02801'],
  ],
  'codes.csv',
);
const load = (options, attachments = {}, cacheFolder = '') =>
  brazilSource.load(options, {
    progress: () => undefined,
    attachments: new Map(Object.entries(attachments)),
    cacheFolder,
  });
const wide = (scale = 1) => [
  ['code', ...STATES.map(({ code }) => code)],
  ...CODES.map((code, i) => [code, ...OUTPUT[i].map((value) => scale * value)]),
];

describe('the source brazil', () => {
  test('finds its inputs among other files, and jobs and customs data place output and exports', async () => {
    const from = [
      fileOf('broken.xls', 'PK\x03\x04'),
      fileOf('broken.zip', 'PK\x03\x04'),
      translator,
      ...national,
      zipped('some.zip', [regional]),
    ];
    const exports = csv([
      ['UF', 'SH6', 'Valor FOB'],
      ['Pará', 10110, 1],
      ['SP', 10110, 3],
      ['Não Declarada', 10110, 1],
    ]);
    const { data, files, notes } = await load(
      { year: '2019' },
      { from, jobs: [csv(wide(3), 'jobs.csv')], exports: [exports] },
    );
    expect(files.map(({ name }) => name)).toEqual([
      'first.xls',
      'second.xls',
      'some.zip',
      'codes.csv',
      'jobs.csv',
      'table.csv',
    ]);
    const known = STATES.flatMap((_, state) => OUTPUT.map((row) => row[state]));
    const worst = (code: string, rate: (row: number) => number) =>
      Math.max(
        ...variableOf(data, code).values.map((value, row) => Math.abs(value - rate(row) * known[row])),
      );
    expect(
      worst('output', () => 1) +
        worst('jobs', () => 3) +
        worst('income', (row) => (row % 68 === 67 ? 0.5 : 0.33)),
    ).toBeLessThan(1e-6);
    const index = new RowIndex(data);
    const sold = (region: string) =>
      data.finalDemand.find(({ user }) => user === 'exports')!.values[
        index.rowOf({ region, sector: '0192' })
      ];
    // A quarter goes to Pará. The three quarters of São Paulo are more than it makes, and are capped.
    expect(sold('para')).toBeGreaterThanOrEqual(
      Math.min(total(STATES.map(({ code }) => sold(code))) / 4, OUTPUT[1][4]) - 1e-6,
    );
    expect(sold('35')).toBeCloseTo(OUTPUT[1][19], 6);
    expect(notes.find(({ code }) => code === 'CUSTOMS_COVERAGE')!.message).toContain('20% names no state');
  });

  test('downloads once, follows a renamed archive, and without a server says what to fetch', async () => {
    const answers = new Map<string, string | Uint8Array>([
      ['nivel_68_2010_2021_xls.zip', zipped('a.zip', national).bytes()],
      ['', '<html><a href="Conta_da_Producao_2010_2021_xls_20240101.zip">here</a></html>'],
      ['Conta_da_Producao_2010_2021_xls_20240101.zip', zipped('b.zip', [regional]).bytes()],
    ]);
    const server = createServer(({ url }, response) => {
      const answer = answers.get(url!.split('/').at(-1)!);
      response.writeHead(answer ? 200 : 404).end(answer);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    process.env.TRAMA_IBGE_URL = base;
    const cache = mkdtempSync(join(tmpdir(), 'trama-'));
    try {
      const { data } = await load({ year: '2019' }, {}, cache);
      // Without jobs, each state's manufacturing has the national mix.
      const factories = CODES.flatMap((code, i) => (code >= '1091' && code < '3500' ? i : []));
      const share = total(factories.map((i) => OUTPUT[i][0])) / total(factories.flatMap((i) => OUTPUT[i]));
      expect(data.output[4]).toBeCloseTo(share * total(OUTPUT[4]), 6);
      answers.clear();
      await expect(load({ year: '2018' }, {}, cache)).rejects.toThrow('only those of 2019');
      await expect(load({ year: '2019' }, {}, join(cache, 'empty'))).rejects.toThrow(
        new RegExp(`404.*\n.*--from:\n  ${base}/Contas_Nacionais/.*\n  ${base}/Contas_Regionais/`),
      );
    } finally {
      server.close();
      rmSync(cache, { recursive: true });
    }
  });

  test.each([
    [{}, 'Give the year'],
    [{ year: '2009' }, 'from 2010 on'],
    [{ year: '2019', exponent: 'two' }, '--exponent takes a number'],
    [{ year: '2019' }, 'no regional accounts of 2019'],
  ])('refuses %j', (options, message) => expect(load(options, { from: national })).rejects.toThrow(message));
});

describe('the regional accounts', () => {
  const blocksOf = (rows, file = 'f.xls') =>
    regionalBlocksOf({ file, name: 's', rows, width: 2, merges: [], notes: [], hidden: false } as Sheet);
  const edited = (value) => regionalRows(2019).with(3, [2019, value]);

  test('name a state that is missing', () =>
    expect(gapsIn(blocksOf(regionalRows(2019, STATES.slice(1))))).toEqual(['Rondônia']));

  test('refuse a changed or blank cell, and two copies that differ', () => {
    for (const value of [1, null])
      expect(() => regionalAccountsOf(blocksOf(edited(value)), 2019)).toThrow(
        /cell B12: The value added of crop farming in RO/,
      );
    expect(() =>
      regionalAccountsOf([...blocksOf(regionalRows(2019)), ...blocksOf(edited(1), 'g.xls')], 2019),
    ).toThrow(/g.xls.* in f.xls/);
  });
});

describe('a table of states and activities', () => {
  const activities = CODES.map((code, at) => ({ code, name: `Ramo ${'xy'.repeat(at + 1)}` }));
  const read = async (rows) => [...(await readStateTable(csv(rows), activities, {})).figures.values];
  const [header, ...body] = wide();
  const layouts = {
    'the code last, and a starred name': wide().map(([code, ...figures], at) => [
      ...figures,
      code,
      at ? '* new' : 'name',
    ]),
    'states down': header.map((_, column) => wide().map((row) => row[column])),
    'names, a title and totals': [
      ['Empregos'],
      ['', ...STATES.map(({ name }) => name), 'Total'],
      ...body.map((row, i) => [activities[i].name, ...row.slice(1), 9]),
      ['Total', ...OUTPUT[0]],
    ],
    'numbered, with one line of trade': [
      ['n', 'name', ...STATES.map(({ ibgeCode }) => ibgeCode)],
      ...body.filter(([code]) => code !== '4500').map((row, i) => [i + 1, 'misspelt', ...row.slice(1)]),
    ],
    'a row for each figure': [
      ['UF', 'Atividade', 'Empregos'],
      ...CODES.flatMap((code, i) =>
        STATES.map((state, s) => [state.code, Number(code), OUTPUT[i][s]]),
      ).reverse(),
    ],
  };
  test.each(Object.entries(layouts))('reads %s', async (_, rows) =>
    expect(await read(rows)).toEqual(OUTPUT.flat()),
  );

  test.each([
    ['no figures for DF', wide().map((row) => row.slice(0, -1))],
    ['"7777" is not one of', [...wide(), ['7777', ...OUTPUT[0]]]],
    ['0191 in RO is given twice', [...wide(), body[0]]],
    ['is negative', wide(-1)],
    ['cell B2: "n/a" is not a figure', wide().with(1, body[0].with(1, 'n/a'))],
    [
      'no table of states',
      [
        ['a', 'b'],
        [1, 2],
      ],
    ],
  ])('refuses: %s', (message, rows) => expect(read(rows)).rejects.toThrow(message));
});

describe('customs data', () => {
  const products = ['01911', '01921', '02801'].map((code) => ({ code, name: code }));
  const inRondonia = async (rows) => {
    const { value } = (await findTranslator(new Folder([translator])))!;
    const { values } = customsByProduct((await readCustoms(csv(rows), 2019, {}))!, value, products, 'f');
    return products.map((_, at) => values.values[27 * at]);
  };
  const header = ['CO_ANO', 'CO_NCM', 'SG_UF_NCM', 'VL_FOB'];

  test('take the nearest year, and split a new code as its subheading is', async () =>
    expect(
      await inRondonia([
        header,
        [2020, 1011010, 'RO', 5],
        [2020, 12019099, 'RO', 8],
        [2024, 1011010, 'RO', 70],
      ]),
    ).toEqual([4, 5, 4]));

  test.each([
    [
      'These are imports',
      [
        [...header, 'VL_FRETE'],
        [2019, 1011010, 'RO', 5, 1],
      ],
    ],
    ['"XX" is not a state', [header, [2019, 1011010, 'XX', 5]]],
    ['"101" is not a code of 8 digits', [header, [2019, 101, 'RO', 5]]],
    ['Too little of the value', [header, [2019, 99999999, 'RO', 5]]],
  ])('refuse: %s', (message, rows) => expect(inRondonia(rows)).rejects.toThrow(message));
});
