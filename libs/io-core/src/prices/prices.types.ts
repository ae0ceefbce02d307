import {
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionRow,
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { FinalUserRow } from '../analysis/final-users';
import { PriceChange, RowScope } from '../analysis/inputs';
import { IoInput } from '../inputs';

@InputType({ description: 'A change in the cost of a primary input. Give either percent or perUnit.' })
export class CostShock extends RowScope {
  @Field(() => String, {
    description: 'The account that costs more: income, imports, valueAdded, co2 or any other.',
  })
  variable!: string;

  @Field(() => Float, { nullable: true, description: 'The rise in percent, for an account held in money.' })
  percent?: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "A new charge, in the table's money unit for each unit of the account, such as a carbon price.",
  })
  perUnit?: number;
}

@InputType()
export class IoPricesInput extends IoInput {
  @Field(() => [CostShock], { nullable: true, description: 'Changes in costs, which add up.' })
  shocks?: CostShock[];

  @Field(() => [PriceChange], {
    nullable: true,
    description: 'Prices that are set from outside, whatever their costs do. A percent of 0 freezes one.',
  })
  fixedPrices?: PriceChange[];

  @Field(() => Float, {
    description:
      "The fraction, from 0 to 1, of the rise in households' domestic basket that wages then recover.",
  })
  wageIndexation: number = 0;
}

@ObjectType({
  description: "The change in a sector's price. percent = initial + direct + indirect + induced.",
})
export class IoPriceRow extends RegionSectorRow {
  @Field(() => Float, { description: 'The whole change, in percent.' })
  percent!: number;

  @Field(() => Float, { description: 'Points from its own primary inputs, or from being fixed.' })
  initial!: number;

  @Field(() => Float, { description: "Points from its suppliers' initial changes." })
  direct!: number;

  @Field(() => Float, { description: 'Points from all further rounds.' })
  indirect!: number;

  @Field(() => Float, { description: 'Points from the indexation of wages.' })
  induced!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "With a fixed price: the change in revenue less costs, in the table's money unit. Otherwise null.",
  })
  marginChange!: number | null;
}

@ObjectType({ description: "The change in the price of a region's output." })
export class RegionPrice extends RegionRow {
  @Field(() => Float, { nullable: true, description: 'In percent, weighted by output. Null with no output.' })
  percent!: number | null;
}

@ObjectType({ description: 'The change in the price of the domestic output that one final user buys.' })
export class FinalDemandPrice extends FinalUserRow {
  @Field(() => Float, { description: "What the same purchases now cost more, in the table's money unit." })
  costChange!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The same in percent. Null unless purchases are positive.',
  })
  percent!: number | null;
}

@ResultType('How changes in costs pass through to prices.')
export class IoPricesResult extends MethodResult {
  @Field(() => Float, {
    nullable: true,
    description: 'The change in all prices, in percent, weighted by output.',
  })
  producerPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      "The same in percent, weighted by households' purchases of domestic output. Null if the table has none.",
  })
  householdPercent!: number | null;

  @Field(() => [IoPriceRow], { description: 'By region and sector.' })
  rows!: IoPriceRow[];

  @Field(() => [RegionPrice], { description: 'By producing region.' })
  regions!: RegionPrice[];

  @Field(() => [FinalDemandPrice], { description: 'By column of final demand.' })
  users!: FinalDemandPrice[];
}
