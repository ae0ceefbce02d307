import {
  defineEnum,
  Field,
  Float,
  Int,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
} from '@trama/plugin-sdk';

export const CyclePhase = defineEnum('CyclePhase', 'A phase of the business cycle.', {
  EXPANSION: 'The cycle is rising, or is above zero, as the rule says.',
  RECESSION: 'The cycle is falling, or is below zero.',
});
export type CyclePhase = keyof typeof CyclePhase;

export const Cyclicality = defineEnum(
  'Cyclicality',
  'How a cycle moves with the reference in the same period.',
  {
    PROCYCLICAL: 'With it.',
    COUNTERCYCLICAL: 'Against it.',
    ACYCLICAL: 'Hardly at all.',
  },
);
export type Cyclicality = keyof typeof Cyclicality;

export const CycleTiming = defineEnum('CycleTiming', 'When a cycle is most correlated with the reference.', {
  LEADING: 'Before it.',
  COINCIDENT: 'In the same period.',
  LAGGING: 'After it.',
});
export type CycleTiming = keyof typeof CycleTiming;

@ObjectType({ description: 'A variable in one period. value = trend + cycle.' })
export class CycleObservation extends PeriodRow {
  @Field(() => String, { description: 'The term.' })
  variable!: string;

  @Field(() => Float, { description: 'In the unit of the term.' })
  value!: number;

  @Field(() => Float, { description: 'In the unit of the term. Zero without a filter.' })
  trend!: number;

  @Field(() => Float, { description: 'In the unit of the term: for a log, 0.01 is about 1% above trend.' })
  cycle!: number;

  @Field(() => CyclePhase, { nullable: true, description: 'Null until the rule first gives one.' })
  phase!: CyclePhase | null;
}

@ObjectType()
abstract class CycleRow {
  @Field(() => String, { description: 'The term.' })
  variable!: string;
}

@ObjectType()
abstract class CycleMoments extends CycleRow {
  @Field(() => Int, { description: 'The periods that were used.' })
  observations!: number;

  @Field(() => Float, { description: 'Of the cycle, with divisor n - 1.' })
  standardDeviation!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The slope of the cycle on its last value. Null if that never varies.',
  })
  persistence!: number | null;
}

@ObjectType({ description: 'A cycle beside the reference, over the periods they share.' })
export class CycleStatistics extends CycleMoments {
  @Field(() => Float, { description: "Its standard deviation over the reference's." })
  relativeVolatility!: number;

  @Field(() => Float, { description: 'With the reference, in the same period.' })
  correlation!: number;

  @Field(() => Cyclicality, { description: 'By that correlation.' })
  cyclicality!: Cyclicality;

  @Field(() => Int, {
    description: 'The shift with the largest absolute correlation. Below zero, the variable leads.',
  })
  peakShift!: number;

  @Field(() => CycleTiming, { description: 'By that shift.' })
  timing!: CycleTiming;
}

@ObjectType({ description: 'A cycle within a subperiod.' })
export class CycleSubperiodRow extends CycleMoments {
  @Field(() => String, { description: 'The first period that was used.' })
  from!: string;

  @Field(() => String, { description: 'The last period that was used.' })
  to!: string;
}

@ObjectType({ description: 'The correlation of the reference in period t with a cycle in period t + shift.' })
export class CycleCrossCorrelation extends CycleRow {
  @Field(() => Int, { description: 'In periods.' })
  shift!: number;

  @Field(() => Float, { nullable: true, description: 'From -1 to 1. Null if either is constant there.' })
  correlation!: number | null;
}

@ObjectType({ description: 'Two cycles over the periods they share.' })
export class CyclePair extends CycleRow {
  @Field(() => String, { description: 'The term that it is compared with.' })
  other!: string;

  @Field(() => Float, { description: 'From -1 to 1.' })
  correlation!: number;

  @Field(() => Float, { description: "The variable's standard deviation over the other's." })
  relativeVolatility!: number;

  @Field(() => Int, { description: 'The periods in which both have a phase.' })
  periods!: number;

  @Field(() => Int, { description: 'The periods in which both expand.' })
  jointExpansions!: number;

  @Field(() => Int, { description: 'The periods in which both are in recession.' })
  jointRecessions!: number;

  @Field(() => Float, { description: 'jointExpansions as a percentage of periods.' })
  jointExpansionPercent!: number;

  @Field(() => Float, { description: 'jointRecessions as a percentage of periods.' })
  jointRecessionPercent!: number;
}

@ObjectType({ description: 'An unbroken run of one phase.' })
export class CycleSpell extends CycleRow {
  @Field(() => CyclePhase, { description: 'The phase.' })
  phase!: CyclePhase;

  @Field(() => String, { description: 'Its first period.' })
  from!: string;

  @Field(() => String, { description: 'Its last period.' })
  to!: string;

  @Field(() => Int, { description: 'Its length.' })
  periods!: number;
}

@ObjectType({ description: 'How long a phase lasts, counting the incomplete first and last spells.' })
export class PhaseDuration extends CycleRow {
  @Field(() => CyclePhase, { description: 'The phase.' })
  phase!: CyclePhase;

  @Field(() => Int, { description: 'How many there were.' })
  spellCount!: number;

  @Field(() => Int, { description: 'Their total length.' })
  periods!: number;

  @Field(() => Float, { nullable: true, description: 'In periods. Null with no spell.' })
  mean!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'In periods, with divisor n - 1. Null with fewer than two spells.',
  })
  standardDeviation!: number | null;
}

@ResultType('The business cycles of series, and how they move together.')
export class CyclesResult extends MethodResult {
  @Field(() => [CycleStatistics], { description: 'One row for each variable.' })
  statistics!: CycleStatistics[];

  @Field(() => [CycleObservation], { description: 'By variable and period.' })
  rows!: CycleObservation[];

  @Field(() => [CycleCrossCorrelation], { description: 'By variable and shift.' })
  crossCorrelations!: CycleCrossCorrelation[];

  @Field(() => [CyclePair], { description: 'Every variable with every other, both ways.' })
  pairs!: CyclePair[];

  @Field(() => [CycleSpell], { description: 'By variable, in order of time.' })
  spells!: CycleSpell[];

  @Field(() => [PhaseDuration], { description: 'By variable and phase.' })
  durations!: PhaseDuration[];

  @Field(() => [CycleSubperiodRow], { description: 'By variable and subperiod.' })
  subperiods!: CycleSubperiodRow[];
}
