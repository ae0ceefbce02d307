// Small files that ask for more than a limit allows, by every way in.
import { parquetOf, type Written } from './containers';
import {
  changed,
  code,
  declaring,
  each,
  edited,
  gz,
  gzipBomb,
  linked,
  MB,
  odsWith,
  overlapping,
  table,
  text,
  withRows,
  workbook,
  zip,
} from './crafted-files';

export interface Oversized {
  name: string;
  /** The refusal names the last. */
  files: Written[];
  message: RegExp;
  code?: string;
  settings?: Record<string, string>;
  options?: Record<string, string>;
}

const [ONE_MB, FEW_CELLS] = [{ TRAMA_MAX_UNPACKED_MB: '1' }, { TRAMA_MAX_CELLS: '1000' }];
const BYTES = /The limit is [\d,]+ MB \(TRAMA_MAX_UNPACKED_MB\)\.$/;
const CELLS = /The limit is [\d,]+ cells \(TRAMA_MAX_CELLS\)\.$/;
const DAMAGED = { code: 'UNREADABLE_FILE', message: /damaged/ };

const ITEMS = 'invoice,issuerRegion,recipientRegion,commodity,value';
const WORKERS = 'worker,year,region,sector';

export async function oversized(): Promise<Oversized[]> {
  const of = (name: string, file: Written | Written[], message: RegExp, rest = {}): Oversized => ({
    name,
    files: (typeof file[0] === 'string' ? [file] : file) as Written[],
    message,
    ...rest,
  });
  const [small, few] = [{ settings: ONE_MB }, { settings: FEW_CELLS }];
  const years = (name: string) =>
    text(
      name,
      'year,',
      name[0],
      '\n',
      each(100, (at) => `${1900 + at},1\n`),
    );
  const sectorOf = (line: number) => code(((line + 1) >> 1) % 200);
  return [
    of('text', table(2e6), BYTES, small),
    of('zip', zip('t.zip', table(2e6)), BYTES, small),
    of('zip that declares 4 GB, at the usual limit', declaring(zip('t.zip', table(100)), 4e9), BYTES),
    of('zip that declares too little', declaring(zip('t.zip', table(2e6)), 100), /./, DAMAGED),
    of('zip of overlapping entries', overlapping(50), /./, DAMAGED),
    of('zip of overlapping entries, at the usual limit', overlapping(30_000), BYTES),
    of(
      'zip of many empty files',
      zip('t.zip', ...Array.from({ length: 3000 }, (_, at) => text(`${at}`))),
      BYTES,
      small,
    ),
    of('nested zips', zip('t.zip', zip('a.zip', table(6e5)), zip('b.zip', table(6e5))), BYTES, small),
    of('zips nested too deep', zip('t.zip', zip('a.zip', zip('b.zip', zip('c.zip', table(100))))), /3 deep/),
    of(
      'two zips together',
      [zip('a.zip', table(6e5)), zip('b.zip', table(6e5))],
      /other files.*UNPACKED/,
      small,
    ),
    of('gzip', gz(table(2e6)), BYTES, small),
    of('gzip of 3 GB', ['t.csv.gz', gzipBomb(3000)], BYTES, { settings: { TRAMA_MAX_UNPACKED_MB: '64' } }),
    of('gzip in a zip', zip('t.zip', gz(table(2e6))), BYTES, small),

    of('rows', text('t.csv', 'a,b\n', 'x,1\n'.repeat(200)), CELLS, few),
    of('two files of rows together', [years('a.csv'), years('b.csv')], /other files.*CELLS/, few),
    of('blank lines, at the usual limit', gz(text('t.csv', 'a,b\n', '\n'.repeat(17 * MB))), CELLS),
    of(
      'one wide row, at the usual limit',
      text('t.csv', ','.repeat(40_000), '\n', 'x,1\n'.repeat(4000)),
      CELLS,
    ),
    of('very many columns', text('t.csv', 'a,'.repeat(1e6), '\n'), /50,000 columns at most/),
    of('a very long line', gz(text('t.csv', 'a,b\n', 'x'.repeat(20 * MB))), /line 2: A row may hold/),

    of('xlsx part', await withRows(' '.repeat(2 * MB)), BYTES, small),
    of('xlsx part that declares too little', declaring(await workbook('xlsx'), 1), /./, DAMAGED),
    of('xlsx in a zip', zip('t.zip', await withRows(' '.repeat(2 * MB))), BYTES, small),
    of('xlsx of blank cells', await withRows(`<row r="3">${'<c s="0"/>'.repeat(300)}</row>`), CELLS, few),
    of(
      'xlsx of shared strings',
      await edited('xlsx', 'xl/sharedStrings.xml', '</sst>', `${'<si/>'.repeat(300)}</sst>`),
      CELLS,
      few,
    ),
    of(
      'xlsx that repeats a long string',
      await workbook('xlsx', Array(50).fill(['x'.repeat(30_000)])),
      BYTES,
      small,
    ),
    of(
      'xlsx with a far cell',
      await withRows('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
      CELLS,
    ),
    of('xlsx with a row past any sheet', await withRows('<row r="4000000000"><c><v>1</v></c></row>'), CELLS),
    of(
      'xlsx with a vast link',
      await withRows('', '<hyperlinks><hyperlink ref="A1:XFD1048576"/></hyperlinks>'),
      CELLS,
    ),
    of(
      'xlsx that names one sheet often',
      await edited('xlsx', 'xl/workbook.xml', /<sheet [^>]*>/, '$&$&'),
      /./,
      DAMAGED,
    ),
    of(
      'xlsb with a vast link',
      linked('xlsb', (bytes) =>
        bytes.fill(0x7f, bytes.indexOf('ee03', 0, 'hex') + 7, bytes.indexOf('ee03', 0, 'hex') + 11),
      ),
      CELLS,
    ),
    of('ods that repeats a cell', await odsWith(1e6, 16_000), CELLS),
    of('ods that repeats a space', await odsWith(1, 1, 'x<text:s text:c="500000000"/>'.repeat(5)), BYTES),
    of('xls', await workbook('xls', Array(200).fill(['x', 1])), CELLS, few),
    of(
      'xls with a vast link',
      linked('xls', (bytes) =>
        Buffer.from('0000ffff0000ffff', 'hex').copy(bytes, bytes.indexOf('d0c9ea79', 0, 'hex') - 8),
      ),
      CELLS,
    ),
    of(
      'xls whose sectors loop',
      changed(await workbook('xls'), (bytes) =>
        bytes.writeUInt32LE(
          bytes.readUInt32LE(48),
          512 * (bytes.readUInt32LE(76) + 1) + 4 * bytes.readUInt32LE(48),
        ),
      ),
      /./,
      DAMAGED,
    ),

    of('JSON', text('t.json', '[', '{},'.repeat(200), '{}]'), CELLS, { ...few, options: { format: 'sgs' } }),
    of('deep JSON', text('t.json', '['.repeat(1e5), ']'.repeat(1e5)), /64 deep/, {
      options: { format: 'sgs' },
    }),
    of('XML', text('t.xml', '<NFe>', '<a/>'.repeat(200), '</NFe>'), CELLS, few),

    of('streamed gzip', gz(text('t.csv', ITEMS, '\n', 'a,N,S,rice,1\n'.repeat(2e5))), BYTES, small),
    of(
      'streamed gzip of workers',
      gz(text('t.csv', WORKERS, '\n', '1,2020,N,farm\n'.repeat(2e5))),
      BYTES,
      small,
    ),
    of(
      'streamed gzip that is cut',
      ['t.csv.gz', gz(text('t.csv', ITEMS, '\n', 'a,N,S,rice,1\n'.repeat(9)))[1].subarray(0, -6)],
      /./,
      DAMAGED,
    ),
    of(
      'streamed lines that are ragged',
      text('t.csv', ITEMS, '\n', 'a,b\n'.repeat(5e5)),
      /lines cannot be split.*--memory/,
    ),
    of(
      'streamed columns',
      text(
        't.csv',
        ITEMS,
        each(3000, (at) => `,${code(at)}`),
        '\n',
      ),
      /2,000 columns at most/,
    ),
    of(
      'Parquet of runs',
      ['t.parquet', await parquetOf([ITEMS.split(','), ...Array(1e5).fill(['a', 'N', 'S', 'x', '1'])])],
      CELLS,
      few,
    ),

    of(
      'long form of an input-output table',
      text(
        't.csv',
        'from,to,value\n',
        each(12_000, (at) => `${code(at)},${code(at)},1\n${code(at)},Households,1\n`),
      ),
      /12,000 sellers.*CELLS/,
    ),
    of(
      'regions that share few sectors',
      text(
        't.tsv',
        `region\t${each(400, (at) => `\tR${code(at >> 1)}`)}\tRqA\nsector\t${each(400, (at) => `\t${sectorOf(at)}`)}\tHouseholds\n`,
        each(400, (at) => `R${code(at >> 1)}\t${sectorOf(at)}${'\t1'.repeat(401)}\n`),
      ),
      /200 regions and 200 sectors.*CELLS/,
      { options: { format: 'io-table' } },
    ),
    of(
      'economy of many labels',
      text(
        't.csv',
        'parameter,region,origin,sector,input,value,text\n',
        each(1000, (at) => `domesticRegion,${code(at)},,,,,\nsector,,,${code(at)},,,\n`),
      ),
      /1,000 regions.*CELLS/,
    ),
    of(
      'world of many labels',
      [
        text('trade.csv', 'sector,exporter,importer,value\nqA,qA,qA,1\n'),
        text(
          'sectors.csv',
          'sector,theta\n',
          each(1000, (at) => `${code(at)},4\n`),
        ),
        text(
          'added.csv',
          'region,sector,value\n',
          each(1000, (at) => `${code(at)},qA,1\n`),
        ),
      ],
      /1,000 regions.*CELLS/,
    ),
  ];
}

/** Files that look vast and are not, or that are streamed: each is read, in the format given as its `code`. */
export async function harmless(): Promise<Omit<Oversized, 'message'>[]> {
  const blanks =
    '<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>';
  const items = text(
    't.csv',
    ITEMS,
    '\n',
    each(80_000, (at) => `${at},N,S,rice,${at % 97}\n`),
  );
  const both = { ...ONE_MB, TRAMA_MAX_CELLS: '100000' };
  return [
    {
      name: 'xlsx that claims every cell',
      code: 'table',
      files: [await edited('xlsx', 'xl/worksheets/sheet1.xml', 'A1:B2', 'A1:XFD1048576')],
    },
    {
      name: 'xlsx that merges every cell',
      code: 'table',
      files: [await withRows('', '<mergeCells><mergeCell ref="C1:XFD1048576"/></mergeCells>')],
    },
    {
      name: 'ods padded with blanks',
      code: 'table',
      files: [await edited('ods', 'content.xml', '</table:table>', `${blanks}$&`)],
    },
    {
      name: 'days that are centuries apart',
      code: 'time-series',
      settings: both,
      files: [
        text(
          't.csv',
          `date${each(90, (at) => `,${code(at)}`)}\n`,
          ...['1800-01-02', '1800-01-03', '2199-12-30'].map((day) => `${day}${',1'.repeat(90)}\n`),
        ),
      ],
      options: { format: 'time-series' },
    },
    { name: 'streamed text past both limits', code: 'invoice-items', settings: both, files: [items] },
    {
      name: 'streamed text with quoted line breaks',
      code: 'invoice-items',
      options: { memory: '200' },
      files: [
        text(
          't.csv',
          ITEMS,
          ',note\r\n',
          each(60_000, (at) => `${at},N,S,"rice",1,"a,""b""\r\nc\r\nd"\r\n`),
        ),
      ],
    },
    { name: 'streamed gzip past both limits', code: 'invoice-items', settings: both, files: [gz(items)] },
  ];
}
