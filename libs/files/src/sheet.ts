import { fold, type Note, type Place } from '@trama/model';
import { addressOf, type CellRange } from './ranges';

/** A spreadsheet date, as the calendar shows it: `2024-01-31`, `2024-01-31 08:30:00`, or a time alone. */
export interface DateCell {
  readonly type: 'date';
  readonly text: string;
}

/** `#DIV/0!` and its kin, or a formula that was saved without its value. */
export interface ErrorCell {
  readonly type: 'error';
  readonly text: string;
}

/** Every cell of a text file is a string or null: numbers are judged by the block (see `numberReader`). */
export type Cell = string | number | boolean | null | DateCell | ErrorCell;

/** What is known of a sheet that came from delimited text. */
export interface TextSource {
  readonly delimiter: string;
  /** The line, from 1, on which each row starts. */
  readonly lines: readonly number[];
  /** Without one, nothing shows whether the last field is whole. */
  readonly endsWithLineBreak: boolean;
}

export interface Sheet {
  readonly file: string;
  /** Empty for a text file. */
  readonly name: string;
  readonly hidden: boolean;
  /**
   * From cell A1, blank rows included. Rows may differ in length, so prefer `cellAt`. They are shared by all
   * who open the file.
   */
  readonly rows: readonly (readonly Cell[])[];
  /** The length of the longest row. */
  readonly width: number;
  /** Only the top left cell of a merged range holds its value. */
  readonly merges: readonly CellRange[];
  /** What was guessed in opening it. */
  readonly notes: readonly Note[];
  readonly text?: TextSource;
}

/** How to read a file, as the user typed it. Each is guessed when absent. */
export interface FileOptions {
  encoding?: string;
  /** A character, or `comma`, `semicolon`, `tab` or `pipe`. */
  delimiter?: string;
  /** `point` or `comma`. */
  decimal?: string;
  /** `dmy` or `mdy`. */
  dateOrder?: string;
  /** A sheet's name, or its position from 1. */
  sheet?: string;
}

/** Rows and columns count from 0. A cell outside the sheet is blank. */
export function cellAt(sheet: Sheet, row: number, column: number): Cell {
  return sheet.rows[row]?.[column] ?? null;
}

/** As `cellAt`, but every cell of a merged range has the range's value. For labels: numbers would count twice. */
export function labelAt(sheet: Sheet, row: number, column: number): Cell {
  const cell = cellAt(sheet, row, column);
  if (cell !== null) return cell;
  const merge = mergesByRow(sheet)
    .get(row)
    ?.find(({ left, right }) => column >= left && column <= right);
  return merge ? cellAt(sheet, merge.top, merge.left) : null;
}

const mergeIndexes = new WeakMap<Sheet, Map<number, CellRange[]>>();

function mergesByRow(sheet: Sheet): Map<number, CellRange[]> {
  let index = mergeIndexes.get(sheet);
  if (index) return index;
  mergeIndexes.set(sheet, (index = new Map<number, CellRange[]>()));
  for (const merge of sheet.merges) {
    for (let row = merge.top; row <= Math.min(merge.bottom, sheet.rows.length); row++) {
      const listed = index.get(row) ?? [];
      listed.push(merge);
      index.set(row, listed);
    }
  }
  return index;
}

export function placeOf(sheet: Sheet, row?: number, column?: number): Place {
  const place: Place = { file: sheet.file };
  if (sheet.name) place.sheet = sheet.name;
  if (row === undefined) return place;
  if (column !== undefined) place.cell = addressOf(row, column);
  if (sheet.text || column === undefined) place.line = sheet.text?.lines[row] ?? row + 1;
  return place;
}

/** The cell as trimmed text; empty for a blank. */
export function textOf(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'string') return cell.trim();
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  return typeof cell === 'number' ? String(cell) : cell.text;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

const TOTAL =
  /^(?:(?:grand|sub|row|column|overall)[ -]?)?(?:totals?|totais|sum|soma|somatorio)(?: geral| gerais| general| global)?$/;

/** The search for trailing marks takes time in the square of the length. */
const LONGEST_TOTAL_LABEL = 300;

/** Whether a label says "total" and no more. "Total output" names a quantity, and is not one. */
export function isTotalLabel(text: string): boolean {
  if (text.length > LONGEST_TOTAL_LABEL || !/tota|s[uo]m/i.test(text)) return false;
  return TOTAL.test(fold(text).replace(/^[\s*=-]+|(?:\s*\([^()]*\))?[\s*:.]*$/g, ''));
}

/** Wider than `isTotalLabel`: "Total Brasil" may be a total, and only the sums can tell. */
export function mayLabelTotal(text: string): boolean {
  return isTotalLabel(text) || /^(?:sub-?)?total\b/i.test(text);
}

const REMARK =
  /^(?:[#*†©]|```|\(\d{1,2}\)\s|(?:sources?|fontes?|notes?|notas?|obs|observac\w+|elaboracao|legenda)\s*(?:\(s\))?\s*(?:[:.]|[-–] ))/;

/** Whether text opens as a footnote does: "Fonte: IBGE", "(1) Provisional", "# comment". */
export function isRemark(text: string): boolean {
  return REMARK.test(fold(text.slice(0, 40)));
}
