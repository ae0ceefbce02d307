import { defineEnum, Field, Float, InputType, Int } from '@trama/plugin-sdk';
import { SERIES_TERM_SYNTAX, TimeSeriesInput } from '../input';

export const CycleFilter = defineEnum('CycleFilter', 'How a cycle is taken from a series.', {
  HODRICK_PRESCOTT: 'The series less its Hodrick-Prescott trend.',
  NONE: 'The series is a cycle already, or a growth rate.',
});
export type CycleFilter = keyof typeof CycleFilter;

export const PhaseRule = defineEnum('PhaseRule', 'What makes a period one of expansion.', {
  CHANGE: 'The cycle rises.',
  LEVEL: 'The cycle is above zero.',
});
export type PhaseRule = keyof typeof PhaseRule;

@InputType({ description: 'A stretch of time, such as a term of office.' })
export class CycleSubperiod {
  @Field(() => String, { description: 'Its first period.' })
  from!: string;

  @Field(() => String, { description: 'Its last period.' })
  to!: string;
}

@InputType()
export class CyclesInput extends TimeSeriesInput {
  @Field(() => [String], {
    description: `Seasonally adjusted terms, usually logs. The first is the reference. ${SERIES_TERM_SYNTAX}`,
  })
  variables!: string[];

  @Field(() => CycleFilter, { description: 'Applied to each variable over its own span.' })
  cycleFilter: CycleFilter = 'HODRICK_PRESCOTT';

  @Field(() => Float, {
    nullable: true,
    description:
      'The smoothness of the trend. By default 100 for years, 1600 for quarters and 14400 for months.',
  })
  lambda?: number;

  @Field(() => PhaseRule, { description: 'How periods are dated. No phase has a least length.' })
  phaseRule: PhaseRule = 'CHANGE';

  @Field(() => Int, { description: 'The longest lead and lag of the cross-correlations, in periods.' })
  maxShift: number = 1;

  @Field(() => Float, {
    description: 'The absolute correlation with the reference below which a variable is acyclical.',
  })
  acyclicalBelow: number = 0.2;

  @Field(() => [CycleSubperiod], {
    nullable: true,
    description: 'Stretches to describe apart. The filter still runs once, over the whole span.',
  })
  subperiods?: CycleSubperiod[];
}
