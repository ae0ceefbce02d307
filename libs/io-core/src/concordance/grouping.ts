import type { IoTable, Labelled } from '@trama/model';
import { rowView, zeros, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';

/** A partition of a list of labels. No group is empty. */
export interface Grouping {
  groups: Labelled[];
  /** For each label, the position of its group. */
  groupOf: Int32Array;
}

/** A partition of a table's rows into the rows of a smaller table, whose labels these are. */
export interface RowGrouping extends Pick<IoTable, 'regions' | 'sectors'> {
  size: number;
  groupOf: Int32Array;
}

/** Each label in a group of its own. */
export function ungrouped(labels: Labelled[]): Grouping {
  return { groups: labels, groupOf: Int32Array.from(labels.keys()) };
}

export function rowGroupingOf(regions: Grouping, sectors: Grouping): RowGrouping {
  const [width, groupedWidth] = [sectors.groupOf.length, sectors.groups.length];
  return {
    regions: regions.groups,
    sectors: sectors.groups,
    size: regions.groups.length * groupedWidth,
    groupOf: new Int32Array(regions.groupOf.length * width).map(
      (_, row) => regions.groupOf[Math.floor(row / width)] * groupedWidth + sectors.groupOf[row % width],
    ),
  };
}

/** G v, where G[s, a] = 1 when row a belongs to group s. */
export function sumByGroup({ size, groupOf }: RowGrouping, values: Float64Array): Float64Array {
  const sums = new Float64Array(size);
  for (let row = 0; row < values.length; row++) sums[groupOf[row]] += values[row];
  return sums;
}

export function memberCountsOf(grouping: RowGrouping): Float64Array {
  return sumByGroup(grouping, new Float64Array(grouping.groupOf.length).fill(1));
}

/** G diag(weights) M G'. */
export function blockSums({ size, groupOf }: RowGrouping, matrix: Matrix, weights?: Float64Array): Matrix {
  const sums = zeros(size, size);
  for (let row = 0; row < matrix.rows; row++) {
    const [cells, target, weight] = [rowView(matrix, row), rowView(sums, groupOf[row]), weights?.[row] ?? 1];
    for (let column = 0; column < cells.length; column++) target[groupOf[column]] += weight * cells[column];
  }
  return sums;
}

/** G M G' for a matrix known only by its products, of which it takes one for each group. */
export function blockSumsByProducts(
  grouping: RowGrouping,
  apply: (vector: Float64Array) => Float64Array,
  progress?: Progress,
): Matrix {
  const { size, groupOf } = grouping;
  const sums = zeros(size, size);
  const members = new Float64Array(groupOf.length);
  for (let group = 0; group < size; group++) {
    progress?.(group / size, 'Adding up groups');
    for (let row = 0; row < members.length; row++) members[row] = groupOf[row] === group ? 1 : 0;
    sumByGroup(grouping, apply(members)).forEach((value, row) => (sums.values[row * size + group] = value));
  }
  return sums;
}
