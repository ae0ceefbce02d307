import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  ObjectType,
  ResultType,
  withRegion,
  withSector,
} from '@trama/plugin-sdk';
import { PriceChange, VariableInput } from '../analysis/inputs';
import { VariableResult } from '../analysis/results';
import { IO_TABLE } from '../table/kind';

export const DecompositionAverage = defineEnum('DecompositionAverage', 'Which exact forms are averaged.', {
  ALL_ORDERS: 'All six orders in which the factors can change: the Shapley value.',
  POLAR: 'The two polar forms.',
});
export type DecompositionAverage = keyof typeof DecompositionAverage;

@InputType()
export class StructuralDecompositionInput extends VariableInput {
  @DatasetField(IO_TABLE, { description: 'The earlier table. Changes run from it to dataset.' })
  base!: string;

  @Field(() => DecompositionAverage, { description: 'How the forms are averaged.' })
  average: DecompositionAverage = DecompositionAverage.ALL_ORDERS;

  @Field(() => [PriceChange], {
    nullable: true,
    description:
      "The rise in every sector's price from base to dataset, by which dataset is deflated. " +
      'For tables at the same prices, give one change of 0 percent.',
  })
  inflation?: PriceChange[];
}

@ObjectType({ description: "A change and its four parts, in the variable's unit." })
export abstract class DecomposedChange {
  @Field(() => Float, { description: 'The sum of the four parts.' })
  change!: number;

  @Field(() => Float, { description: 'From the variable per unit of output.' })
  intensity!: number;

  @Field(() => Float, {
    description: 'From domestic input coefficients, which import substitution also moves.',
  })
  technology!: number;

  @Field(() => Float, { description: 'From the shares of sectors and regions in final demand.' })
  demandMix!: number;

  @Field(() => Float, { description: 'From the size of final demand.' })
  demandLevel!: number;
}

@ObjectType({ description: 'The change in one region.' })
export class DecomposedRegion extends withRegion(DecomposedChange) {}

@ObjectType({ description: 'The change in, or due to, one sector of one region.' })
export class DecomposedRow extends withSector(DecomposedRegion) {}

@ObjectType({ description: "One factor's part in the whole change." })
export class DecompositionFactor {
  @Field(() => String, { description: 'intensity, technology, demandMix or demandLevel.' })
  factor!: string;

  @Field(() => Float, { description: "In the variable's unit." })
  effect!: number;

  @Field(() => Float, { nullable: true, description: 'In percent of baseTotal. Null if that is zero.' })
  percent!: number | null;
}

@ObjectType({ description: "How far a factor's effect depends on the order in which the factors change." })
export class DecompositionRange {
  @Field(() => String, { description: 'intensity, technology or demand.' })
  factor!: string;

  @Field(() => Float, { description: "The least effect in any order, in the variable's unit." })
  lower!: number;

  @Field(() => Float, { description: 'The greatest effect in any order.' })
  upper!: number;
}

@ObjectType({ description: "One kind of final user's part in demandMix and demandLevel together." })
export class DecompositionUser {
  @Field(() => String, { description: 'households, government, investment, exports and so on.' })
  user!: string;

  @Field(() => Float, { description: "In the variable's unit." })
  effect!: number;
}

@ResultType('Why a variable changed between two tables.')
export class StructuralDecompositionResult extends VariableResult {
  @Field(() => Float, { description: "The variable's total in base." })
  baseTotal!: number;

  @Field(() => Float, {
    description: 'Its total in dataset, deflated if it is money and inflation is given.',
  })
  total!: number;

  @Field(() => Float, { description: 'total less baseTotal.' })
  change!: number;

  @Field(() => [DecompositionFactor], { description: 'The four parts of change.' })
  factors!: DecompositionFactor[];

  @Field(() => [DecompositionRange], { description: 'The spread of the forms that could have been chosen.' })
  ranges!: DecompositionRange[];

  @Field(() => [DecompositionUser], { description: 'The effect of final demand, by user.' })
  users!: DecompositionUser[];

  @Field(() => [DecomposedRegion], { description: 'By the region in which the variable changed.' })
  regions!: DecomposedRegion[];

  @Field(() => [DecomposedRow], { description: 'By the region and sector in which the variable changed.' })
  rows!: DecomposedRow[];

  @Field(() => [DecomposedRow], {
    description: 'The same totals, by the sector whose intensity, purchases or final demand changed.',
  })
  causes!: DecomposedRow[];
}
