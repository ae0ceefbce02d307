import { times } from '@trama/numerics';
import type { IoTable } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import { demandIn } from '../analysis/final-users';
import type { LeontiefSystem } from '../leontief/system';
import { hasBuyingRegion, regionalDemandOf } from '../table/flows';
import { sumByRegion, sumBySector } from '../table/rows';

/** A region's position, or one of the two destinations that are not regions. */
export type Destination = number | 'EXPORTS' | 'UNASSIGNED';

export interface Footprint {
  /** The variable that the destination's final demand sets off, by the region where it arises. */
  byOrigin: Float64Array;
  /** The same total, by the sector whose output is bought. */
  byProduct: Float64Array;
}

export interface Footprints {
  /** m' = v' L */
  multipliers: Float64Array;
  /** m' f for each region's final demand, all from one solve. */
  consumption: Float64Array;
  /** diag(v) L f, at a solve for each: the traced regions, and exports and unassigned demand if there are any. */
  traced: Map<Destination, Footprint>;
}

export function footprintsOf(
  system: LeontiefSystem,
  intensity: Float64Array,
  tracedRegions: readonly number[],
  progress?: Progress,
): Footprints {
  const { table } = system;
  const domestic = domesticUsersOf(table);
  const regional = regionalDemandOf(domestic);
  const others = {
    EXPORTS: table.finalDemand.filter(({ user }) => user === 'exports'),
    UNASSIGNED: domestic.finalDemand.filter((column) => !hasBuyingRegion(column)),
  };
  const destinations = [
    ...tracedRegions,
    ...(['EXPORTS', 'UNASSIGNED'] as const).filter((destination) => others[destination].length > 0),
  ];
  const solver = system.solverFor(destinations.length + 1);
  const multipliers = solver.embodied(intensity);
  const traced = new Map<Destination, Footprint>();
  destinations.forEach((to, done) => {
    progress?.(done / destinations.length, 'Tracing final demand');
    const demand = typeof to === 'number' ? regional.ofRegion(to) : demandIn(table, others[to]);
    traced.set(to, {
      byOrigin: sumByRegion(table, times(intensity, solver.requiredOutput(demand))),
      byProduct: sumBySector(table, times(multipliers, demand)),
    });
  });
  return { multipliers, consumption: regional.applyTransposed(multipliers), traced };
}

/** Exports leave the table, even when their column names the region that ships them. One region has all the rest. */
function domesticUsersOf(table: IoTable): IoTable {
  const regionCode = table.regions.length === 1 ? table.regions[0].code : undefined;
  const finalDemand = table.finalDemand
    .filter(({ user }) => user !== 'exports')
    .map((column) => (hasBuyingRegion(column) ? column : { ...column, regionCode }));
  return { ...table, finalDemand };
}
