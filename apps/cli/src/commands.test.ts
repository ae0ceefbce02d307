import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { workspace } from './__tests__/harness';

const { trama, file, folder } = workspace();
const dataOf = async (query) => JSON.parse((await trama('query', query)).out).data;

// A = [[0.2, 0.3], [0.4, 0.1]], whose multipliers are 13/6 and 11/6 by hand.
const TABLE = `code,01,02,Households,Output
01,20,60,20,100
02,40,20,140,200
Value added,40,120,,
Output,100,200,,
`;

test('a table is imported, queried and shocked', async () => {
  const imported = await trama('import', file('io.csv', TABLE), '--name', 'two');
  expect(imported).toMatchObject({
    code: 0,
    out: expect.stringMatching(/^Stored two@1 \(io-table.*2 sectors/),
  });
  expect(await dataOf('{ multipliers(dataset: "two", sectors: ["1"]) { sectorCode total } }')).toEqual({
    multipliers: [{ sectorCode: '01', total: expect.closeTo(13 / 6, 12) }],
  });
  const input = file('input.json', JSON.stringify({ dataset: 'two', shocks: [{ sector: '02', amount: 6 }] }));
  const { out, err } = await trama('run', 'io.impact', '--input', `@${input}`, '--save-as', 'shock');
  expect(JSON.parse(out).totals.map(({ total }) => total)).toEqual([
    expect.closeTo(11, 12),
    expect.closeTo(6, 12),
  ]);
  expect(err).toContain('Stored shock@1 (table)');
});

test('a bad file names its place, fails, and leaves the store as it was', async () => {
  const before = await dataOf('{ datasets { reference } }');
  const { code, out, err } = await trama(
    'import',
    file('bad.csv', TABLE.replace('40,20', '40,2o')),
    '--name',
    'bad',
  );
  expect([code, out]).toEqual([1, '']);
  expect(err).toMatch(/^Error \(BAD_CELL\): bad.csv, cell C3/);
  expect(await dataOf('{ datasets { reference } }')).toEqual(before);
});

test('stored multipliers are those that the method computes, with any filter and page', async () => {
  const choice =
    'dataset: "sample", variable: "jobs", closure: HOUSEHOLDS, regions: ["valley", "COAST"], sectors: ["MAN", "AGR"]';
  const fields = '{ regionName sectorName unit initial direct indirect induced total local spillover ratio }';
  const page = '(limit: 2, offset: 1)';
  const { multipliers, io } = await dataOf(
    `{ multipliers(${choice}, ${page.slice(1)} ${fields} io { multipliers(input: {${choice}}) { rows${page} ${fields} } } }`,
  );
  expect(multipliers).toHaveLength(2);
  expect(multipliers).toEqual(io.multipliers.rows);
  const satellite = await dataOf(
    '{ multipliers(dataset: "sample", variable: "co2", limit: 1) { unit local } }',
  );
  expect(satellite.multipliers).toEqual([{ unit: 't per $ million', local: expect.any(Number) }]);
});

test.each(['sample.csv', 'sample.xlsx', 'es-gdp.csv', 'es-municipalities.xlsx'])(
  '%s exports and imports back',
  async (name) => {
    const [dataset] = name.split('.');
    expect((await trama('export', dataset, '--to', join(folder, name))).code).toBe(0);
    expect((await trama('import', join(folder, name), '--name', 'copy')).code).toBe(0);
    const [original, copy] = [
      await trama('export', dataset, '--to', '-'),
      await trama('export', 'copy', '--to', '-'),
    ];
    expect(original.out.split('\n').length).toBeGreaterThan(40);
    expect(copy.out).toBe(original.out);
  },
);

test('a day means the version that had been released by then, in whatever order they were stored', async () => {
  for (const [released, value] of [
    ['2024-09-01', 2],
    ['2024-06-01', 1],
    ['2024-12-01', 3],
  ]) {
    await trama(
      'import',
      file('v.csv', `year,x\n2022,0\n2023,${value}\n`),
      '--name',
      'v',
      '--release-date',
      released,
    );
  }
  const asOf = async (day) =>
    (await trama('query', `{ timeSeries(dataset: "v@${day}") { observations(from: "2023") { value } } }`))
      .out;
  const values = await Promise.all(['2024-06-01', '2024-08-31', '2024-09-01', '2030-01-01'].map(asOf));
  expect(values.map((out) => JSON.parse(out).data.timeSeries[0].observations[0].value)).toEqual([1, 1, 2, 3]);
  expect(await asOf('2024-05-31')).toContain('The first is of 2024-06-01');
  expect(await asOf('2024-02-30')).toContain('BAD_INPUT');
  expect(
    (await trama('import', join(folder, 'v.csv'), '--name', 'v', '--release-date', '1/6/2024')).err,
  ).toContain('not a day');
});

test("a dataset's caveat follows it into results, through datasets made from it", async () => {
  await trama('run', 'io.multipliers', '--input', '{"dataset": "sample"}', '--save-as', 'derived');
  const { out } = await trama(
    'run',
    'econometrics.descriptives',
    '--input',
    '{"dataset": "derived", "variables": ["total"]}',
  );
  const invented = JSON.parse(out).notes.filter(({ code }) => code === 'INVENTED');
  expect(invented).toEqual([{ code: 'INVENTED', message: expect.stringMatching(/^sample@1: The regions/) }]);
});

test('a failed export leaves no file behind', async () => {
  const { code, err } = await trama(
    'export',
    'sample',
    '--to',
    join(folder, 'x.csv'),
    '--part',
    'multiplier',
  );
  expect([code, err]).toEqual([1, expect.stringContaining('Did you mean "multipliers"')]);
  expect((await trama('export', 'sample', '--to', join(folder, 'absent', 'x.csv'))).err).toContain(
    'cannot be written',
  );
  expect(
    existsSync(join(folder, 'x.csv')) || readdirSync(folder).some((name) => name.endsWith('partial')),
  ).toBe(false);
});

test('answers print as CSV or as a table, and text stays text', async () => {
  await trama('import', file('s.csv', 'year,=1+1,b\u001b[31m\n2020,1.5,3\n2021,2.5,4\n'), '--name', 's');
  const query = '{ timeSeries(dataset: "s") { key observations { period value } } }';
  const csv = (await trama('query', query, '--format', 'csv')).out.split(/\r?\n/);
  expect(csv.slice(0, 2)).toEqual(['key,observations.period,observations.value', "'=1+1,2020,1.5"]);
  expect((await trama('query', query, '--format', 'table')).out).not.toContain('\u001b');
  const two = await trama('query', '{ datasets { name } methods { name } }', '--format', 'csv');
  expect(two).toMatchObject({ code: 1, out: '', err: expect.stringContaining('--rows') });
});

test('a query with errors prints them as JSON and fails', async () => {
  const query = 'query ($name: String!) { sectors(dataset: $name) { code } }';
  const { code, out } = await trama('query', query, '--variables', '{"name": "smple"}');
  expect([code, JSON.parse(out).errors[0].extensions]).toEqual([1, { code: 'NOT_FOUND' }]);
  expect((await trama('query', query, '--variables', '{name}')).err).toContain(
    '--variables is not valid JSON',
  );
});

test('listings and help describe what there is', async () => {
  expect((await trama('datasets')).out).toMatch(/es-municipalities +1 +table .* 77 rows/);
  expect((await trama('datasets', 'sample')).out).toContain('invented');
  expect((await trama('methods', 'io.impact')).out).toMatch(/shocks.amount +Float +required/);
  expect((await trama('import', '--help')).out).toContain('ibge-mip');
  const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
  expect(await trama('--version')).toMatchObject({ code: 0, out: `${version}\n` });
  expect((await trama('imprt')).code).toBe(1);
});
