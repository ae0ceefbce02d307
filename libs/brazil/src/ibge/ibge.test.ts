import { describe, expect, test } from '@jest/globals';
import { fileOf } from '@trama/files';
import { fromSupplyUse } from '@trama/io-core';
import { readFiles } from '@trama/plugin-sdk/testing';
import { mipBook, saved, truBooks, zipped, type Book, type Rows } from './__tests__/workbooks';
import { mipReader } from './mip.reader';
import { truReader } from './tru.reader';

const read = (files, options = {}) => readFiles([mipReader, truReader], files, options);
const fails = (files, code, message, options = {}) =>
  expect(read(files, options)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
const valuesOf = (list, code) => [...list.find((each) => each.code === code).values];
const codesOf = (list) => list.map(({ code }) => code);
const changed = (book: Book, change: (book: Book) => unknown) => (change(book), book);
const everySheet = (book: Book, change: (rows: Rows) => Rows) =>
  Object.fromEntries(Object.entries(book).map(([name, rows]) => [name, change(rows)]));
const tru = ({ supply, use } = truBooks(), tag = '') => [
  saved(`a${tag}.xls`, supply),
  saved(`b${tag}.xls`, use),
];

const mip = saved('mip.xls', mipBook());
const [supplyTable, useTable] = tru();

describe('ibge-mip', () => {
  test('flows are market shares times domestic use, and the use table adds its accounts', async () => {
    const { data, format, notes, citation } = await read([useTable, mip, supplyTable]);
    expect([format, data.unit, data.year, data.regions]).toEqual([
      'ibge-mip',
      'R$ million',
      2015,
      [{ code: 'BR', name: 'Brasil' }],
    ]);
    expect(codesOf(data.sectors)).toEqual(['0191', '1091', '4580']);
    // By hand: 0191 makes 90% of the first product and 1091 the rest; trade sells 2 + 8, 14 + 20 and 14 + 4.
    [18, 90, 0, 32, 70, 20, 10, 34, 18].forEach((flow, at) =>
      expect(data.flows.matrix.values[at]).toBeCloseTo(flow, 10),
    );
    expect(valuesOf(data.finalDemand, 'households')).toEqual([36, 184, 66]);
    expect(valuesOf(data.accounts, 'imports')).toEqual([10, 30, 4]);
    expect(valuesOf(data.accounts, 'productTaxes')).toEqual([2, 10, 2]);
    expect(valuesOf(data.accounts, 'valueAdded')).toEqual([108, 186, 96]);
    expect(valuesOf(data.accounts, 'income')).toEqual([30, 90, 52]);
    expect(valuesOf(data.accounts, 'jobs')).toEqual([900, 500, 670]);
    expect(notes).toEqual([
      { code: 'CODES_MERGED', message: expect.stringContaining('4500 + 4680 into 4580') },
    ]);
    expect(citation).toMatch(/IBGE.*2015/);
  });

  test('alone, it gives value added as a residual', async () => {
    const { data, notes } = await read([mip, fileOf('readme.txt', 'text')]);
    expect(codesOf(data.accounts)).toEqual(['valueAdded', 'imports', 'productTaxes']);
    expect(valuesOf(data.accounts, 'valueAdded')).toEqual([108, 186, 96]);
    expect(codesOf(notes)).toEqual(['FILES_SKIPPED', 'VALUE_ADDED_AS_RESIDUAL']);
  });

  test('the format, the order of rows, columns and sheets, margins and eaten zeros change nothing', async () => {
    const book = everySheet(mipBook(), (rows) => [
      ['Minha cópia'],
      ...rows.map((row) => [null, ...row.map((cell) => (cell === '01911' ? 1911 : cell))]),
    ]);
    [book.t1[6], book.t1[7]] = [book.t1[7], book.t1[6]];
    for (const row of book.t3.slice(4, 11)) [row[4], row[5]] = [row[5] ?? null, row[4] ?? null];
    const reversed = Object.fromEntries(Object.entries(book).reverse());
    const { data } = await read([mip]);
    for (const name of ['copy.xlsx', 'copy.ods'])
      expect((await read([saved(name, reversed)])).data).toEqual(data);
  });

  test("a user's own columns are left out, and a mark in a whole number groups thousands", async () => {
    const book = everySheet(mipBook(), (rows) =>
      rows.map((row) =>
        row.map((cell) => (typeof cell === 'number' ? (cell * 1000).toLocaleString('pt-BR') : cell)),
      ),
    );
    [book.t3[3][20], book.t3[5][20], book.t3[6][21]] = ['Minha conta', 0.5, 'conferido'];
    const { data, notes } = await read([saved('m.xls', book)]);
    expect([...data.output]).toEqual([180_000, 420_000, 140_000]);
    expect(notes[0]).toEqual({ code: 'COLUMNS_SKIPPED', message: expect.stringContaining('column U, V') });
  });

  test.each<[string, (book: Book) => unknown, string, RegExp]>([
    [
      'an edited cell',
      ({ t3 }) => (t3[6][4] = 61),
      'UNBALANCED',
      /^m.xls, sheet "t3", cell E7: 61 does not fit/,
    ],
    ['an edited total', ({ t2 }) => (t2[9][2] = 1), 'UNBALANCED', /sheet "t2", cell C10/],
    ['text among numbers', ({ t4 }) => (t4[5][3] = 'dois'), 'BAD_CELL', /cell D6: "dois" is not a number/],
    ['a missing mark', ({ t4 }) => (t4[5][3] = '...'), 'BAD_CELL', /cell D6/],
    ['a repeated product', ({ t3 }) => (t3[6][0] = 1911), 'DUPLICATE_CODE', /cell A7: "01911".* A6/],
    ['a repeated activity', ({ t3 }) => (t3[3][4] = '0191\nOutra'), 'DUPLICATE_CODE', /cell E4/],
    ['an unknown product', ({ t3 }) => (t3[6][0] = '10912'), 'UNKNOWN_CODE', /cell A7.*"10912".*"10911"/],
    ['a lost heading', ({ t3 }) => (t3[3][4] = null), 'MISSING_DATA', /"t3".*"1091"/],
    ['a deleted row', ({ t5 }) => t5.splice(6, 1), 'MISSING_DATA', /"t5".*"10911"/],
    ['a deleted sheet', (book) => delete book.t4, 'MISSING_DATA', /produtos importados - 2015/],
    [
      'swapped codes',
      ({ t3 }) => ([t3[5][0], t3[6][0]] = [t3[6][0], t3[5][0]]),
      'UNBALANCED',
      /"t3", line 7.*01911/,
    ],
    [
      'swapped headings',
      ({ t4 }) => ([t4[3][3], t4[3][4]] = [t4[3][4], t4[3][3]]),
      'UNBALANCED',
      /01911 in 0191/,
    ],
    [
      'another unit',
      ({ t2 }) => (t2[2][2] = 'Consumo intermediário das atividades (em 1 000 R$)'),
      'UNRECOGNISED_LAYOUT',
      /in 1 000 R\$/,
    ],
  ])('refuses %s', (_, change, code, message) =>
    fails([saved('m.xls', changed(mipBook(), change))], code, message),
  );

  test('refuses a use table that does not belong', async () => {
    const withUse = (book: Book) => [mip, saved('u.xls', book)];
    await fails(withUse(truBooks(2014).use), 'BAD_INPUT', /of 2014, and the matrices are of 2015/);
    await fails(withUse(truBooks(2015, 'preços do ano anterior').use), 'BAD_INPUT', /previous year's prices/);
    await fails(
      withUse({ VA: truBooks().use.VA.map((row) => row.slice(0, 3)) }),
      'BAD_INPUT',
      /level 2.*level 3/,
    );
    const swapped = changed(truBooks().use, ({ VA }) => ([VA[3][1], VA[3][2]] = [VA[3][2], VA[3][1]]));
    await fails(withUse(swapped), 'UNBALANCED', /Output of activity 0191 is 420 here, but 180/);
    await fails([mip, fileOf('u.xls', useTable.bytes().subarray(0, 2000))], 'UNREADABLE_FILE', /u.xls/);
  });

  test('a slight difference in value added is kept as a discrepancy, and a large one is refused', async () => {
    const raisedBy = (amount: number) => {
      const { use } = truBooks();
      for (const row of [5, 7]) for (const column of [2, 5]) (use.VA[row][column] as number) += amount;
      return [mip, saved('u.xls', use)];
    };
    const { data, notes } = await read(raisedBy(0.25));
    expect(valuesOf(data.accounts, 'valueAdded')[1]).toBe(186.25);
    expect(valuesOf(data.accounts, 'discrepancy')[1]).toBe(-0.25);
    expect(notes.at(-1)).toEqual({
      code: 'STATISTICAL_DISCREPANCY',
      message: expect.stringContaining('1091 (-0.25)'),
    });
    await fails(raisedBy(1), 'UNBALANCED', /cell C6: Value added of activity 1091 is 187/);
  });
});

describe('ibge-tru', () => {
  test("the tables, updated from their own year's matrices, give those matrices", async () => {
    const { data, format, notes } = await read([useTable, supplyTable]);
    expect([format, data.year, notes]).toEqual(['ibge-tru', 2015, []]);
    expect([...data.supply.tradeMargin]).toEqual([28, 52, -20, -60]);
    const official = (await read([mip])).data;
    const { table, repairs } = fromSupplyUse(data, { benchmark: official });
    expect([table.sectors, table.flows, table.finalDemand, repairs]).toEqual([
      official.sectors,
      official.flows,
      official.finalDemand,
      [],
    ]);
  });

  test("an archive needs a year, and its tables at the previous year's prices are passed over", async () => {
    const archive = zipped('all.zip', [
      ...tru(truBooks(2015, 'preços do ano anterior'), '3'),
      supplyTable,
      useTable,
      ...tru(truBooks(2014), '14'),
    ]);
    await fails([archive], 'AMBIGUOUS', /years 2014, 2015. Choose one with --year/);
    await fails([archive], 'NOT_FOUND', /year 2030, only of 2014, 2015/, { year: '2030' });
    expect((await read([archive], { year: '2015' })).data).toEqual((await read(tru())).data);
    expect(codesOf((await read([archive, mip])).data.accounts)).toContain('jobs');
  });

  test('leftover sheets are ignored, whether hidden or known by name', async () => {
    const old = truBooks(2001).use;
    const use = saved('b.xls', { old: old.CI, ...truBooks().use, '2o02': old.VA }, ['old']);
    expect((await read([supplyTable, use])).data.year).toBe(2015);
  });

  test('a level without codes joins by name, and adds up the two kinds of exports', async () => {
    const uncoded = (rows: Rows) =>
      rows.map((row, at) =>
        row
          .slice(at === 0 || rows[2][0] === 'Operações' ? 0 : 1)
          .map((cell) => (typeof cell === 'string' ? cell.replace(/^\d+\n/, '') : cell)),
      );
    const books = truBooks();
    const [supply, use] = [everySheet(books.supply, uncoded), everySheet(books.use, uncoded)];
    use.CI[5][0] = 'GRAOS em geral';
    use.CI[6][0] = 'Comida';
    use.demanda.forEach(
      (row, at) => row.length > 2 && row.splice(2, 0, at === 3 ? 'Exportação\nde serviços' : null),
    );
    const { data, notes } = await read(tru({ supply, use }));
    expect(codesOf(data.sectors)).toEqual(['Lavoura', 'Moinhos', 'Revendas', 'Lojas']);
    expect(data.use).toEqual((await read(tru())).data.use);
    expect(codesOf(notes)).toEqual(['NAMES_DIFFER', 'COLUMNS_ADDED', 'NAMES_AS_CODES']);
  });

  test('says what is missing, doubled or edited', async () => {
    await fails([useTable], 'MISSING_DATA', /Oferta de bens.*Tabela 1/);
    await fails([supplyTable, tru(truBooks(2014))[1]], 'BAD_INPUT', /2014 in b.xls and 2015 in a.xls/);
    await fails(tru(truBooks(2015, 'preços do ano anterior')), 'BAD_INPUT', /previous year's prices/);
    await fails([...tru(), ...tru(truBooks(), '2')], 'AMBIGUOUS', /also in a.xls/);
    const { supply, use } = truBooks();
    await fails(
      [
        saved(
          'a.xls',
          changed(supply, ({ importacao }) => (importacao[6][2] = 71)),
        ),
        useTable,
      ],
      'UNBALANCED',
      /"importacao", cell C7/,
    );
    await fails(
      [
        supplyTable,
        saved(
          'b.xls',
          changed(use, ({ VA }) => (VA[6][2] = 91)),
        ),
      ],
      'UNBALANCED',
      /"VA", cell C7/,
    );
  });
});
