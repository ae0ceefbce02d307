import {
  Field,
  Float,
  Int,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
  withSector,
} from '@trama/plugin-sdk';

const RATE = 'In percent; null without enough history.';
const NOMINAL = 'At current market prices, in the unit of "annualNominal". Null without prices.';

@ObjectType({ description: 'One quarter of the GDP indicator.' })
export class GdpQuarter extends PeriodRow {
  @Field(() => Int, { description: 'The year of its weights.' })
  baseYear!: number;

  @Field(() => Float, { description: 'The Laspeyres index, base year = 100.' })
  movingBase!: number;

  @Field(() => Float, { description: 'The chained index, first year = 100.' })
  chained!: number;

  @Field(() => Float, { description: 'The chained index after benchmarking: the headline volume.' })
  benchmarked!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The benchmarked index, seasonally adjusted. Null if that is turned off.',
  })
  adjusted!: number | null;

  @Field(() => Float, { nullable: true, description: `Growth on the same quarter a year before. ${RATE}` })
  yearOnYearPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: `Growth of the last four quarters on the four before. ${RATE}`,
  })
  fourQuartersPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: `Growth of the year so far on the same quarters a year before. ${RATE}`,
  })
  yearToDatePercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: `Growth of the adjusted index on the quarter before. ${RATE}`,
  })
  quarterOnQuarterPercent!: number | null;

  @Field(() => Float, { nullable: true, description: `The quarter's GDP. ${NOMINAL}` })
  nominal!: number | null;

  @Field(() => Float, { nullable: true, description: `The GDP of the last four quarters. ${NOMINAL}` })
  nominalFourQuarters!: number | null;

  @Field(() => Boolean, { description: 'Whether its year has no official volume.' })
  extrapolated!: boolean;
}

@ObjectType({ description: 'One whole year of the GDP indicator.' })
export class GdpYear extends PeriodRow {
  @Field(() => Float, { nullable: true, description: `Growth before benchmarking. ${RATE}` })
  indicatorGrowthPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Official growth, in percent. Null where there is none.',
  })
  officialGrowthPercent!: number | null;

  @Field(() => Float, { nullable: true, description: `Growth after benchmarking. ${RATE}` })
  growthPercent!: number | null;

  @Field(() => Float, { nullable: true, description: `The year's GDP. ${NOMINAL}` })
  nominal!: number | null;
}

@ObjectType({ description: 'One activity in one quarter, before benchmarking.' })
export class GdpActivityQuarter extends withSector(PeriodRow) {
  @Field(() => Float, { description: 'Its share of value added in the base year, from 0 to 1.' })
  weight!: number;

  @Field(() => Float, {
    description: 'Its chained index, first year = 100. These do not add up to the total.',
  })
  chained!: number;

  @Field(() => Float, { nullable: true, description: `Growth on the same quarter a year before. ${RATE}` })
  yearOnYearPercent!: number | null;
}

@ResultType('A quarterly indicator of GDP.')
export class GdpIndicatorResult extends MethodResult {
  @Field(() => [GdpQuarter], { description: 'One for each quarter.' })
  observations!: GdpQuarter[];

  @Field(() => [GdpYear], { description: 'The indicator beside the official rates.' })
  years!: GdpYear[];

  @Field(() => [GdpActivityQuarter], { description: 'By activity and quarter.' })
  activities!: GdpActivityQuarter[];
}
