import {
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionRow,
  RegionSectorRow,
  ResultType,
  SectorRow,
} from '@trama/plugin-sdk';
import { RegionsOverTimeInput } from '../regions';

@InputType()
export abstract class RegionSectorInput extends RegionsOverTimeInput {
  @Field(() => String, {
    description: 'The column of sectors. The rows that are used make up the reference, so leave out totals.',
  })
  sectorColumn!: string;

  @Field(() => String, { description: 'The term that measures size, such as jobs.' })
  variable!: string;
}

@InputType()
export class LocationQuotientsInput extends RegionSectorInput {
  @Field(() => String, {
    nullable: true,
    description: 'The column of periods, if there are several. Each is treated apart.',
  })
  periodColumn?: string;
}

@ObjectType({ description: "A sector's weight in one region." })
export class LocationQuotientRow extends RegionSectorRow {
  @Field(() => String, { nullable: true, description: 'The period, if the table has periods.' })
  period!: string | null;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  value!: number;

  @Field(() => Float, { nullable: true, description: "From 0 to 1. Null if the region's total is zero." })
  shareOfRegion!: number | null;

  @Field(() => Float, { nullable: true, description: "From 0 to 1. Null if the sector's total is zero." })
  shareOfSector!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Its share of the region over its share of all regions. Null if either total is zero.',
  })
  locationQuotient!: number | null;
}

@ObjectType({ description: "How far a region's mix of sectors is from that of all regions." })
export class RegionSpecialisation extends RegionRow {
  @Field(() => String, { nullable: true, description: 'The period, if the table has periods.' })
  period!: string | null;

  @Field(() => Float, { description: "The region's total, in the unit of the variable." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The share that would have to change sector to match, from 0 to 1. Null if the total is zero.',
  })
  specialisation!: number | null;
}

@ObjectType({ description: "How far a sector's spread over regions is from that of all sectors." })
export class SectorLocalisation extends SectorRow {
  @Field(() => String, { nullable: true, description: 'The period, if the table has periods.' })
  period!: string | null;

  @Field(() => Float, { description: "The sector's total, in the unit of the variable." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The share that would have to change region to match, from 0 to 1. Null if the total is zero.',
  })
  localisation!: number | null;
}

@ResultType('Where sectors are concentrated.')
export class LocationQuotientsResult extends MethodResult {
  @Field(() => [LocationQuotientRow], { description: 'Every region and sector.' })
  rows!: LocationQuotientRow[];

  @Field(() => [RegionSpecialisation], { description: 'The coefficients of specialisation.' })
  regions!: RegionSpecialisation[];

  @Field(() => [SectorLocalisation], { description: 'The coefficients of localisation.' })
  sectors!: SectorLocalisation[];
}

@InputType()
export class AgglomerationInput extends LocationQuotientsInput {
  @Field(() => String, {
    nullable: true,
    description: 'The term of the part of the variable that is in small establishments, for competition.',
  })
  smallFirms?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The term of the number of establishments, for firm size.',
  })
  establishments?: string;

  @Field(() => String, {
    nullable: true,
    description: "The term of the region's area, the same in all its rows of a period, for density.",
  })
  area?: string;
}

@ObjectType({
  description:
    'The local economy around a sector. An index is 1 at parity with all regions, and null if undefined.',
})
export class AgglomerationRow extends RegionSectorRow {
  @Field(() => String, { nullable: true, description: 'The period, if the table has periods.' })
  period!: string | null;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  value!: number;

  @Field(() => Float, { nullable: true, description: 'The location quotient.' })
  specialisation!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The inverse Herfindahl index of the region's other sectors, over that of all regions.",
  })
  diversity!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The share in small establishments, over that of the whole sector.',
  })
  competition!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The mean size of an establishment, over that of the whole sector.',
  })
  firmSize!: number | null;

  @Field(() => Float, { nullable: true, description: "The region's total per unit of area." })
  density!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The log change of the value to the next period. Null at the end, before a gap, or at a zero.',
  })
  logGrowth!: number | null;

  @Field(() => Float, { nullable: true, description: 'The same, less that of the whole sector.' })
  relativeLogGrowth!: number | null;
}

@ResultType('Indices of agglomeration. Saved as a table, its rows are a panel for each sector.')
export class AgglomerationResult extends MethodResult {
  @Field(() => [AgglomerationRow], { description: 'One for each row of the table that was used.' })
  rows!: AgglomerationRow[];
}
