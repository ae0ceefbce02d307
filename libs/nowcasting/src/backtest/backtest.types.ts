import {
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
} from '@trama/plugin-sdk';
import { NowcastingIntervalInput, NowcastModel } from '../input.types';
import type { ModelName } from '../models/model';

const MONTHS_AFTER = "Months from the period's end to the day of the estimate, which is a month's last day.";

@InputType()
export class NowcastBacktestInput extends NowcastingIntervalInput {
  @Field(() => [NowcastModel], {
    description: 'The models to try. MEAN, LAST_VALUE and AUTOREGRESSION are always added.',
  })
  models: ModelName[] = ['DYNAMIC_FACTOR'];

  @Field(() => String, { description: 'The first period to estimate.' })
  firstPeriod!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The last period to estimate. By default, the last official one.',
  })
  lastPeriod?: string;

  @Field(() => [Int], {
    description: `${MONTHS_AFTER} For a year, -3 is 30 September, and 3 the next 31 March.`,
  })
  monthsAfter: number[] = [0];

  @Field(() => Int, {
    description: 'TWO_STEP and DYNAMIC_FACTOR keep their parameters until these are so many months old.',
  })
  refitMonths: number = 1;
}

@ObjectType({ description: 'An estimate as it would have been made.' })
export class NowcastTrialRow extends PeriodRow {
  @Field(() => NowcastModel, { description: 'The model.' })
  model!: ModelName;

  @Field(() => Int, { description: MONTHS_AFTER })
  monthsAfter!: number;

  @Field(() => String, { description: 'The day of the estimate.' })
  asOf!: string;

  @Field(() => String, {
    description: "The release day of the indicators' version, or the day itself if all were cut by delays.",
  })
  vintage!: string;

  @Field(() => Float, { description: 'The estimate of growth, in percent.' })
  value!: number;

  @Field(() => Float, { description: 'The lower end of its interval, in percent.' })
  lower!: number;

  @Field(() => Float, { description: 'The upper end of its interval, in percent.' })
  upper!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'Growth in the version of the target that is named, in percent. Null if it has none.',
  })
  official!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The estimate less the official figure, in percentage points.',
  })
  error!: number | null;

  @Field(() => Boolean, { nullable: true, description: 'Whether the interval holds the official figure.' })
  covered!: boolean | null;
}

@ObjectType({ description: "A model's record at one horizon." })
export class NowcastScoreRow {
  @Field(() => NowcastModel, { description: 'The model.' })
  model!: ModelName;

  @Field(() => Int, { description: MONTHS_AFTER })
  monthsAfter!: number;

  @Field(() => Int, { description: 'The number of periods with both an estimate and an official figure.' })
  periods!: number;

  @Field(() => Float, { description: 'The root mean squared error, in percentage points.' })
  rmse!: number;

  @Field(() => Float, { description: 'The mean absolute error, in percentage points.' })
  mae!: number;

  @Field(() => Float, {
    description: 'The mean error, in percentage points: positive if the estimates were too high.',
  })
  bias!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The RMSE over that of the best naive benchmark in the same periods: below 1 is a gain. Null if none covers them.',
  })
  relativeRmse!: number | null;

  @Field(() => Float, {
    description: 'The share of the intervals that held the official figure, to set beside `level`.',
  })
  coverage!: number;

  @Field(() => Float, { description: 'The mean width of the intervals, in percentage points.' })
  meanWidth!: number;
}

@ResultType('How models would have done, from what was known at the time.')
export class NowcastBacktestResult extends MethodResult {
  @Field(() => [NowcastScoreRow], { description: 'By horizon and model.' })
  scores!: NowcastScoreRow[];

  @Field(() => [NowcastTrialRow], { description: 'Every estimate, by day and model.' })
  rows!: NowcastTrialRow[];
}
