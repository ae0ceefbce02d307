import { NumericalError } from '../errors';
import type { Matrix } from '../matrix';
import { maxAbs, sum } from '../vector';
import { expectedSize, measureLines, type Side } from './side';

/**
 * Cells of one sign can add up to zero only by all being zero. Emptying such a line may leave a crossing one with
 * a single sign in turn, so this repeats. Its factor is the limit of the scaling: 0, or Infinity for negative cells.
 * A target of the wrong sign counts as zero if it is within `slack` of it.
 */
export function emptyLinesWithZeroTargets(matrix: Matrix, rows: Side, columns: Side, slack: number): void {
  let changed: boolean;
  do {
    measureLines(matrix, rows, columns);
    changed =
      emptyLines(matrix, rows, matrix.columns, slack) || emptyLines(matrix, columns, matrix.rows, slack);
  } while (changed);
}

function emptyLines({ values }: Matrix, side: Side, lineLength: number, slack: number): boolean {
  let changed = false;
  side.targets.forEach((target, i) => {
    const sign = Math.sign(side.positive[i]) - Math.sign(side.negative[i]);
    if (sign === 0 || sign === Math.sign(target) || Math.abs(target) > slack) return;
    side.factors[i] = sign > 0 ? 0 : Infinity;
    for (let k = 0; k < lineLength; k++) values[i * side.lineStep + k * side.cellStep] = 0;
    changed = true;
  });
  return changed;
}

/** Scaling keeps signs and zeros, so a target needs at least one cell of its own sign. */
export function checkSigns({ axis, targets, positive, negative }: Side, slack: number): void {
  targets.forEach((target, index) => {
    if (Math.abs(target) <= slack || (target > 0 ? positive : negative)[index] > 0) return;
    throw new NumericalError(
      'NO_SOLUTION',
      `The target of ${axis} ${index + 1} is ${target}, but it has no ${target > 0 ? 'positive' : 'negative'} ` +
        'cell that may be scaled.',
      { axis, index },
    );
  });
}

/**
 * Non-zero cells join rows and columns into groups, often a single one. A group's row targets and column targets
 * count the same cells, so they must agree, to within what `allowance` grants its lines.
 */
export function checkTotals(
  matrix: Matrix,
  rows: Side,
  columns: Side,
  allowance: (size: number) => number,
): void {
  const groups = connectedGroups(matrix);
  for (const group of groups) {
    const rowTargets = group.rows.map((i) => rows.targets[i]);
    const columnTargets = group.columns.map((j) => columns.targets[j]);
    const residual = Math.abs(sum(rowTargets) - sum(columnTargets));
    const sizes = [
      ...group.rows.map((i) => expectedSize(rows, i)),
      ...group.columns.map((j) => expectedSize(columns, j)),
    ];
    if (residual <= sum(sizes.map(allowance))) continue;
    const largest = maxAbs(rowTargets);
    const index = group.rows[rowTargets.findIndex((target) => Math.abs(target) === largest)];
    const scope =
      groups.length > 1 ? `Among the rows and columns that cells connect to row ${index + 1}, the` : 'The';
    throw new NumericalError(
      'NO_SOLUTION',
      `${scope} row targets add up to ${sum(rowTargets)}, but the column targets to ${sum(columnTargets)}.`,
      { axis: 'row', index, residual },
    );
  }
}

function connectedGroups({ rows, columns, values }: Matrix): { rows: number[]; columns: number[] }[] {
  const seenRows = new Uint8Array(rows);
  const seenColumns = new Uint8Array(columns);
  const groups = [];
  for (let first = 0; first < rows; first++) {
    if (seenRows[first]) continue;
    seenRows[first] = 1;
    const group = { rows: [first], columns: [] as number[] };
    // The loop also visits the rows that it appends.
    for (const row of group.rows) {
      for (let j = 0; j < columns; j++) {
        if (seenColumns[j] || values[row * columns + j] === 0) continue;
        seenColumns[j] = 1;
        group.columns.push(j);
        for (let i = first; i < rows; i++) {
          if (seenRows[i] || values[i * columns + j] === 0) continue;
          seenRows[i] = 1;
          group.rows.push(i);
        }
      }
    }
    if (group.columns.length > 0) groups.push(group);
  }
  return groups;
}
