// Builds files, and archives and workbooks whose headers claim more than they hold.
import { constants, deflateRawSync, gzipSync } from 'node:zlib';
import * as xlsx from '@e965/xlsx';
import { unzipSync } from 'fflate';
import { write, zipped, type Written } from './containers';

export const MB = 2 ** 20;

export const text = (name: string, ...parts: string[]): Written => [name, Buffer.from(parts.join(''))];
export const each = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join('');
/** Codes of letters alone, which nothing takes for numbers. */
export const code = (at: number) => `q${xlsx.utils.encode_col(at)}`;
export const table = (bytes: number) => text('t.csv', 'a,b\n', `${'x'.repeat(97)},1\n`.repeat(bytes / 100));
export const zip = (name: string, ...files: Written[]): Written => [name, zipped(files)];
export const gz = ([name, bytes]: Written): Written => [`${name}.gz`, gzipSync(bytes)];

/** A gzip stream of this many megabytes of one letter, made of one packed block many times over. */
export function gzipBomb(megabytes: number): Buffer {
  const block = deflateRawSync(Buffer.alloc(MB, 'a'), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([gzipSync('').subarray(0, 10), ...Array(megabytes).fill(block)]);
}

export function changed([name, given]: Written, change: (bytes: Buffer) => unknown): Written {
  const bytes = Buffer.from(given);
  change(bytes);
  return [name, bytes];
}

export const declaring = (file: Written, size: number) =>
  changed(file, (bytes) => bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24));

/** An archive whose entries all point to the bytes of one. */
export function overlapping(count: number): Written {
  const one = Buffer.from(zipped([table(1e5)]));
  const [start, end] = [one.lastIndexOf('PK\x01\x02'), one.lastIndexOf('PK\x05\x06')];
  one.writeUInt16LE(count, end + 10);
  return [
    't.zip',
    Buffer.concat([
      one.subarray(0, start),
      ...Array(count).fill(one.subarray(start, end)),
      one.subarray(end),
    ]),
  ];
}

export const workbook = (
  form: string,
  rows = [
    ['a', 'b'],
    ['x', 1],
  ],
) => write('t', { sheets: { data: rows } }, form);

export async function edited(
  form: string,
  part: string,
  pattern: string | RegExp,
  replacement: string,
): Promise<Written> {
  const [name, bytes] = await workbook(form);
  const parts = unzipSync(bytes);
  parts[part] = Buffer.from(Buffer.from(parts[part]).toString().replace(pattern, replacement));
  return zip(name, ...Object.entries(parts));
}

export const withRows = (rows: string, after = '') =>
  edited('xlsx', 'xl/worksheets/sheet1.xml', '</sheetData>', `${rows}</sheetData>${after}`);
export const odsWith = (rows: number, columns: number, content = 'x') =>
  edited(
    'ods',
    'content.xml',
    '</table:table>',
    `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell office:value-type="string"
      table:number-columns-repeated="${columns}"><text:p>${content}</text:p></table:table-cell></table:table-row></table:table>`,
  );

export function linked(bookType: 'xls' | 'xlsb', widen: (bytes: Buffer) => void): Written {
  const sheet = xlsx.utils.aoa_to_sheet([[{ t: 's', v: 'a', l: { Target: '#A1' } }]]);
  const bytes = xlsx.write(xlsx.utils.book_new(sheet), { type: 'buffer', bookType });
  if (bookType === 'xls') return changed(['t.xls', bytes], widen);
  const parts = Object.entries(unzipSync(bytes));
  return zip(
    't.xlsb',
    ...parts.map((part) => (part[0].endsWith('sheet1.bin') ? changed(part, widen) : part)),
  );
}
