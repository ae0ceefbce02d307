// Indices of a region's sector against the same sector in all regions together. The last four follow Combes (2000).
import { ratioOf } from '@trama/plugin-sdk';
import type { Margins } from './cross-table';

export function locationQuotient(jobs: Margins, region: number, sector: number): number | null {
  return ratioOf(
    ratioOf(jobs.cell(region, sector), jobs.byRegion[region]),
    ratioOf(jobs.bySector[sector], jobs.total),
  );
}

/** Half the summed gaps between two sets of shares: 0 if they are alike, and near 1 if they are disjoint. */
export function dissimilarity(
  own: ArrayLike<number>,
  ownTotal: number,
  all: Float64Array,
  total: number,
): number | null {
  if (ownTotal === 0) return null;
  return all.reduce((gaps, value, at) => gaps + Math.abs(own[at] / ownTotal - value / total), 0) / 2;
}

/** For each sector, the inverse Herfindahl index of the others: how many equal ones they are worth. */
export function othersDiversity(jobs: Float64Array): (number | null)[] {
  // Sums from both ends, since subtracting a dominant sector from the totals would cancel.
  const without = (values: Float64Array): Float64Array => {
    const others = new Float64Array(values.length);
    for (let at = 0, before = 0; at < values.length; before += values[at++]) others[at] = before;
    for (let at = values.length - 1, after = 0; at >= 0; after += values[at--]) others[at] += after;
    return others;
  };
  const squares = without(jobs.map((value) => value * value));
  return Array.from(without(jobs), (total, at) => ratioOf(total * total, squares[at]));
}

/** A ratio of two variables in the region's sector, over the same ratio in the whole sector. */
export function relativeRatio(top: Margins, bottom: Margins, region: number, sector: number): number | null {
  return ratioOf(
    ratioOf(top.cell(region, sector), bottom.cell(region, sector)),
    ratioOf(top.bySector[sector], bottom.bySector[sector]),
  );
}

export interface Shifts {
  initial: number;
  final: number;
  change: number;
  referenceEffect: number;
  industryMix: number;
  competitive: number;
  allocation: number;
}

/**
 * change = E g + E (gₛ - g) + E (gᵣₛ - gₛ). The last part is found as the remainder, so that a sector new to the
 * region has one too. Esteban-Marquillas' allocation effect is (E - E*) (gᵣₛ - gₛ), with E* the jobs that the
 * region would have at the reference's mix.
 */
export function shiftsOf(before: Margins, after: Margins, region: number, sector: number): Shifts {
  const [initial, final] = [before.cell(region, sector), after.cell(region, sector)];
  const overall = after.total / before.total - 1;
  const sectoral = initial === 0 ? 0 : after.bySector[sector] / before.bySector[sector] - 1;
  const competitive = final - initial - initial * sectoral;
  const homothetic = (before.byRegion[region] * before.bySector[sector]) / before.total;
  return {
    initial,
    final,
    change: final - initial,
    referenceEffect: initial * overall,
    industryMix: initial * (sectoral - overall),
    competitive,
    allocation: initial === 0 ? 0 : competitive * (1 - homothetic / initial),
  };
}
