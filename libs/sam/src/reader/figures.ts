import {
  addressOf,
  cellAt,
  isBlank,
  numberReader,
  placeOf,
  textOf,
  type FileOptions,
  type NumberReader,
  type Sheet,
} from '@trama/files';
import { figure, note, TramaError, type Note } from '@trama/model';
import { zeros, type Matrix } from '@trama/numerics';
import { gapsOf, isUnexplained, type AccountGap } from '../matrix/gaps';
import { Group } from '../matrix/sam';
import type { Square } from './square';

export interface Figures {
  flows: Matrix;
  rounding?: number;
  gaps: AccountGap[];
  read: NumberReader;
  notes: Note[];
}

const MOST_DECIMALS = 6;

/** The cells. If `1,250` could be read either way, the reading under which the matrix balances is taken. */
export function figuresOf(sheet: Sheet, square: Square, options: FileOptions): Figures {
  const attempt = (decimal?: string): Figures | TramaError => {
    try {
      return readFigures(sheet, square, { ...options, decimal });
    } catch (error) {
      if (error instanceof TramaError) return error;
      throw error;
    }
  };
  const balances = (result: Figures | TramaError): result is Figures =>
    !(result instanceof TramaError) && !result.gaps.some(isUnexplained);
  const first = attempt(options.decimal);
  if (options.decimal === undefined && !balances(first)) {
    const fitting = ['point', 'comma'].map(attempt).filter(balances);
    if (fitting.length === 1) {
      const [chosen] = fitting;
      chosen.notes.push(
        note(
          'DECIMAL_ASSUMED',
          `The decimal mark was taken to be a ${chosen.read.decimal}, since the matrix balances only so.`,
        ),
      );
      return chosen;
    }
  }
  if (first instanceof TramaError) throw first;
  return first;
}

function readFigures(sheet: Sheet, square: Square, options: FileOptions): Figures {
  const [rows, columns] = [square.rows, square.columns].map((lines) => lines.map(({ at }) => at));
  const read = numberReader(sheet, { rows, columns }, { ...options, dash: 'zero' });
  const flows = zeros(rows.length, columns.length);
  const missing: string[] = [];
  rows.forEach((row, i) =>
    columns.forEach((column, j) => {
      if (isBlank(cellAt(sheet, row, column))) return;
      const value = read(row, column);
      if (value === null)
        missing.push(`"${textOf(cellAt(sheet, row, column))}" in ${addressOf(row, column)}`);
      else flows.values[i * columns.length + j] = value;
    }),
  );
  const rounding = roundingOf(flows.values);
  const accounts = square.rows.map(({ code }) => ({ code, name: code, group: Group.UNKNOWN }));
  const notes = [...read.notes];
  if (missing.length > 0)
    notes.push(
      note(
        'MISSING_AS_ZERO',
        `Marks of a missing value were read as zero: ${missing.length}, the first ${missing[0]}.`,
      ),
    );
  return { flows, rounding, gaps: gapsOf({ accounts, unit: '', flows, rounding }), read, notes };
}

/** The last decimal place that any cell uses. */
function roundingOf(values: Float64Array): number | undefined {
  let decimals = 0;
  for (const value of values) {
    while (Math.abs(Math.round(value * 10 ** decimals) / 10 ** decimals - value) > 1e-15 * Math.abs(value)) {
      if (++decimals > MOST_DECIMALS) return undefined;
    }
  }
  return 1 / 10 ** decimals;
}

/** The first printed total that its cells do not add up to. A cell was then changed or lost. */
export function wrongTotal(sheet: Sheet, square: Square, { gaps, read }: Figures): TramaError | undefined {
  for (const [at, { code, receipts, outlays, allowance }] of gaps.entries()) {
    const sides = [
      { noun: 'row', row: square.rows[at].at, column: square.totalColumn, summed: receipts },
      { noun: 'column', row: square.totalRow, column: square.columns[at].at, summed: outlays },
    ];
    for (const { noun, row, column, summed } of sides) {
      const printed = row === undefined || column === undefined ? null : read(row, column);
      // Totals are often printed with fewer digits than the cells.
      if (
        printed === null ||
        Math.abs(printed - summed) <= allowance + (roundingOf(Float64Array.of(printed)) ?? 0) / 2
      )
        continue;
      const cause = `The ${noun} of ${code} adds up to ${figure(summed, 10)}, but its printed total is ${figure(printed, 10)}.`;
      return new TramaError('UNBALANCED', cause, placeOf(sheet, row, column));
    }
  }
  return undefined;
}
