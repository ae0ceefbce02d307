import { Field, Float, Int, MethodResult, ObjectType, RegionRow, ResultType } from '@trama/plugin-sdk';
import {
  EconomyGap,
  InstrumentRevenue,
  MarketGap,
  RegionGap,
  SectorGap,
  TradeGap,
} from '../report/report.types';

@ObjectType({ description: 'The domestic regions together in one year.' })
export class ReformTotal extends EconomyGap {
  @Field(() => Int, {
    description: 'The calendar year, or the years since the base year if the dataset has no date.',
  })
  year!: number;

  @Field(() => Float, { description: 'The completed fraction of the transition.' })
  transitionShare!: number;
}

@ObjectType({ description: 'One region, or one parent of regions, in one year.' })
export class ReformRegion extends RegionGap {
  @Field(() => Int, {
    description: 'The calendar year, or the years since the base year if the dataset has no date.',
  })
  year!: number;
}

@ObjectType({ description: 'One sector of the domestic regions in one year.' })
export class ReformSector extends SectorGap {
  @Field(() => Int, {
    description: 'The calendar year, or the years since the base year if the dataset has no date.',
  })
  year!: number;
}

@ObjectType({ description: 'One sector of one region in one year.' })
export class ReformRow extends MarketGap {
  @Field(() => Int, {
    description: 'The calendar year, or the years since the base year if the dataset has no date.',
  })
  year!: number;
}

@ObjectType({ description: "One region's revenue from one instrument in one year." })
export class ReformRevenue extends InstrumentRevenue {
  @Field(() => Int, {
    description: 'The calendar year, or the years since the base year if the dataset has no date.',
  })
  year!: number;
}

@ObjectType({ description: 'Sales between two regions in one year.' })
export class ReformTrade extends TradeGap {
  @Field(() => Int, {
    description: 'The calendar year, or the years since the base year if the dataset has no date.',
  })
  year!: number;
}

@ObjectType({ description: 'What the reform is worth to the people of one region.' })
export class RegionWelfare extends RegionRow {
  @Field(() => Float, { description: 'How many are there when the reform becomes known.' })
  people!: number;

  @Field(() => Float, {
    description:
      'The permanent rise in consumption, in %, that is worth as much as the reform. It leaves out rents ' +
      'and rebates.',
  })
  welfarePercent!: number;
}

@ObjectType({ description: 'What the reform is worth to the people of one labour market.' })
export class MarketWelfare extends RegionWelfare {
  @Field(() => String, { nullable: true, description: 'The code of the sector. Null for the non-employed.' })
  sectorCode!: string | null;

  @Field(() => String, { description: 'The name of the sector, or "Not employed".' })
  sectorName!: string;
}

@ResultType('What a tax reform does to each region and sector, year by year.')
export class TaxReformResult extends MethodResult {
  @Field(() => Float, {
    description: 'The standard rate of the new tax, given or found, as a tax-exclusive fraction.',
  })
  rate!: number;

  @Field(() => Int, { description: 'The length of the transition, in years.' })
  transitionYears!: number;

  @Field(() => Int, { description: 'The year of the data, or 0 if they have no date.' })
  baseYear!: number;

  @Field(() => Int, { description: 'How many years were solved.' })
  horizon!: number;

  @Field(() => Float, {
    description:
      'The permanent rise in consumption, in %, that is worth as much as the reform. It leaves out rents ' +
      'and rebates.',
  })
  welfarePercent!: number;

  @Field(() => Int, { description: "The iterations that the reform's path took." })
  iterations!: number;

  @Field(() => Float, { description: 'The last change in any lifetime value, in log points.' })
  residual!: number;

  @Field(() => [ReformTotal], { description: 'The domestic regions together, by year.' })
  totals!: ReformTotal[];

  @Field(() => [ReformRegion], { description: 'By year and region, those abroad included.' })
  regions!: ReformRegion[];

  @Field(() => [ReformRegion], {
    description: 'The domestic regions in the last year reported: the winners and losers.',
  })
  finalRegions!: ReformRegion[];

  @Field(() => [ReformRegion], {
    description: 'By year and parent region. Empty if the regions have no parents.',
  })
  macroregions!: ReformRegion[];

  @Field(() => [ReformSector], { description: 'By year and sector, over the domestic regions.' })
  sectors!: ReformSector[];

  @Field(() => [ReformRow], { description: 'By year, region and sector.' })
  rows!: ReformRow[];

  @Field(() => [ReformRevenue], { description: 'By year, region and instrument.' })
  revenues!: ReformRevenue[];

  @Field(() => [ReformTrade], { description: 'By year, origin and destination.' })
  trade!: ReformTrade[];

  @Field(() => [RegionWelfare], { description: "Workers' welfare by region." })
  regionWelfare!: RegionWelfare[];

  @Field(() => [MarketWelfare], { description: "Workers' welfare by labour market." })
  welfare!: MarketWelfare[];
}
