// A table in long form has one line for each cell: who sells, who buys and how much.
import { cellAt, isBlank, span, textOf, type Sheet } from '@trama/files';
import { isFigure, keyOf } from '../layout/axis';
import { columnRole, isFinalDemand, rowRole, TITLES, wordsOf } from '../vocabulary';
import { findTitle } from './slices';

/** A column of labels. */
export interface Field {
  column: number;
  title: string;
  /** One for each record. */
  texts: string[];
  distinct: Set<string>;
}

export interface Records {
  /** The sheet's row for each record. */
  rows: number[];
  value: number;
  fields: Field[];
}

const MOST_FIELDS = 24;

export function recordsOf(sheet: Sheet): Records | undefined {
  const title = sheet.width >= 3 && sheet.width <= MOST_FIELDS ? findTitle(sheet, TITLES.value) : undefined;
  if (!title) return undefined;
  const rows = span(title.row + 1, sheet.rows.length - 1).filter(
    (row) => sheet.rows[row].filter((cell) => !isBlank(cell)).length >= 3,
  );
  const fields = span(0, sheet.width - 1).flatMap((column) => {
    if (column === title.column) return [];
    const texts = rows.map((row) => textOf(cellAt(sheet, row, column)));
    return [
      { column, title: wordsOf(textOf(cellAt(sheet, title.row, column))), texts, distinct: new Set(texts) },
    ];
  });
  return { rows, value: title.column, fields };
}

/** Whether `keys` settle a field's label, as a code settles its name. */
export function follows({ texts }: Field, keys: readonly string[]): boolean {
  const seen = new Map<string, string>();
  return keys.every((key, at) => (seen.get(key) ?? seen.set(key, texts[at]).get(key)) === texts[at]);
}

/** The fields that label sellers and buyers: pairs that share labels, with final users on one side only. */
export function partiesOf({ fields, rows }: Records): { sellers: Field[]; buyers: Field[] } | undefined {
  const open = fields.filter(
    ({ distinct }) => distinct.size > 1 && distinct.size <= Math.min(0.6 * rows.length, 20_000),
  );
  const keys = new Map(open.map((field) => [field, new Set([...field.distinct].filter(Boolean).map(keyOf))]));
  const [first, second]: Field[][] = [[], []];
  for (const [at, a] of open.entries()) {
    if (second.includes(a)) continue;
    const b = open.slice(at + 1).find((other) => {
      if (second.includes(other) || (follows(a, other.texts) && follows(other, a.texts))) return false;
      return [...(keys.get(a) ?? [])].filter((key) => keys.get(other)?.has(key)).length >= 2;
    });
    if (b) [first[first.length], second[second.length]] = [a, b];
  }
  const buying = (side: Field[], other: Field[]): number =>
    side
      .flatMap((field, at) =>
        [...field.distinct].filter((label) => !isFigure(label) && !other[at].distinct.has(label)),
      )
      .map((label) => Number(isFinalDemand(columnRole([label]))) - Number(rowRole([label]) === 'valueAdded'))
      .reduce((a, b) => a + b, 0);
  const lean = buying(second, first) - buying(first, second);
  if (lean === 0) return undefined;
  return lean > 0 ? { sellers: first, buyers: second } : { sellers: second, buyers: first };
}
