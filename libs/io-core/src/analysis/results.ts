import type { IoTable } from '@trama/model';
import { Field, MethodResult, ObjectType, type RegionRow, type SectorRow } from '@trama/plugin-sdk';

/** The base of a result that is about one variable. */
@ObjectType()
export abstract class VariableResult extends MethodResult {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => String, { description: "The variable's unit." })
  unit!: string;
}

export function regionRowOf({ regions }: Pick<IoTable, 'regions'>, at: number): RegionRow {
  return { regionCode: regions[at].code, regionName: regions[at].name };
}

export function sectorRowOf({ sectors }: Pick<IoTable, 'sectors'>, at: number): SectorRow {
  return { sectorCode: sectors[at].code, sectorName: sectors[at].name };
}
