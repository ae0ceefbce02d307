// Sums of a factored table over groups of regions and sectors, for about the cost of one product with it.
import type { FactoredFlows, FinalDemand } from '@trama/model';
import { multiply, rowView, zeros, type Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import type { TableGroups } from '../concordance';
import { sharesFrom } from './sourcing';

export interface FactoredSums {
  matrix: Matrix;
  /** For each column that stands for every region, one for each group of buying regions. */
  split: Map<FinalDemand, FinalDemand[]>;
}

/** Z[(S, I), (D, J)] = Σ share[i, S, d] · technology[i, j] · purchases[d, j], over i in I, d in D and j in J. */
export function sumFactored(
  { sourcing, technology, purchases }: FactoredFlows,
  finalDemand: readonly FinalDemand[],
  { regions, sectors }: TableGroups,
  progress?: Progress,
): FactoredSums {
  const [regionCount, width, groupedWidth] = [regions.groupOf.length, technology.rows, sectors.groups.length];
  const size = regions.groups.length * groupedWidth;
  const matrix = zeros(size, size);
  const split: FactoredSums['split'] = new Map();
  for (const column of finalDemand.filter(({ demandByRegion }) => demandByRegion)) {
    const { code, name, user } = column;
    split.set(
      column,
      regions.groups.map((buyer) => ({
        code,
        name,
        user,
        regionCode: buyer.code,
        values: new Float64Array(size),
      })),
    );
  }

  // The regions of each group, so that one product serves all its buyers.
  const members = regions.groups.map((): number[] => []);
  regions.groupOf.forEach((group, region) => members[group].push(region));
  const rowsOf = (values: Float64Array, group: number[]): Matrix => {
    const rows = zeros(group.length, width);
    group.forEach((region, at) =>
      rowView(rows, at).set(rowView({ rows: regionCount, columns: width, values }, region)),
    );
    return rows;
  };
  const bought = members.map((buyers) => rowsOf(purchases, buyers));

  members.forEach((sellers, from) => {
    progress?.(from / members.length, 'Adding up groups');
    const shares = sharesFrom(sourcing, sellers);
    members.forEach((buyers, to) => {
      const sourced = multiply(rowsOf(shares, buyers), bought[to], { transposeLeft: true }).values;
      for (let i = 0, cell = 0; i < width; i++) {
        const first = (from * groupedWidth + sectors.groupOf[i]) * size + to * groupedWidth;
        for (let j = 0; j < width; j++, cell++)
          matrix.values[first + sectors.groupOf[j]] += sourced[cell] * technology.values[cell];
      }
    });
    for (const [{ demandByRegion = [] }, columns] of split) {
      for (let buyer = 0, row = 0; buyer < regionCount; buyer++) {
        const { values } = columns[regions.groupOf[buyer]];
        for (let i = 0; i < width; i++, row++)
          values[from * groupedWidth + sectors.groupOf[i]] += shares[row] * demandByRegion[row];
      }
    }
  });
  return { matrix, split };
}
