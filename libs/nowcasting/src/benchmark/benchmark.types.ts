import { Field, Float, MethodResult, ObjectType, PeriodRow, ResultType } from '@trama/plugin-sdk';

@ObjectType({ description: 'A benchmarked quarter or month.' })
export class BenchmarkedObservation extends PeriodRow {
  @Field(() => Float, { description: 'In the unit of the benchmarks.' })
  value!: number;

  @Field(() => Float, { nullable: true, description: 'The indicator, in its own unit. Null without one.' })
  indicator!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'value / indicator. Null without an indicator, or where it is 0.',
  })
  ratio!: number | null;

  @Field(() => Boolean, { description: 'Whether its year or quarter has no benchmark.' })
  extrapolated!: boolean;
}

@ObjectType({ description: 'A benchmark beside the indicator.' })
export class BenchmarkComparison extends PeriodRow {
  @Field(() => Float, { description: 'The benchmark, in its own unit.' })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The indicator after the conversion. Null without one.',
  })
  indicator!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'value / indicator: steady if the indicator is good. Null without one, or where it is 0.',
  })
  ratio!: number | null;
}

@ObjectType({ description: 'A coefficient of a regression on a time series.' })
export class SeriesEffect {
  @Field(() => String, { description: 'The regressor.' })
  term!: string;

  @Field(() => Float, { description: 'The effect of one unit of the regressor.' })
  estimate!: number;

  @Field(() => Float, { description: "In the estimate's unit, taking the errors' autocorrelation as known." })
  standardError!: number;
}

@ResultType('A quarterly or monthly series that agrees with its benchmarks.')
export class BenchmarkResult extends MethodResult {
  @Field(() => [BenchmarkedObservation], { description: "One for each of the indicator's periods." })
  observations!: BenchmarkedObservation[];

  @Field(() => [BenchmarkComparison], { description: 'The benchmarks that were met.' })
  benchmarks!: BenchmarkComparison[];

  @Field(() => [SeriesEffect], { description: 'Of the regression. Empty for Denton and pro rata.' })
  coefficients!: SeriesEffect[];

  @Field(() => Float, {
    nullable: true,
    description: 'The autocorrelation. Null but for Chow-Lin and Litterman.',
  })
  rho!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Of the regression. Null without one, or if it fits exactly.',
  })
  logLikelihood!: number | null;
}
