import { times, rowView } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { applyCuts, withoutCuts, type Cut } from '../analysis/altered-system';
import type { Measure } from '../analysis/measure';
import { indicatorOf } from '../analysis/vectors';
import type { LeontiefSystem } from '../leontief/system';
import { totalFinalDemand } from '../table/flows';
import { regionOfRow } from '../table/rows';

/** Losses are positive. */
export type Losses = Record<'backward' | 'forward' | 'total', Float64Array>;

/**
 * The economy's loss from extracting each row k alone. Each extraction changes I - A by rank one, so with m' = v' L:
 *
 *     backward (column k of A is zero)   (m_k - v_k) x_k / L_kk
 *     forward (row k of B is zero)       ((L q)_k - q_k) / L_kk
 *     total (k makes nothing)            m_k x_k / L_kk
 *
 * `spillover` is the part of the total loss that falls outside the row's region.
 */
export function extractEach(
  system: LeontiefSystem,
  { intensity, levels }: Pick<Measure, 'intensity' | 'levels'>,
  progress?: Progress,
): Losses & { spillover: Float64Array } {
  const inverse = system.inverse(progress);
  const { table, size } = system;
  const [local, outside, downstream] = [0, 1, 2].map(() => new Float64Array(size));
  for (let row = 0; row < size; row++) {
    const [cells, weight] = [rowView(inverse, row), intensity[row]];
    const from = regionOfRow(table, row) * table.sectors.length;
    const to = from + table.sectors.length;
    let sold = 0;
    for (let column = 0; column < size; column++) {
      (column >= from && column < to ? local : outside)[column] += weight * cells[column];
      sold += cells[column] * levels[column];
    }
    downstream[row] = sold;
  }
  const overDiagonal = (numerator: (row: number) => number): Float64Array =>
    table.output.map((output, row) => (output === 0 ? 0 : numerator(row) / inverse.values[row * (size + 1)]));
  return {
    backward: overDiagonal((k) => (local[k] + outside[k] - intensity[k]) * table.output[k]),
    forward: overDiagonal((k) => downstream[k] - levels[k]),
    total: overDiagonal((k) => (local[k] + outside[k]) * table.output[k]),
    spillover: overDiagonal((k) => outside[k] * table.output[k]),
  };
}

export interface GroupCut {
  rows: readonly number[];
  /** The fraction of each flow that is lost. */
  share: number;
  /** Whether the members keep their trade with one another, and their final demand. */
  keepInternal: boolean;
}

/**
 * The output that each row loses when these rows are extracted together. With C the part of A that is cut, the loss
 * d solves d = (A - C) d + C x + the final demand lost, which avoids a difference between two large outputs.
 */
export function extractGroup(system: LeontiefSystem, { rows, share, keepInternal }: GroupCut): Losses {
  const { table, size } = system;
  const members = indicatorOf(size, rows);
  const partners = members.map((member) => (keepInternal ? 1 - member : 1));
  const lost = members.map((member) => share * member);
  const purchases: Cut = { sellers: partners, buyers: lost };
  const sales: Cut = { sellers: lost, buyers: partners };

  const demandLoss = (cuts: Cut[], finalDemand?: Float64Array): Float64Array => {
    const first = applyCuts(system, cuts, table.output).map(
      (value, row) => value + (finalDemand?.[row] ?? 0),
    );
    return withoutCuts(system, cuts).requiredOutput(first);
  };
  // The supply-driven model in its price form, where every output is 1.
  const producing = table.output.map((output) => (output === 0 ? 0 : 1));
  const firstLoss = applyCuts(system, [sales], producing, { transposed: true });
  return {
    backward: demandLoss([purchases]),
    forward: times(table.output, withoutCuts(system, [sales]).embodied(firstLoss)),
    total: keepInternal
      ? demandLoss([purchases, sales])
      : demandLoss([sales], times(lost, totalFinalDemand(table))),
  };
}
