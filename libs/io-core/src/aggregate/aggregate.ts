import { counted, TramaError, type FinalDemand, type IoTable } from '@trama/model';
import { addScaled } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import {
  blockSums,
  rowGroupingOf,
  sumByGroup,
  type Grouping,
  type RowGrouping,
  type TableGroups,
} from '../concordance';
import { sumFactored, type FactoredSums } from '../factored/aggregate';
import { MOST_DENSE_ROWS } from '../table/flows';

/** Adds up flows, output, final demand and accounts. Coefficients follow from the sums, and are never averaged. */
export function aggregateTable(table: IoTable, groups: TableGroups, progress?: Progress): IoTable {
  const grouping = rowGroupingOf(groups.regions, groups.sectors);
  const { flows } = table;
  if (flows.form === 'factored' && grouping.size > MOST_DENSE_ROWS) {
    throw new TramaError(
      'TOO_LARGE',
      `The groups leave ${counted(grouping.size, 'row')}, and an aggregate of this table can have ` +
        `${counted(MOST_DENSE_ROWS, 'row')}. Use fewer groups.`,
    );
  }
  const { matrix, split }: FactoredSums =
    flows.form === 'dense'
      ? { matrix: blockSums(grouping, flows.matrix), split: new Map() }
      : sumFactored(flows, table.finalDemand, groups, progress);
  return {
    regions: grouping.regions,
    sectors: grouping.sectors,
    unit: table.unit,
    ...(table.year !== undefined && { year: table.year }),
    flows: { form: 'dense', matrix },
    output: sumByGroup(grouping, table.output),
    finalDemand: mergeFinalDemand(table, groups.regions, grouping, split),
    accounts: table.accounts.map((account) => ({ ...account, values: sumByGroup(grouping, account.values) })),
  };
}

/** Columns of the same code and user become one when their regions do. */
function mergeFinalDemand(
  table: IoTable,
  { groups, groupOf }: Grouping,
  grouping: RowGrouping,
  split: FactoredSums['split'],
): FinalDemand[] {
  const groupCodes = new Map<string | undefined, string>(
    table.regions.map(({ code }, at) => [code, groups[groupOf[at]].code]),
  );
  const summed = (column: FinalDemand): FinalDemand => {
    const regionCode = groupCodes.get(column.regionCode);
    return {
      ...column,
      ...(regionCode !== undefined && { regionCode }),
      values: sumByGroup(grouping, column.values),
    };
  };
  const merged = new Map<string, FinalDemand>();
  for (const column of table.finalDemand.flatMap((given) => split.get(given) ?? summed(given))) {
    const key = JSON.stringify([column.code, column.user, column.regionCode]);
    const earlier = merged.get(key);
    if (earlier) addScaled(earlier.values, 1, column.values);
    else merged.set(key, column);
  }
  return [...merged.values()];
}
