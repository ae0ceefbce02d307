import type { Request } from './client';

export type Cell = string | number | boolean | null | undefined;
export type Row = Record<string, unknown>;

export interface Note {
  code: string;
  message: string;
}

/** A query and the dotted path of a list in its answer: all that a feed needs. */
export interface RowSource extends Request {
  rows: string;
}

/** Groups in the order in which their keys first appear. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

export function cellOf(row: object, field: string): Cell {
  const value = (row as Row)[field];
  return (typeof value === 'object' && value !== null ? JSON.stringify(value) : value) as Cell;
}

export const textOf = (row: object, field: string): string => String(cellOf(row, field) ?? '–');

export function numberOf(row: object, field: string | null | undefined): number | null {
  const value = field ? cellOf(row, field) : null;
  return typeof value === 'number' ? value : null;
}

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
