import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { fileOf } from '@trama/files';
import { readFiles } from '@trama/plugin-sdk/testing';
import { observationsOf } from './__tests__/observations';
import { seriesReaders } from './readers';

const read = (files: Record<string, string | Uint8Array | object>, options: Record<string, string> = {}) =>
  readFiles(
    seriesReaders,
    Object.entries(files).map(([name, content]) =>
      fileOf(
        name,
        typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
      ),
    ),
    options,
  );
const values = async (...given: Parameters<typeof read>) => observationsOf((await read(...given)).data);
const sidra = (...lines: string[]) => ['Tabela 900 - Colheita', ...lines, 'Fonte: IBGE', ''].join('\n');
const AREA = 'Variável - Área (Hectares)';

test('every arrangement of the dimensions of a SIDRA table gives the same series', async () => {
  const dimensions: [string, string[]][] = [
    ['Variável', ['Área (Hectares)', 'Índice (2022=100) (Número-índice)']],
    ['Trimestre', ['4º trimestre 2022', '1º trimestre 2023']],
    ['Unidade da Federação', ['Espírito Santo', 'São Paulo']],
    ['Produto', ['Total', 'Café']],
    ['Tipo', ['Irrigado', 'Seco']],
  ];
  const cell = (choice: number[]) => choice.reduce((sum, each) => 10 * sum + each + 1, 0) + 0.5;
  const expected: Record<string, Record<string, number>> = {};
  const choices = (axes: number[]): Record<number, number>[] =>
    axes.reduce<Record<number, number>[]>(
      (all, axis) => all.flatMap((rest) => [0, 1].map((at) => ({ ...rest, [axis]: at }))),
      [{}],
    );
  for (const choice of choices([0, 1, 2, 3, 4])) {
    const key = `${['area', 'indice_2022_100'][choice[0]]}${['', '.cafe'][choice[3]]}.${['irrigado', 'seco'][choice[4]]}.${['ES', 'SP'][choice[2]]}`;
    (expected[key] ??= {})[['2022-Q4', '2023-Q1'][choice[1]]] = cell(Object.values(choice));
  }
  const order = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 });
  const layout = fc.tuple(
    order,
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 0, max: 2 }),
    fc.boolean(),
  );
  const property = fc.asyncProperty(layout, async ([axes, downCount, acrossCount, sparse]) => {
    const [down, across, above] = [axes.splice(0, downCount), axes.splice(0, acrossCount), axes];
    const names = (some: number[]) => some.map((axis) => dimensions[axis][0]);
    const label = (axis: number, choice: Record<number, number>, some: number[]) =>
      sparse && some.slice(some.indexOf(axis) + 1).some((inner) => choice[inner])
        ? ''
        : dimensions[axis][1][choice[axis]];
    const blocks = choices(above).map((page) =>
      sidra(
        ...above.map((axis) => `${dimensions[axis][0]} - ${dimensions[axis][1][page[axis]]}`),
        [...names(down), names(across).join(' x ')].join(';'),
        ...across.map((axis) =>
          [...names(down), ...choices(across).map((each) => label(axis, each, across))].join(';'),
        ),
        ...choices(down).map((row) =>
          [
            ...down.map((axis) => label(axis, row, down)),
            ...choices(across).map((column) =>
              String(cell(Object.values({ ...page, ...row, ...column }))).replace('.', ','),
            ),
          ].join(';'),
        ),
      ),
    );
    expect(await values({ 't.csv': blocks.join('') })).toEqual(expected);
  });
  await fc.assert(property, { seed: 8, numRuns: 60 });
});

test('a dash is zero, and the other symbols are missing', async () => {
  const file = sidra(AREA, ';Ano', ';2018;2019;2020;2021;2022;2023', 'Brasil;-;...;..;X;B;1,5');
  expect(await values({ 't.csv': file })).toEqual({
    'area.BR': { 2018: 0, 2019: NaN, 2020: NaN, 2021: NaN, 2022: NaN, 2023: 1.5 },
  });
});

test('a moving quarter is the month in which it ends, and a half-year is refused', async () => {
  const file = sidra(
    AREA,
    ';Trimestre Móvel',
    ';out-nov-dez 2012;nov-dez-jan 2013;jan-fev-mar 2013',
    'Brasil;1;2;3',
  );
  expect(await values({ 't.csv': file })).toEqual({
    'area.movel.BR': { '2012-12': 1, '2013-01': 2, '2013-03': 3 },
  });
  await expect(read({ 't.csv': sidra(AREA, ';Semestre', ';1º semestre 2020', 'Brasil;1') })).rejects.toThrow(
    '"1º semestre 2020" is not a year',
  );
});

test('places that share a name stay apart', async () => {
  const heading = 'Unidade da Federação, Município e Microrregião Geográfica';
  const rows = ['São Paulo;1', 'São Paulo (SP);2', 'São Paulo (SP);3'];
  const named = await values({ 't.csv': sidra(AREA, `${heading};Ano`, `${heading};2020`, ...rows) });
  expect(Object.keys(named)).toEqual(['area.SP', 'area.sao_paulo_sp', 'area.sao_paulo_sp_2']);
  const stub = `Nível;Cód.;${heading}`;
  const coded = ['MU;3550308;São Paulo (SP);2', 'MI;35061;São Paulo (SP);3'];
  const { data } = await read({ 't.csv': sidra(AREA, `${stub};Ano`, `${stub};2020`, ...coded) });
  expect(data.regions.map(({ code, parentCode }) => `${parentCode}>${code}`).slice(1)).toEqual([
    'BR>SP',
    'SP>3550308',
    'SP>micro_35061',
  ]);
});

test('categories that share a name stay apart', async () => {
  const file = sidra(
    AREA,
    'Brasil',
    'Ano - 2020',
    'Origem;Destino',
    'Origem;Total;Mar',
    'Total;9;4',
    'Mar;5;...',
  );
  const found = await values({ 't.csv': file });
  expect([found['area.mar.BR'], found['area.mar_2.BR']]).toEqual([{ 2020: 4 }, { 2020: 5 }]);
});

test("the site and both services give a table's series the same key", async () => {
  const expected = { 'area.cafe.ES': { '2023-Q3': 0 } };
  const site = sidra(
    AREA,
    'Unidade da Federação - Espírito Santo',
    'Produto - Café',
    'Trimestre;',
    '3º trimestre 2023;-',
  );
  const row = { NN: 'Unidade da Federação', V: '-', D1C: '202303', D1N: '3º trimestre 2023', D2N: 'Área' };
  const reply = [{ ...row, D3N: 'Café', D4C: '32', D4N: 'Espírito Santo' }];
  const localidade = { id: '32', nome: 'Espírito Santo', nivel: { nome: 'Unidade da Federação' } };
  const result = {
    classificacoes: [{ categoria: { 7: 'Café' } }],
    series: [{ localidade, serie: { 202303: '-' } }],
  };
  const aggregates = [{ id: '1', variavel: 'Área', resultados: [result] }];
  const periodicidade = { frequencia: 'trimestral', inicio: 202001 };
  const metadata = { periodicidade, nivelTerritorial: {}, variaveis: [{ id: 1 }] };
  expect(await values({ 'a.csv': site })).toEqual(expected);
  expect(await values({ 'a.json': reply })).toEqual(expected);
  expect(await values({ 'a.json': aggregates, 'm.json': metadata })).toEqual(expected);
  await expect(read({ 'a.json': aggregates })).rejects.toThrow('could be a month or a quarter');
});

test('SGS files join, whatever their form, but two releases do not', async () => {
  const csv = '"data";"valor"\r\n"01/01/2023";"1,5"\r\n"01/04/2023";"2,5"\r\n';
  const json = (valor: string) => [
    { data: '01/04/2023', valor },
    { data: '01/07/2023', valor: '' },
  ];
  expect(await values({ 'bcdata.sgs.70.csv': csv, 'bcdata.sgs.70 (1).json': json('2.5') })).toEqual({
    sgs_70: { '2023-Q1': 1.5, '2023-Q2': 2.5, '2023-Q3': NaN },
  });
  await expect(read({ 'a.csv': csv, 'b.json': json('2.6') }, { series: '70' })).rejects.toThrow('two values');
});

test("SGS's site groups thousands, and its dash is missing", async () => {
  const text =
    'Data;70 - Dívida - total - R$ (milhões);71 - Saldo - US$\n01/2020;1.234;-\n02/2020;987;5\nFonte;BCB;BCB\n';
  const { data } = await read({ 'STP.csv': Buffer.from(text, 'latin1') });
  expect(observationsOf(data)).toEqual({
    sgs_70: { '2020-01': 1234, '2020-02': 987 },
    sgs_71: { '2020-01': NaN, '2020-02': 5 },
  });
  expect(data.series[0]).toMatchObject({ name: 'Dívida - total', unit: 'R$ (milhões)' });
});

test("Ipeadata's two layouts join another publisher's file", async () => {
  const found = await values({
    'a.csv': 'Data,Taxa - média - (% a.a.) - Banco - TOY12_TX,\n2020.09,1.5,\n2020.10,2.5,\n',
    'b.csv': 'Emprego\nSigla;Código;Estado;2020 T1;2020 T2;\nES;32;Espírito Santo;1,5;;\n',
    'bcdata.sgs.433.json': [{ data: '01/12/2023', valor: '0.5' }],
  });
  expect(found).toEqual({
    TOY12_TX: { '2020-09': 1.5, '2020-10': 2.5 },
    'emprego.ES': { '2020-Q1': 1.5, '2020-Q2': NaN },
    sgs_433: { '2023-12': 0.5 },
  });
});

test("Ipeadata's midnight is the same day in any offset", async () => {
  const dates = ['2016-01-01T00:00:00-02:00', '2016-01-31T23:00:00-03:00', '2016-03-01T03:00:00Z'];
  const value = dates.map((VALDATA, VALVALOR) => ({ SERCODIGO: 'TOY', VALDATA, VALVALOR }));
  expect(await values({ 'a.json': { value } })).toEqual({
    TOY: { '2016-01': 0, '2016-02': 1, '2016-03': 2 },
  });
});

test('damaged files and other tables are refused', async () => {
  const whole = sidra(AREA, ';Ano', ';2022;2023', 'Brasil;10;25');
  await expect(read({ 't.csv': whole.slice(0, whole.indexOf('25') + 1) })).rejects.toThrow('cut short');
  await expect(read({ 't.csv': whole.replace('25', '25;3') })).rejects.toThrow('A label is missing');
  await expect(read({ 'a.csv': whole, 'b.csv': whole.replace('900', '901') })).rejects.toThrow(
    'from table 900',
  );
  await expect(read({ 'a.json': '[{"data":"01/01/2020","valor":"1"},{"da' })).rejects.toThrow('cut short');
  await expect(read({ 'a.json': [{ data: '01/01/2020', valor: '1,5' }] })).rejects.toThrow('not a number');
  for (const text of ['Tabela 1 - Recursos\nProduto;2020\nCafé;1\n', 'data;valor\n01/01/2020;1\n']) {
    await expect(read({ 'other.csv': text })).rejects.toThrow('No format fits');
  }
});
