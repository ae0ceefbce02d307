import type { FinalDemand, FinalUser, IoTable, Sourcing } from '@trama/model';
import { addScaled, dot } from '@trama/numerics';
import { sharesInto, sourcingOperator } from '../factored/sourcing';
import { regionOfRow, sumByRegion } from './rows';

/** Final demand for each row's output, from all users together. */
export function totalFinalDemand(table: IoTable): Float64Array {
  const total = new Float64Array(table.output.length);
  for (const { values } of table.finalDemand) addScaled(total, 1, values);
  return total;
}

/** Whether it is known which region buys. Exports and changes in inventories often belong to none. */
export function hasBuyingRegion({ regionCode, demandByRegion }: FinalDemand): boolean {
  return regionCode !== undefined || demandByRegion !== undefined;
}

/** The columns as a dense table has them, one at a time: a column that stands for every region is split. */
export function* finalDemandColumnsOf(table: IoTable): Generator<FinalDemand> {
  const { flows, regions } = table;
  for (const { demandByRegion, ...column } of table.finalDemand) {
    if (!demandByRegion || flows.form === 'dense') {
      yield column;
      continue;
    }
    for (const [region, { code }] of regions.entries()) {
      yield { ...column, regionCode: code, values: boughtBy(table, flows.sourcing, demandByRegion, region) };
    }
  }
}

/** The matrix Y of final demand, rows × buying regions, which is too large to hold for thousands of regions. */
export interface RegionalDemand {
  /** Column d: what the region at this position buys from each row. */
  ofRegion(region: number): Float64Array;
  /** Y w: demand for each row when every region buys `levels` times as much. */
  apply(levels: Float64Array): Float64Array;
  /** Y' v: for each region, its purchases weighted by a figure of the rows that supply them. */
  applyTransposed(figures: Float64Array): Float64Array;
}

/** The final demand of these users, or of all, by buying region. Columns of no one region are left out. */
export function regionalDemandOf(table: IoTable, users?: readonly FinalUser[]): RegionalDemand {
  const { flows, regions } = table;
  const size = table.output.length;
  const chosen = table.finalDemand.filter(({ user }) => !users || users.includes(user));
  const positions = new Map(regions.map(({ code }, at) => [code, at]));
  const columns = chosen.flatMap(({ regionCode, values }) => {
    const region = regionCode === undefined ? undefined : positions.get(regionCode);
    return region === undefined ? [] : [{ region, values }];
  });
  const demand = pooledDemandOf(chosen);
  const pool =
    demand && flows.form === 'factored'
      ? { demand, sourcing: flows.sourcing, shares: sourcingOperator(flows.sourcing) }
      : undefined;
  return {
    ofRegion(region) {
      const bought = pool ? boughtBy(table, pool.sourcing, pool.demand, region) : new Float64Array(size);
      for (const column of columns) if (column.region === region) addScaled(bought, 1, column.values);
      return bought;
    },
    apply(levels) {
      const bought = pool
        ? pool.shares.apply(pool.demand.map((value, row) => value * levels[regionOfRow(table, row)]))
        : new Float64Array(size);
      for (const { region, values } of columns) addScaled(bought, levels[region], values);
      return bought;
    },
    applyTransposed(figures) {
      const weighted = pool?.shares.applyTransposed(figures).map((mean, row) => mean * pool.demand[row]);
      const sums = weighted ? sumByRegion(table, weighted) : new Float64Array(regions.length);
      for (const { region, values } of columns) sums[region] += dot(values, figures);
      return sums;
    },
  };
}

/** The sum of the columns' `demandByRegion`, if any has one. */
export function pooledDemandOf(columns: readonly FinalDemand[]): Float64Array | undefined {
  let total: Float64Array | undefined;
  for (const { demandByRegion } of columns) {
    if (demandByRegion) addScaled((total ??= new Float64Array(demandByRegion.length)), 1, demandByRegion);
  }
  return total;
}

/** What one region's part of a demand by (region, good) buys from each row. */
export function boughtBy(
  table: IoTable,
  sourcing: Sourcing,
  demand: Float64Array,
  region: number,
): Float64Array {
  const width = table.sectors.length;
  return sharesInto(sourcing, region).map((share, row) => share * demand[region * width + (row % width)]);
}
