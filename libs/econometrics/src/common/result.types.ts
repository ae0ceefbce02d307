// The rows that every family reports: `coefficients`, `tests` and `fit`. `inference.ts` makes them.
import { Field, Float, Int, MethodResult, ObjectType } from '@trama/plugin-sdk';

@ObjectType('RegressionCoefficient', {
  description: 'An estimate, its uncertainty, and the test that it is zero.',
})
export class CoefficientRow {
  @Field(() => String, { description: 'The predictor: (intercept), a name, or name[category].' })
  term!: string;

  @Field(() => Float, { description: 'Per unit of the term.' })
  estimate!: number;

  @Field(() => Float, { description: 'In the unit of the estimate.' })
  standardError!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The estimate over its standard error. Null if that is zero.',
  })
  statistic!: number | null;

  @Field(() => Float, { nullable: true, description: 'Two-sided. Null if the standard error is zero.' })
  pValue!: number | null;

  @Field(() => Float, { description: 'The lower end of the confidence interval.' })
  lower!: number;

  @Field(() => Float, { description: 'The upper end of the confidence interval.' })
  upper!: number;
}

/** What a test is called, and what it tests. */
@ObjectType()
export abstract class TestLabel {
  @Field(() => String, { description: 'A stable code, such as BREUSCH_PAGAN.' })
  test!: string;

  @Field(() => String, { description: 'The null hypothesis, which a small p-value speaks against.' })
  hypothesis!: string;
}

@ObjectType('StatisticalTest', { description: 'A test of a hypothesis.' })
export class TestRow extends TestLabel {
  @Field(() => Float, { description: 'The value of the test statistic.' })
  statistic!: number;

  @Field(() => String, { nullable: true, description: 'Under the hypothesis: t, F, chi-square or normal.' })
  distribution!: string | null;

  @Field(() => Float, { nullable: true, description: 'Of t or chi-square, or of the numerator of F.' })
  degreesOfFreedom!: number | null;

  @Field(() => Float, { nullable: true, description: 'Of the denominator of F.' })
  denominatorDegreesOfFreedom!: number | null;

  @Field(() => Float, { nullable: true, description: 'From 0 to 1. Null if the distribution is not known.' })
  pValue!: number | null;
}

@ObjectType('RegressionFit', { description: 'How well one equation fits.' })
export class FitRow {
  @Field(() => String, { description: 'What the equation explains.' })
  response!: string;

  @Field(() => Int, { description: 'The rows or periods that were used.' })
  observations!: number;

  @Field(() => Int, { description: 'Observations less coefficients and fixed effects.' })
  degreesOfFreedom!: number;

  @Field(() => Float, {
    description:
      'The share of variation explained: about the mean, or about zero with no intercept, or within the fixed ' +
      "effects. McFadden's for probit and logit.",
  })
  rSquared!: number;

  @Field(() => Float, { description: 'The same, with a penalty for each coefficient.' })
  adjustedRSquared!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'In the unit of the response. Null for probit and logit.',
  })
  residualStandardError!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Null for an exact fit, or an estimator with no likelihood.',
  })
  logLikelihood!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "Akaike's criterion, -2 ln L + 2k, for k coefficients.",
  })
  aic!: number | null;

  @Field(() => Float, { nullable: true, description: "Schwarz's criterion, -2 ln L + k ln n." })
  bic!: number | null;
}

/** The base of every result that is a regression. */
@ObjectType()
export abstract class RegressionResult extends MethodResult {
  @Field(() => [CoefficientRow], { description: 'The estimates.' })
  coefficients!: CoefficientRow[];

  @Field(() => [FitRow], { description: 'One row for each equation.' })
  fit!: FitRow[];

  @Field(() => [TestRow], {
    description: 'Tests of the model. One that the sample cannot support is left out.',
  })
  tests!: TestRow[];
}
