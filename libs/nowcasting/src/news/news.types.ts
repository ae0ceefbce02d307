import { Field, Float, InputType, MethodResult, ObjectType, PeriodRow, ResultType } from '@trama/plugin-sdk';
import { NowcastingInput, NowcastModel } from '../input.types';
import type { ModelName } from '../models/model';

@InputType()
export class NowcastNewsInput extends NowcastingInput {
  @Field(() => NowcastModel, { description: 'The model.' })
  model: ModelName = 'DYNAMIC_FACTOR';

  @Field(() => String, {
    nullable: true,
    description: 'The earlier day, written 2024-05-31. By default, that of the version before the one named.',
  })
  since?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The later day. By default, the versions named are used whole.',
  })
  asOf?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The period whose estimate is explained. By default, the one that holds the later day.',
  })
  period?: string;
}

@ObjectType({ description: 'A value that came out between the two days, and what it did to the estimate.' })
export class NowcastReleaseRow extends PeriodRow {
  @Field(() => String, { description: "The indicator's term, or the target's key." })
  key!: string;

  @Field(() => Float, {
    description:
      "For a factor model, the rate that it reads. For other models, the term's value, or the target's growth.",
  })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'What a factor model expected, in the unit of the value. Null for other models.',
  })
  expected!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Percentage points of the estimate for one unit of surprise. Null for other models.',
  })
  weight!: number | null;

  @Field(() => Float, { description: 'The change in the estimate, in percentage points.' })
  impact!: number;
}

@ObjectType({ description: 'What one series did to the estimate, in percentage points.' })
export class NowcastNewsRow {
  @Field(() => String, { description: "The indicator's term, or the target's key." })
  key!: string;

  @Field(() => String, { description: 'The name of the series.' })
  name!: string;

  @Field(() => Float, { description: 'Through its new periods.' })
  news!: number;

  @Field(() => Float, { description: 'Through changes to the periods that it already had.' })
  revisions!: number;

  @Field(() => Float, { description: 'The sum of the two.' })
  total!: number;
}

@ResultType('Why an estimate moved between two days: change = news + revisions + reestimation.')
export class NowcastNewsResult extends MethodResult {
  @Field(() => String, { description: 'The period that is estimated.' })
  period!: string;

  @Field(() => String, { description: 'The earlier day.' })
  since!: string;

  @Field(() => String, { description: 'The later day.' })
  asOf!: string;

  @Field(() => Float, { description: 'The estimate on the earlier day, in percent.' })
  before!: number;

  @Field(() => Float, { description: 'The estimate on the later day, in percent.' })
  after!: number;

  @Field(() => Float, { description: 'After less before, in percentage points.' })
  change!: number;

  @Field(() => Float, { description: 'The part due to new periods, in percentage points.' })
  news!: number;

  @Field(() => Float, {
    description: 'The part due to revised, added or withdrawn history, in percentage points.',
  })
  revisions!: number;

  @Field(() => Float, {
    description: 'The part due to fitting the model again on the later data, in percentage points.',
  })
  reestimation!: number;

  @Field(() => [NowcastNewsRow], { description: 'By series that changed, largest effect first.' })
  series!: NowcastNewsRow[];

  @Field(() => [NowcastReleaseRow], { description: 'By new value, in order of time.' })
  releases!: NowcastReleaseRow[];
}
