import { defineEnum, Field, Float, Int, MethodResult, ObjectType, ResultType } from '@trama/plugin-sdk';

export const ReturnsToScale = defineEnum(
  'ReturnsToScale',
  "The returns to scale at a unit's place on the frontier.",
  {
    INCREASING: 'It is smaller than the most productive scale.',
    CONSTANT: 'It is at the most productive scale.',
    DECREASING: 'It is larger than that scale.',
  },
);
export type ReturnsToScale = keyof typeof ReturnsToScale;

export const EfficiencyClass = defineEnum('EfficiencyClass', 'A band of scores.', {
  EFFICIENT: '1.',
  WEAK_INEFFICIENCY: 'From 0.8 to below 1.',
  MODERATE_INEFFICIENCY: 'From 0.6 to below 0.8.',
  STRONG_INEFFICIENCY: 'Below 0.6.',
});
export type EfficiencyClass = keyof typeof EfficiencyClass;

@ObjectType()
abstract class DeaUnitRow {
  @Field(() => String, { description: 'The unit that is rated.' })
  unitCode!: string;
}

@ObjectType({ description: 'The efficiency of a unit.' })
export class DeaScore extends DeaUnitRow {
  @Field(() => String, { nullable: true, description: 'Its group, if there are groups.' })
  group!: string | null;

  @Field(() => Float, {
    description:
      'From 0 to 1: the share of its inputs that would do, or its outputs as a share of what is possible.',
  })
  score!: number;

  @Field(() => EfficiencyClass, { description: 'The band of the score.' })
  class!: EfficiencyClass;

  @Field(() => Boolean, {
    description: 'Whether some variable can improve beyond the proportional change, even at a score of 1.',
  })
  hasSlack!: boolean;

  @Field(() => Float, {
    nullable: true,
    description: 'The score under constant returns over that under variable returns. Null with no output.',
  })
  scaleEfficiency!: number | null;

  @Field(() => ReturnsToScale, {
    nullable: true,
    description: 'On the frontier of variable returns. Null with no output.',
  })
  returnsToScale!: ReturnsToScale | null;
}

@ObjectType({
  description:
    'A unit on the frontier that another is measured against. Other sets of peers may serve as well.',
})
export class DeaPeer extends DeaUnitRow {
  @Field(() => String, { description: 'The unit on the frontier.' })
  peerCode!: string;

  @Field(() => Float, {
    description: 'Its multiple in the target. Under variable returns the weights add up to 1.',
  })
  weight!: number;
}

@ObjectType({ description: 'Where a variable would be on the frontier, in its own unit.' })
export class DeaTarget extends DeaUnitRow {
  @Field(() => String, { description: 'The input or output.' })
  variable!: string;

  @Field(() => Boolean, { description: 'Whether it is an input.' })
  isInput!: boolean;

  @Field(() => Float, { description: 'As observed.' })
  actual!: number;

  @Field(() => Float, { description: 'The improvement that is possible beyond the proportional change.' })
  slack!: number;

  @Field(() => Float, { description: 'After the proportional change and the slack.' })
  target!: number;
}

@ObjectType({ description: 'How many units of a group are in a class.' })
export class DeaClassCount {
  @Field(() => String, { nullable: true, description: 'The group. Null if there are none.' })
  group!: string | null;

  @Field(() => EfficiencyClass, { description: 'The band of scores.' })
  class!: EfficiencyClass;

  @Field(() => Int, { description: 'How many.' })
  unitCount!: number;
}

@ResultType('How far each unit lies from the best practice of the others.')
export class DeaResult extends MethodResult {
  @Field(() => Float, { description: 'The simple mean, from 0 to 1.' })
  meanScore!: number;

  @Field(() => [DeaScore], { description: 'In the order of the table.' })
  rows!: DeaScore[];

  @Field(() => [DeaPeer], { description: 'By unit.' })
  peers!: DeaPeer[];

  @Field(() => [DeaTarget], { description: 'By unit and variable.' })
  targets!: DeaTarget[];

  @Field(() => [DeaClassCount], { description: 'By group and class.' })
  classes!: DeaClassCount[];
}
