import { Field, Float, InputType, Int, MethodResult, ObjectType, ResultType } from '@trama/plugin-sdk';
import { TableSampleInput } from '../../common';

@InputType()
export class RankSizeInput extends TableSampleInput {
  @Field(() => String, { description: 'The term of sizes, such as population. All must be positive.' })
  variable!: string;

  @Field(() => String, { nullable: true, description: 'The column that names each row.' })
  nameColumn?: string;

  @Field(() => [Int], {
    description:
      'Gives the statistics for so many of the largest, besides all. Counts beyond the sample are skipped.',
  })
  largest: number[] = [5, 10, 25, 50, 100];

  @Field(() => Boolean, {
    description: 'Regresses ln(rank - 1/2), which removes most of the bias in small samples.',
  })
  halfRank: boolean = false;
}

@ObjectType({
  description: 'The concentration among the largest, and the regression ln(rank) = a - exponent × ln(size).',
})
export class RankSizeStratum {
  @Field(() => Int, { description: 'How many of the largest it covers.' })
  largest!: number;

  @Field(() => Float, { description: 'The sum of their sizes.' })
  total!: number;

  @Field(() => Float, { description: 'Their share of the total of all, from 0 to 1.' })
  share!: number;

  @Field(() => Float, { description: "The first's share of their total, from 0 to 1." })
  primacy!: number;

  @Field(() => Float, { description: 'The first over the last.' })
  rangeRatio!: number;

  @Field(() => Float, { description: 'Of their sizes.' })
  skewness!: number;

  @Field(() => Float, { description: 'Of their sizes: 3 for a normal distribution.' })
  kurtosis!: number;

  @Field(() => Float, { description: 'The statistic of the test that their sizes are normal.' })
  jarqueBera!: number;

  @Field(() => Float, { description: 'The a of the regression.' })
  intercept!: number;

  @Field(() => Float, {
    description: "Minus the slope: 1 under Zipf's law, and less when sizes are more concentrated.",
  })
  exponent!: number;

  @Field(() => Float, {
    description:
      'The classical error of the exponent. It is too small, since ranking correlates the residuals.',
  })
  standardError!: number;

  @Field(() => Float, { description: 'The HC1 error, which is too small for the same reason.' })
  robustStandardError!: number;

  @Field(() => Float, {
    description: 'The exponent × √(2/n), which allows for the ranking (Gabaix and Ibragimov 2011).',
  })
  rankStandardError!: number;

  @Field(() => Float, {
    description:
      'Of the hypothesis that the exponent is 1, from rankStandardError and the normal distribution.',
  })
  zipfPValue!: number;

  @Field(() => Float, { description: 'Of the regression.' })
  rSquared!: number;

  @Field(() => Float, { description: 'Of the regression.' })
  adjustedRSquared!: number;
}

@ObjectType({ description: 'One row, in descending order of size.' })
export class RankedSize {
  @Field(() => Int, { description: 'From 1. Ties take consecutive ranks.' })
  rank!: number;

  @Field(() => String, { description: 'Its name, or its place in the table.' })
  name!: string;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  size!: number;

  @Field(() => Float, { description: 'The natural logarithm of the rank.' })
  logRank!: number;

  @Field(() => Float, { description: 'The natural logarithm of the size.' })
  logSize!: number;

  @Field(() => Float, { description: 'The share of this and all larger ones, from 0 to 1.' })
  cumulativeShare!: number;

  @Field(() => Float, { description: 'The largest size over the rank.' })
  zipfSize!: number;

  @Field(() => Float, { description: 'The size less zipfSize, as a share of the largest.' })
  gap!: number;
}

@ResultType('How sizes fall with rank.')
export class RankSizeResult extends MethodResult {
  @Field(() => [RankSizeStratum], { description: 'From the fewest to all.' })
  strata!: RankSizeStratum[];

  @Field(() => [RankedSize], { description: 'The ranking.' })
  rows!: RankedSize[];
}
