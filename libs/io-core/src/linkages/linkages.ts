import { rowLabelOf, rowNameOf, type IoTable } from '@trama/model';
import { sum } from '@trama/numerics';
import { ratioOf } from '@trama/plugin-sdk';
import { ranksOf } from '../analysis/vectors';
import type { ImpactSums } from './impact-sums';
import {
  LinkageClass,
  LinkageReach,
  LinkageReference,
  type LinkageCell,
  type LinkageRow,
  type LinkagesResult,
} from './linkages.types';

type Labels = Pick<IoTable, 'regions' | 'sectors'>;

export type Linkages = Pick<
  LinkagesResult,
  'meanBackwardOthersShare' | 'meanForwardOthersShare' | 'pooledOthersShare' | 'rows'
>;

/** Values this close are equal but for floating point, as all powers of value added are in a closed economy. */
const TIE = 1e-12;

const reaches = (value: number, threshold: number): boolean => value >= threshold - TIE;

/** The indices, shares and classes. The sums must not add up to zero. */
export function linkagesOf(
  labels: Labels,
  { backward, forward, cells }: ImpactSums,
  memberCounts: Float64Array,
  reference: LinkageReference,
): Linkages {
  const total = sum(backward);
  const pooledOthersShare = cells ? 1 - sum(cells.own) / total : null;
  const pooled = reference === LinkageReference.POOLED ? pooledOthersShare : null;
  const back = sideOf(backward, cells?.own, cells?.backwardSquares, pooled);
  const fore = sideOf(forward, cells?.own, cells?.forwardSquares, pooled);
  const rows = Array.from(memberCounts, (memberCount, row): LinkageRow => {
    const [b, f] = [back.entries[row], fore.entries[row]];
    const linkageClass = classOf(b.index, f.index);
    return {
      ...rowLabelOf(labels, row),
      memberCount,
      backward: backward[row],
      forward: forward[row],
      power: b.index,
      sensitivity: f.index,
      powerRank: b.rank,
      sensitivityRank: f.rank,
      class: linkageClass,
      backwardOwnShare: b.own,
      backwardOthersShare: b.others,
      forwardOwnShare: f.own,
      forwardOthersShare: f.others,
      backwardReach: b.reach,
      forwardReach: f.reach,
      cell: b.reach && f.reach && cellOf(linkageClass, b.reach, f.reach),
      backwardVariation: b.variation,
      forwardVariation: f.variation,
    };
  });
  return {
    meanBackwardOthersShare: back.meanOthers,
    meanForwardOthersShare: fore.meanOthers,
    pooledOthersShare,
    rows,
  };
}

export function cellsOf(labels: Labels, rows: readonly LinkageRow[]): LinkageCell[] {
  const bothReaches = Object.values(LinkageReach);
  return Object.values(LinkageClass).flatMap((linkageClass) =>
    bothReaches.flatMap((backwardReach) =>
      bothReaches.map((forwardReach) => {
        const cell = cellOf(linkageClass, backwardReach, forwardReach);
        const members = rows.flatMap((row, at) => (row.cell === cell ? [rowNameOf(labels, at)] : []));
        const counts = { sectorCount: members.length, members: members.join(', ') };
        return { cell, class: linkageClass, backwardReach, forwardReach, ...counts };
      }),
    ),
  );
}

interface SideEntry {
  index: number;
  rank: number;
  own: number | null;
  others: number | null;
  reach: LinkageReach | null;
  variation: number | null;
}

/** One direction: the columns of Q, or its rows. */
function sideOf(
  sums: Float64Array,
  own: Float64Array | undefined,
  squares: Float64Array | undefined,
  pooled: number | null,
): { entries: SideEntry[]; meanOthers: number | null } {
  const size = sums.length;
  const mean = sum(sums) / size;
  const indices = sums.map((value) => value / mean);
  const ranks = ranksOf(indices);
  const ownShares = Array.from(sums, (value, row) => (own ? ratioOf(own[row], value) : null));
  const othersShares = ownShares.map((share) => (share === null ? null : 1 - share));
  const defined = othersShares.filter((share) => share !== null);
  const meanOthers = ratioOf(sum(defined), defined.length);
  const threshold = pooled ?? meanOthers ?? 0;
  const entries = othersShares.map((others, row): SideEntry => ({
    index: indices[row],
    rank: ranks[row],
    own: ownShares[row],
    others,
    reach: others === null ? null : reaches(others, threshold) ? 'SPREAD' : 'CONCENTRATED',
    variation: squares && size > 1 ? ratioOf(Math.sqrt(squares[row] / (size - 1)), sums[row] / size) : null,
  }));
  return { entries, meanOthers };
}

function classOf(power: number, sensitivity: number): LinkageClass {
  if (reaches(power, 1)) return reaches(sensitivity, 1) ? 'KEY' : 'BACKWARD';
  return reaches(sensitivity, 1) ? 'FORWARD' : 'WEAK';
}

function cellOf(linkageClass: LinkageClass, backward: LinkageReach, forward: LinkageReach): string {
  return `${linkageClass}/${backward}/${forward}`;
}
