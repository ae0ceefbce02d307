// A matrix and its targets, from plain tables or from lists, joined by code.
import {
  indexOfCodes,
  codesOf,
  counted,
  fold,
  listSome,
  note,
  numberColumnOf,
  TramaError,
  type Column,
  type Note,
  type Table,
} from '@trama/model';
import { matrixColumn, matrixOf, transpose, zeros, type Axis, type Matrix } from '@trama/numerics';
import type { MatrixBalanceCell, MatrixBalanceTarget } from './balancing.types';

export interface LabelledMatrix {
  rows: string[];
  columns: string[];
  matrix: Matrix;
  notes: Note[];
  /** A matrix of this shape as a table, laid out as this one was given. */
  toTable(matrix: Matrix): Table;
}

const MOST_CELLS = 50_000_000;

export function matrixOfCells(cells: readonly MatrixBalanceCell[]): LabelledMatrix {
  const number = (axis: Axis): Map<string, number> =>
    new Map([...new Set(cells.map((cell) => cell[axis]))].map((code, at) => [code, at]));
  const [rows, columns] = [number('row'), number('column')];
  if (rows.size * columns.size > MOST_CELLS) {
    const size = `${counted(rows.size, 'row')} and ${counted(columns.size, 'column')}`;
    throw new TramaError(
      'TOO_LARGE',
      `The matrix has ${size}, and may have ${counted(MOST_CELLS, 'cell')} at most.`,
    );
  }
  const places = cells.map(
    ({ row, column }) => (rows.get(row) ?? 0) * columns.size + (columns.get(column) ?? 0),
  );
  const matrix = zeros(rows.size, columns.size);
  const isGiven = new Uint8Array(matrix.values.length);
  cells.forEach(({ row, column, value }, at) => {
    if (isGiven[places[at]]++)
      throw new TramaError('DUPLICATE_CODE', `The cell in row "${row}", column "${column}" is given twice.`);
    matrix.values[places[at]] = present(value, row, column);
  });
  const toTable = ({ values }: Matrix): Table => ({
    columns: [
      { name: 'row', type: 'text', values: cells.map(({ row }) => row) },
      { name: 'column', type: 'text', values: cells.map(({ column }) => column) },
      { name: 'value', type: 'number', values: Float64Array.from(places, (place) => values[place]) },
    ],
  });
  return { rows: [...rows.keys()], columns: [...columns.keys()], matrix, notes: [], toTable };
}

export function matrixOfTable(table: Table): LabelledMatrix {
  const [row, column, value] = ['row', 'column', 'value'].map((wanted) =>
    table.columns.find(({ name }) => fold(name) === wanted),
  );
  if (row && column && value) {
    const columns = completeCodes(column);
    const { values } = numberColumnOf(table, value.name);
    return matrixOfCells(
      completeCodes(row).map((code, at) => ({ row: code, column: columns[at], value: values[at] })),
    );
  }

  const [first, ...others] = table.columns;
  const numbers = others.filter((each) => each.type === 'number');
  if (numbers.length === 0)
    throw new TramaError('BAD_INPUT', 'The matrix needs a column of row codes, then columns of numbers.');
  const rows = completeCodes(first);
  const matrix = transpose(
    matrixOf(numbers.map(({ name, values }) => values.map((cell, at) => present(cell, rows[at], name)))),
  );
  const texts = others.filter(({ type }) => type === 'text').map(({ name }) => `"${name}"`);
  const toTable = (balanced: Matrix): Table => ({
    ...table,
    columns: table.columns.map((each) =>
      each.type === 'number' && each !== first
        ? { ...each, values: matrixColumn(balanced, numbers.indexOf(each)) }
        : each,
    ),
  });
  const notes =
    texts.length > 0
      ? [note('TEXT_COLUMNS', `Columns of text are no part of the matrix: ${listSome(texts)}.`)]
      : [];
  return { rows, columns: numbers.map(({ name }) => name), matrix, notes, toTable };
}

function present(value: number, row: string, column: string): number {
  if (Number.isFinite(value)) return value;
  throw new TramaError(
    'BAD_CELL',
    `The cell in row "${row}", column "${column}" is empty. Write 0 if it is zero.`,
  );
}

function completeCodes(column: Column): string[] {
  return codesOf(column).map((code, at) => {
    if (code !== null) return code;
    throw new TramaError(
      'BAD_CELL',
      `Row ${at + 1} of the table has no code in the column "${column.name}".`,
    );
  });
}

export function targetsOfTable(table: Table, axis: Axis, columnName?: string): MatrixBalanceTarget[] {
  const numbers = table.columns
    .slice(1)
    .filter(({ type }) => type === 'number')
    .map(({ name }) => name);
  if (columnName === undefined && numbers.length === 0) {
    throw new TramaError(
      'BAD_INPUT',
      `${axis}TargetsDataset needs a column of codes, then a column of numbers.`,
    );
  }
  if (columnName === undefined && numbers.length > 1) {
    throw new TramaError(
      'AMBIGUOUS',
      `The ${axis} targets could be in ${listSome(numbers)}. Choose with ${axis}TargetsColumn.`,
    );
  }
  const { values } = numberColumnOf(table, columnName ?? numbers[0]);
  // One table may hold the targets of both sides, each in a column that is empty for the other's codes.
  return completeCodes(table.columns[0]).flatMap((code, at) =>
    Number.isNaN(values[at]) ? [] : { code, value: values[at] },
  );
}

/** The targets in the order of `codes`. Each code needs exactly one. */
export function alignTargets(
  targets: readonly MatrixBalanceTarget[],
  codes: readonly string[],
  axis: Axis,
): Float64Array {
  const index = indexOfCodes(codes, axis);
  const aligned = new Float64Array(codes.length).fill(NaN);
  for (const { code, value } of targets) {
    const at = index.positionOf(code);
    if (!Number.isNaN(aligned[at]))
      throw new TramaError('DUPLICATE_CODE', `The ${axis} "${codes[at]}" has two targets.`);
    aligned[at] = value;
  }
  const missing = codes.filter((_, at) => Number.isNaN(aligned[at])).map((code) => `"${code}"`);
  if (missing.length === 0) return aligned;
  throw new TramaError('MISSING_DATA', `There is no target for the ${axis} ${listSome(missing)}.`);
}
