import {
  cellAt,
  columnLetters,
  decimalCandidates,
  isBlank,
  numberReader,
  placeOf,
  span,
  type Cell,
  type Decimal,
  type FileOptions,
  type Grid,
  type Sheet,
} from '@trama/files';
import { listSome, looseCode, note, TramaError, type Note, type Place } from '@trama/model';
import { columnsOf, type Column, type Line, type Role } from './columns';
import { codeColumnOf, rowsOf } from './rows';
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
  const { columns, added } = columnsOf(source);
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
  const read = numberReader(sheet, block, { decimal: decimalOf(sheet, block, options), dash: 'zero' });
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
  const notes = [...read.notes];
  if (added.length > 0) {
    const letters = listSome(added.map(columnLetters));
    notes.push(
      note(
        'COLUMNS_SKIPPED',
        `Not IBGE's, and left out: column ${letters} of ${sheet.file}, sheet "${sheet.name}".`,
      ),
    );
  }
  return { sheet, rows, totalRow, columns, value, placeOfRow, placeOfColumn, notes };
}

/** IBGE prints whole millions, so a doubtful mark, as in "12.561", groups thousands. The totals will confirm it. */
function decimalOf(sheet: Sheet, block: Grid, options: FileOptions): Decimal {
  const candidates = decimalCandidates(sheet, block, options);
  if (candidates.length === 1) return candidates[0];
  const hasPoint = (cell: Cell): boolean => typeof cell === 'string' && cell.includes('.');
  return block.rows.some((row) => block.columns.some((column) => hasPoint(cellAt(sheet, row, column))))
    ? 'comma'
    : 'point';
}

function checkUnit({ sheet, corner, header }: IbgeSheet): void {
  const stated = /\bem ([\d .]+) ?r\$/.exec(header)?.[1].trim();
  if (stated === undefined || stated.replace(/\D/g, '') === '1000000') return;
  const cause = `The figures are in ${stated} R$, and IBGE's tables are in 1 000 000 R$.`;
  throw new TramaError('UNRECOGNISED_LAYOUT', cause, placeOf(sheet, corner.row));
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
