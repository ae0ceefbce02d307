import { Field, InputType, ObjectType, ResultType } from '@trama/plugin-sdk';
import { CoefficientRow, RegressionResult } from '../../common';
import { LinearInput } from '../linear/ols.types';
import { ResidualRow } from '../observations';

@InputType()
export class TwoStageLeastSquaresInput extends LinearInput {
  @Field(() => [String], { description: 'The terms that may be correlated with the errors.' })
  endogenous!: string[];

  @Field(() => [String], {
    description: 'Terms that move the endogenous ones, and the response only through them.',
  })
  instruments!: string[];
}

@ObjectType('FirstStageCoefficient', { description: 'An estimate in the regression of an endogenous term.' })
export class FirstStageRow extends CoefficientRow {
  @Field(() => String, { description: 'The endogenous term.' })
  response!: string;
}

@ResultType('A regression with instruments.')
export class TwoStageLeastSquaresResult extends RegressionResult {
  @Field(() => [FirstStageRow], {
    description: 'Each endogenous term on the instruments and the other predictors.',
  })
  firstStage!: FirstStageRow[];

  @Field(() => [ResidualRow], { description: 'The observations.' })
  residuals!: ResidualRow[];
}
