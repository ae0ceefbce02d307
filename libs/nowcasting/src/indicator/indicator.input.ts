import { SERIES_TERM_SYNTAX, TimeSeriesInput } from '@trama/econometrics';
import { defineEnum, Field, Float, InputType, Int } from '@trama/plugin-sdk';
import { BenchmarkOptions } from '../benchmark/benchmark.input';
import { SeasonalOptions } from '../seasonal/seasonal.input';

export const ProxyRoute = defineEnum('ProxyRoute', 'How a series becomes quarterly.', {
  MEAN: 'The mean of three months. Quarters are taken as they are.',
  SUM: 'The sum of three months. Quarters are taken as they are.',
  PROFILE: "A year's total, split by fixed shares.",
  LINEAR: 'A straight line between annual counts.',
  GEOMETRIC: 'Constant growth between annual counts.',
  STOCK: 'Monthly net flows, such as net hires, added to an annual census; then the mean of three months.',
});
export type ProxyRoute = keyof typeof ProxyRoute;

@InputType({ description: "A series that tracks an activity's volume, without seasonal adjustment." })
export class GdpProxy {
  @Field(() => String, { description: `The series. ${SERIES_TERM_SYNTAX}` })
  term!: string;

  @Field(() => ProxyRoute, { description: 'How it becomes quarterly.' })
  route: ProxyRoute = 'MEAN';

  @Field(() => Float, {
    nullable: true,
    description: "In a blend: its share of the activity in the index's first year.",
  })
  weight?: number;

  @Field(() => String, {
    nullable: true,
    description: 'In a basket: a term for its price per unit, by year, quarter or month.',
  })
  price?: string;

  @Field(() => String, {
    nullable: true,
    description: 'A term for a price index, whose quarterly mean divides it.',
  })
  deflator?: string;

  @Field(() => String, { nullable: true, description: 'A term whose quarterly mean multiplies it.' })
  multiplier?: string;

  @Field(() => [Float], {
    nullable: true,
    description: 'PROFILE: the shares of the four quarters, adding up to 1. By default, equal.',
  })
  profile?: number[];

  @Field(() => Boolean, {
    description: 'LINEAR and GEOMETRIC: the counts are of 31 December, and not of 1 July.',
  })
  yearEnd: boolean = false;

  @Field(() => Int, {
    description: 'LINEAR and GEOMETRIC: for how many years after the last count its change goes on.',
  })
  extendYears: number = 0;

  @Field(() => String, { nullable: true, description: 'STOCK: a term for the annual count on 31 December.' })
  census?: string;
}

@InputType({ description: "An activity's weight in one year." })
export class GdpWeight {
  @Field(() => Int, { description: 'The year.' })
  year!: number;

  @Field(() => Float, {
    description: 'Value added at current prices, or its share, in the same unit for all activities.',
  })
  value!: number;
}

@InputType({ description: 'An activity: its weights, and the proxies or the elasticity that move it.' })
export class GdpActivity {
  @Field(() => String, { description: 'Its code in the result.' })
  code!: string;

  @Field(() => String, { nullable: true, description: 'Its name. By default, the code.' })
  name?: string;

  @Field(() => String, {
    nullable: true,
    description: 'A term for its annual value added at current prices. Or give "weights".',
  })
  valueAdded?: string;

  @Field(() => [GdpWeight], { nullable: true, description: 'Its weights, year by year.' })
  weights?: GdpWeight[];

  @Field(() => [GdpProxy], {
    nullable: true,
    description: 'One series, a blend with weights, or a basket with prices.',
  })
  proxies?: GdpProxy[];

  @Field(() => Float, {
    nullable: true,
    description: 'Without proxies: its growth for each point of growth in the activities that have them.',
  })
  elasticity?: number;
}

@InputType()
export class GdpIndicatorInput extends TimeSeriesInput {
  @Field(() => [GdpActivity], { description: 'The activities that make up value added.' })
  activities!: GdpActivity[];

  @Field(() => String, {
    nullable: true,
    description: 'A term for official annual volume, in any unit. Or give "annualGrowth".',
  })
  annual?: string;

  @Field(() => String, { nullable: true, description: 'A term for official annual real growth, in percent.' })
  annualGrowth?: string;

  @Field(() => BenchmarkOptions, {
    nullable: true,
    description: 'How volume is benchmarked. By default, proportional Denton with a free start.',
  })
  benchmarking?: BenchmarkOptions;

  @Field(() => Boolean, { description: 'Whether to adjust for the season, which needs three years.' })
  seasonallyAdjust: boolean = true;

  @Field(() => SeasonalOptions, { nullable: true, description: 'How to adjust. By default, X-11.' })
  seasonal?: SeasonalOptions;

  @Field(() => String, {
    nullable: true,
    description: 'For nominal GDP: a term for the level of a monthly or quarterly price index.',
  })
  prices?: string;

  @Field(() => String, {
    nullable: true,
    description: 'For nominal GDP: a term for the official annual figure at current prices.',
  })
  annualNominal?: string;

  @Field(() => Float, { description: 'GDP at market prices over "annualNominal", if that is value added.' })
  marketPriceRatio: number = 1;
}
