import { CoefficientRow, TestRow } from '@trama/econometrics';
import {
  DatasetField,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ResultType,
  TABLE,
} from '@trama/plugin-sdk';

@InputType()
export class MigrationElasticityInput {
  @DatasetField(TABLE, {
    description:
      'Moves in three years in a row or more: year, originRegion, originSector, destinationRegion, destinationSector, workers.',
  })
  migration!: string;

  @DatasetField(TABLE, { description: 'Mean pay, in any one unit: year, region, sector, wage.' })
  wages!: string;

  @Field(() => Float, { description: 'β, the weight of next year against this one, between 0 and 1.' })
  discountFactor: number = 0.96;

  @Field(() => Float, { description: 'The confidence level of the intervals, between 0 and 1.' })
  level: number = 0.95;
}

@ResultType('How strongly workers move towards better pay.')
export class MigrationElasticityResult extends MethodResult {
  @Field(() => Float, { description: '1/ν: the slope on the wage gap, over the discount factor.' })
  migrationElasticity!: number;

  @Field(() => Float, { description: 'Of the elasticity.' })
  standardError!: number;

  @Field(() => Float, { description: 'The lower end of the confidence interval of the elasticity.' })
  lower!: number;

  @Field(() => Float, { description: 'The upper end of the confidence interval of the elasticity.' })
  upper!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'ν, the scale of tastes for places and sectors. Null unless the elasticity is above zero.',
  })
  dispersion!: number | null;

  @Field(() => Int, { description: 'The pairs of sectors that were used, over all regions and years.' })
  observations!: number;

  @Field(() => [CoefficientRow], { description: 'The intercept, and β/ν on the wage gap.' })
  coefficients!: CoefficientRow[];

  @Field(() => [TestRow], { description: 'Tests of the strength and validity of the instruments.' })
  tests!: TestRow[];
}
