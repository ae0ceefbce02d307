import { TramaError } from '@trama/model';

/** A rectangle of cells. Rows and columns count from 0, and both ends are included. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** The cells at which some rows and some columns cross. */
export interface Grid {
  rows: readonly number[];
  columns: readonly number[];
}

export type Block = CellRange | Grid;

/** The whole numbers from `first` to `last`, both included. */
export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);
}

export function gridOf(block: Block): Grid {
  return 'rows' in block
    ? block
    : { rows: span(block.top, block.bottom), columns: span(block.left, block.right) };
}

/** 0 is A, and 26 is AA. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

export function addressOf(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** Reads `B3:F20`, or a single cell such as `B3`. */
export function parseRange(text: string): CellRange {
  const match = /^([A-Z]{1,3})([1-9]\d{0,6})(?::([A-Z]{1,3})([1-9]\d{0,6}))?$/.exec(
    text.toUpperCase().replace(/[\s$]/g, ''),
  );
  if (!match) throw new TramaError('BAD_INPUT', `"${text}" is not a range of cells. Write it as B3:F20.`);
  const [, firstColumn, firstRow, lastColumn = firstColumn, lastRow = firstRow] = match;
  const [top, bottom] = [firstRow, lastRow].map((row) => Number(row) - 1).sort((a, b) => a - b);
  const [left, right] = [firstColumn, lastColumn].map(columnNumber).sort((a, b) => a - b);
  return { top, left, bottom, right };
}

export function columnNumber(letters: string): number {
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
