import {
  Field,
  Float,
  InputType,
  Int,
  ObjectType,
  ResultType,
  withRegion,
  withSector,
} from '@trama/plugin-sdk';
import { ClosedVariableInput } from '../analysis/inputs';
import { VariableResult } from '../analysis/results';
import { Shock } from '../inputs';

@InputType()
export class IoUncertaintyInput extends ClosedVariableInput {
  @Field(() => [Shock], {
    nullable: true,
    description: 'Changes in final demand, whose impact also gets intervals.',
  })
  shocks?: Shock[];

  @Field(() => Float, {
    description: 'The standard deviation of each input coefficient, as a fraction of it.',
  })
  coefficientError: number = 0.1;

  @Field(() => Float, {
    description: "The same for each sector's variable per unit of output. Not for output.",
  })
  intensityError: number = 0;

  @Field(() => Float, {
    description: "The correlation, from 0 to 1, among the errors in one sector's purchases.",
  })
  correlation: number = 0;

  @Field(() => Float, { description: 'The fraction of draws that an interval covers.' })
  level: number = 0.95;

  @Field(() => Int, { description: 'How many tables to draw.' })
  draws: number = 1000;

  @Field(() => Int, { description: 'The same seed gives the same draws.' })
  seed: number = 1;
}

@ObjectType({
  description: "A figure and its distribution: in the variable's unit, per unit of money for multipliers.",
})
export class SimulatedFigure {
  @Field(() => Float, { description: 'From the table as it is.' })
  estimate!: number;

  @Field(() => Float, { description: 'The mean of the draws.' })
  mean!: number;

  @Field(() => Float, { description: 'Their standard deviation.' })
  standardDeviation!: number;

  @Field(() => Float, { description: 'Their median.' })
  median!: number;

  @Field(() => Float, { description: 'The lower end of the central interval.' })
  lower!: number;

  @Field(() => Float, { description: 'Its upper end.' })
  upper!: number;
}

@ObjectType({ description: 'The impact in one region.' })
export class SimulatedRegion extends withRegion(SimulatedFigure) {}

@ObjectType({ description: 'The multiplier of, or the impact in, one sector of one region.' })
export class SimulatedRow extends withSector(SimulatedRegion) {}

@ResultType('Monte Carlo intervals for multipliers and impacts.')
export class IoUncertaintyResult extends VariableResult {
  @Field(() => Int, { description: 'The draws that the figures come from.' })
  productiveDraws!: number;

  @Field(() => Int, { description: 'The draws that were left out, because their economy had no solution.' })
  unproductiveDraws!: number;

  @Field(() => [SimulatedRow], { description: 'The total multiplier of each region and sector.' })
  rows!: SimulatedRow[];

  @Field(() => [SimulatedFigure], {
    description: "The whole economy's impact: one row, or none without shocks.",
  })
  totals!: SimulatedFigure[];

  @Field(() => [SimulatedRegion], { description: 'The impact by region. Empty without shocks.' })
  regions!: SimulatedRegion[];

  @Field(() => [SimulatedRow], { description: 'The impact by region and sector. Empty without shocks.' })
  impacts!: SimulatedRow[];
}
