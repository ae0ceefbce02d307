import { Field, Float, Int, MethodResult, ObjectType, PeriodRow, ResultType } from '@trama/plugin-sdk';

@ObjectType({ description: 'A unit beside its synthetic twin in one period.' })
export class SyntheticObservation extends PeriodRow {
  @Field(() => String, { description: 'The treated unit, or the donor of a placebo run.' })
  unitCode!: string;

  @Field(() => Float, { description: 'The outcome.' })
  actual!: number;

  @Field(() => Float, { description: "The weighted mean of the donors' outcomes." })
  synthetic!: number;

  @Field(() => Float, { description: 'actual - synthetic.' })
  gap!: number;

  @Field(() => Boolean, { description: 'Whether the treatment has started.' })
  isAfter!: boolean;
}

@ObjectType({ description: "A donor's part in the synthetic unit." })
export class DonorWeight {
  @Field(() => String, { description: 'The donor.' })
  unitCode!: string;

  @Field(() => Float, { description: 'From 0 to 1. The weights add up to 1.' })
  weight!: number;
}

@ObjectType({ description: 'How well a predictor is matched, in its own unit.' })
export class PredictorBalance {
  @Field(() => String, { description: 'The term, and the periods of its mean.' })
  predictor!: string;

  @Field(() => Float, { description: 'Its importance. The weights add up to 1.' })
  weight!: number;

  @Field(() => Float, { description: 'In the treated unit.' })
  treated!: number;

  @Field(() => Float, { description: 'In the synthetic unit.' })
  synthetic!: number;

  @Field(() => Float, { description: 'The simple mean of the donors.' })
  donorMean!: number;
}

@ObjectType({ description: 'The study of one unit, treated or not.' })
export class PlaceboRun {
  @Field(() => String, { description: 'The unit that was taken as treated.' })
  unitCode!: string;

  @Field(() => Boolean, { description: 'Whether it really was.' })
  isTreated!: boolean;

  @Field(() => Float, { description: 'Its mean gap from the start of the treatment.' })
  effect!: number;

  @Field(() => Float, { description: 'The root mean squared gap before the treatment.' })
  rmspeBefore!: number;

  @Field(() => Float, { description: 'The same from its start.' })
  rmspeAfter!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'rmspeAfter over rmspeBefore. Null after an exact fit, which ranks as infinite if a gap follows.',
  })
  ratio!: number | null;

  @Field(() => Int, { description: 'How many units have a ratio at least as large.' })
  rank!: number;
}

@ResultType('What would have become of a unit without its treatment.')
export class SyntheticControlResult extends MethodResult {
  @Field(() => Float, {
    description: 'The mean gap from the start of the treatment, in the unit of the outcome.',
  })
  effect!: number;

  @Field(() => Float, {
    description: 'The root mean squared gap before the treatment, in the unit of the outcome.',
  })
  rmspeBefore!: number;

  @Field(() => Float, { description: 'The same from its start.' })
  rmspeAfter!: number;

  @Field(() => Float, {
    description: 'The least rmspeBefore that any mixture of the donors reaches, predictors aside.',
  })
  leastRmspe!: number;

  @Field(() => Float, {
    nullable: true,
    description: "The treated unit's rank over the number of units. Null without placebos.",
  })
  pValue!: number | null;

  @Field(() => [SyntheticObservation], { description: 'The treated unit, by period.' })
  rows!: SyntheticObservation[];

  @Field(() => [DonorWeight], { description: 'The heaviest first.' })
  weights!: DonorWeight[];

  @Field(() => [PredictorBalance], { description: 'One row for each predictor.' })
  balance!: PredictorBalance[];

  @Field(() => [PlaceboRun], { description: 'The treated unit and each donor, by rank.' })
  placebos!: PlaceboRun[];

  @Field(() => [SyntheticObservation], { description: 'The same units, by period.' })
  placeboRows!: SyntheticObservation[];
}
