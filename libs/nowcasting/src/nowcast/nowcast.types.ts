import {
  defineEnum,
  Field,
  Float,
  FrequencyType,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
} from '@trama/plugin-sdk';
import type { Frequency } from '@trama/model';
import { NowcastingIntervalInput, NowcastModel } from '../input.types';
import type { ModelName } from '../models/model';

export const NowcastKind = defineEnum('NowcastKind', 'Where a period stands on the day of the data.', {
  OFFICIAL: 'It has been published.',
  BACKCAST: 'It is past, and not published yet.',
  NOWCAST: 'It holds the day.',
  FORECAST: 'It has not begun.',
});
export type NowcastKind = keyof typeof NowcastKind;

@InputType()
export class NowcastInput extends NowcastingIntervalInput {
  @Field(() => NowcastModel, { description: 'The model.' })
  model: ModelName = 'DYNAMIC_FACTOR';

  @Field(() => String, {
    nullable: true,
    description:
      'Uses only what was known on this day, written 2024-06-30. By default, the versions named are used whole.',
  })
  asOf?: string;

  @Field(() => Int, { description: 'The number of periods to forecast after the current one.' })
  horizon: number = 1;
}

@ObjectType({ description: 'The growth of the target in one period, official or estimated.' })
export class NowcastRow extends PeriodRow {
  @Field(() => NowcastKind, { description: 'Whether it is official, or which kind of estimate.' })
  kind!: NowcastKind;

  @Field(() => Float, { description: 'Growth, in percent.' })
  value!: number;

  @Field(() => Float, { nullable: true, description: 'In percentage points. Null for an official figure.' })
  standardError!: number | null;

  @Field(() => Float, { nullable: true, description: 'The lower end of the interval, in percent.' })
  lower!: number | null;

  @Field(() => Float, { nullable: true, description: 'The upper end of the interval, in percent.' })
  upper!: number | null;
}

@ObjectType({ description: 'How far one series reaches.' })
export class NowcastEdgeRow {
  @Field(() => String, { description: "The indicator's term, or the target's key." })
  key!: string;

  @Field(() => String, { description: 'The name of the series.' })
  name!: string;

  @Field(() => Boolean, { description: 'Whether it is the target.' })
  isTarget!: boolean;

  @Field(() => FrequencyType, { description: 'The length of its periods.' })
  frequency!: Frequency;

  @Field(() => String, { description: 'Its first period with a value.' })
  firstPeriod!: string;

  @Field(() => String, { description: 'Its last period with a value.' })
  lastPeriod!: string;

  @Field(() => Int, { description: 'The periods without a value between those two.' })
  gaps!: number;

  @Field(() => Int, { description: 'Days from the end of its last period to the day of the data.' })
  ageDays!: number;
}

@ObjectType({
  description: 'A member of a pooled estimate: a model of COMBINATION, or an equation of BRIDGE.',
})
export class NowcastWeightRow extends PeriodRow {
  @Field(() => String, { description: 'The model, or the indicator of the equation.' })
  member!: string;

  @Field(() => Float, { description: 'Its own estimate, in percent.' })
  value!: number;

  @Field(() => Float, { description: "Its share in the period's estimate." })
  weight!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The typical error behind the weight, in percentage points. Null if the weights are equal for want of past errors.',
  })
  error!: number | null;
}

@ObjectType({ description: 'A factor in one month, given all the data.' })
export class NowcastFactorRow extends PeriodRow {
  @Field(() => Int, { description: 'Which factor, from 1.' })
  factor!: number;

  @Field(() => Float, { description: 'Its expected value, without a unit.' })
  value!: number;

  @Field(() => Float, { description: 'The standard deviation of the factor around that value.' })
  standardError!: number;
}

@ObjectType({ description: "How a series' standardised rate follows a factor." })
export class NowcastLoadingRow {
  @Field(() => String, { description: "The indicator's term, or the target's key." })
  key!: string;

  @Field(() => Int, { description: 'Which factor, from 1.' })
  factor!: number;

  @Field(() => Float, { description: 'Standard deviations of the rate for one unit of the factor.' })
  loading!: number;

  @Field(() => Float, {
    description: "The variance of the series' own error, as a share of that of its rate.",
  })
  noiseVariance!: number;

  @Field(() => Float, { description: 'The correlation of that error from one month to the next.' })
  persistence!: number;
}

@ObjectType({ description: 'A parameter or statistic of a factor model.' })
export class NowcastParameterRow {
  @Field(() => String, {
    description:
      'A1[i,j] is the effect of factor j on factor i a month later, and Q[i,j] a covariance of their shocks. Other names say what they are.',
  })
  name!: string;

  @Field(() => Float, { description: 'Its value.' })
  value!: number;
}

@ResultType('Growth in the periods that have no official figure yet.')
export class NowcastResult extends MethodResult {
  @Field(() => String, { description: 'The day of the data.' })
  asOf!: string;

  @Field(() => [NowcastRow], { description: 'The backcasts, the nowcast and the forecasts.' })
  estimates!: NowcastRow[];

  @Field(() => [NowcastRow], { description: 'The official figures, and then the estimates.' })
  path!: NowcastRow[];

  @Field(() => [NowcastEdgeRow], {
    description: 'The ragged edge: the target, and each indicator that has values.',
  })
  edge!: NowcastEdgeRow[];

  @Field(() => [NowcastWeightRow], {
    description: 'For COMBINATION and BRIDGE, what each estimate is made of.',
  })
  weights!: NowcastWeightRow[];

  @Field(() => [NowcastFactorRow], { description: 'For the factor models, the factors by month.' })
  factors!: NowcastFactorRow[];

  @Field(() => [NowcastLoadingRow], { description: 'For the factor models, by series and factor.' })
  loadings!: NowcastLoadingRow[];

  @Field(() => [NowcastParameterRow], { description: 'For the factor models, the dynamics and the fit.' })
  parameters!: NowcastParameterRow[];
}
