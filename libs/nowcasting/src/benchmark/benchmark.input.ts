import type { Frequency } from '@trama/model';
import { defineEnum, Field, Float, FrequencyType, InputType, Int, SeriesField } from '@trama/plugin-sdk';

export const BenchmarkMethod = defineEnum(
  'BenchmarkMethod',
  'How the benchmarks are spread over shorter periods.',
  {
    DENTON: "Keeps the indicator's movements as nearly as the benchmarks allow.",
    PRO_RATA: 'Scales the indicator to each benchmark, which leaves a step between them.',
    CHOW_LIN: 'A regression on the indicators, with first-order autoregressive errors.',
    FERNANDEZ: 'A regression whose errors are a random walk.',
    LITTERMAN: 'A regression whose errors are a random walk with autoregressive steps.',
  },
);
export type BenchmarkMethod = keyof typeof BenchmarkMethod;

export const BenchmarkConversion = defineEnum(
  'BenchmarkConversion',
  'How a benchmark relates to its quarters or months.',
  {
    SUM: 'It is their sum, as for a flow.',
    MEAN: 'It is their mean, as for an index.',
    FIRST: 'It is the first of them, as for an opening stock.',
    LAST: 'It is the last of them, as for a closing stock.',
  },
);
export type BenchmarkConversion = keyof typeof BenchmarkConversion;

export const RhoCriterion = defineEnum(
  'RhoCriterion',
  'How the autocorrelation of the errors is estimated.',
  {
    LIKELIHOOD: 'By maximum likelihood.',
    SQUARES: 'By the least weighted sum of squared residuals.',
  },
);
export type RhoCriterion = keyof typeof RhoCriterion;

@InputType({ description: 'A way to benchmark.' })
export class BenchmarkOptions {
  @Field(() => BenchmarkMethod, { description: 'The method.' })
  method: BenchmarkMethod = 'DENTON';

  @Field(() => Boolean, {
    description: 'Denton: smooth the difference from the indicator, and not the ratio to it.',
  })
  additive: boolean = false;

  @Field(() => Boolean, {
    description:
      "Denton: tie the start to the indicator's level, as Denton (1971) did. Otherwise it is free.",
  })
  anchored: boolean = false;

  @Field(() => Int, { description: 'Denton: the order of the differences that are kept small, from 0 to 2.' })
  differences: number = 1;

  @Field(() => Boolean, { description: 'Regressions: include a constant.' })
  intercept: boolean = true;

  @Field(() => Float, {
    nullable: true,
    description:
      'Chow-Lin and Litterman: the autocorrelation, from -0.999 to 0.999. By default it is estimated.',
  })
  rho?: number;

  @Field(() => RhoCriterion, { description: 'Chow-Lin and Litterman: how rho is estimated.' })
  rhoCriterion: RhoCriterion = 'LIKELIHOOD';

  @Field(() => Boolean, {
    description: 'Let the estimate of rho fall below 0, which makes the result zigzag.',
  })
  allowNegativeRho: boolean = false;

  @Field(() => Boolean, { description: 'Find the best series with no value below zero.' })
  nonNegative: boolean = false;
}

@InputType()
export class BenchmarkInput extends BenchmarkOptions {
  @SeriesField({
    nullable: true,
    description: 'The quarterly or monthly series to follow, as dataset/key. Without one, give "frequency".',
  })
  indicator?: string;

  @SeriesField({ description: 'The benchmarks, as dataset/key: years, or quarters for a monthly result.' })
  annual!: string;

  @Field(() => BenchmarkConversion, { description: 'How a benchmark relates to its periods.' })
  conversion: BenchmarkConversion = 'SUM';

  @SeriesField({
    list: true,
    nullable: true,
    description: 'Regressions: further indicators, as dataset/key.',
  })
  regressors?: string[];

  @Field(() => FrequencyType, {
    nullable: true,
    description: "The frequency of the result. By default, the indicator's.",
  })
  frequency?: Frequency;

  @Field(() => String, { nullable: true, description: 'The first period to use.' })
  from?: string;

  @Field(() => String, { nullable: true, description: 'The last period to use.' })
  to?: string;
}
