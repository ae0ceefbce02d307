// Writes a fixture's content in each form, and packs it.
import { gzipSync } from 'node:zlib';
import * as xlsx from '@e965/xlsx';
import { zipSync } from 'fflate';
import { csvLines, parquetChunks } from '@trama/files';
import type { Content, Rows } from './fixtures';

export type Written = [name: string, bytes: Uint8Array];

export async function write(name: string, content: Content, form: string): Promise<Written> {
  return [`${name}.${form}`, await bytesOf(content, form)];
}

async function bytesOf(content: Content, form: string): Promise<Uint8Array> {
  if ('json' in content) return Buffer.from(JSON.stringify(content.json) ?? '');
  if ('xml' in content) return Buffer.from(content.xml);
  const [rows] = Object.values(content.sheets);
  if (form === 'csv') return Buffer.from([...csvLines(rows, { dialect: 'brazil' })].join(''));
  if (form === 'parquet') return parquetOf(rows);
  const book = xlsx.utils.book_new();
  // The writer refuses longer text, as a spreadsheet does.
  const fitted = (cell) => (typeof cell === 'string' ? cell.slice(0, form === 'xls' ? 250 : 32_000) : cell);
  for (const [name, cells] of Object.entries(content.sheets))
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(cells.map((row) => row.map(fitted))), name);
  return xlsx.write(book, { type: 'buffer', bookType: form as xlsx.BookType, bookSST: true });
}

export async function parquetOf([header = [], ...rows]: Rows): Promise<Uint8Array> {
  const names = [...new Set(header.length > 0 ? header.map(String) : ['empty'])];
  const isNumeric = names.map((_, at) => rows.every((row) => typeof (row[at] ?? 0) === 'number'));
  const columns = names.map((name, at) => ({ name, type: isNumeric[at] ? 'number' : 'text' }) as const);
  const cells = rows.map((row) =>
    names.map((_, at) => (isNumeric[at] ? row[at] : row[at]?.toString()) ?? null),
  );
  const chunks: Uint8Array[] = [];
  for await (const chunk of parquetChunks({ columns, batches: [cells] })) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** A fixed date keeps the bytes, and so the mutations, the same from run to run. */
export const zipped = (files: Written[]): Uint8Array =>
  zipSync(Object.fromEntries(files), { level: 1, mtime: new Date(2020, 0, 1) });

export const PACKINGS: Record<string, (files: Written[]) => Written[]> = {
  plain: (files) => files,
  zip: (files) => [['all.zip', zipped(files)]],
  gz: (files) => files.map(([name, bytes]) => [`${name}.gz`, gzipSync(bytes)]),
};
