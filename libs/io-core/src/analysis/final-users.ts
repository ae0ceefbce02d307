import { didYouMean, looseCode, TramaError, type FinalDemand, type IoTable } from '@trama/model';
import { addScaled } from '@trama/numerics';
import { Field, ObjectType } from '@trama/plugin-sdk';
import { finalDemandColumnsOf, fitsDense } from '../table/flows';

@ObjectType()
export abstract class FinalUserRow {
  @Field(() => String, { description: 'The code of the column of final demand.' })
  userCode!: string;

  @Field(() => String, { description: 'Its name.' })
  userName!: string;

  @Field(() => String, { nullable: true, description: 'Its region, if it has one.' })
  regionCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of that region.' })
  regionName!: string | null;
}

export function finalUserRowOf(table: IoTable, { code, name, regionCode }: FinalDemand): FinalUserRow {
  const region =
    regionCode === undefined ? undefined : table.regions.find((each) => each.code === regionCode);
  return { userCode: code, userName: name, regionCode: regionCode ?? null, regionName: region?.name ?? null };
}

/** The columns that a result lists: one for each user in each region, unless there are thousands of regions. */
export function listedFinalDemand(table: IoTable): FinalDemand[] {
  return fitsDense(table) ? [...finalDemandColumnsOf(table)] : table.finalDemand;
}

/** The columns that have one of these codes or users; all of them if `users` is absent. */
export function selectFinalDemand(table: IoTable, users?: readonly string[]): FinalDemand[] {
  if (!users) return table.finalDemand;
  const named = users.flatMap((typed) => {
    const columns = table.finalDemand.filter(({ code, user }) =>
      [code, user].map(looseCode).includes(looseCode(typed)),
    );
    if (columns.length > 0) return columns;
    const choices = [...new Set(table.finalDemand.flatMap(({ code, user }) => [user, code]))];
    throw new TramaError('UNKNOWN_CODE', `Unknown final user "${typed}".${didYouMean(typed, choices)}`);
  });
  return [...new Set(named)];
}

/** The sum of these columns. */
export function demandIn(table: IoTable, columns: readonly FinalDemand[]): Float64Array {
  const demand = new Float64Array(table.output.length);
  for (const { values } of columns) addScaled(demand, 1, values);
  return demand;
}
