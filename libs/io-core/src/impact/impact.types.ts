import {
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  ResultType,
  withRegion,
  withSector,
} from '@trama/plugin-sdk';
import { ClosureInput, Shock } from '../inputs';

@InputType()
export class ImpactInput extends ClosureInput {
  @Field(() => [Shock], { description: 'The changes in final demand, which act together.' })
  shocks!: Shock[];

  @Field(() => [String], {
    nullable: true,
    description:
      'What to measure. By default output, valueAdded, income, jobs and the accounts that are not money.',
  })
  variables?: string[];
}

@ObjectType({ description: 'The change in a variable. total = initial + direct + indirect + induced.' })
export class Impact {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => String, { description: 'The unit of every figure but the percentage.' })
  unit!: string;

  @Field(() => Float, { description: 'In the shocked sectors, to make what was demanded.' })
  initial!: number;

  @Field(() => Float, { description: 'In their immediate suppliers.' })
  direct!: number;

  @Field(() => Float, { description: 'In the suppliers of those, and all further rounds.' })
  indirect!: number;

  @Field(() => Float, { description: 'From what households spend. Zero under the OPEN closure.' })
  induced!: number;

  @Field(() => Float, { description: 'The whole change.' })
  total!: number;

  @Field(() => Float, { description: 'The level in the table, before the shocks.' })
  baseline!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'total as a percentage of baseline. Null where that is zero.',
  })
  percent!: number | null;
}

@ObjectType({ description: 'The change in a variable in one region.' })
export class RegionImpact extends withRegion(Impact) {}

@ObjectType({ description: 'The change in a variable in one sector, over all regions.' })
export class SectorImpact extends withSector(Impact) {}

@ObjectType({ description: 'The change in a variable in one sector of one region.' })
export class ImpactRow extends withSector(RegionImpact) {}

@ResultType('What a change in final demand does to each region and sector.')
export class ImpactResult extends MethodResult {
  @Field(() => [Impact], { description: 'For the whole economy, one row for each variable.' })
  totals!: Impact[];

  @Field(() => [RegionImpact], { description: 'By variable and region.' })
  regions!: RegionImpact[];

  @Field(() => [SectorImpact], { description: 'By variable and sector.' })
  sectors!: SectorImpact[];

  @Field(() => [ImpactRow], { description: 'By variable, region and sector.' })
  rows!: ImpactRow[];
}
