import {
  cellAt,
  isBlank,
  isDash,
  isMissing,
  looksLikePeriod,
  looksNumeric,
  placeOf,
  textOf,
  type Cell,
  type Sheet,
} from '@trama/files';
import { listSome } from '@trama/model';

/** How many rows are enough to tell a table's shape. */
export const SAMPLE_ROWS = 200;

export function filledColumns(sheet: Sheet, row: number): number[] {
  return sheet.rows[row].flatMap((cell, column) => (isBlank(cell) ? [] : [column]));
}

export function firstText(sheet: Sheet, row: number): string {
  return textOf(sheet.rows[row].find((cell) => !isBlank(cell)));
}

/** Text that is neither a number nor a mark for a missing one. */
export function isWord(cell: Cell): boolean {
  return !looksNumeric(cell) && !isMissing(cell) && !isDash(cell);
}

/** A number or a period. */
export function isValue(cell: Cell): boolean {
  return looksNumeric(cell) || looksLikePeriod(cell);
}

/** The columns in which these rows hold at least as many values as words. */
export function valueColumns(sheet: Sheet, rows: readonly number[]): number[] {
  const columns = new Set(rows.flatMap((row) => filledColumns(sheet, row)));
  return [...columns].filter((column) => {
    const cells = rows.map((row) => cellAt(sheet, row, column));
    const words = cells.filter((cell) => !isValue(cell) && isWord(cell));
    return cells.filter(isValue).length >= Math.max(1, words.length);
  });
}

/** A label as it is stored: accents composed, and ordinary spaces for those that do not break. */
export function labelOf(cell: Cell): string {
  const text = textOf(cell);
  return /[^ -~]/.test(text) ? text.normalize('NFC').replaceAll('\u00a0', ' ') : text;
}

export function rowName(sheet: Sheet, row: number): string {
  return `${sheet.text ? 'line' : 'row'} ${placeOf(sheet, row).line}`;
}

/** Rows for a note, each by its number and its start. */
export function quoteRows(sheet: Sheet, rows: readonly number[]): string {
  const quote = (row: number): string => sheet.rows[row].map(textOf).filter(Boolean).join(', ').slice(0, 80);
  return listSome(
    rows.map((row) => `${rowName(sheet, row)} ("${quote(row)}")`),
    30,
  );
}
