import { counted, TramaError } from '@trama/model';
import type { OutputCell, OutputSheet } from './write-csv';

const MOST = { row: 1_048_576, column: 16_384, character: 32_767 };
const LONGEST_SHEET_NAME = 31;

/** A workbook in which text is stored as text, so that none of it can run as a formula. */
export async function writeXlsx(sheets: Iterable<OutputSheet>): Promise<Uint8Array> {
  const xlsx = await import('@e965/xlsx');
  const book = xlsx.utils.book_new();
  for (const sheet of sheets) {
    const cells = xlsx.utils.aoa_to_sheet(checkedRows(sheet), { dense: true });
    xlsx.utils.book_append_sheet(book, cells, legalName(sheet.name, book.SheetNames));
  }
  if (book.SheetNames.length === 0) throw new TramaError('BAD_INPUT', 'A workbook needs at least one sheet.');
  return xlsx.write(book, {
    type: 'buffer',
    bookType: 'xlsx',
    compression: true,
    bookSST: true,
  }) as Uint8Array;
}

function checkedRows({ name, rows }: OutputSheet): OutputCell[][] {
  const checked: OutputCell[][] = [];
  for (const row of rows) {
    checkRow(name, checked.length + 1, row);
    checked.push(row.map((cell) => (typeof cell === 'number' && !Number.isFinite(cell) ? null : cell)));
  }
  return checked;
}

/** Refuses a row that passes one of Excel's limits. `number` counts from 1. */
export function checkRow(sheet: string, number: number, row: readonly OutputCell[]): void {
  if (number > MOST.row) throw tooLarge(sheet, 'row');
  if (row.length > MOST.column) throw tooLarge(sheet, 'column');
  for (const cell of row) {
    if (typeof cell === 'string' && cell.length > MOST.character) throw tooLarge(sheet, 'character');
  }
}

function tooLarge(sheet: string, noun: keyof typeof MOST): TramaError {
  const limit = `${counted(MOST[noun], noun)} in a ${noun === 'character' ? 'cell' : 'sheet'}`;
  return new TramaError('TOO_LARGE', `An .xlsx file holds at most ${limit}. Write CSV instead.`, { sheet });
}

/** Excel wants short names without certain signs, distinct in any letter case, and keeps "History" for itself. */
export function legalName(wanted: string, taken: readonly string[]): string {
  const base = wanted.slice(0, LONGEST_SHEET_NAME).replace(/[\\/?*[\]:\p{Cc}]|^'|'$/gu, '_') || 'Sheet';
  const used = new Set(['history', ...taken.map((name) => name.toLowerCase())]);
  let name = base;
  for (let copy = 2; used.has(name.toLowerCase()); copy++) {
    name = `${base.slice(0, LONGEST_SHEET_NAME - ` ${copy}`.length)} ${copy}`;
  }
  return name;
}
