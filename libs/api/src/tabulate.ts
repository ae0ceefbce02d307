import { isRecord, TramaError } from '@trama/model';
import type { ExportCell } from '@trama/plugin-sdk';

/** A list of objects in an answer, under its path: `io.impact.totals`. */
export interface RowList {
  path: string;
  rows: unknown[];
}

/** The outermost lists of an answer. With none, the answer is itself one row. */
export function rowListsIn(data: unknown): RowList[] {
  const find = (value: unknown, path: string[]): RowList[] => {
    if (Array.isArray(value)) return value.every(isRecord) ? [{ path: path.join('.'), rows: value }] : [];
    return isRecord(value)
      ? Object.entries(value).flatMap(([name, inner]) => find(inner, [...path, name]))
      : [];
  };
  const lists = find(data, []);
  return lists.length > 0 ? lists : [{ path: '', rows: [data] }];
}

type FlatRow = Map<string, ExportCell>;

/** A header and rows. A nested object's fields get dotted names, and a nested list repeats its parent's cells. */
export function tabulate(rows: readonly unknown[]): ExportCell[][] {
  const flat = rows.flatMap((row) => flatten(row, ''));
  const names = new Set<string>();
  for (const row of flat) for (const name of row.keys()) names.add(name);
  // An object that is null in some rows needs no column beside those of its fields.
  const header = [...names].filter((name) => ![...names].some((other) => other.startsWith(`${name}.`)));
  return [header, ...flat.map((row) => header.map((name) => row.get(name) ?? null))];
}

function flatten(value: unknown, path: string): FlatRow[] {
  if (Array.isArray(value)) {
    if (value.length > 0 && value.every(isRecord)) return value.flatMap((item) => flatten(item, path));
    return [new Map([[path, value.join(', ') || null]])];
  }
  if (!isRecord(value)) return [new Map([[path, (value ?? null) as ExportCell]])];

  const parts = Object.entries(value).map(([name, inner]) => flatten(inner, path ? `${path}.${name}` : name));
  const long = Object.keys(value).filter((_, at) => parts[at].length > 1);
  if (long.length > 1) {
    throw new TramaError(
      'AMBIGUOUS',
      `A row holds the lists ${long.join(' and ')}, which make no one table.`,
    );
  }
  const count = Math.max(1, ...parts.map((part) => part.length));
  return Array.from(
    { length: count },
    (_, at) => new Map(parts.flatMap((part) => [...(part.at(at) ?? part[0])])),
  );
}
