import { rowNameOf, TramaError } from '@trama/model';
import { dot, rowView, zeros, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import type { Economy } from '../leontief/closure';

/**
 * Raising a_ij by e changes I - A by rank one, so L changes by e L[:, i] L[j, :] / (1 - e L_ji) (Sherman and
 * Morrison). Every measure of that change is then a term of row i, times a term of column j, over that denominator.
 */
export interface InfluenceField {
  /** The sum of the squared cells of diag(v) ΔL / e. */
  influence: Matrix;
  /** The change in the variable's total when a_ij rises by 1% of itself. NaN if no solution is left. */
  effectOf(row: number, column: number): number;
  coefficients: Matrix;
}

const ONE_PERCENT = 0.01;

export function influenceField(
  { open, closed }: Economy,
  intensity: Float64Array,
  increment: number,
  progress?: Progress,
): InfluenceField {
  const inverse = closed.inverse(progress);
  const coefficients = open.denseCoefficients();
  const { size, table } = open;
  const [columnSquares, rowSquares, multipliers] = [0, 1, 2].map(() => new Float64Array(size));
  for (let row = 0; row < size; row++) {
    const cells = rowView(inverse, row);
    rowSquares[row] = dot(cells, cells);
    for (let column = 0; column < size; column++) {
      const weighted = intensity[row] * cells[column];
      multipliers[column] += weighted;
      columnSquares[column] += weighted * weighted;
    }
  }

  const influence = zeros(size, size);
  for (let row = 0; row < size; row++) {
    progress?.(row / size, 'Measuring influence');
    const cells = rowView(influence, row);
    for (let column = 0; column < size; column++) {
      const damping = increment === 0 ? 1 : 1 - increment * inverse.values[column * size + row];
      if (damping <= 0) {
        const cell = `what ${rowNameOf(table, column)} buys from ${rowNameOf(table, row)}`;
        throw new TramaError(
          'NO_SOLUTION',
          `Adding ${increment} to ${cell} leaves no solution. Lower increment.`,
        );
      }
      cells[column] = (columnSquares[row] * rowSquares[column]) / (damping * damping);
    }
  }
  const effectOf = (row: number, column: number): number => {
    const rise = ONE_PERCENT * coefficients.values[row * size + column];
    const damping = 1 - rise * inverse.values[column * size + row];
    return damping > 0 ? (rise * multipliers[row] * table.output[column]) / damping : NaN;
  };
  return { influence, effectOf, coefficients };
}

/** The `most` positions below `count` with the highest scores, the highest first, without sorting them all. */
export function highest(count: number, most: number, scoreOf: (position: number) => number): number[] {
  let kept: { position: number; score: number }[] = [];
  let floor = -Infinity;
  const trim = (): void => {
    kept = kept.sort((a, b) => b.score - a.score || a.position - b.position).slice(0, most);
  };
  for (let position = 0; position < count; position++) {
    const score = scoreOf(position);
    if (score <= floor || kept.push({ position, score }) < 2 * most + 1000) continue;
    trim();
    floor = kept[most - 1].score;
  }
  trim();
  return kept.map(({ position }) => position);
}
