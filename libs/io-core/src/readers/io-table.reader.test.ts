import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { csvLines, fileOf, writeXlsx } from '@trama/files';
import type { IoTable } from '@trama/model';
import { Fit } from '@trama/plugin-sdk';
import { readFiles } from '@trama/plugin-sdk/testing';
import { economies, SEEDED } from '../__tests__/economies';
import { denseFlowsOf } from '../table/flows';
import { TABLE_EXPORT } from './export';
import { ioTableReader } from './io-table.reader';

const manual = readFileSync(new URL('../../../../docs/io-tables.md', import.meta.url), 'utf8');
const [NATIONAL, INTERREGIONAL, TEMPLATE] = [...manual.matchAll(/```csv\n([^`]+)```/g)].map(
  (match) => match[1],
);

const filesOf = (content) =>
  Object.entries(typeof content === 'string' ? { 't.csv': content } : content).map(([name, bytes]) =>
    fileOf(name, bytes),
  );
const read = (content, options = {}) => readFiles([ioTableReader], filesOf(content), options);
const lines = (...rows: string[]) => `${rows.join('\n')}\n`;
const cellsOf = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((cell) => (cell === '' ? null : isNaN(+cell) ? cell : +cell)));
const workbook = async (sheets: Record<string, string>) => ({
  't.xlsx': await writeXlsx(Object.entries(sheets).map(([name, text]) => ({ name, rows: cellsOf(text) }))),
});
const codes = ({ notes }) => notes.map(({ code }) => code);
const figures = (table: IoTable) => ({
  flows: [...denseFlowsOf(table).values],
  output: [...table.output],
  users: table.finalDemand.map(({ user, regionCode, values }) => [user, regionCode, ...values]),
  accounts: Object.fromEntries(table.accounts.map(({ code, values }) => [code, [...values]])),
});

/** Miller and Blair's two sectors. */
const PLAIN = lines(
  ',Farm,Mill,Final demand,Output',
  'Farm,150,500,350,1000',
  'Mill,200,100,1700,2000',
  'Value added,650,1400,,',
);
const EXPECTED = {
  flows: [150, 500, 200, 100],
  output: [1000, 2000],
  users: [['other', undefined, 350, 1700]],
  accounts: { valueAdded: [650, 1400] },
};

describe("the manual's examples", () => {
  test('national', async () => {
    const { data } = await read(NATIONAL, { region: 'ES' });
    expect(data).toMatchObject({ unit: 'R$ million', year: 2019, regions: [{ code: 'ES' }] });
    expect(data.sectors[1]).toEqual({ code: 'MAN', name: 'Manufacturing' });
    expect(data.finalDemand.map(({ user }) => user)).toEqual([
      'households',
      'government',
      'investment',
      'exports',
    ]);
    expect(data.accounts.map(({ code, unit, values }) => [code, unit, values[0]])).toEqual([
      ['valueAdded', 'R$ million', 120],
      ['income', 'R$ million', 40],
      ['jobs', 'jobs', 9000],
      ['imports', 'R$ million', 10],
      ['productTaxes', 'R$ million', 5],
      ['CO2', 'kt', 310],
    ]);
  });

  test('interregional, and the same in the template', async () => {
    const [own, template] = [(await read(INTERREGIONAL)).data, (await read(TEMPLATE)).data];
    expect(figures(own).users).toEqual([
      ['households', 'N', 20, 60, 10, 30],
      ['households', 'S', 5, 20, 35, 150],
      ['exports', undefined, 15, 30, 25, 80],
    ]);
    expect(figures(template)).toEqual({
      ...figures(own),
      accounts: { ...figures(own).accounts, water: [80, 12, 95, 30] },
    });
    expect(template.regions[1]).toEqual({ code: 'S', name: 'South' });
  });
});

test('any table exports and imports back equal, whatever its labels', async () => {
  const awkward = [
    'Total',
    'output',
    '007',
    '7',
    '=1+1',
    '__proto__',
    'a,"b";c',
    'role',
    'Imports',
    'N_1',
    '1.50',
    'ç é',
  ];
  await fc.assert(
    fc.asyncProperty(
      economies,
      fc.shuffledSubarray(awkward, { minLength: 12 }),
      fc.nat(2),
      async (economy, words, form) => {
        const regions = economy.regions.map((region, at) => ({
          ...region,
          name: words[at],
          parentCode: 'BR',
          aliases: [`3${at}`],
        }));
        const table = {
          ...economy,
          year: 2015,
          regions,
          sectors: economy.sectors.map((_, at) => ({ code: words[at], name: words[at + 4] })),
          accounts: [
            ...economy.accounts.filter((_, at) => at !== form).reverse(),
            { ...economy.accounts[3], code: 'total', unit: words[9] },
          ],
        };
        const rows = [...TABLE_EXPORT.rows(table)];
        const content =
          form === 2
            ? { 't.xlsx': await writeXlsx([{ name: 'table', rows }]) }
            : [...csvLines(rows, { dialect: form ? 'brazil' : 'standard' })].join('');
        expect((await read(content)).data).toEqual(table);
      },
    ),
    SEEDED,
  );
});

describe('one table, written in many ways', () => {
  test.each([
    ['as it is', PLAIN],
    [
      'in Portuguese, with titles and thousands',
      lines(
        'Matriz;;;;',
        '',
        'Setor;Farm;Mill;Demanda final;Valor da produção',
        'Farm;150,0;500,0;350,0;1.000,0',
        'Mill;200;100;1.700;2.000',
        'VALOR ADICIONADO;650;1.400',
        'Fonte: IBGE;2015',
      ),
    ],
    [
      'with thousands that only the totals explain',
      lines(
        ';Farm;Mill;Demanda final;Total',
        'Farm;150;500;350;1.000',
        'Mill;200;100;1.700;2.000',
        'VA;650;1.400;;',
      ),
    ],
    [
      'with columns in another order and zeros eaten',
      lines(
        'code,name,Total,2,1,Final demand',
        '01,Farm,1000,500,150,350',
        '02,Mill,2000,100,200,1700',
        ',Value added,,1400,650,',
      ),
    ],
    [
      'with numbered lines',
      lines(
        ',,Farm,Mill,Final demand,Output',
        ',,1,2,3,4',
        'Farm,1,150,500,350,1000',
        'Mill,2,200,100,1700,2000',
        'Value added,3,650,1400,,',
        'Output,4,1000,2000,,',
      ),
    ],
    [
      'with codes inside the names',
      lines(
        ',A1,B2,Final demand',
        'A1 - Farm,150,500,350',
        'B2 - Mill,200,100,1700',
        'Value added,650,1400,',
      ),
    ],
    [
      'with no final demand',
      lines(',Farm,Mill', 'Farm,150,500', 'Mill,200,100', 'Value added,650,1400', 'Total,1000,2000'),
    ],
    [
      'with subtotals',
      lines(
        ',Farm,Mill,Total,Final demand,Total',
        'Farm,150,500,650,350,1000',
        'Mill,200,100,300,1700,2000',
        'Total,350,600,950,2050,3000',
        'Value added,650,1400,2050,,',
        'Total,1000,2000,3000,,',
      ),
    ],
    [
      'with value added as a column',
      lines(
        ',Farm,Mill,Final demand,Output,Value added',
        'Farm,150,500,350,1000,650',
        'Mill,200,100,1700,2000,1400',
      ),
    ],
    [
      'in long form',
      lines(
        'buyer,seller,value',
        'Farm,Farm,150',
        'Mill,Farm,500',
        'Final demand,Farm,350',
        'Farm,Mill,200',
        'Mill,Mill,100',
        'Final demand,Mill,1700',
        'Farm,Value added,650',
        'Mill,Value added,1400',
      ),
    ],
    [
      'with the letters of a textbook',
      lines(',A,B,Y,X', 'A,150,500,350,1000', 'B,200,100,1700,2000', 'VA,650,1400,,', 'X,1000,2000,,'),
    ],
    [
      'with a total under an unknown label',
      lines(',A,B,Y,Q', 'A,150,500,350,1000', 'B,200,100,1700,2000', 'VA,650,1400,,'),
    ],
    [
      'as coefficients and output',
      lines(',A,B,Output', 'A,0.15,0.25,1000', 'B,0.2,0.05,2000', 'VA,650,1400,'),
    ],
    ['with a sum of every row at its foot', `${PLAIN}Total,1000,2000,2050,3000\n`],
    [
      'in three files',
      {
        'a.txt': lines('sector\tFinal demand', 'Mill\t1700', 'Farm\t350'),
        'b.csv': lines(',Farm,Mill', 'Farm,150,500', 'Mill,200,100'),
        'c.csv': lines(',Mill,Farm', 'Value added,1400,650'),
      },
    ],
  ])('%s', async (_, content) => expect(figures((await read(content)).data)).toEqual(EXPECTED));

  test('in a workbook, among its coefficients and its inverse', async () => {
    const A = lines(',Farm,Mill', 'Farm,0.15,0.25', 'Mill,0.2,0.05', 'Total,0.35,0.3');
    expect(
      figures((await read(await workbook({ A, Table: PLAIN, L: A.replace('0.15', '1.25') }))).data),
    ).toEqual(EXPECTED);
    const two = await workbook({
      2010: PLAIN,
      2015: PLAIN.replace('150,500', '500,150').replace('650,1400', '300,1750'),
    });
    await expect(read(two)).rejects.toThrow(/several tables.*--sheet/);
    expect(figures((await read(two, { year: '2010' })).data)).toEqual(EXPECTED);
  });

  test.each(['_', '/', '.', ' '])('with region and sector joined by "%s"', async (joint) => {
    const text = lines(
      ',S#02,N#01,N#02,S#01,N#Famílias,Famílias S,Exportações',
      'N#01,15,10,30,5,20,5,15',
      'N#02,25,15,40,10,60,20,30',
      'S#01,45,5,10,20,10,35,25',
      'S#02,75,10,30,25,30,150,80',
      'Valor adicionado,240,60,90,90,,,',
      'Salários,130,25,50,40,,,',
    );
    const { data } = await read(text.replaceAll('#', joint));
    expect(figures(data)).toEqual(figures((await read(INTERREGIONAL)).data));
    expect([data.regions, data.sectors].map((labels) => labels.map(({ code }) => code))).toEqual([
      ['N', 'S'],
      ['01', '02'],
    ]);
  });

  test('with a subtotal for each region', async () => {
    const text = lines(
      ',,N,,,S,,,Households,,,Exports',
      ',,AGR,MAN,Total,AGR,MAN,Total,N,S,Total,',
      'N,AGR,10,30,40,5,15,20,20,5,25,15',
      ',MAN,15,40,55,10,25,35,60,20,80,30',
      ',Total,25,70,95,15,40,55,80,25,105,45',
      'S,AGR,5,10,15,20,45,65,10,35,45,25',
      ',MAN,10,30,40,25,75,100,30,150,180,80',
      ',Total,15,40,55,45,120,165,40,185,225,105',
      'Value added,,60,90,150,90,240,330,,,,',
      'Wages,,25,50,75,40,130,170,,,,',
    );
    expect(figures((await read(text)).data)).toEqual(figures((await read(INTERREGIONAL)).data));
  });

  test('by ranges, when labels do not match', async () => {
    const text = lines(
      'x,s1,s2,C,X',
      'Farm,150,500,350,1000',
      'Mill,200,100,1700,2000',
      'Value added,650,1400,,',
      'junk,1,2,,',
    );
    const draft = await read(text, {
      flows: 'B2:C3',
      finalDemand: 'D2:D3',
      output: 'E2:E3',
      accounts: 'B4:C4',
    });
    expect(figures(draft.data)).toEqual(EXPECTED);
    expect(codes(draft)).toContain('PAIRED_BY_POSITION');
    await expect(read(text, { flows: 'B2:D3' })).rejects.toThrow('must be square');
    await expect(read(text, { flows: 'B2:C3', output: 'E2:E4' })).rejects.toThrow('span the same');
  });
});

describe('accounts', () => {
  const withRows = (...rows: string[]) => PLAIN.replace('Value added,650,1400,,\n', lines(...rows));

  test('value added is made of its parts, each counted once', async () => {
    const parts = [
      'Wages,250,400',
      'Social contributions,50,100',
      'Operating surplus and mixed income,300,700',
      'Mixed income,100,50',
      'Operating surplus,200,650',
      'Other taxes on production,10,20',
    ];
    const { accounts } = figures((await read(withRows('Imports,40,180', ...parts))).data);
    expect(accounts).toMatchObject({ valueAdded: [610, 1220], income: [300, 500], imports: [40, 180] });
  });

  test('a sector may be called Government, beside the final user', async () => {
    const { data } = await read(PLAIN.replaceAll('Mill', 'Government').replace('Final demand', 'Government'));
    expect(figures(data)).toEqual({ ...EXPECTED, users: [['government', undefined, 350, 1700]] });
  });

  test('imports by product are added up, and the year is chosen', async () => {
    const year = (when: number, own: number) => [
      `${when},A,Domestic,${own},500,${500 - own},1000`,
      `${when},B,Domestic,200,100,1700,2000`,
      `${when},A,Imports,30,70,5,0`,
      `${when},B,Imports,20,30,5,0`,
      `${when},VA,TOT,${750 - own},1300,0,0`,
      `${when},GO,TOT,1000,2000,0,0`,
    ];
    const text = lines('Year,Code,Origin,A,B,CONS_h,GO', ...year(2000, 150), ...year(2001, 160));
    expect(figures((await read(text, { year: '2000' })).data)).toMatchObject({
      flows: EXPECTED.flows,
      accounts: { imports: [50, 100] },
    });
    const latest = await read(text);
    expect([latest.data.year, figures(latest.data).flows[0]]).toEqual([2001, 160]);
    expect(codes(latest)).toContain('YEAR_CHOSEN');
    await expect(read(text, { year: '1999' })).rejects.toThrow('only for 2000, 2001');
  });

  test('total flows come with a warning', async () => {
    const draft = await read(
      lines(
        ',D01,D02,HFCE,IMPO',
        'TTL_01,150,500,450,-100',
        'TTL_02,200,100,1750,-50',
        'VALU,650,1400,0,0',
        'OUTPUT,1000,2000,0,0',
      ),
    );
    expect(figures(draft.data).users[1]).toEqual(['other', undefined, -100, -50]);
    expect(codes(draft)).toContain('TOTAL_FLOWS');
  });

  test('a companion in long form adds satellites, and must cover every sector', async () => {
    const air = lines(
      'gas,sector,unit,value',
      'CO2,Mill,kt,7',
      'CO2,Farm,kt,3',
      'CO2,Households,kt,9',
      'CH4,Farm,t,5',
      'CH4,Mill,t,1',
    );
    const { data } = await read({ 't.csv': PLAIN, 'air.csv': air });
    expect(data.accounts.slice(1).map(({ code, unit, values }) => [code, unit, ...values])).toEqual([
      ['CO2', 'kt', 3, 7],
      ['CH4', 't', 5, 1],
    ]);
    await expect(read({ 't.csv': PLAIN, 'air.csv': air.replace('CH4,Mill,t,1\n', '') })).rejects.toThrow(
      '"CH4" has no figure for Mill',
    );
  });

  test('a saved folder of coefficients gives flows, and its results are passed over', async () => {
    const manifest = (parts: string[]) =>
      JSON.stringify({ files: Object.fromEntries(parts.map((part) => [part, { name: `${part}.txt` }])) });
    const { data } = await read({
      'file_parameters.json': manifest(['A', 'Y']),
      'A.txt': lines(',Farm,Mill', 'Farm,0.15,0.25', 'Mill,0.2,0.05'),
      'Y.txt': lines(',Households', 'Farm,350', 'Mill,1700'),
      'air/file_parameters.json': manifest(['F', 'S', 'unit']),
      'air/F.txt': lines(',Farm,Mill', 'co2,3,7'),
      'air/S.txt': lines(',Farm,Mill', 'co2,0.003,0.0035'),
      'air/unit.txt': lines('stressor,unit', 'co2,kg'),
    });
    figures(data).flows.forEach((flow, at) => expect(flow).toBeCloseTo(EXPECTED.flows[at], 8));
    expect(data.accounts.map(({ code, unit, values }) => [code, unit, ...values])).toEqual([
      ['co2', 'kg', 3, 7],
    ]);
  });
});

describe('totals', () => {
  test('a gap that rounding explains becomes a column', async () => {
    const draft = await read(PLAIN.replace('350', '349'));
    expect(draft.data.finalDemand[1]).toMatchObject({
      name: 'Statistical discrepancy',
      user: 'other',
      values: Float64Array.of(1, 0),
    });
    expect(codes(draft)).toContain('STATISTICAL_DISCREPANCY');
    await expect(read(PLAIN.replace('150,500,350', '150.25,499.75,349'))).rejects.toMatchObject({
      code: 'UNBALANCED',
    });
  });

  test('a larger gap names the sector, both figures and the cell, and --tolerance-percent accepts it', async () => {
    const text = PLAIN.replace('350', '330');
    await expect(read(text)).rejects.toThrow(
      /cell E2: .* Farm add up to 980, and "Output" is 1000\..*--tolerance-percent 2/,
    );
    await expect(read(text, { tolerancePercent: '1.9' })).rejects.toMatchObject({ code: 'UNBALANCED' });
    expect([...(await read(text, { tolerancePercent: '2' })).data.finalDemand[1].values]).toEqual([20, 0]);
  });
});

test.each([
  [
    'a column that does not close',
    NATIONAL.replace('120,160', '120,190'),
    'UNBALANCED',
    /cell D11: .*MAN add up to 530.*is 500/,
  ],
  [
    'a wrong subtotal and no output',
    lines(',A,B,Total intermediate,Exports', 'A,10,20,30,70', 'B,30,10,49,60'),
    'UNBALANCED',
    /cell D3/,
  ],
  ['text in a cell', NATIONAL.replace(',120,45', ',12o,45'), 'BAD_CELL', /cell D5: "12o"/],
  ['a missing figure', NATIONAL.replace(',120,45', ',n/a,45'), 'BAD_CELL', /cell D5/],
  ['a row twice', NATIONAL.replace(/^MAN.*\n/m, '$&$&'), 'DUPLICATE_CODE', /cell A6: .*"MAN"/],
  ['a code twice', NATIONAL.replaceAll('SERV', 'MAN'), 'DUPLICATE_CODE', /"MAN"/],
  ['an account twice', `${NATIONAL},CO2 (kt),1,2,3\n`, 'DUPLICATE_CODE', /"CO2"/],
  [
    'a mistyped first sector',
    NATIONAL.replace('name,AGR', 'name,AGX'),
    'UNRECOGNISED_LAYOUT',
    /"AGR".*"AGX"/,
  ],
  [
    'a mistyped last sector',
    NATIONAL.replace('MAN,SERV', 'MAN,SREV'),
    'UNRECOGNISED_LAYOUT',
    /"SERV".*"SREV"/,
  ],
  [
    'a file cut between rows',
    NATIONAL.slice(0, NATIONAL.indexOf('SERV,Services')),
    'UNRECOGNISED_LAYOUT',
    /"SERV".*cut short/,
  ],
  [
    'a template cut between rows',
    TEMPLATE.slice(0, TEMPLATE.indexOf('sector,S,MAN')),
    'UNRECOGNISED_LAYOUT',
    /S\/MAN has no row/,
  ],
  [
    'a group beside its members',
    lines(
      ',Crops,Cattle,Farming,Mill,Exports',
      'Crops,10,20,30,30,40',
      'Cattle,5,10,15,25,60',
      'Farming,15,30,45,55,100',
      'Mill,10,10,20,50,130',
    ),
    'UNRECOGNISED_LAYOUT',
    /Farming are the sums of the 2 sectors before/,
  ],
  [
    'a missing figure in long form',
    lines('from,to,value', 'A,A,1', 'A,B,NA', 'B,A,2', 'B,B,3', 'A,Exports,9', 'B,Exports,9'),
    'BAD_CELL',
    /cell C3/,
  ],
  ['labels that never match', NATIONAL.replace('AGR,MAN,SERV', 'a,b,c'), 'UNRECOGNISED_LAYOUT', /--flows/],
  [
    'an economy that eats its output',
    lines(',A,B,Exports,Output', 'A,60,70,-30,100', 'B,70,60,-30,100'),
    'NO_SOLUTION',
    /sector A/,
  ],
  [
    'decimals that read both ways',
    lines('\tA\tB\tExports', 'A\t1.500\t2.250\t9.000', 'B\t1.250\t2.000\t8.000'),
    'AMBIGUOUS',
    /--decimal/,
  ],
])('%s is an error', async (_, text, code, message) => {
  await expect(read(text)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each([
  ['a plain table', lines('city,households,exports,output', 'A,1,2,3', 'B,2,3,5', 'C,3,1,4', 'Total,6,6,12')],
  [
    'a table of small numbers',
    lines('id,a,b,c,exports', '1,2,3,4,5', '2,3,4,5,1', '3,1,1,2,2', '4,2,5,3,3', '5,1,2,3,4'),
  ],
  ['a time series', lines('series,2019,2020', 'Households,1,2', 'Exports,3,4', 'Value added,5,6')],
  ['a trade matrix', lines(',SP,RJ,Total', 'SP,5,2,7', 'RJ,1,4,5', 'Total,6,6,12')],
  [
    'shares by state',
    lines(
      'code,origin,SP,RJ,GO,DF',
      ...['01', '02', '03'].flatMap((code) =>
        ['SP', 'RJ', 'GO', 'DF'].map((state) => `${code},${state},0.1,0.2,0.3,0.4`),
      ),
    ),
  ],
  ['a list of trade flows', lines('origin,destination,value', 'SP,SP,5', 'SP,RJ,2', 'RJ,SP,1', 'RJ,RJ,4')],
  [
    'a social accounting matrix',
    lines(
      ',act,com,Labour,Households,Total',
      'act,0,9,0,0,9',
      'com,4,0,0,5,9',
      'Labour,5,0,0,0,5',
      'Households,0,0,5,0,5',
      'Total,9,9,5,5,',
    ),
  ],
  [
    'a use table of products by activities',
    lines('Tabela 3 - Oferta e demanda da produção', ',01,02,Exportação', '01,1,2,3', '02,4,5,6'),
  ],
])('%s is not claimed', async (_, text) =>
  expect(await ioTableReader.detect(filesOf(text), {})).toBe(Fit.NONE),
);
