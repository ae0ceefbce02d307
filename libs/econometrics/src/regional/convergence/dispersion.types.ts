import { Field, Float, InputType, Int, MethodResult, ObjectType, ResultType } from '@trama/plugin-sdk';
import { RegionsOverTimeInput } from '../regions';

@InputType()
export class SigmaConvergenceInput extends RegionsOverTimeInput {
  @Field(() => [String], {
    description: 'Terms of income per head: one for each period in order, or a single one with periodColumn.',
  })
  variables!: string[];

  @Field(() => String, {
    nullable: true,
    description: 'The column of periods, if the table has a row for each region and period.',
  })
  periodColumn?: string;
}

@ObjectType({ description: 'The spread of income per head in one period. Every region counts alike.' })
export class DispersionRow {
  @Field(() => String, { description: 'The period, or the term that holds it.' })
  period!: string;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  mean!: number;

  @Field(() => Float, { description: 'With divisor n - 1, in the unit of the variable.' })
  standardDeviation!: number;

  @Field(() => Float, { description: 'The standard deviation over the mean.' })
  coefficientOfVariation!: number;

  @Field(() => Float, { description: 'The standard deviation of the logarithms.' })
  logStandardDeviation!: number;

  @Field(() => Float, { description: 'The richest over the poorest.' })
  rangeRatio!: number;
}

@ResultType('Whether the spread between regions is falling.')
export class SigmaConvergenceResult extends MethodResult {
  @Field(() => [DispersionRow], { description: 'One for each period.' })
  rows!: DispersionRow[];

  @Field(() => Int, { description: 'How many regions there are, the same in every period.' })
  observations!: number;

  @Field(() => Float, {
    description: 'The last coefficient of variation less the first. It is negative under convergence.',
  })
  change!: number;
}

@InputType()
export class RegionalInequalityInput extends SigmaConvergenceInput {
  @Field(() => [String], {
    nullable: true,
    description: 'Terms of population, one for each variable. Without them every region counts alike.',
  })
  populations?: string[];

  @Field(() => String, {
    nullable: true,
    description: "The column of larger regions, between and within which Theil's indices are split.",
  })
  groupColumn?: string;
}

@ObjectType({ description: 'Inequality between regions in one period. Each index is 0 under equality.' })
export class RegionalInequalityRow {
  @Field(() => String, { description: 'The period, or the term that holds it.' })
  period!: string;

  @Field(() => Float, { description: 'The mean log deviation, which weights by population.' })
  theilL!: number;

  @Field(() => Float, { nullable: true, description: 'Its part between groups. Null without groups.' })
  theilLBetween!: number | null;

  @Field(() => Float, { nullable: true, description: 'Its part within groups. Null without groups.' })
  theilLWithin!: number | null;

  @Field(() => Float, { description: "Theil's index, which weights by income." })
  theilT!: number;

  @Field(() => Float, { nullable: true, description: 'Its part between groups. Null without groups.' })
  theilTBetween!: number | null;

  @Field(() => Float, { nullable: true, description: 'Its part within groups. Null without groups.' })
  theilTWithin!: number | null;

  @Field(() => Float, { description: 'The Gini coefficient, from 0 to 1, with no small-sample factor.' })
  gini!: number;
}

@ObjectType({ description: 'One group of regions in one period.' })
export class RegionalInequalityGroup {
  @Field(() => String, { description: 'The period, or the term that holds it.' })
  period!: string;

  @Field(() => String, { description: 'The group.' })
  group!: string;

  @Field(() => Int, { description: 'How many regions it has.' })
  observations!: number;

  @Field(() => Float, { description: 'Its income per head, in the unit of the variable.' })
  mean!: number;

  @Field(() => Float, { description: 'That mean over the mean of all regions.' })
  ratioToAll!: number;

  @Field(() => Float, {
    description: 'From 0 to 1. It is the weight of its theilL in the part within groups.',
  })
  populationShare!: number;

  @Field(() => Float, {
    description: 'From 0 to 1. It is the weight of its theilT in the part within groups.',
  })
  incomeShare!: number;

  @Field(() => Float, { description: 'Among its own regions.' })
  theilL!: number;

  @Field(() => Float, { description: 'Among its own regions.' })
  theilT!: number;
}

@ResultType('Inequality between regions. It leaves out inequality between the people of a region.')
export class RegionalInequalityResult extends MethodResult {
  @Field(() => [RegionalInequalityRow], { description: 'One for each period.' })
  rows!: RegionalInequalityRow[];

  @Field(() => [RegionalInequalityGroup], { description: 'One for each period and group.' })
  groups!: RegionalInequalityGroup[];
}
