import {
  cellAt,
  isBlank,
  isTotalLabel,
  numberReader,
  placeOf,
  span,
  textOf,
  type FileOptions,
  type Sheet,
} from '@trama/files';
import { fold, looseCode, TramaError, type Note, type Place } from '@trama/model';
import { columnsOf, tidy, type Column, type Line, type Role } from './columns';
import type { IbgeSheet } from './sheets';

/** One of IBGE's sheets as labelled rows and columns of numbers. */
export interface PrintedTable {
  sheet: Sheet;
  /** The products, or the parts of value added. */
  rows: Line[];
  totalRow?: number;
  columns: Column[];
  /** The number at a row and column of the sheet. */
  value(row: number, column: number): number;
  placeOfRow(row: Line): Place;
  placeOfColumn(column: Line): Place;
  /** What was assumed in reading and joining it. */
  notes: Note[];
}

export function columnsIn({ columns }: Pick<PrintedTable, 'columns'>, ...roles: Role[]): Column[] {
  return columns.filter(({ role }) => roles.includes(role));
}

export function readPrintedTable(source: IbgeSheet, options: FileOptions): PrintedTable {
  const { sheet, corner } = source;
  checkUnit(source);
  const columns = columnsOf(source);
  const codeColumn = codeColumnOf(source);
  const { rows, totalRow } = rowsOf(source, columns, codeColumn);
  const headingRow = (column: number): number =>
    span(corner.row, source.firstRow - 1).findLast((row) => !isBlank(cellAt(sheet, row, column))) ??
    corner.row;
  const placeOfRow = ({ at }: Line): Place => placeOf(sheet, at, codeColumn ?? corner.column);
  const placeOfColumn = ({ at }: Line): Place => placeOf(sheet, headingRow(at), at);
  checkDistinct(rows, placeOfRow);
  checkDistinct(columns, placeOfColumn);

  const block = {
    rows: [...rows.map(({ at }) => at), ...(totalRow === undefined ? [] : [totalRow])],
    columns: columns.map(({ at }) => at),
  };
  const read = numberReader(sheet, block, { ...options, dash: 'zero' });
  // A blank stands for zero only where a printed total would show that it is not.
  const hasTotals =
    totalRow !== undefined || columnsIn({ columns }, 'activityTotal', 'finalTotal').length > 0;
  const values = new Float64Array(sheet.rows.length * sheet.width);
  for (const row of block.rows) {
    for (const column of block.columns) {
      const value = read(row, column) ?? (hasTotals && isBlank(cellAt(sheet, row, column)) ? 0 : null);
      if (value === null)
        throw new TramaError('BAD_CELL', 'A number is missing.', placeOf(sheet, row, column));
      values[row * sheet.width + column] = value;
    }
  }
  const value = (row: number, column: number): number => values[row * sheet.width + column];
  return { sheet, rows, totalRow, columns, value, placeOfRow, placeOfColumn, notes: [...read.notes] };
}

/** Some editions leave the codes without a heading. */
function codeColumnOf({ sheet, corner, firstRow }: IbgeSheet): number | undefined {
  const left = span(0, corner.column - 1);
  return (
    left.find((at) => fold(textOf(cellAt(sheet, corner.row, at))).startsWith('cod')) ??
    left.findLast((at) => !isBlank(cellAt(sheet, firstRow, at)))
  );
}

function checkUnit({ sheet, corner, header }: IbgeSheet): void {
  const stated = /\bem ([\d .]+) ?r\$/.exec(header)?.[1].trim();
  if (stated === undefined || stated.replace(/\D/g, '') === '1000000') return;
  const cause = `The figures are in ${stated} R$, and IBGE's tables are in 1 000 000 R$.`;
  throw new TramaError('UNRECOGNISED_LAYOUT', cause, placeOf(sheet, corner.row));
}

function rowsOf(
  { sheet, corner, firstRow }: IbgeSheet,
  columns: readonly Column[],
  codeColumn?: number,
): { rows: Line[]; totalRow?: number } {
  const rows: Line[] = [];
  const totals: number[] = [];
  for (const at of span(firstRow, sheet.rows.length - 1)) {
    const name = tidy(textOf(cellAt(sheet, at, corner.column)));
    const code = codeColumn === undefined ? name : tidy(textOf(cellAt(sheet, at, codeColumn))).toUpperCase();
    const figures = columns.map((column) => textOf(cellAt(sheet, at, column.at))).filter(Boolean);
    const isProduct = codeColumn !== undefined && code !== '' && name !== '';
    // Footnotes have no figures, and the spacer above the total may hold zeros.
    if (figures.length === 0 && !isProduct) continue;
    if (!code && !name && figures.every((text) => /^(?:0[.,]?0*|[-–])$/.test(text))) continue;
    // Level 51 leaves some of its total rows without a label.
    if (isTotalLabel(code || name) || (!code && !name)) totals.push(at);
    else if (code) rows.push({ at, code, name: name || code });
    else throw new TramaError('BAD_CELL', `"${name}" has no code.`, placeOf(sheet, at, codeColumn));
  }
  if (totals.length > 1) {
    const cause = `Rows ${totals[0] + 1} and ${totals[1] + 1} both have figures and name no product. Only the total may.`;
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, placeOf(sheet, totals[0], corner.column));
  }
  if (rows.length === 0)
    throw new TramaError('UNRECOGNISED_LAYOUT', 'The table has no rows.', placeOf(sheet));
  return { rows: withLeadingZeros(rows), totalRow: totals.at(0) };
}

/** The numeric codes of a level have one length, so a shorter one has lost its zeros to a spreadsheet. */
function withLeadingZeros(rows: Line[]): Line[] {
  const digitsOf = ({ code }: Line): string | undefined => /^(\d+)(?:\.0)?$/.exec(code)?.[1];
  const width = Math.max(...rows.map((row) => digitsOf(row)?.length ?? 0));
  return rows.map((row) => ({ ...row, code: digitsOf(row)?.padStart(width, '0') ?? row.code }));
}

function checkDistinct(lines: readonly Line[], placeOfLine: (line: Line) => Place): void {
  const seen = new Map<string, Line>();
  for (const line of lines) {
    const first = seen.get(looseCode(line.code));
    if (first) {
      const cause = `"${line.code}" appears twice: here and at ${placeOfLine(first).cell}.`;
      throw new TramaError('DUPLICATE_CODE', cause, placeOfLine(line));
    }
    seen.set(looseCode(line.code), line);
  }
}
