import { cellAt, labelAt, numberReader, placeOf, textOf, type NumberReader } from '@trama/files';
import { TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import type { FrameColumn } from './columns';
import type { Frame } from './frame';
import { numberOptionsOf } from './options';
import { labelOf } from './rows';

/** One decimal convention for all the number columns of a frame. */
export function numbersIn(
  frame: Frame,
  columns: readonly FrameColumn[],
  options: ImportOptions,
): NumberReader {
  const block = { rows: frame.rows, columns: columns.map(({ index }) => index) };
  return numberReader(frame.sheet, block, numberOptionsOf(options));
}

export function readNumbers(column: FrameColumn, rows: readonly number[], read: NumberReader): Float64Array {
  const values = new Float64Array(rows.length);
  try {
    rows.forEach((row, at) => (values[at] = read(row, column.index) ?? NaN));
  } catch (error) {
    if (error instanceof TramaError) {
      error.message += ` Correct it, declare it with --missing, or read the column with --text-columns "${column.name}".`;
    }
    throw error;
  }
  return values;
}

/** Refuses `5` beside `4%`, since it may be 5% as well as 500%. */
export function checkPercentages(
  { sheet }: Frame,
  rows: readonly number[],
  columns: readonly number[],
  read: NumberReader,
): void {
  if (!read.notes.some(({ code }) => code === 'PERCENT_AS_FRACTION')) return;
  const isPercent = (row: number, column: number): boolean =>
    textOf(cellAt(sheet, row, column)).includes('%');
  if (!rows.some((row) => columns.some((column) => isPercent(row, column)))) return;
  for (const row of rows) {
    const column = columns.find((each) => !isPercent(row, each) && read(row, each));
    if (column === undefined) continue;
    const cause = `"${textOf(cellAt(sheet, row, column))}" has no percent sign, and others like it have. Give it to all or to none.`;
    throw new TramaError('BAD_CELL', cause, placeOf(sheet, row, column));
  }
}

export function readLabels(
  { sheet }: Frame,
  { index, type }: FrameColumn,
  rows: readonly number[],
): (string | null)[] {
  return rows.map((row) => {
    const cell = labelAt(sheet, row, index);
    const label = labelOf(cell);
    if (typeof cell === 'object' && cell?.type === 'error') {
      if (label === '#N/A') return null;
      throw new TramaError('BAD_CELL', `The cell holds the error ${label}.`, placeOf(sheet, row, index));
    }
    // A program that held codes as floating-point numbers wrote 191.0.
    return (type === 'code' ? label.replace(/^(\d+)[.,]0$/, '$1') : label) || null;
  });
}
