// Workbooks in IBGE's layout, of an invented economy with four activities (three once trade is merged).
import { fileOf } from '@trama/files';
import * as xlsx from '@e965/xlsx';

export type Rows = (string | number | null)[][];
export type Book = Record<string, Rows>;

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const columnSums = (rows: number[][]) => rows[0].map((_, j) => sum(rows.map((row) => row[j])));
const add = (...all: number[][][]) =>
  all[0].map((row, i) => row.map((_, j) => sum(all.map((each) => each[i][j]))));
const scaled = (rows: number[][], by: number) => rows.map((row) => row.map((value) => value * by));
const NONE = Array(10).fill(0);

// Users: four activities, then exports, government, NPISH, households, fixed capital and inventories.
const FINE = {
  products: [
    ['01911', 'Grãos, em geral'],
    ['10911', 'Alimentos'],
    ['45001', 'Comércio de veículos'],
    ['46801', 'Atacado e varejo'],
  ],
  activities: [
    ['0191', 'Lavoura'],
    ['1091', 'Moinhos'],
    ['4500', 'Revendas'],
    ['4680', 'Lojas'],
  ],
  make: [
    [180, 20, 0, 0],
    [0, 400, 0, 0],
    [0, 0, 40, 0],
    [0, 0, 0, 100],
  ],
  direct: [
    [20, 100, 0, 0, 50, 0, 0, 40, 0, -10],
    [30, 60, 4, 16, 70, 10, 5, 180, 20, 5],
    [2, 4, 0, 4, 0, 0, 0, 10, 0, 0],
    [0, 10, 2, 8, 0, 0, 0, 20, 0, 0],
  ],
  imports: [[2, 10, 0, 0, 0, 0, 0, 8, 0, 0], [8, 20, 2, 2, 0, 0, 0, 30, 10, -2], NONE, NONE],
  taxes: [[-2, 4, 0, 0, 0, 0, 0, 2, 0, 0], [4, 6, 0, 2, 0, 0, 0, 28, 2, 0], NONE, NONE],
  margins: [[4, 12, 0, 0, 4, 0, 0, 8, 0, 0], [4, 8, 0, 4, 4, 0, 0, 28, 4, 0], NONE, NONE],
  marginShares: [0, 0, 0.25, 0.75],
};
type Economy = typeof FINE;

const joinTrade = (row: number[]) => [row[0], row[1], row[2] + row[3], ...row.slice(4)];
const merged = (rows: number[][]) => [rows[0], rows[1], columnSums(rows.slice(2))].map(joinTrade);
const COARSE: Economy = {
  products: [...FINE.products.slice(0, 2), ['45801', 'Comércio']],
  activities: [...FINE.activities.slice(0, 2), ['4580', 'Comércio']],
  make: merged(FINE.make),
  direct: merged(FINE.direct),
  imports: merged(FINE.imports),
  taxes: merged(FINE.taxes),
  margins: merged(FINE.margins),
  marginShares: [0, 0, 1],
};

const FINALS = [
  'Exportação\nde bens e\nserviços (1)',
  'Consumo\ndo governo',
  'Consumo\ndas\n ISFLSF',
  'Consumo \ndas famílias',
  'Formação bruta\nde capital fixo',
  'Variação\nde estoque',
];

/** A caption over its columns, and their figures by product. */
type Block = [caption: string, headings: (string | null)[], figures: number[][]];

function blocksOf(economy: Economy, prices = 'valores correntes') {
  const { activities, make, direct, imports, taxes, margins, marginShares } = economy;
  const unit = `(${prices} em 1 000 000 R$)`;
  const size = activities.length;
  const headings = [...activities.map((each) => each.join('\n')), 'Total\ndo produto'];
  const withTotal = (row: number[]) => [...row, sum(row)];
  const paid = columnSums(margins);
  const use = add(direct, imports, taxes, margins);
  const uses = (rows: number[][]): Block[] => [
    [
      `Consumo intermediário das atividades ${unit}`,
      headings,
      rows.map((row) => withTotal(row.slice(0, size))),
    ],
    [
      `Demanda final ${unit}`,
      [...FINALS, 'Demanda\nfinal', 'Demanda\ntotal'],
      rows.map((row) => [...withTotal(row.slice(size)), sum(row)]),
    ],
  ];
  const supplied = use.map((row, i) => [
    sum(row),
    sum(margins[i]) - marginShares[i] * sum(paid),
    0,
    sum(taxes[i]),
    sum(make[i]) + sum(imports[i]),
  ]);
  const resources: Block[] = [
    [
      `Oferta de bens e serviços ${unit}`,
      [
        'Oferta total\na preço\nde consumidor',
        'Margem \nde\ncomércio',
        'Margem\nde\ntransporte',
        'Total de impostos líquidos de subsídios',
        'Oferta total\n a preço básico ',
      ],
      supplied,
    ],
    [`Produção das atividades ${unit}`, headings, make.map(withTotal)],
    [`Importação de bens e serviços ${unit}`, [null], imports.map((row) => [sum(row)])],
  ];
  const domestic = add(
    direct,
    marginShares.map((share) => paid.map((value) => value * share)),
  );
  return { resources, uses, use, domestic, headings, withTotal };
}

function sheetOf(title: string, { products }: Economy, blocks: Block[]): Rows {
  const figures = products.map((_, i) => blocks.flatMap((block) => block[2][i]));
  return [
    [title],
    [],
    [
      'Código\ndo\nproduto',
      'Descrição do produto',
      ...blocks.flatMap(([caption, headings]) => headings.map((_, at) => (at ? null : caption))),
    ],
    [null, null, ...blocks.flatMap((block) => block[1])],
    [],
    ...products.map((label, i) => [...label, ...figures[i]]),
    [null, null, ...figures[0].map(() => 0)],
    ['Total', null, ...columnSums(figures)],
    [],
    ['Fonte: números inventados.'],
  ];
}

export function mipBook(year = 2015): Book {
  const { resources, uses, use, domestic } = blocksOf(COARSE);
  const layer = (rows: number[][], heading: string): Block[] => [
    ['Recursos', [heading], rows.map((row) => [sum(row)])],
    ...uses(rows),
  ];
  const halves = (what: string, rows: number[][], heading: string) =>
    ['nacionais', 'importados'].map((origin): [string, Block[]] => [
      `Destino ${what} sobre produtos ${origin}`,
      layer(scaled(rows, 0.5), heading),
    ]);
  const sheets: [string, Block[]][] = [
    ['Recursos de bens e serviços', resources],
    ['Usos de bens e serviços', uses(use)],
    ['Oferta e demanda da produção nacional a preço básico', layer(domestic, 'Valor da produção')],
    ['Oferta e demanda de produtos importados a preço básico', layer(COARSE.imports, 'Importação')],
    ...halves('dos impostos', COARSE.taxes, 'Impostos sobre produtos'),
    ...halves('da margem de comércio', COARSE.margins, 'Margem de\ncomércio'),
    ...halves('da margem de transporte', scaled(COARSE.margins, 0), 'Margem de\ntransporte'),
  ];
  return Object.fromEntries(
    sheets.map(([title, blocks], at) => [
      `t${at + 1}`,
      sheetOf(`Tabela ${at + 1} - ${title} - ${year}`, COARSE, blocks),
    ]),
  );
}

export function truBooks(year = 2015, prices?: string): { supply: Book; use: Book } {
  const { resources, uses, use, headings, withTotal } = blocksOf(FINE, prices);
  const [oferta, producao, importacao] = resources.map((block) =>
    sheetOf(`Tabela 1 - Recursos de bens e serviços - ${year}`, FINE, [block]),
  );
  const title = `Tabela 2 - Usos de bens e serviços - ${year}`;
  const [CI, demanda] = uses(use).map((block) => sheetOf(title, FINE, [block]));
  const output = columnSums(FINE.make);
  const valueAdded = output.map((value, j) => value - columnSums(use)[j]);
  const income = [30, 90, 12, 40];
  const operations: [string, number[]][] = [
    ['Valor adicionado bruto ( PIB )', valueAdded],
    ['Remunerações', income],
    [
      'Excedente operacional bruto e rendimento misto bruto',
      valueAdded.map((value, j) => value - income[j] - 1),
    ],
    ['Outros impostos sobre a produção', [3, 1, 1, 1]],
    ['Outros subsídios à produção', [-2, 0, 0, 0]],
    ['Valor da produção', output],
    ['Fator trabalho (ocupações)', [900, 500, 70, 600]],
  ];
  const VA = [
    [title],
    [],
    ['Operações', 'Componentes do valor adicionado'],
    [null, ...headings],
    [],
    ...operations.map(([name, row]) => [name, ...withTotal(row)]),
  ];
  return { supply: { oferta, producao, importacao }, use: prices ? { CI, demanda } : { CI, demanda, VA } };
}

export function saved(name: string, book: Book, hidden: string[] = []) {
  const workbook = xlsx.utils.book_new();
  for (const [sheet, rows] of Object.entries(book))
    xlsx.utils.book_append_sheet(workbook, xlsx.utils.aoa_to_sheet(rows), sheet);
  workbook.Workbook = {
    Sheets: workbook.SheetNames.map((sheet) => ({ Hidden: hidden.includes(sheet) ? 1 : 0 })),
  };
  return fileOf(
    name,
    xlsx.write(workbook, { type: 'buffer', bookType: name.split('.').at(-1) as xlsx.BookType }),
  );
}

export function zipped(name: string, files: ReturnType<typeof fileOf>[]) {
  const archive = xlsx.CFB.utils.cfb_new();
  for (const file of files) xlsx.CFB.utils.cfb_add(archive, file.name, Buffer.from(file.bytes()));
  return fileOf(name, xlsx.CFB.write(archive, { type: 'buffer', fileType: 'zip' }));
}
