import { writeFileSync } from 'node:fs';
import { get as httpGet } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from '@jest/globals';
import { xlsxChunks } from '@trama/files';
import { AWKWARD, calls, yearly } from './harness';

const COUNT = `query($to: Int!, $step: Float = 0.5, $labels: [String!], $short: Boolean = false) {
  toy { count(input: {to: $to, step: $step, labels: $labels}) { rows { n ...Rest } notes { code } } } }
  fragment Rest on Counted { label value even @skip(if: $short) }`;
const SERIES = `query($dataset: String) { timeSeries(dataset: $dataset) { key observations { period value } in: dataset { version } } }`;

export function fileTests({ get, url, file, ask, save, trySaving, storeSeries }) {
  const text = async (path) => Buffer.from(await (await get(path)).arrayBuffer()).toString();
  const json = async (path) => (await get(path)).json();
  const expected = AWKWARD.map((label, n) => ({
    n,
    label,
    value: n === 1 ? null : 0 - n / 2,
    even: n % 2 === 0,
  }));

  beforeAll(async () => {
    await storeSeries('gdp', [yearly('01', [1.5, NaN]), yearly('none', [])]);
    await save('count', COUNT, { variables: { to: 6 }, description: 'Numbers' });
    await save('série.1', SERIES, { variables: { dataset: 'gdp' } });
    await save('ticks', '{ ticks { n label even } }');
  });

  test('a feed is saved, replaced, listed and deleted', async () => {
    expect(
      await save('brief', '{ toy { count(input: {to: 2}) { rows { n } ends { n } } } }', { rows: 'ends' }),
    ).toBe('toy.count.ends');
    expect(await text('/feeds/brief.csv')).toBe('n\n1\n');
    expect(await save('brief', '{ toy { count(input: {to: 2}) { size } } }')).toBe('');
    expect(await text('/feeds/brief.csv')).toBe('toy.count.size\n2\n');
    expect(
      (await ask('mutation { a: deleteFeed(name: "brief") b: deleteFeed(name: "brief") }')).data,
    ).toEqual({ a: true, b: false });
    expect(
      (
        await ask(
          '{ feeds { name } gone: feed(name: "brief") { name } feed(name: "count") { description query variables rows } }',
        )
      ).data,
    ).toEqual({
      feeds: [{ name: 'count' }, { name: 'série.1' }, { name: 'ticks' }],
      gone: null,
      feed: { description: 'Numbers', query: COUNT, variables: { to: 6 }, rows: 'toy.count.rows' },
    });
  });

  test.each([
    [{ query: 'mutation { deleteFeed(name: "count") }' }, /cannot be a mutation/],
    [{ query: 'query A { feeds { name } } mutation B { deleteFeed(name: "x") }' }, /one query/],
    [{ query: '{ datasets { nmae } }' }, /Did you mean "name"/],
    [{ query: '{ datasets {' }, /Syntax Error/],
    [{ query: '{ datasets { name } regions { code } }' }, /lists datasets, regions/],
    [{ query: '{ datasets { notes { code } versions { version } } }' }, /datasets.notes, datasets.versions/],
    [{ rows: 'toy.count.rws' }, /no list of rows.*toy.count.rows/],
    [{ variables: { too: 1 } }, /no variable "too"/],
    [{ variables: { to: 'six' } }, /"to" is wrong/],
    [{ variables: [] }, /JSON object/],
    [{ name: 'a"\r\nb' }, /cannot name a feed/],
    [{ name: 'série-1' }, /same name in OData/],
  ])('%j is refused', async (input, message) => {
    expect((await trySaving({ name: 'bad', query: COUNT, ...input })).errors[0].message).toMatch(message);
    expect((await get('/feeds/bad.csv')).status).toBe(404);
  });

  test('other readers find the same cells in each format, and no formula', async () => {
    expect(await json('/feeds/count.json')).toEqual(expected);

    const xlsx = await import('@e965/xlsx');
    const sheet = xlsx.read(await (await get('/feeds/count.xlsx')).arrayBuffer()).Sheets.count;
    // SheetJS itself turns a carriage return and line feed into a line feed.
    const plain = (rows) => JSON.stringify(rows).replace('\\r', '');
    expect(plain(xlsx.utils.sheet_to_json(sheet, { defval: null }))).toBe(plain(expected));
    expect([sheet.B3.t, sheet.B3.f]).toEqual(['s', undefined]);

    const { DuckDBInstance } = await import('@duckdb/node-api');
    const duck = await (await DuckDBInstance.create()).connect();
    writeFileSync(file('count.csv'), await text('/feeds/count.csv'));
    const labels = await duck.runAndReadAll("SELECT label FROM read_csv($1, new_line = '\\n')", [
      file('count.csv'),
    ]);
    expect(labels.getRows().flat()).toEqual(['0191', "'=1+1", "'@SUM(A1)", ...AWKWARD.slice(3)]);

    const parquet = async (to, query) => {
      writeFileSync(
        file(`${to}.parquet`),
        Buffer.from(await (await get(`/feeds/count.parquet?to=${to}`)).arrayBuffer()),
      );
      return duck.runAndReadAll(query, [file(`${to}.parquet`)]);
    };
    const small = await parquet(6, 'SELECT n, label, value + 0 AS value, even FROM read_parquet($1)');
    expect(JSON.stringify(small.getRowObjects())).toBe(JSON.stringify(expected));
    expect((await parquet(0, 'FROM read_parquet($1)')).columnTypes().map(String)).toEqual([
      'INTEGER',
      'VARCHAR',
      'DOUBLE',
      'BOOLEAN',
    ]);
    const sums = await parquet(17_000, 'SELECT count(*), sum(n) FROM read_parquet($1)');
    expect(sums.getRows()).toEqual([[17_000n, (17_000n * 16_999n) / 2n]]);
    duck.closeSync();
  });

  test('a nested list makes long rows, and an empty feed has its header', async () => {
    const header = 'key,observations.period,observations.value,in.version\n';
    expect(await text('/feeds/série.1.csv')).toBe(`${header}01,2020,1.5,1\n01,2021,,1\nnone,,,1\n`);
    expect(await text('/feeds/count.csv?to=0')).toBe('n,label,value,even\n');
    expect(await json('/feeds/count.json?to=0')).toEqual([]);
    await save('inner', '{ datasets(kind: "table") { name notes { code } versions { version } } }', {
      rows: 'datasets.versions',
    });
    expect(await text('/feeds/inner.csv')).toBe('name,versions.version\nplain,1\n');
  });

  test('Brazilian Excel gets one mark, semicolons and decimal commas, under a name that is safe in a header', async () => {
    expect(await text('/feeds/série.1.csv?dialect=brazil')).toMatch(
      /^\uFEFFkey;[^\uFEFF]*\r\n01;2020;1,5;1\r\n[^\uFEFF]*$/,
    );
    expect((await get('/feeds/série.1.csv', { method: 'HEAD' })).headers.get('content-disposition')).toBe(
      `attachment; filename="s_rie.1.csv"; filename*=UTF-8''s%C3%A9rie.1.csv`,
    );
  });

  test.each(['labels=007,b', 'labels=007&labels=b', 'labels=["007","b"]'])(
    'variables are typed: %s',
    async (labels) => {
      expect(await text(`/feeds/count.csv?to=3&step=1e1&short=true&${labels}`)).toBe(
        'n,label,value\n0,007,0\n1,b,\n2,,-20\n',
      );
    },
  );

  test.each([
    ['count.csv?tu=1', 400, /no variable "tu"/],
    ['count.csv?__proto__=1', 400, /no variable "__proto__"/],
    ['count.csv?to=1.5', 400, /non-integer/],
    ['count.csv?step=1,5', 400, /non numeric/],
    ['count.csv?to=1&to=2', 400, /one value/],
    ['count.csv?dialect=french', 400, /standard or brazil/],
    ['série.1.xlsx?dataset=gpd', 404, /no dataset "gpd"/],
    ['série.1.parquet?dataset=gdp@9', 404, /no version 9/],
    ['série.1.json?dataset=plain', 400, /time-series/],
    ['cuont.csv', 404, /no feed "cuont".*count/],
    ['count.pdf', 404, /\.parquet/],
    ['%E0.csv', 400, /decode/],
  ])('%s answers %i', async (path, status, message) => {
    const response = await get(`/feeds/${path}`);
    expect([response.status, response.headers.get('content-disposition')]).toEqual([status, null]);
    expect((await response.json()).errors[0].message).toMatch(message);
  });

  test('an ETag holds until the question or a dataset changes', async () => {
    await storeSeries('moving', [yearly('a', [1])]);
    const path = '/feeds/série.1.csv?dataset=moving';
    const headers = { 'If-None-Match': (await get(path, { method: 'HEAD' })).headers.get('etag') };
    const statusOf = async (address) => (await get(address, { headers })).status;
    expect([
      await statusOf(path),
      await statusOf(`${path}@1`),
      await statusOf(`${path}&dialect=brazil`),
    ]).toEqual([304, 200, 200]);
    await storeSeries('moving', [yearly('a', [2])]);
    expect(await (await get(path, { headers })).text()).toContain('a,2020,2,2');
    const old = { 'If-None-Match': (await get(`${path}@1`)).headers.get('etag') };
    await ask('mutation { deleteDataset(name: "moving@1", force: true) { deleted } }');
    expect((await get(`${path}@1`, { headers: old })).status).toBe(404);
    await save('runs', '{ runs { id } }');
    expect((await get('/feeds/runs.csv')).headers.get('etag')).toBeNull();
  });

  test('a long list is whole, within its own limit and offset, and its method runs once', async () => {
    const numbers = async (path) => (await json(path)).map(({ n }) => n);
    await save('part', '{ ticks(limit: 4000, offset: 7) { n } }');
    expect(await numbers('/feeds/part.json')).toEqual(Array.from({ length: 4000 }, (_, at) => at + 7));
    // The cache judges a list by its first row, so it takes this result for 400 MB and does not keep it.
    await save('huge', COUNT, { variables: { to: 4001, labels: ['x'.repeat(100_000)] } });
    calls.runs = 0;
    expect(await numbers('/feeds/huge.json')).toEqual([...Array(4001).keys()]);
    expect(calls.runs).toBe(1);
    await numbers('/feeds/huge.json');
    expect(calls.runs).toBe(2);
  });

  test('rows are read only as the client takes them', async () => {
    calls.pages.length = 0;
    const response = await new Promise((resolve) => httpGet(url('/feeds/ticks.csv'), resolve));
    await sleep(150);
    response.destroy();
    await sleep(50);
    // Each page is 4 MB, and the sockets between the two hold about one.
    expect(calls.pages.length).toBeLessThan(6);
  });

  test('a late error cuts the connection, or for a workbook still has its status', async () => {
    await save('late', '{ ticks(offset: 45000) { n even } }');
    const response = await get('/feeds/late.csv');
    expect(response.status).toBe(200);
    await expect(response.text()).rejects.toThrow('terminated');
    const workbook = await get('/feeds/late.xlsx');
    expect([workbook.status, (await workbook.json()).errors[0].message]).toEqual([
      500,
      expect.stringContaining('ticks.even'),
    ]);

    await save('wide', COUNT, { variables: { to: 1, labels: ['x'.repeat(32_768)] } });
    const tooLong = await get('/feeds/wide.xlsx');
    expect([tooLong.status, (await tooLong.json()).errors[0].message]).toEqual([
      422,
      expect.stringContaining('32,767 characters'),
    ]);
  });

  test("a workbook refuses the row after Excel's last", async () => {
    const chunks = xlsxChunks({ columns: [], batches: [new Array(1_048_576).fill([])] }, 'long');
    await expect(chunks.next()).rejects.toThrow(/at most 1,048,576 rows/);
  });
}
