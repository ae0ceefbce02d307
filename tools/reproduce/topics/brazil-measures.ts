// What docs/brazil.md compares, computed from the cells of a table of the states.
import { openModel, purchasesOfRegion, regionalDemandOf, RowIndex, sumByRegion } from '@trama/io-core';
import type { IoTable } from '@trama/model';
import { dot, sum } from '@trama/numerics';

export function correlation(a: readonly number[], b: readonly number[]): number {
  const [x, y] = [a, b].map((values) => {
    const mean = sum(values) / values.length;
    return values.map((value) => value - mean);
  });
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

export function meanError(a: readonly number[], b: readonly number[]): number {
  return sum(a.map((value, at) => Math.abs(value - b[at]))) / a.length;
}

/** Regions and sectors go by their codes. Shares of the multiplier and of output are percentages. */
export interface Measures {
  output(region: string, sector: string): number;
  /** The origin's share of what the destination buys of these sectors' domestic output. */
  tradeShare(sectors: readonly string[], origin: string, destination: string): number;
  /** The mean, over sectors, of the share of the output multiplier that stays in the region. */
  selfSufficiency(region: string): number;
  /** The share of a region's output that another's final demand sets off, or exports for `ROW`. */
  demandShare(region: string, source: string): number;
  /** Goods sold less goods bought. */
  balance(region: string, partner: string): number;
}

export function measuresOf(table: IoTable, isGood: (sector: string) => boolean): Measures {
  const width = table.sectors.length;
  const { regions, sectors: sectorIndex } = new RowIndex(table);
  const regionAt = (code: string): number => regions.positionOf(code);
  const rowOf = (region: string, sector: string): number =>
    regionAt(region) * width + sectorIndex.positionOf(sector);
  const purchases = table.regions.map((_, region) => purchasesOfRegion(table, region));
  const solver = openModel({ data: table }).solverFor(table.regions.length);
  const multipliers = solver.embodied(table.output.map(() => 1));
  const demand = regionalDemandOf(table);
  const exports = table.finalDemand.filter(({ user }) => user === 'exports').map(({ values }) => values);
  const setOff = [...table.regions.map((_, region) => demand.ofRegion(region)), ...exports].map((values) =>
    sumByRegion(table, solver.requiredOutput(values)),
  );
  const sold = (origin: string, sector: string, destination: string): number => {
    const { intermediate, final } = purchases[regionAt(destination)];
    return intermediate[rowOf(origin, sector)] + final[rowOf(origin, sector)];
  };
  const goods = table.sectors.map(({ code }) => code).filter(isGood);
  const goodsSold = (origin: string, destination: string): number =>
    sum(goods.map((sector) => sold(origin, sector, destination)));
  return {
    output: (region, sector) => table.output[rowOf(region, sector)],
    tradeShare(sectors, origin, destination) {
      const from = (region: string): number =>
        sum(sectors.map((sector) => sold(region, sector, destination)));
      return from(origin) / sum(table.regions.map(({ code }) => from(code)));
    },
    selfSufficiency(region) {
      const local = solver.embodied(
        table.output.map((_, row) => Number(Math.floor(row / width) === regionAt(region))),
      );
      const rows = table.sectors.map(({ code }) => rowOf(region, code));
      return (100 * sum(rows.map((row) => local[row] / multipliers[row]))) / width;
    },
    demandShare(region, source) {
      const parts = setOff.map((byRegion) => byRegion[regionAt(region)]);
      return (100 * parts[source === 'ROW' ? table.regions.length : regionAt(source)]) / sum(parts);
    },
    balance: (region, partner) => goodsSold(region, partner) - goodsSold(partner, region),
  };
}
