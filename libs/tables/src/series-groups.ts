import { isTotalLabel, labelAt, textOf } from '@trama/files';
import { looseCode } from '@trama/model';
import type { FrameColumn } from './columns';
import type { Frame } from './frame';
import type { SeriesLayout } from './series-layout';

/** The columns that together say when a row is. None if the periods run across. */
export function timeColumnsOf({ time }: SeriesLayout): FrameColumn[] {
  return Object.values<FrameColumn | undefined>(time ?? {}).filter((column) => column !== undefined);
}

/** How many different combinations the rows have in these columns. */
export function countDistinct(
  { sheet }: Frame,
  rows: readonly number[],
  columns: readonly FrameColumn[],
): number {
  const seen = new Set<string>();
  for (const row of rows) seen.add(columns.map(({ index }) => textOf(labelAt(sheet, row, index))).join('\0'));
  return seen.size;
}

/** Whether so many rows share their values in these columns that it cannot be a slip. */
export function repeatsByDesign(
  frame: Frame,
  rows: readonly number[],
  columns: readonly FrameColumn[],
): boolean {
  return countDistinct(frame, rows, columns) <= (rows.length * 2) / 3;
}

/**
 * The columns that tell one series from another: the key and the region, or failing both the name. Columns of no
 * known role join them only when rows could not be told apart otherwise.
 */
export function identityOf(frame: Frame, layout: SeriesLayout): FrameColumn[] {
  const { labels, time } = layout;
  const when = timeColumnsOf(layout);
  const identity = [labels.key, labels.region].filter((column) => column !== undefined);
  const spare = [labels.name, ...layout.others, labels.regionName, labels.unit].filter(
    (column): column is FrameColumn => column !== undefined && !isTotalLabel(column.name),
  );
  if (!time && identity.length === 0) identity.push(...spare.sort((a, b) => a.index - b.index).splice(0, 1));
  for (const column of spare) {
    if (!repeatsByDesign(frame, frame.rows, [...when, ...identity])) break;
    const before = countDistinct(frame, frame.rows, [...when, ...identity]);
    if (countDistinct(frame, frame.rows, [...when, ...identity, column]) > before) identity.push(column);
  }
  return identity;
}

/** The positions of the rows that share each combination of labels, in order of first appearance. */
export function groupRows(count: number, labels: readonly (readonly (string | null)[])[]): number[][] {
  const groups = new Map<string, number[]>();
  for (let at = 0; at < count; at++) {
    const identity = labels.map((column) => column[at]).join('\0');
    const group = groups.get(identity);
    if (group) group.push(at);
    else groups.set(identity, [at]);
  }
  return [...groups.values()];
}

/**
 * Joins groups whose labels are one label typed in two ways (`gdp` and `GDP`, `0191` and `191`), unless they share
 * a period. The commoner spelling comes first in the joined group.
 */
export function joinSpellings(
  groups: readonly number[][],
  labels: readonly (readonly (string | null)[])[],
  periodAt: (position: number) => unknown,
): { groups: number[][]; joined: string[] } {
  const labelsOf = ([first]: readonly number[]): string[] => labels.map((column) => column[first] ?? '');
  const kin = new Map<string, number[][]>();
  for (const group of groups) {
    const loose = labelsOf(group)
      .map((label) => looseCode(label.replace(/\.$/, '')))
      .join('\0');
    kin.set(loose, [...(kin.get(loose) ?? []), group]);
  }
  const joined: string[] = [];
  const result = [...kin.values()].flatMap((spellings) => {
    if (spellings.length === 1) return spellings;
    const all = [...spellings].sort((a, b) => b.length - a.length).flat();
    if (new Set(all.map(periodAt)).size < all.length) return spellings;
    joined.push(spellings.map((group) => `"${labelsOf(group).join('/')}"`).join(' = '));
    return [all];
  });
  return { groups: result, joined };
}
