import { times, columnSums, rowSums, rowView, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { blockSums, blockSumsByProducts, sumByGroup, type RowGrouping } from '../concordance';
import type { LeontiefSystem } from '../leontief/system';

/** Without a dense matrix, each group's column costs a whole solve. */
const MOST_GROUPS_BY_SOLVES = 100;

/** What linkages need to know of Q = G diag(v) L G'. */
export interface ImpactSums {
  backward: Float64Array;
  forward: Float64Array;
  /** Absent when Q is too large to find cell by cell. */
  cells?: {
    own: Float64Array;
    /** The sums of squared deviations from the mean of each column, and of each row. */
    backwardSquares: Float64Array;
    forwardSquares: Float64Array;
  };
}

export function impactSumsOf(
  system: LeontiefSystem,
  intensity: Float64Array,
  grouping: RowGrouping,
  progress?: Progress,
): ImpactSums {
  if (system.isDense) return sumsOf(blockSums(grouping, system.inverse(progress), intensity));
  const effectOf = (demand: Float64Array): Float64Array => times(intensity, system.requiredOutput(demand));
  if (grouping.size <= MOST_GROUPS_BY_SOLVES)
    return sumsOf(blockSumsByProducts(grouping, effectOf, progress));
  return {
    backward: sumByGroup(grouping, system.embodied(intensity)),
    forward: sumByGroup(grouping, effectOf(intensity.map(() => 1))),
  };
}

function sumsOf(impacts: Matrix): ImpactSums {
  const size = impacts.rows;
  const [backward, forward] = [columnSums(impacts), rowSums(impacts)];
  const columnMeans = backward.map((total) => total / size);
  const [own, backwardSquares, forwardSquares] = [0, 1, 2].map(() => new Float64Array(size));
  for (let row = 0; row < size; row++) {
    const [cells, rowMean] = [rowView(impacts, row), forward[row] / size];
    let squares = 0;
    for (let column = 0; column < size; column++) {
      const [inRow, inColumn] = [cells[column] - rowMean, cells[column] - columnMeans[column]];
      squares += inRow * inRow;
      backwardSquares[column] += inColumn * inColumn;
    }
    own[row] = cells[row];
    forwardSquares[row] = squares;
  }
  return { backward, forward, cells: { own, backwardSquares, forwardSquares } };
}
