import { defineEnum, Field, Float, InputType, ObjectType } from '@trama/plugin-sdk';

export const LorenzInterpolation = defineEnum(
  'LorenzInterpolation',
  'How the points of a Lorenz curve are joined.',
  {
    LINEAR:
      'By straight lines, which ignores inequality within classes and so gives the lowest possible Gini.',
    SPLINE: 'By a not-a-knot cubic spline. It needs three classes or more.',
  },
);
export type LorenzInterpolation = keyof typeof LorenzInterpolation;

export const SamStage = defineEnum('SamStage', 'A moment of a scenario.', {
  BASELINE: 'The incomes in the matrix.',
  INJECTION: 'The baseline plus the injection, before anyone spends it.',
  SCENARIO: 'After all rounds of spending.',
});
export type SamStage = keyof typeof SamStage;

@InputType({ description: 'The size of an income class.' })
export class SamClassSize {
  @Field(() => String, { description: 'The code of a household account.' })
  account!: string;

  @Field(() => Float, { description: 'Its number of families, or any figure in proportion to it.' })
  families!: number;
}

@ObjectType({ description: 'Inequality of income per family between classes.' })
export class SamInequality {
  @Field(() => SamStage, { description: 'Which incomes are measured.' })
  stage!: SamStage;

  @Field(() => Float, {
    nullable: true,
    description: 'From 0 for equality to 1. Null if an income is negative.',
  })
  gini!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "Theil's T, from 0 for equality. Null if an income is negative.",
  })
  theilT!: number | null;
}

@ObjectType({ description: 'A point of a Lorenz curve.' })
export class SamLorenzPoint {
  @Field(() => SamStage, { description: 'Which incomes are drawn.' })
  stage!: SamStage;

  @Field(() => String, {
    nullable: true,
    description: 'The class that ends at this point. Null at the origin.',
  })
  accountCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of that class.' })
  accountName!: string | null;

  @Field(() => Float, {
    description: 'The share of families in this class and the poorer ones, from 0 to 1.',
  })
  familyShare!: number;

  @Field(() => Float, { description: 'Their share of income, from 0 to 1.' })
  incomeShare!: number;
}
