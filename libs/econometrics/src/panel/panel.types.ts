import { defineEnum, Field, Float, InputType, Int, ObjectType, ResultType } from '@trama/plugin-sdk';
import { RegressionInput, TableDataset } from '../common';
import { TwoStageLeastSquaresResult } from '../regression/instruments/two-stage.types';

export const PanelEstimator = defineEnum(
  'PanelEstimator',
  'How a panel treats lasting differences between units.',
  {
    POOLED: 'It ignores them.',
    FIXED_EFFECTS: 'Each unit has its own intercept, so only changes within units count.',
    RANDOM_EFFECTS:
      'They are part of the error, unrelated to the predictors. Variances are those of Swamy and Arora.',
  },
);
export type PanelEstimator = keyof typeof PanelEstimator;

@InputType()
export class PanelInput extends RegressionInput {
  @TableDataset
  dataset!: string;

  @Field(() => String, { description: 'The column that names the unit, such as a municipality.' })
  unitColumn!: string;

  @Field(() => String, { description: 'The column of periods. Whole numbers are taken as years.' })
  periodColumn!: string;

  @Field(() => PanelEstimator, { description: 'How to treat lasting differences between units.' })
  estimator: PanelEstimator = 'FIXED_EFFECTS';

  @Field(() => Boolean, { description: 'Whether each period has its own intercept too.' })
  periodEffects: boolean = false;

  @Field(() => [String], {
    nullable: true,
    description: 'Terms to instrument, in a pooled or fixed-effects model.',
  })
  endogenous?: string[];

  @Field(() => [String], { nullable: true, description: 'Their instruments, such as lag(x, 1).' })
  instruments?: string[];
}

@ObjectType({ description: 'The intercept of one unit.' })
export class PanelUnitEffect {
  @Field(() => String, { description: 'The unit, as its column names it.' })
  unitCode!: string;

  @Field(() => Int, { description: 'Its periods in the sample.' })
  observations!: number;

  @Field(() => Float, {
    description: "Its mean response less what the slopes explain, in the response's unit.",
  })
  effect!: number;
}

@ResultType('A regression over units and periods.')
export class PanelResult extends TwoStageLeastSquaresResult {
  @Field(() => Int, { description: 'How many units the sample has.' })
  unitCount!: number;

  @Field(() => Int, { description: 'How many periods the sample has.' })
  periods!: number;

  @Field(() => Boolean, { description: 'Whether the sample has every unit in every period.' })
  balanced!: boolean;

  @Field(() => Float, {
    nullable: true,
    description: 'The variance of random effects. Null for other estimators.',
  })
  unitVariance!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The variance of the error beside random effects, or null.',
  })
  idiosyncraticVariance!: number | null;

  @Field(() => [PanelUnitEffect], {
    description: 'The fixed effects. Empty for other estimators, or with period effects.',
  })
  unitEffects!: PanelUnitEffect[];
}
