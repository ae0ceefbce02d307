import { defineEnum, Field, Float, InputType, Int, ObjectType, ResultType } from '@trama/plugin-sdk';
import { CoefficientRow, SeriesRegressionInput, RegressionResult } from '../../common';
import { ResidualRow } from '../observations';

export const MarginalEffectBasis = defineEnum('MarginalEffectBasis', 'What moves in a marginal effect.', {
  VARIABLE: 'A variable, in every term that holds it. A category or a 0/1 variable jumps from its base.',
  TERM: 'Each term alone, by its derivative, as if age and its square were unrelated.',
});

export const MarginalChange = defineEnum('MarginalChange', 'The change that a marginal effect measures.', {
  DERIVATIVE: 'The slope of the probability, per unit.',
  DISCRETE: 'The difference from the base category, or from 0 to 1.',
});

@InputType({ description: 'A variable along which to trace the probability.' })
export class ProbabilityCurve {
  @Field(() => String, { description: 'A column that enters the predictors.' })
  variable!: string;

  @Field(() => [Float], {
    nullable: true,
    description: 'By default its own values, or 21 points over their range.',
  })
  values?: number[];
}

@InputType()
export class BinaryChoiceInput extends SeriesRegressionInput {
  @Field(() => String, {
    nullable: true,
    description: 'The value of the response that counts as 1, if not 0 or 1.',
  })
  success?: string;

  @Field(() => Boolean, { description: 'Whether the model has an intercept.' })
  intercept: boolean = true;

  @Field(() => String, {
    nullable: true,
    description:
      'A term of sampling weights, which are rescaled to average 1. Errors are then HC1 by default.',
  })
  weights?: string;

  @Field(() => MarginalEffectBasis, { description: 'What moves in the marginal effects.' })
  effectsBy: keyof typeof MarginalEffectBasis = 'VARIABLE';

  @Field(() => [ProbabilityCurve], { nullable: true, description: 'The probability curves to trace.' })
  curves?: ProbabilityCurve[];

  @Field(() => Float, { description: 'A probability above this predicts a success.' })
  cutoff: number = 0.5;

  @Field(() => Float, {
    description: "Stops when a step moves no index x'b by more than this × (1 + its size).",
  })
  tolerance: number = 1e-7;

  @Field(() => Int, { description: 'The most Newton steps to take before failing.' })
  maxIterations: number = 100;
}

@ObjectType('MarginalEffect', { description: 'The mean change in the probability, which runs from 0 to 1.' })
export class MarginalEffectRow extends CoefficientRow {
  @Field(() => MarginalChange, { description: 'The change that it measures.' })
  change!: keyof typeof MarginalChange;
}

@ObjectType({ description: 'The mean probability if every row had one value of a variable.' })
export class ProbabilityPoint {
  @Field(() => String, { description: 'The variable that is set.' })
  variable!: string;

  @Field(() => Float, { nullable: true, description: 'Its value. Null for a category.' })
  value!: number | null;

  @Field(() => String, { nullable: true, description: 'Its category. Null for a number.' })
  category!: string | null;

  @Field(() => Float, { description: 'From 0 to 1.' })
  probability!: number;

  @Field(() => Float, { description: 'Of the probability, by the delta method.' })
  standardError!: number;

  @Field(() => Float, { description: 'The lower end of the confidence interval, not below 0.' })
  lower!: number;

  @Field(() => Float, { description: 'The upper end of the confidence interval, not above 1.' })
  upper!: number;
}

@ObjectType({ description: 'The observations with one outcome and one prediction.' })
export class ClassificationCell {
  @Field(() => Int, { description: 'The outcome: 0 or 1.' })
  actual!: number;

  @Field(() => Int, { description: 'The prediction: 0 or 1.' })
  predicted!: number;

  @Field(() => Int, { description: 'How many there are.' })
  observations!: number;

  @Field(() => Float, { description: 'Their weighted share of the sample, from 0 to 1.' })
  share!: number;
}

@ResultType('A model of the probability of an outcome.')
export class BinaryChoiceResult extends RegressionResult {
  @Field(() => [MarginalEffectRow], { description: 'Average marginal effects, with delta-method errors.' })
  marginalEffects!: MarginalEffectRow[];

  @Field(() => [ProbabilityPoint], { description: 'The curves that were asked for.' })
  curves!: ProbabilityPoint[];

  @Field(() => [ClassificationCell], { description: 'Outcomes against predictions.' })
  classification!: ClassificationCell[];

  @Field(() => Float, { description: 'The weighted share of correct predictions, from 0 to 1.' })
  shareCorrect!: number;

  @Field(() => Int, { description: 'The Newton steps taken.' })
  iterations!: number;

  @Field(() => [ResidualRow], { description: 'The observations, whose fitted values are probabilities.' })
  residuals!: ResidualRow[];
}
