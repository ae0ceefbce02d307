import { type Column } from '@trama/model';

/** Rows sorted into categories, units or clusters. */
export interface Groups {
  /** In ascending order: numbers by value, and text alphabetically with its digits read as numbers. */
  codes: string[];
  /** For each row, the position of its code. */
  of: Int32Array;
  sizes: Float64Array;
}

const alphabet = new Intl.Collator('en', { numeric: true });

/** The column must have no missing values. */
export function groupsOf({ values }: Pick<Column, 'values'>): Groups {
  const distinct = [...new Set<string | number | null>(values)].sort((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : alphabet.compare(String(a), String(b)),
  );
  const positions = new Map(distinct.map((value, at) => [value, at]));
  const of = new Int32Array(values.length);
  const sizes = new Float64Array(distinct.length);
  for (let row = 0; row < of.length; row++) sizes[(of[row] = positions.get(values[row]) ?? 0)]++;
  return { codes: distinct.map(String), of, sizes };
}

export function groupSums({ of, sizes }: Groups, values: Float64Array): Float64Array {
  const sums = new Float64Array(sizes.length);
  for (let row = 0; row < of.length; row++) sums[of[row]] += values[row];
  return sums;
}

export function groupMeans(groups: Groups, values: Float64Array): Float64Array {
  return groupSums(groups, values).map((total, group) => total / groups.sizes[group]);
}

/** The rows of each group, in order. */
export function membersOf({ codes, of }: Groups): number[][] {
  const members = codes.map((): number[] => []);
  of.forEach((group, row) => members[group].push(row));
  return members;
}

/** The groups of some of the rows. Those that are left empty are dropped. */
export function groupsAmong({ codes, of }: Groups, rows: ArrayLike<number>): Groups {
  const among = groupsOf({ values: Float64Array.from(rows, (row) => of[row]) });
  return { ...among, codes: among.codes.map((position) => codes[Number(position)]) };
}
