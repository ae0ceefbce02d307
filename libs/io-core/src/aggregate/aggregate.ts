import { counted, TramaError, type FinalDemand, type IoTable } from '@trama/model';
import { addScaled } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import {
  blockSums,
  blockSumsByProducts,
  rowGroupingOf,
  sumByGroup,
  type Grouping,
  type RowGrouping,
  type TableGroups,
} from '../concordance';
import { denseFlowsOf, flowsOperator, regionalDemandOf } from '../table/flows';

/** The result is held cell by cell, which at this size takes about 300 MB. */
const MOST_ROWS_FROM_PRODUCTS = 6000;

/** Adds up flows, output, final demand and accounts. Coefficients follow from the sums, and are never averaged. */
export function aggregateTable(table: IoTable, groups: TableGroups, progress?: Progress): IoTable {
  const grouping = rowGroupingOf(groups.regions, groups.sectors);
  const dense = denseFlowsOf(table);
  if (!dense && grouping.size > MOST_ROWS_FROM_PRODUCTS) {
    throw new TramaError(
      'TOO_LARGE',
      `The groups leave ${counted(grouping.size, 'row')}, and an aggregate of this table can have ` +
        `${counted(MOST_ROWS_FROM_PRODUCTS, 'row')}. Use fewer groups.`,
    );
  }
  const flows = flowsOperator(table);
  const matrix = dense
    ? blockSums(grouping, dense)
    : blockSumsByProducts(grouping, (members) => flows.apply(members), progress);
  return {
    regions: grouping.regions,
    sectors: grouping.sectors,
    unit: table.unit,
    ...(table.year !== undefined && { year: table.year }),
    flows: { form: 'dense', matrix },
    output: sumByGroup(grouping, table.output),
    finalDemand: mergeFinalDemand(table, groups.regions, grouping),
    accounts: table.accounts.map((account) => ({ ...account, values: sumByGroup(grouping, account.values) })),
  };
}

/** Columns of the same code and user become one when their regions do. */
function mergeFinalDemand(table: IoTable, regions: Grouping, grouping: RowGrouping): FinalDemand[] {
  const merged = new Map<string, FinalDemand>();
  for (const column of columnsByGroup(table, regions)) {
    const key = JSON.stringify([column.code, column.user, column.regionCode]);
    const values = sumByGroup(grouping, column.values);
    const earlier = merged.get(key);
    if (earlier) addScaled(earlier.values, 1, values);
    else merged.set(key, { ...column, values });
  }
  return [...merged.values()];
}

/** Each column under the code of its region's group. One that stands for every region is split among the groups. */
function* columnsByGroup(table: IoTable, { groups, groupOf }: Grouping): Generator<FinalDemand> {
  const groupCodes = new Map<string | undefined, string>(
    table.regions.map(({ code }, at) => [code, groups[groupOf[at]].code]),
  );
  for (const given of table.finalDemand) {
    const { demandByRegion, ...column } = given;
    if (!demandByRegion) {
      const regionCode = groupCodes.get(column.regionCode);
      yield regionCode === undefined ? column : { ...column, regionCode };
      continue;
    }
    const demand = regionalDemandOf({ ...table, finalDemand: [given] });
    for (const [group, { code }] of groups.entries()) {
      const members = Float64Array.from(groupOf, (home) => (home === group ? 1 : 0));
      yield { ...column, regionCode: code, values: demand.apply(members) };
    }
  }
}
