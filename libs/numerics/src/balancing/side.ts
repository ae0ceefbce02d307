import type { Axis } from '../errors';
import type { Matrix } from '../matrix';

/** The rows, or the columns, of a matrix being balanced. Cell k of line i is at `i * lineStep + k * cellStep`. */
export interface Side {
  readonly axis: Axis;
  readonly lineStep: number;
  readonly cellStep: number;
  readonly targets: Float64Array;
  readonly factors: Float64Array;
  /** Each line's sum of positive cells, and of the magnitudes of its negative cells. */
  readonly positive: Float64Array;
  readonly negative: Float64Array;
}

export function sideOf({ columns }: Matrix, axis: Axis, targets: ArrayLike<number>): Side {
  return {
    axis,
    lineStep: axis === 'row' ? columns : 1,
    cellStep: axis === 'row' ? 1 : columns,
    targets: Float64Array.from(targets),
    factors: new Float64Array(targets.length).fill(1),
    positive: new Float64Array(targets.length),
    negative: new Float64Array(targets.length),
  };
}

export function measureLines({ values }: Matrix, rows: Side, columns: Side): void {
  const { positive, negative } = columns;
  positive.fill(0);
  negative.fill(0);
  for (let i = 0, cell = 0; i < rows.targets.length; i++) {
    let rowPositive = 0;
    let rowNegative = 0;
    for (let j = 0; j < positive.length; j++, cell++) {
      const value = values[cell];
      if (value >= 0) {
        rowPositive += value;
        positive[j] += value;
      } else {
        rowNegative -= value;
        negative[j] -= value;
      }
    }
    rows.positive[i] = rowPositive;
    rows.negative[i] = rowNegative;
  }
}

/** The sum of a line's magnitudes once it is scaled to its target. */
export function expectedSize({ targets, positive, negative }: Side, line: number): number {
  return Math.hypot(targets[line], 2 * Math.sqrt(positive[line]) * Math.sqrt(negative[line]));
}
