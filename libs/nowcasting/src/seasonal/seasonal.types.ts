import { Field, Float, MethodResult, ObjectType, PeriodRow, ResultType } from '@trama/plugin-sdk';
import { SeriesEffect } from '../benchmark/benchmark.types';

const FACTOR = 'A factor around 1, or with "additive" an amount around 0.';

@ObjectType({ description: 'One period of a series, and its components.' })
export class SeasonalObservation extends PeriodRow {
  @Field(() => Float, { description: 'The series as given.' })
  original!: number;

  @Field(() => Float, { description: 'Without the season and the calendar, in the unit of the series.' })
  adjusted!: number;

  @Field(() => Float, {
    description: 'The trend and cycle, with the level shifts, in the unit of the series.',
  })
  trend!: number;

  @Field(() => Float, { description: `The season. ${FACTOR}` })
  seasonal!: number;

  @Field(() => Float, { description: `Working days and moving holidays. ${FACTOR}` })
  calendar!: number;

  @Field(() => Float, { description: `What is left, with the outliers. ${FACTOR}` })
  irregular!: number;

  @Field(() => Float, { description: 'From 0 for an extreme value to 1 for an ordinary one.' })
  weight!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'Of the adjusted series on the period before, in percent. Null at the start, and from a base of 0 or less.',
  })
  growthPercent!: number | null;
}

@ResultType('A seasonally adjusted series.')
export class SeasonalAdjustmentResult extends MethodResult {
  @Field(() => [SeasonalObservation], { description: 'One for each period.' })
  observations!: SeasonalObservation[];

  @Field(() => [SeriesEffect], {
    description:
      'Of shifts, outliers and the calendar: in natural logs, or with "additive" in the unit of the series.',
  })
  coefficients!: SeriesEffect[];

  @Field(() => Float, {
    nullable: true,
    description: "θ of the airline model's 1 - θL. Null if no model was needed.",
  })
  theta!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Θ of its seasonal 1 - ΘLˢ. Null if no model was needed.',
  })
  seasonalTheta!: number | null;
}
