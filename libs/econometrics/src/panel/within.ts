import { TramaError } from '@trama/model';
import { factorLu, zeros } from '@trama/numerics';
import {
  groupMeans,
  groupSums,
  mapTerm,
  membersOf,
  pick,
  sumOfSquares,
  type Groups,
  type Term,
} from '../common';

/** Takes fixed effects out of columns. It needs memory for one column, and never a dummy for each unit. */
export interface Within {
  /** How many effects are free to vary. */
  absorbed: number;
  apply: (values: Float64Array) => Float64Array;
}

/** The smaller of two dimensions is solved for directly, as a dense system of this many rows at most. */
const MOST_SOLVED = 5000;

/** Subtracts each group's mean, or a share of it. */
export function demean(groups: Groups, values: Float64Array, shares?: Float64Array): Float64Array {
  const means = groupMeans(groups, values).map((mean, group) => mean * (shares?.[group] ?? 1));
  return values.map((value, row) => value - means[groups.of[row]]);
}

export function withinOf(units: Groups, periods?: Groups): Within {
  if (!periods) return { absorbed: units.codes.length, apply: (values) => demean(units, values) };
  return units.codes.length >= periods.codes.length ? twoWay(units, periods) : twoWay(periods, units);
}

/**
 * Exact for unbalanced panels too (Wansbeek and Kapteyn 1989). With M demeaning over `many` and D the dummies
 * of `few`, the result is M (x - D g), where (D'MD) g = D'Mx.
 */
function twoWay(many: Groups, few: Groups): Within {
  const size = few.codes.length;
  if (size > MOST_SOLVED)
    throw new TramaError(
      'TOO_LARGE',
      `Period effects allow ${MOST_SOLVED} units or periods, whichever are fewer.`,
    );
  const system = zeros(size, size);
  const cells = system.values;
  for (const rows of membersOf(many)) {
    const own = rows.map((row) => few.of[row]);
    for (const i of own) {
      cells[i * size + i] += 1;
      for (const j of own) cells[i * size + j] -= 1 / own.length;
    }
  }
  // A constant can move between the two sets of effects within each connected block, so one is pinned in each.
  const pinned = firstOfEachBlock(size, (i, j) => cells[i * size + j] !== 0);
  for (const i of pinned) cells[i * size + i] += few.sizes[i];
  const factors = factorLu(system);
  return {
    absorbed: many.codes.length + size - pinned.length,
    apply(values) {
      const demeaned = demean(many, values);
      const fitted = demean(many, pick(factors.solve(groupSums(few, demeaned)), few.of));
      return demeaned.map((value, row) => value - fitted[row]);
    },
  };
}

function firstOfEachBlock(size: number, isLinked: (i: number, j: number) => boolean): number[] {
  const unseen = new Set(Array(size).keys());
  const firsts: number[] = [];
  for (const first of unseen) {
    firsts.push(first);
    unseen.delete(first);
    const reached = [first];
    for (const i of reached) for (const j of unseen) if (isLinked(i, j) && unseen.delete(j)) reached.push(j);
  }
  return firsts;
}

/** What a transformation leaves of a term, or undefined if that is only rounding. */
export function remainderOf(term: Term, transform: (values: Float64Array) => Float64Array): Term | undefined {
  const left = mapTerm(term, transform);
  return sumOfSquares(left.values) > 1e-24 * sumOfSquares(term.values) ? left : undefined;
}
