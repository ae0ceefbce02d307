import { TramaError } from './errors';
import { CodeIndex, type RegionLabel } from './labels';

export interface NumberColumn {
  name: string;
  type: 'number';
  /** NaN marks a missing value. */
  values: Float64Array;
}

export interface TextColumn {
  name: string;
  type: 'text';
  values: (string | null)[];
}

export type Column = NumberColumn | TextColumn;

/** The data of a `table` dataset: named columns of equal length. */
export interface Table {
  columns: Column[];
  /** The regions that the rows describe, and their parents, when they are known. */
  regions?: RegionLabel[];
}

export type TableCell = string | number | null;

export function rowCountOf(table: Table): number {
  return table.columns.at(0)?.values.length ?? 0;
}

export function cellOf(column: Column, row: number): TableCell {
  const value = column.values[row];
  return Number.isNaN(value) ? null : value;
}

/** Finds a column by its header; an unknown one is an error that suggests near matches. */
export function columnOf(table: Table, name: string): Column {
  const labels = table.columns.map((column) => ({ code: column.name, name: column.name }));
  return table.columns[new CodeIndex(labels, 'column').positionOf(name)];
}

export function numberColumnOf(table: Table, name: string): NumberColumn {
  const column = columnOf(table, name);
  if (column.type === 'number') return column;
  throw new TramaError('BAD_INPUT', `The column "${column.name}" holds text, and numbers are needed.`);
}

/** A column as codes. A column of whole numbers serves too, since a spreadsheet turns codes into numbers. */
export function codesOf(column: Column): (string | null)[] {
  if (column.type === 'text') return column.values;
  return Array.from(column.values, (value) => (Number.isNaN(value) ? null : String(value)));
}

/** Builds a table from flat rows. A column is numeric when all its values are numbers or missing. */
export function tableOfRows(
  rows: readonly Readonly<Record<string, TableCell | boolean | undefined>>[],
): Table {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  const columns = [...names].map((name): Column => {
    const cells = rows.map((row) => row[name] ?? null);
    return cells.every((cell) => cell === null || typeof cell === 'number')
      ? { name, type: 'number', values: Float64Array.from(cells, (cell) => cell ?? NaN) }
      : { name, type: 'text', values: cells.map((cell) => (cell === null ? null : String(cell))) };
  });
  return { columns };
}
