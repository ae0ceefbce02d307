import { Field, Float, InputType, Int, ObjectType, ResultType } from '@trama/plugin-sdk';
import { SeriesRegressionInput, RegressionResult } from '../../common';
import { ResidualRow } from '../observations';

@InputType()
export abstract class LinearInput extends SeriesRegressionInput {
  @Field(() => Boolean, { description: 'Whether the model has an intercept.' })
  intercept: boolean = true;

  @Field(() => String, {
    nullable: true,
    description:
      'A term of positive weights. CLASSICAL errors take them for inverse variances; use HC1 with others.',
  })
  weights?: string;
}

@InputType()
export class OlsInput extends LinearInput {
  @Field(() => Int, { description: 'The lags of the Breusch-Godfrey test.' })
  serialLags: number = 1;
}

@ObjectType({ description: 'One observation of a least-squares regression, and how far it pulls the fit.' })
export class OlsResidual extends ResidualRow {
  @Field(() => Float, { description: 'The weight of the observation in its own fitted value, from 0 to 1.' })
  leverage!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The residual over its standard error from the other rows.',
  })
  studentisedResidual!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "Cook's distance. Null at leverage 1, or for an exact fit.",
  })
  cooksDistance!: number | null;
}

@ObjectType({ description: 'How far a term overlaps with the others.' })
export class VarianceInflationRow {
  @Field(() => String, { description: 'The term.' })
  term!: string;

  @Field(() => Float, { description: 'The factor by which the other terms raise its variance: 1 or more.' })
  varianceInflation!: number;
}

@ResultType('A regression by ordinary or weighted least squares.')
export class OlsResult extends RegressionResult {
  @Field(() => [VarianceInflationRow], { description: 'Collinearity, by term.' })
  collinearity!: VarianceInflationRow[];

  @Field(() => [OlsResidual], { description: 'The observations.' })
  residuals!: OlsResidual[];
}
