import { Field, Float, InputType, Int, MethodResult, ObjectType, ResultType } from '@trama/plugin-sdk';
import { SampleInput, TERM_SYNTAX } from '../../common';

@InputType()
export class DescriptivesInput extends SampleInput {
  @Field(() => [String], { description: `What to describe. ${TERM_SYNTAX}` })
  variables!: string[];

  @Field(() => String, { nullable: true, description: "Describes each of this column's categories too." })
  groupColumn?: string;

  @Field(() => Int, {
    nullable: true,
    description: 'The bins of each histogram. By default 1 + log2(n), rounded up.',
  })
  bins?: number;
}

@ObjectType()
export abstract class DescribedRow {
  @Field(() => String, { description: 'The term.' })
  variable!: string;

  @Field(() => String, { nullable: true, description: 'The category. Null for the whole sample.' })
  group!: string | null;
}

@ObjectType({
  description: "A variable's distribution. Figures are in its own unit, unless they are ratios.",
})
export class DescriptiveRow extends DescribedRow {
  @Field(() => Int, { description: 'How many values there are.' })
  observations!: number;

  @Field(() => Float, { description: 'Their sum.' })
  total!: number;

  @Field(() => Float, {
    nullable: true,
    description: "Of the whole sample's total, from 0 to 1. Null if that is zero.",
  })
  share!: number | null;

  @Field(() => Float, { description: 'The arithmetic mean.' })
  mean!: number;

  @Field(() => Float, { description: 'The middle value.' })
  median!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The smallest of the commonest values. Null if none repeats.',
  })
  mode!: number | null;

  @Field(() => Float, { description: 'The smallest value.' })
  minimum!: number;

  @Field(() => Float, { description: 'The largest value.' })
  maximum!: number;

  @Field(() => Float, { description: 'Interpolated linearly, as in R and numpy.' })
  lowerQuartile!: number;

  @Field(() => Float, { description: 'Interpolated linearly, as in R and numpy.' })
  upperQuartile!: number;

  @Field(() => Float, { description: 'The median less 1.57 interquartile ranges over the root of n.' })
  medianLower!: number;

  @Field(() => Float, { description: 'The median plus 1.57 interquartile ranges over the root of n.' })
  medianUpper!: number;

  @Field(() => Float, { nullable: true, description: 'With divisor n - 1. Null for one value.' })
  standardDeviation!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The standard deviation over the mean. Null unless the mean is positive.',
  })
  coefficientOfVariation!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'From central moments with divisor n. Null for a constant.',
  })
  skewness!: number | null;

  @Field(() => Float, { nullable: true, description: 'Likewise, and 3 for a normal distribution.' })
  kurtosis!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The statistic of the test of normality. Null for a constant.',
  })
  jarqueBera!: number | null;

  @Field(() => Float, { nullable: true, description: 'From chi-square with 2 degrees of freedom.' })
  jarqueBeraPValue!: number | null;
}

export type Summary = Omit<DescriptiveRow, keyof DescribedRow | 'share'>;

@ObjectType({ description: 'A range of values, and how many fall in it.' })
export class HistogramBin extends DescribedRow {
  @Field(() => Float, { description: 'The lower end, which belongs to the bin.' })
  lower!: number;

  @Field(() => Float, { description: 'The upper end, which belongs to the last bin only.' })
  upper!: number;

  @Field(() => Int, { description: 'How many values it holds.' })
  observations!: number;
}

@ObjectType({ description: 'A value more than 1.5 interquartile ranges outside the quartiles.' })
export class OutlierRow extends DescribedRow {
  @Field(() => String, { description: 'Its row or period.' })
  place!: string;

  @Field(() => Float, { description: 'In the unit of the variable.' })
  value!: number;

  @Field(() => Boolean, { description: 'Whether it is more than 3 interquartile ranges outside.' })
  extreme!: boolean;
}

@ResultType('Descriptive statistics.')
export class DescriptivesResult extends MethodResult {
  @Field(() => [DescriptiveRow], { description: 'One row for each variable and group.' })
  rows!: DescriptiveRow[];

  @Field(() => [HistogramBin], { description: 'The histograms.' })
  histogram!: HistogramBin[];

  @Field(() => [OutlierRow], { description: 'What a box plot would show as points.' })
  outliers!: OutlierRow[];
}

@InputType()
export class CorrelationsInput extends SampleInput {
  @Field(() => [String], { description: `Two or more terms. ${TERM_SYNTAX}` })
  variables!: string[];
}

@ObjectType({ description: 'The correlation of two variables, over the observations that both have.' })
export class PairwiseCorrelation {
  @Field(() => String, { description: 'One term.' })
  first!: string;

  @Field(() => String, { description: 'The other.' })
  second!: string;

  @Field(() => Int, { description: 'How many observations have both.' })
  observations!: number;

  @Field(() => Float, { description: 'The linear correlation, from -1 to 1.' })
  pearson!: number;

  @Field(() => Float, { description: 'Two-sided, from t with n - 2 degrees of freedom.' })
  pearsonPValue!: number;

  @Field(() => Float, { description: 'The correlation of the ranks, with ties at their mean rank.' })
  spearman!: number;

  @Field(() => Float, { description: 'Two-sided, from t with n - 2 degrees of freedom.' })
  spearmanPValue!: number;
}

@ResultType('Correlations between variables.')
export class CorrelationsResult extends MethodResult {
  @Field(() => [PairwiseCorrelation], { description: 'Each pair once.' })
  rows!: PairwiseCorrelation[];
}
