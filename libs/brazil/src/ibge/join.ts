// Joins the rows and columns of one sheet to those of another by code.
import { placeOf } from '@trama/files';
import {
  listSome,
  looseCode,
  note,
  TramaError,
  type ClassifiedLabel,
  type Labelled,
  type Place,
} from '@trama/model';
import { matrixOf, sum, type Matrix } from '@trama/numerics';
import { FINAL_USES, type Line, type Role } from './columns';
import { columnsIn, type PrintedTable } from './printed-table';

/** Level 67, that of the matrices, joins the two trade activities of level 68, and their two products. */
export const JOINED_TRADE = '4580';
const PART_OF = new Map([
  ['4500', JOINED_TRADE],
  ['4680', JOINED_TRADE],
  ['45001', '45801'],
  ['46801', '45801'],
]);

/** Labels in the order of their codes, which is IBGE's, or as printed if they have none. */
export function labelsOf(lines: readonly Line[]): ClassifiedLabel[] {
  const labels = lines.map(({ code, name }) => ({
    code,
    name,
    ...(PART_OF.has(code) && { partOf: PART_OF.get(code) }),
  }));
  if (goByName(labels)) return labels;
  return labels.sort((a, b) => (a.code < b.code ? -1 : 1));
}

/** The sheet's row for each product. */
export function productRows(table: PrintedTable, products: readonly Labelled[]): number[] {
  return join(table, table.rows, products, 'product', (row) => table.placeOfRow(row));
}

/** The sheet's column for each activity. */
export function activityColumns(table: PrintedTable, activities: readonly Labelled[]): number[] {
  return join(table, columnsIn(table, 'activity'), activities, 'activity', (column) =>
    table.placeOfColumn(column),
  );
}

/** Whether the labels are of a level that has no codes. */
export function goByName(labels: readonly Labelled[]): boolean {
  return labels.every(({ code, name }) => code === name);
}

function keyOf({ code }: Labelled): string {
  return looseCode(code).replace(/[^\p{L}\p{N}]/gu, '');
}

function join(
  { sheet, notes }: PrintedTable,
  lines: readonly Line[],
  labels: readonly Labelled[],
  noun: string,
  placeOfLine: (line: Line) => Place,
): number[] {
  const wanted = new Set(labels.map(keyOf));
  const byKey = new Map(lines.map((line) => [keyOf(line), line]));
  const found = labels.map((label) => byKey.get(keyOf(label)));
  // Level 51 words a few names differently from sheet to sheet. Where every other name is in the same place in
  // both lists, these are too, and the balance of each product and activity puts that to the test.
  const inStep = found.every((line, at) =>
    line ? line === lines[at] : lines[at] && !wanted.has(keyOf(lines[at])),
  );
  const renamed = found.flatMap((line, at) => (line ? [] : at));
  if (goByName(labels) && inStep && lines.length === labels.length && renamed.length <= labels.length / 4) {
    if (renamed.length > 0) {
      const example = `"${labels[renamed[0]].name}" and "${lines[renamed[0]].name}"`;
      notes.push(
        note(
          'NAMES_DIFFER',
          `Names that differ between sheets, such as ${example}, were joined by their place in the list.`,
        ),
      );
    }
    return lines.map(({ at }) => at);
  }

  const stray = lines.find((line) => !found.includes(line));
  const missing = listSome(
    renamed.map((at) => `"${labels[at].code}"`),
    4,
  );
  if (stray) {
    const lack = missing && ` It has ${missing}, which this sheet lacks.`;
    throw new TramaError(
      'UNKNOWN_CODE',
      `The supply table has no ${noun} "${stray.code}".${lack}`,
      placeOfLine(stray),
    );
  }
  if (missing) throw new TramaError('MISSING_DATA', `The ${noun} ${missing} is missing.`, placeOf(sheet));
  return found.flatMap((line) => line?.at ?? []);
}

/** For each product, the sum of the columns that have this role. */
export function vectorOf(
  table: PrintedTable,
  products: readonly Labelled[],
  role: Role,
  heading: string,
): Float64Array {
  const columns = columnsIn(table, role);
  if (columns.length === 0) {
    throw new TramaError('UNRECOGNISED_LAYOUT', `There is no column "${heading}".`, placeOf(table.sheet));
  }
  return Float64Array.from(productRows(table, products), (row) =>
    sum(columns.map(({ at }) => table.value(row, at))),
  );
}

export interface Axes {
  products: readonly Labelled[];
  sectors: readonly Labelled[];
}

/** Products × activities. */
export function activityBlock(table: PrintedTable, { products, sectors }: Axes): number[][] {
  const columns = activityColumns(table, sectors);
  return productRows(table, products).map((row) => columns.map((column) => table.value(row, column)));
}

/** Products × (activities, then final uses), from two sheets or twice the same. */
export function useBlock(intermediate: PrintedTable, final: PrintedTable, axes: Axes): Matrix {
  const finalUses = FINAL_USES.map(({ code, name }) => vectorOf(final, axes.products, code, name));
  return matrixOf(
    activityBlock(intermediate, axes).map((row, at) => [...row, ...finalUses.map((values) => values[at])]),
  );
}
