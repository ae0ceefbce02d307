import { IoInput } from '@trama/io-core';
import {
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionPairRow,
  RegionRow,
  ResultType,
  withSector,
} from '@trama/plugin-sdk';

@InputType()
export class TradeFlowsInput extends IoInput {
  @Field(() => [String], {
    nullable: true,
    description: 'In rows, only these sellers. All regions by default.',
  })
  origins?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'In rows, only these buyers. All regions by default.',
  })
  destinations?: string[];

  @Field(() => [String], { nullable: true, description: 'Only the output of these sectors. All by default.' })
  sectors?: string[];

  @Field(() => Boolean, { description: 'Whether rows keeps the sectors apart.' })
  bySector: boolean = false;
}

@ObjectType({ description: "What one region sells to another, or to itself, in the table's money unit." })
export class TradeFlowRow extends RegionPairRow {
  @Field(() => String, { nullable: true, description: 'The code of the sector that sells, with bySector.' })
  sectorCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of the sector that sells, with bySector.' })
  sectorName!: string | null;

  @Field(() => Float, { description: "To the destination's sectors." })
  intermediate!: number;

  @Field(() => Float, { description: 'To its final users.' })
  final!: number;

  @Field(() => Float, { description: 'Both together.' })
  value!: number;

  @Field(() => Float, { description: 'What the destination sells to the origin.' })
  reverse!: number;

  @Field(() => Float, { description: 'value less reverse.' })
  balance!: number;
}

@ObjectType({ description: "A region's trade with all the others, in the table's money unit." })
export class TradeBalanceRow extends RegionRow {
  @Field(() => Float, { description: 'What it buys from itself.' })
  local!: number;

  @Field(() => Float, { description: 'What it sells to other regions.' })
  outflow!: number;

  @Field(() => Float, { description: 'What it buys from other regions.' })
  inflow!: number;

  @Field(() => Float, { description: 'outflow less inflow.' })
  balance!: number;

  @Field(() => Float, { description: 'What it sells abroad.' })
  exports!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'local over local plus inflow. Null if it buys nothing.',
  })
  localShare!: number | null;
}

@ObjectType({ description: "A region's trade in one sector's output, in the table's money unit." })
export class SectorTradeBalanceRow extends withSector(TradeBalanceRow) {}

@ResultType('Trade between the regions of a table. Changes in inventories are no part of it.')
export class TradeFlowsResult extends MethodResult {
  @Field(() => String, { description: "The table's money unit." })
  unit!: string;

  @Field(() => [TradeFlowRow], { description: 'By origin and destination.' })
  rows!: TradeFlowRow[];

  @Field(() => [TradeBalanceRow], { description: 'By region.' })
  regions!: TradeBalanceRow[];

  @Field(() => [SectorTradeBalanceRow], { description: 'By region and sector.' })
  sectors!: SectorTradeBalanceRow[];
}
