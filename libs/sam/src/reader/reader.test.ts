import { expect, test } from '@jest/globals';
import { csvLines, fileOf, writeXlsx } from '@trama/files';
import { ioTableReader } from '@trama/io-core';
import { readFiles } from '@trama/plugin-sdk/testing';
import { tablesPlugin } from '@trama/tables';
import { circuit, refusal } from '../__tests__/sams';
import { SAM } from '../matrix/kind';
import { samReader } from './sam.reader';

const readers = [...tablesPlugin.readers, ioTableReader, samReader];
const read = (content, options = {}) => readFiles(readers, [fileOf('file', content)], options);
const groupsOf = ({ data }) => data.accounts.map(({ group }) => group);
const CELLS = circuit().flows.values;
const GROUPS = ['activity', 'factor', 'household', 'household', 'government'];

const PLAIN = `,farm,labour,hh1,hh2,gov,Total
farm,20,,20,28,32,100
labour,60,,,,,60
hh1,,15,,,5,20
hh2,,45,,,,45
gov,20,,,17,,37
Total,100,60,20,45,37,
`;

test.each([
  ['one label column', PLAIN],
  [
    'names before codes, and empty rows after',
    `2022 Social Accounting Matrix for Erewhon,Code,x,y,p,r,g,total
Activities - Farm,x,20,,20,28,32,100\nFactors - Work,y,60,,,,,60\nHouseholds - Poor,p,,15,,,5,20
Households - Rich,r,,45,,,,45\nGovernment,g,20,,,17,,37\nTotal,total,100,60,20,45,37,\n,,,,,,,\n,,,,,,,\n`,
  ],
  [
    'two levels of labels whose codes repeat',
    `A title\n\n,,J,L,AG,,,OTH\n,,AGR,AGR,HH1,HH2,GVT,TOT\nJ,AGR,20,,20,28,32,100\nL,AGR,60,,,,,60
AG,HH1,,15,,,5,20\n,HH2,,45,,,,45\n,GVT,20,,,17,,37\nOTH,TOT,100,60,20,45,37,\n`,
  ],
  [
    'columns in another order, dashes and a source line',
    `;Governo;Famílias 2;Famílias 1;Trabalho;Lavoura\nLavoura;32;28;20;-;20\nTrabalho;-;-;-;-;60\nFamílias 1;5;-;-;15;-
Famílias 2;-;-;-;45;-\nGoverno;-;17;-;-;20\nFonte: inventada\n`,
  ],
  [
    'numbered accounts and a column of groups',
    `no,name,group,1,2,3,4,5\n1,Farm,Activities,20,0,20,28,32\n2,Work,Factors,60,0,0,0,0\n3,Poor,Households,0,15,0,0,5
4,Rich,Households,0,45,0,0,0\n5,State,Government,20,0,0,17,0\n`,
  ],
])('a SAM with %s is recognised', async (_, text) => {
  const draft = await read(text);
  expect([draft.format, draft.data.flows.values, groupsOf(draft)]).toEqual(['sam', CELLS, GROUPS]);
});

test('a workbook gives the matrix, the names in its legend and its unit, and not the checks beside it', async () => {
  const rows = PLAIN.trim()
    .split('\n')
    .map((line, at) => [
      ...line.split(',').map((cell) => Number(cell) || cell || null),
      at ? 1e-12 : 'error',
    ]);
  const legend = [
    ['Units', 'US$ million'],
    ['Year', 2013],
    ['farm', 'Farming', null, 'hh1', 'Poor'],
    ['labour', 'Work', null, 'hh2', 'Rich'],
  ];
  const { data } = await read(
    await writeXlsx([
      { name: 'Notes', rows: legend },
      { name: 'Data', rows: [['Created in 2017'], [], ...rows] },
    ]),
  );
  expect(data).toMatchObject({ unit: 'US$ million', year: 2013, flows: { values: CELLS } });
  expect(data.accounts.map(({ name }) => name)).toEqual(['Farming', 'Work', 'Poor', 'Rich', 'gov']);
  const twice = await writeXlsx([
    { name: 'A', rows },
    { name: 'B', rows },
  ]);
  await expect(read(twice)).rejects.toMatchObject(refusal('AMBIGUOUS', /--sheet/));
});

test.each([['"$1,$2"'], ['$1.$2'], ['$1 $2']])(
  'thousands written as %s are settled by the balance',
  async (grouped) => {
    const text = PLAIN.replace(/(?<=,)\d+/g, (cell) =>
      String(51 * Number(cell)).replace(/^(\d)(\d{3})$/, grouped),
    );
    expect((await read(text)).data.flows.values).toEqual(CELLS.map((value) => 51 * value));
  },
);

test('the export imports back as the same data', async () => {
  const sam = { ...circuit(), year: 2002 };
  sam.accounts[2] = { code: '__proto__', name: '=Poor, "very"', group: 'household', families: 1200 };
  sam.accounts[0].group = 'own group';
  sam.flows.values[0] = 1 / 3;
  expect((await read([...csvLines(SAM.exports[0].rows(sam))].join(''))).data).toEqual(sam);
});

test('a gap that rounding explains is a note, and a larger one needs --unbalanced keep', async () => {
  expect((await read(PLAIN.replace('28,32', '29,32'))).notes.map(({ code }) => code)).toContain(
    'ROUNDING_GAPS',
  );
  for (const wrong of ['38,32', '28.9,32']) {
    const text = PLAIN.replace('28,32', wrong);
    await expect(read(text)).rejects.toMatchObject(
      refusal('UNBALANCED', /2 accounts: .*hh2 receives 45 .*--unbalanced keep/),
    );
    expect((await read(text, { unbalanced: 'keep' })).notes.map(({ code }) => code)).toContain('UNBALANCED');
  }
});

test.each([
  [
    'a mistyped label',
    PLAIN.replace('\nhh2', '\nhh22'),
    'UNRECOGNISED_LAYOUT',
    /A5.*"hh22" has a row and no column.*"hh2"/,
  ],
  ['a lost row', PLAIN.replace(/farm,20.*\n/, ''), 'UNRECOGNISED_LAYOUT', /"farm" has a column and no row/],
  ['a repeated row', PLAIN.replace('\nhh2', '\nhh1,,1,,,,1\nhh2'), 'DUPLICATE_CODE', /"hh1"/],
  ['a word in a cell', PLAIN.replace(',28,', ',many,'), 'BAD_CELL', /E2/],
  ['a changed diagonal', PLAIN.replace('farm,20', 'farm,70'), 'UNBALANCED', /G2.*150.*100/],
])('%s is refused', (_, text, code, message) =>
  expect(read(text)).rejects.toMatchObject(refusal(code, message)),
);

test('a matrix whose rows pay is not read the wrong way round', async () => {
  const rows = PLAIN.trim()
    .split('\n')
    .map((line) => line.split(','));
  const text = rows.map((_, column) => rows.map((cells) => cells[column]).join(',')).join('\n');
  await expect(read(text)).rejects.toMatchObject(refusal('AMBIGUOUS', /--payers rows/));
  expect((await read(text, { payers: 'rows' })).data.flows.values).toEqual(CELLS);
});

test('--groups names what the labels do not', async () => {
  const text = PLAIN.replaceAll('hh', 'q').replaceAll('gov', 'crown');
  expect(groupsOf(await read(text)).slice(2)).toEqual(['unknown', 'unknown', 'unknown']);
  expect(groupsOf(await read(text, { groups: 'q*=households, crown=government' }))).toEqual(GROUPS);
});

test.each([
  [
    'io-table',
    ',Farm,Government,Households,Exports,Output\nFarm,10,20,50,20,100\nGovernment,5,5,40,0,50\nValue added,85,25,,,\nOutput,100,50,,,\n',
  ],
  ['table', 'from,Capital,Port,Hills\nCapital,0,12,30\nPort,12,0,25\nHills,30,25,0\n'],
  ['table', 'from,a,b,c\na,1,2,0\nb,1,0,1\nc,2,1,1\n'],
  ['table', 'class,labour,capital\nhh1,10,2\nhh2,30,40\n'],
])('a file of the format %s is left alone', async (format, text) =>
  expect((await read(text)).format).toBe(format),
);
