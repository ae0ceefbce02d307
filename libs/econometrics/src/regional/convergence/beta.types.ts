import { Field, Float, InputType, ObjectType, RegionRow, ResultType } from '@trama/plugin-sdk';
import { EstimationInput, RegressionResult, TableDataset } from '../../common';
import { NameColumn, RegionColumn } from '../regions';

@InputType()
export class BetaConvergenceInput extends EstimationInput {
  @TableDataset
  dataset!: string;

  @RegionColumn
  regionColumn!: string;

  @NameColumn
  nameColumn?: string;

  @Field(() => [String], {
    description:
      'Terms of income per head: the initial and the final one, or a single one with periodColumn.',
  })
  variables!: string[];

  @Field(() => String, {
    nullable: true,
    description: 'The column of periods. The first and last in the range are compared.',
  })
  periodColumn?: string;

  @Field(() => Float, {
    nullable: true,
    description: 'What log growth is divided by. By default the years that elapse, if the table has periods.',
  })
  years?: number;

  @Field(() => [String], {
    description: 'Further terms, taken in the initial period, which make convergence conditional.',
  })
  predictors: string[] = [];
}

@ObjectType({ description: "One region's growth." })
export class ConvergenceRow extends RegionRow {
  @Field(() => Float, { description: 'Income per head at the start, in the unit of the variable.' })
  initial!: number;

  @Field(() => Float, { description: 'Income per head at the end.' })
  final!: number;

  @Field(() => Float, { description: 'The natural logarithm of the initial income.' })
  logInitial!: number;

  @Field(() => Float, { description: 'ln(final / initial) / years: 0.02 is about 2% a year.' })
  logGrowth!: number;

  @Field(() => Float, { description: 'The logGrowth that the regression gives.' })
  fitted!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'ln 2 / logGrowth. If negative, the years to halve. Null with no growth.',
  })
  doublingYears!: number | null;
}

@ResultType('The regression of growth on the logarithm of initial income.')
export class BetaConvergenceResult extends RegressionResult {
  @Field(() => Float, { description: 'The slope. It is negative if poorer regions grow faster.' })
  beta!: number;

  @Field(() => Float, { description: 'What log growth was divided by.' })
  years!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      '-ln(1 + beta × years) / years: the rate at which gaps close. Null if beta × years is -1 or less.',
  })
  speed!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The years in which a gap halves. Null unless the speed is positive.',
  })
  halfLife!: number | null;

  @Field(() => [ConvergenceRow], { description: 'The regions.' })
  rows!: ConvergenceRow[];
}
