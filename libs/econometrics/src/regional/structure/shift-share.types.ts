import {
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionRow,
  ResultType,
  withSector,
} from '@trama/plugin-sdk';
import { RegionSectorInput } from './structure.types';

@InputType()
export class ShiftShareInput extends RegionSectorInput {
  @Field(() => String, {
    description: 'The column of periods. The first and last in the range are compared.',
  })
  periodColumn!: string;

  @Field(() => Boolean, {
    description: 'Adds up the shifts from each period to the next, so that the mix is kept up to date.',
  })
  dynamic: boolean = false;
}

@ObjectType({
  description: "A region's change, in the unit of the variable. The three effects add up to it.",
})
export class RegionShiftShare extends RegionRow {
  @Field(() => Float, { description: 'In the first period.' })
  initial!: number;

  @Field(() => Float, { description: 'In the last period.' })
  final!: number;

  @Field(() => Float, { description: 'Final less initial.' })
  change!: number;

  @Field(() => Float, {
    description: 'What it would have gained at the rate of all regions and sectors together.',
  })
  referenceEffect!: number;

  @Field(() => Float, { description: 'What it gained by starting in sectors that grew faster than that.' })
  industryMix!: number;

  @Field(() => Float, {
    description: 'What it gained by growing faster than the same sectors in all regions.',
  })
  competitive!: number;

  @Field(() => Float, {
    description: 'The part of the competitive effect that is owed to specialisation (Esteban-Marquillas).',
  })
  allocation!: number;
}

@ObjectType({ description: 'The change of one sector in one region.' })
export class SectorShiftShare extends withSector(RegionShiftShare) {}

@ResultType('Why regions grew faster or slower than the whole.')
export class ShiftShareResult extends MethodResult {
  @Field(() => String, { description: 'The first period.' })
  from!: string;

  @Field(() => String, { description: 'The last period.' })
  to!: string;

  @Field(() => [RegionShiftShare], { description: 'By region.' })
  regions!: RegionShiftShare[];

  @Field(() => [SectorShiftShare], { description: 'By region and sector.' })
  rows!: SectorShiftShare[];
}
