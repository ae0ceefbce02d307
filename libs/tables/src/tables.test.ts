import { describe, expect, test } from '@jest/globals';
import { csvLines, fileOf, writeXlsx } from '@trama/files';
import { cellOf, formatPeriod } from '@trama/model';
import { TABLE, TIME_SERIES } from '@trama/plugin-sdk';
import { readFiles } from '@trama/plugin-sdk/testing';
import fc from 'fast-check';
import { tablesPlugin } from '.';

/** In text, " / " stands for a line break. */
function read(content, options = {}) {
  const bytes = typeof content === 'string' ? `${content.replaceAll(' / ', '\n')}\n` : content;
  return readFiles(tablesPlugin.readers, [fileOf('f', bytes)], options);
}

const codesOf = ({ notes }) => notes.map(({ code }) => code);

async function columns(content, options = {}) {
  const { data } = await read(content, options);
  return Object.fromEntries(
    data.columns.map((column) => [column.name, Array.from(column.values, (_, row) => cellOf(column, row))]),
  );
}

async function series(content, options = {}) {
  const { data } = await read(content, options);
  return Object.fromEntries(
    data.series.map(({ key, frequency, ordinals, values }) => [
      key,
      Array.from(ordinals, (ordinal, at) => `${formatPeriod({ frequency, ordinal })}=${values[at]}`).join(
        ' ',
      ),
    ]),
  );
}

describe('a plain table', () => {
  const clean = 'uf,x,y / ES,1.5,10 / RJ,2000,20 / SP,3,';
  const expected = { uf: ['ES', 'RJ', 'SP'], x: [1.5, 2000, 3], y: [10, 20, null] };

  test.each([
    ['clean', clean, 'TEXT_COLUMNS'],
    ['in Brazilian style', 'uf;x;y / ES;1,5;10 / RJ;2.000;20 / SP;3;...', 'TEXT_COLUMNS'],
    ['under a title', `Table 1, revised /  / ${clean}`, 'ROWS_SKIPPED'],
    ['under export details', `Exported:,2024-05-01 / Rows:,3 /  / ${clean}`, 'ROWS_SKIPPED'],
    ['under group names', `Place,Figures, / ${clean}`, 'ROWS_SKIPPED'],
    ['over a footer', `${clean} / Fonte: IBGE, 2020 / Dados sujeitos a revisão`, 'ROWS_SKIPPED'],
    ['over a legend', `${clean} / Notas: / 0,${'a rounded zero '.repeat(9)}`, 'ROWS_SKIPPED'],
    ['with units', clean.replace('y /', 'y / ,(R$),people /'), 'UNIT_ROW'],
    ['with no units', clean.replace('y /', 'y / ,-,- /'), 'UNIT_ROW'],
    ['with blank rows', clean.replace('10 /', '10 / ,, /'), 'BLANK_ROWS'],
    ['with a total', `${clean} / TOTAL,2004.5,30`, 'TOTALS_DROPPED'],
    ['with its total first', clean.replace('y /', 'y / Total Brasil,2004.5,30 /'), 'TOTALS_DROPPED'],
    [
      'with a subtotal',
      `${clean.replace('20 /', '20 / Total,2001.5,30 /')} / Total geral,2004.5,30`,
      'TOTALS_DROPPED',
    ],
  ])('reads the same %s', async (_, content, code) => {
    expect(await columns(content)).toEqual(expected);
    expect(codesOf(await read(content))).toContain(code);
    expect(codesOf(await read(content))).not.toContain('TOTALS_DIFFER');
  });

  test('reports a total that is off, and can keep it', async () => {
    const content = `${clean} / Total,2004.5,31`;
    expect((await read(content)).notes.find(({ code }) => code === 'TOTALS_DIFFER').message).toContain(
      '"y" in C5 is 31 against 30',
    );
    expect((await columns(content, { totals: 'keep' })).y).toEqual([10, 20, null, 31]);
  });

  test('keeps rows that only resemble totals or footers', async () => {
    const content = 'sector,parent,x / a,Total,1 / b,Total,5 / Total Energies,b,2 / Rio Grande do Sul,,';
    expect((await columns(content)).x).toEqual([1, 5, 2, null]);
  });

  test('keeps codes as text', async () => {
    expect(await columns('activity,cod_mun,n / 0191,3205309.0,1 / 2491,3550308.0,2')).toEqual({
      activity: ['0191', '2491'],
      cod_mun: ['3205309', '3550308'],
      n: [1, 2],
    });
  });

  test('tells repeated names apart by the row above', async () => {
    expect(Object.keys(await columns(',Men,,Women, / uf,n,pay,n,pay / ES,1,2,3,4 / RJ,5,6,7,8'))).toEqual([
      'uf',
      'Men n',
      'Men pay',
      'Women n',
      'Women pay',
    ]);
  });

  test.each([
    ['uf,x / ES,1 / RJ,n/c / SP,3', 'BAD_CELL', 'B3'],
    ['uf,x / ES,oops / RJ,2 / SP,3', 'BAD_CELL', 'B2'],
    ['uf,x / ES,1 / RJ,2 / SP,oops', 'BAD_CELL', 'B4'],
    ['uf,x / ES,1 / RJ,2 /  / SP,oops / MG,4 / BA,5', 'BAD_CELL', 'B5'],
    ['uf,x / ES,1 / RJ,2,5 / SP,3', 'BAD_CELL', 'C3'],
    ['uf,x / ES,1% / RJ,2', 'BAD_CELL', 'B3'],
    ['uf,x,x / ES,1,2', 'DUPLICATE_CODE', 'C1'],
    ['uf;x / ES;1.234', 'AMBIGUOUS', 'B2'],
    ['uf,x,y / ES,1,2 / RJ,3,4 / SP,5', 'UNREADABLE_FILE', undefined],
    ['ES,1.5 / RJ,2.5', 'UNRECOGNISED_LAYOUT', undefined],
  ])('%s is refused', async (content, code, cell) => {
    const error = await read(content).catch((thrown) => thrown);
    expect([error.code, error.place?.cell]).toEqual([code, cell]);
  });

  test('takes options for what it cannot know', async () => {
    const content = 'a,b / 1,X / 2,-999 / z,- / 4,7';
    expect(await columns(content, { textColumns: 'A', missing: 'x,-999', dash: 'zero' })).toEqual({
      a: ['1', '2', 'z', '4'],
      b: [null, null, 0, 7],
    });
    expect(await columns('a,b,c / d,e,f / g,1,h / i,2,j', { range: 'B2:B3' })).toEqual({ e: [1] });
  });

  test('is not picked silently among sheets', async () => {
    const sheet = (name, x) => ({
      name,
      rows: [
        ['uf', 'x'],
        ['ES', x],
      ],
    });
    const about = { name: 'About', rows: [['Made in May']] };
    const two = await writeXlsx([sheet('A', 1), sheet('B', 2)]);
    await expect(read(two)).rejects.toThrow('"A", "B". Choose one with --sheet');
    expect((await columns(two, { sheet: 'B' })).x).toEqual([2]);
    expect(codesOf(await read(await writeXlsx([about, sheet('A', 1)])))).toContain('SHEETS_SKIPPED');
  });
});

describe('time series', () => {
  const expected = { gdp: '2023-Q4=1 2024-Q1=2', jobs: '2023-Q4=3 2024-Q1=NaN' };

  test.each([
    'period,gdp,jobs / 2024Q1,2, / 2023Q4,1,3',
    'When,Figures,More / period,gdp,jobs / 2024Q1,2, / 2023Q4,1,3',
    'gdp,jobs,Data / 1,3,31/12/2023 / 2,,31/03/2024',
    'Ano;Trimestre;gdp;jobs / 2023;4º;1;3 / 2024;1º;2;- / Total;;3;3 / Fonte: IBGE',
    'Série,4º trimestre 2023,1º trimestre 2024,Total / gdp,1,2,3 / jobs,3,,3',
    'Variável,Período,Valor / gdp,2023T4,1 / jobs,2023T4,3 / GDP,2024T1,2 / jobs,2024T1,NA',
    'what,date,value,remark / gdp,2023Q4,1,a / jobs,2023Q4,3, / gdp,2024Q1,2, / jobs,2024Q1,,b',
  ])('are read from %s', async (content) => expect(await series(content)).toEqual(expected));

  test('need no header over their periods', async () => {
    expect(await series(',gdp / 2020,1 / 2021,2')).toEqual({ gdp: '2020=1 2021=2' });
  });

  test('may have numbers for keys', async () => {
    expect(await series('date,433,24363 / 2024-01,1,2')).toEqual({ 433: '2024-01=1', 24363: '2024-01=2' });
  });

  test('take their period from a year and a month', async () => {
    expect(await series('year,month,x / 2023,dez,1 / 2024,jan,2')).toEqual({ x: '2023-12=1 2024-01=2' });
  });

  test('have keys that include the region only when they must', async () => {
    const head = 'key,uf,year,value / gdp,ES,2020,1';
    expect(Object.keys(await series(`${head} / Total,RJ,2020,2`))).toEqual(['gdp', 'Total']);
    expect(Object.keys(await series(`${head} / gdp,RJ,2020,2`))).toEqual(['gdp/ES', 'gdp/RJ']);
    const { data } = await read('uf,ano,valor / 32,2020,1 / 33,2020,2 / 32,2021,3 / 33,2021,4');
    expect(data.series.map(({ key, regionCode }) => [key, regionCode])).toEqual([
      ['32', '32'],
      ['33', '33'],
    ]);
  });

  test('leave a panel to the table reader, unless asked', async () => {
    const panel = 'firm,year,y,x / a,2020,1,2 / a,2021,3,4 / b,2020,5,6 / b,2021,7,8';
    const draft = await read(panel);
    expect(draft.format).toBe('table');
    expect(draft.notes.at(-1).message).toContain('--format time-series');
    expect((await series(panel, { format: 'time-series' }))['x/b']).toBe('2020=6 2021=8');
  });

  test.each([
    'firm,year,y / a,2020,1 / b,2021,2 / c,2019,3',
    'unit,year,y,x / 1,2020,1,2 / 1,2021,3,4 / 2,2020,5,6 / 2,2021,7,8',
    'y,x / 2001,1 / 1950,2',
    'opened,jobs,name,code / 2020-01-15,1,a,01 / 2021-03-02,2,b,02',
  ])('%s is a table', async (content) => expect((await read(content)).format).toBe('table'));

  test.each([
    ['year,x,y / 2020,1,1 / 2021,2,2 / 2021,3,3 / 2022,4,4', 'DUPLICATE_CODE', 'A4'],
    ['uf,2020,2021 / ES,1,2 / RJ,1,2 / SP,1,2 / ES,3,4', 'DUPLICATE_CODE', 'A5'],
    ['year,x / 2020,1 / 202l,2 / 2022,3', 'BAD_CELL', 'A3'],
    ['year,x / 2020,1 / ,2 / 2022,3', 'BAD_CELL', 'A3'],
    ['key,unit,year,value / a,t,2020,1 / a,kg,2021,2', 'BAD_CELL', 'B3'],
    ['date,x / 01/02/2024,1 / 01/03/2024,2', 'AMBIGUOUS', 'A2'],
  ])('%s is refused', async (content, code, cell) => {
    await expect(read(content)).rejects.toMatchObject({ code, place: { cell } });
  });
});

describe('an export imports back equal', () => {
  const number = fc.oneof(
    fc.constant(NaN),
    fc.integer(),
    fc.double({ min: -1e25, max: 1e25, noNaN: true }).map((value) => value + 0),
  );
  const words = [
    '0191',
    '12',
    '1,5',
    'NA',
    'Total',
    'Fonte: IBGE',
    '=1+1',
    '-',
    'jan/24',
    '2024',
    'São Paulo',
    'a;b',
    '__proto__',
  ];
  const text = fc.constantFrom(...words);

  async function expectRoundTrip(kind, data, options = {}) {
    const rows = [...kind.exports[0].rows(data)];
    const texts = (['standard', 'brazil'] as const).map((dialect) =>
      [...csvLines(rows, { dialect })].join(''),
    );
    for (const content of [...texts, await writeXlsx([{ name: 'data', rows }])]) {
      expect((await readFiles(tablesPlugin.readers, [fileOf('f', content)], options)).data).toEqual(data);
    }
  }

  test('for tables', async () => {
    const names = fc.shuffledSubarray(['x', 'code', 'name (text)', 'Total', '2020', '7', 'constructor'], {
      minLength: 3,
    });
    const rows = fc.array(fc.tuple(fc.option(text), number, number), { maxLength: 6 });
    const property = fc.asyncProperty(names, rows, ([a, b, c], cells) => {
      const numbers = (name, at) => ({
        name,
        type: 'number',
        values: Float64Array.from(cells, (row) => row[at]),
      });
      const table = {
        columns: [
          { name: a, type: 'text', values: cells.map(([cell]) => cell) },
          numbers(b, 1),
          numbers(c, 2),
        ],
      };
      return expectRoundTrip(TABLE, table, { format: 'table' });
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('for time series', async () => {
    const starts = { ANNUAL: 2020, QUARTERLY: 8080, MONTHLY: 24240, DAILY: 19723 };
    const one = fc.record({
      key: text,
      name: text,
      unit: fc.option(text, { nil: undefined }),
      regionCode: fc.constantFrom('ES', '032', undefined),
      frequency: fc.constantFrom(...Object.keys(starts)),
      values: fc.array(number, { minLength: 1, maxLength: 3 }),
    });
    const property = fc.asyncProperty(
      fc.uniqueArray(one, { selector: ({ key }) => key, minLength: 1, maxLength: 4 }),
      (drawn) => {
        const all = drawn.map((each) => ({
          ...each,
          ordinals: Float64Array.from(each.values, (_, at) => starts[each.frequency] + 31 * at),
          values: Float64Array.from(each.values),
        }));
        const codes = new Set(all.flatMap(({ regionCode }) => regionCode ?? []));
        return expectRoundTrip(TIME_SERIES, {
          series: all,
          regions: [...codes].map((code) => ({ code, name: `Region ${code}` })),
        });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
