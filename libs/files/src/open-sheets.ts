import { didYouMean, fold, TramaError } from '@trama/model';
import { isCompoundFile } from './compound-file';
import { openDelimited } from './delimited';
import { isGzip } from './gzip';
import type { InputFile } from './input-file';
import type { FileOptions, Sheet } from './sheet';
import { isZip, workbookKindOf, zipEntries } from './zip';

const opened = new WeakMap<InputFile, Map<string, Promise<Sheet[]>>>();

/**
 * The sheets of a workbook, hidden ones included, or the one sheet of a text file. The format is told from the
 * bytes. With `options.sheet`, a workbook gives that sheet alone. A file is parsed once, however many readers ask.
 */
export async function openSheets(file: InputFile, options: FileOptions = {}): Promise<Sheet[]> {
  const byOptions = opened.get(file) ?? new Map<string, Promise<Sheet[]>>();
  opened.set(file, byOptions);
  const key = JSON.stringify([options.encoding, options.delimiter]);
  const opening = byOptions.get(key) ?? open(file, options);
  byOptions.set(key, opening);
  const sheets = await opening;
  return options.sheet === undefined || sheets.at(0)?.text
    ? [...sheets]
    : [sheetNamed(sheets, options.sheet)];
}

/** Finds a sheet by its name, in any letter case, or else by its position from 1. */
export function sheetNamed(sheets: readonly Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => fold(name) === fold(wanted)) ??
    sheets.find((_, position) => String(position + 1) === wanted);
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  throw new TramaError('NOT_FOUND', `There is no sheet "${wanted}".${didYouMean(wanted, names)}`, {
    file: sheets.at(0)?.file,
  });
}

async function open(file: InputFile, options: FileOptions): Promise<Sheet[]> {
  if (isCompoundFile(file)) return (await import('./workbook')).openXls(file);
  if (!isZip(file) && !isGzip(file)) return [openDelimited(file, options)];
  const entries = isZip(file) ? zipEntries(file) : [];
  const kind = workbookKindOf(entries);
  if (!kind)
    throw new TramaError('UNREADABLE_FILE', 'This is an archive, not a workbook.', { file: file.name });
  return (await import('./workbook')).openZippedWorkbook(file, kind, entries);
}
