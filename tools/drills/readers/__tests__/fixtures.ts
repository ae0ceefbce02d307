// A sound import for every format: what the exporters write of the samples, and small files in publishers' layouts.
import { plugins } from '@trama/cli/plugins';
import { blankEconomy, ECONOMY } from '@trama/equilibrium';
// eslint-disable-next-line @nx/enforce-module-boundaries -- these are the workbooks of the reader's own tests
import { mipBook, truBooks } from '../../../../libs/brazil/src/ibge/__tests__/workbooks';

export type Rows = (string | number | boolean | null)[][];
/** One file: sheets by name, or a document that has no rows and columns. */
export type Content = { sheets: Record<string, Rows> } | { json: unknown } | { xml: string };

export interface Fixture {
  format: string;
  /** By name, without an extension. */
  files: Record<string, Content>;
  /** The forms in which the reader takes the sheets. */
  forms: readonly string[];
}

const WORKBOOKS = ['xlsx', 'xls', 'ods'];
const SHEETS = ['csv', ...WORKBOOKS];
const RECORDS = ['csv', 'parquet'];

const sheet = (rows: Iterable<readonly unknown[]>): Content => ({ sheets: { data: [...rows] as Rows } });
const lines = (...texts: string[]): Content =>
  sheet(
    texts.map((text) =>
      text.split(';').map((cell) => (/^-?[1-9][\d.]{0,8}$/.test(cell) ? Number(cell) : cell || null)),
    ),
  );

async function exported(kind: string): Promise<Content> {
  for (const sample of plugins.flatMap(({ samples = [] }) => samples)) {
    const draft = await sample.make();
    if (draft.kind.name === kind) return sheet(draft.kind.exports[0].rows(draft.data));
  }
  throw new Error(`No sample is of the kind ${kind}.`);
}

function smallEconomy(): Content {
  const regions = ['N', 'S'].map((code) => ({ code, name: code, domestic: code === 'N' }));
  const economy = blankEconomy(regions, [{ code: 'x', name: 'Goods' }], 'US$');
  economy.tradeShares.fill(0.5);
  economy.valueAdded.fill(60);
  economy.workers.fill(6);
  economy.valueAddedShares.fill(0.6);
  economy.inputShares.fill(0.4);
  economy.finalShares.fill(1);
  economy.tradeElasticities.fill(4);
  return sheet(ECONOMY.exports[0].rows(economy));
}

const KEY = '35240111222333000181550010000000011123456780';
const INVOICE = `<nfeProc xmlns="http://www.portalfiscal.inf.br/nfe"><NFe><infNFe Id="NFe${KEY}">
<ide><mod>55</mod><dhEmi>2024-01-31T23:30:00-03:00</dhEmi><tpAmb>1</tpAmb><finNFe>1</finNFe></ide>
<emit><CNPJ>11222333000181</CNPJ><enderEmit><UF>SP</UF></enderEmit></emit>
<dest><CNPJ>44555666000199</CNPJ><enderDest><UF>MG</UF></enderDest></dest>
<det nItem="1"><prod><NCM>01012100</NCM><CFOP>6101</CFOP><qTrib>2</qTrib><vProd>110</vProd><vDesc>10</vDesc></prod>
<imposto><ICMS><ICMS00><vICMS>12</vICMS></ICMS00></ICMS></imposto></det>
<total><ICMSTot><vNF>105</vNF></ICMSTot></total></infNFe></NFe>
<protNFe><infProt><chNFe>${KEY}</chNFe><cStat>100</cStat></infProt></protNFe></nfeProc>`;

const PLACE = { id: '32', nome: 'Espírito Santo', nivel: { nome: 'Unidade da Federação' } };
const FLOWS = [
  'farm;farm;20',
  'farm;mill;30',
  'mill;farm;40',
  'mill;mill;10',
  'farm;Households;50',
  'mill;Households;50',
];

export async function fixtures(): Promise<Fixture[]> {
  const { supply, use } = truBooks();
  const of = (format: string, forms: readonly string[], files: Fixture['files']): Fixture => ({
    format,
    forms,
    files,
  });
  return [
    of('table', SHEETS, { t: await exported('table') }),
    of('table', SHEETS, {
      t: lines(
        'Output by sector',
        '',
        'sector_code;name;output;jobs',
        '0191;Crops;1200.5;30',
        '2491;Steel;800;NA',
        'Total;;2000.5;30',
        'Source: survey',
      ),
    }),
    of('time-series', SHEETS, { t: await exported('time-series') }),
    of('time-series', SHEETS, {
      t: lines('date;gdp;exports', '2023-10-31;101.2;35', '2023-11-30;102.9;', '2023-12-31;103;36'),
    }),
    of('time-series', SHEETS, { t: lines('state;2021;2022;2023', 'ES;99;100;104.5', 'RJ;590;600;612.5') }),
    of('io-table', SHEETS, { t: await exported('io-table') }),
    of('io-table', SHEETS, {
      t: lines(
        ';farm;mill;shop;Households;Exports;Total output',
        'farm;20;30;5;35;10;100',
        'mill;40;10;5;25;20;100',
        'shop;5;5;10;70;10;100',
        'Value added;35;55;80',
        'Total output;100;100;100',
      ),
    }),
    of('io-table', SHEETS, {
      t: lines('from;to;value', ...FLOWS, 'Value added;farm;40', 'Value added;mill;60'),
    }),
    of('supply-use', SHEETS, { t: await exported('supply-use') }),
    of('sam', SHEETS, { t: await exported('sam') }),
    of('economy-parameters', SHEETS, { t: smallEconomy() }),
    of('economy-tables', SHEETS, {
      trade: lines(
        'sector;exporter;importer;value;tariff;tariff_free',
        'x;N;N;80;0;0',
        'x;S;N;20;0.25;0',
        'x;N;S;20;0;0',
        'x;S;S;30;0;0',
      ),
      use: lines('region;input;sector;value', 'N;x;x;40', 'S;x;x;10'),
      'final-use': lines('region;sector;value', 'N;x;65', 'S;x;40'),
      'value-added': lines('region;sector;value', 'N;x;60', 'S;x;40'),
      sectors: lines('sector;theta', 'x;4'),
    }),
    of('ibge-mip', WORKBOOKS, { mip: { sheets: mipBook() } }),
    of('ibge-tru', WORKBOOKS, { supply: { sheets: supply }, use: { sheets: use } }),
    of('sidra', SHEETS, {
      t: lines(
        'Tabela 900 - Colheita',
        'Variável - Área (Hectares)',
        'Unidade da Federação;Ano',
        'Unidade da Federação;2022;2023',
        'Espírito Santo;10;25',
        'São Paulo;-;7',
        'Fonte: IBGE',
      ),
    }),
    of('sidra', ['json'], {
      t: {
        json: ['3', '4'].map((quarter) => ({
          NN: PLACE.nivel.nome,
          V: '1.5',
          D1C: `20230${quarter}`,
          D1N: `${quarter}º trimestre 2023`,
          D2N: 'Área',
          D3C: '32',
          D3N: PLACE.nome,
        })),
      },
    }),
    of('sidra', ['json'], {
      t: {
        json: [
          {
            id: '1',
            variavel: 'Área',
            resultados: [
              {
                classificacoes: [{ categoria: { 7: 'Café' } }],
                series: [{ localidade: PLACE, serie: { 202303: '4' } }],
              },
            ],
          },
        ],
      },
      metadata: {
        json: {
          periodicidade: { frequencia: 'trimestral', inicio: 202001 },
          nivelTerritorial: {},
          variaveis: [{ id: 1 }],
        },
      },
    }),
    of('sgs', ['csv'], {
      t: lines(
        'Data;70 - Dívida - total - R$ (milhões);71 - Saldo - US$',
        '01/2020;234;-',
        '02/2020;987;5',
        'Fonte;BCB;BCB',
      ),
    }),
    of('sgs', ['json'], {
      'bcdata.sgs.70': {
        json: ['01', '04', '07'].map((month) => ({ data: `01/${month}/2023`, valor: '2.5' })),
      },
    }),
    of('ipeadata', SHEETS, {
      t: lines('Emprego', 'Sigla;Código;Estado;2020 T1;2020 T2', 'ES;32;Espírito Santo;15;17'),
    }),
    of('ipeadata', ['json'], {
      t: {
        json: {
          value: [1, 2, 3].map((month) => ({
            SERCODIGO: 'TOY',
            VALDATA: `2016-0${month}-01T00:00:00-02:00`,
            VALVALOR: month,
          })),
        },
      },
    }),
    of('nfe', ['xml'], { t: { xml: INVOICE } }),
    of('nfe', RECORDS, {
      t: lines(
        'chNFe;nItem;dhEmi;CFOP;NCM;vProd;vICMS;issuerRegion;recipientRegion',
        `${KEY};1;2024-01-31;6101;01012100;100.5;12;SP;MG`,
        `${KEY};2;2024-01-31;6102;02013000;70;8;SP;MG`,
      ),
    }),
    of('invoice-items', RECORDS, {
      t: lines(
        'invoice;item;date;issuerRegion;recipientRegion;commodity;quantity;value;tax',
        'a;1;2024-01-31;N;S;rice;2;100.5;12',
        'b;1;2024-02-01;S;N;iron;5;70;8',
      ),
    }),
    of('worker-records', RECORDS, {
      t: lines(
        'worker;year;region;sector;pay;age',
        '1;2015;N;farm;10;30',
        '1;2016;S;mill;12;31',
        '2;2015;S;mill;9;40',
        '2;2017;S;farm;11;42',
      ),
    }),
  ];
}
