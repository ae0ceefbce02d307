import {
  defineEnum,
  Field,
  Float,
  InputType,
  ObjectType,
  RegionRow,
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { FinalUserRow } from '../analysis/final-users';
import { VariableInput } from '../analysis/inputs';
import { VariableResult } from '../analysis/results';

export const FootprintDestination = defineEnum('FootprintDestination', 'Whose final demand it is.', {
  REGION: 'The final users of a region of the table.',
  EXPORTS: 'Buyers outside the table.',
  UNASSIGNED: 'Columns of final demand that name no region.',
});
export type FootprintDestination = keyof typeof FootprintDestination;

@InputType()
export class FootprintsInput extends VariableInput {
  @Field(() => [String], {
    nullable: true,
    description: 'Only the accounts of these regions. All by default.',
  })
  regions?: string[];
}

@ObjectType({
  description:
    "A region's two accounts, in the variable's unit. production = local + outflow + exports + unassigned, and " +
    'consumption = local + inflow.',
})
export class RegionFootprint extends RegionRow {
  @Field(() => Float, { description: 'What arises in the region.' })
  production!: number;

  @Field(() => Float, { description: "What the region's final users set off, anywhere in the table." })
  consumption!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'What arises in the region for its own final users, if computed.',
  })
  local!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "What arises in other regions for this region's final users, if computed.",
  })
  inflow!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "What arises in the region for other regions' final users, if computed.",
  })
  outflow!: number | null;

  @Field(() => Float, { description: 'outflow less inflow. It adds up to zero over all regions.' })
  balance!: number;

  @Field(() => Float, { description: 'What arises in the region for exports, whoever ships them.' })
  exports!: number;

  @Field(() => Float, { description: 'What arises in the region for final demand of no known region.' })
  unassigned!: number;
}

@ObjectType({ description: 'What arises in this region for the final demand of one destination.' })
export class FootprintFlow extends RegionRow {
  @Field(() => FootprintDestination, { description: 'The kind of destination.' })
  destinationKind!: FootprintDestination;

  @Field(() => String, { nullable: true, description: 'The code of the region that consumes, if it is one.' })
  destinationCode!: string | null;

  @Field(() => String, { description: 'The name of the destination.' })
  destinationName!: string;

  @Field(() => Float, { description: "In the variable's unit." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description: "In percent of the region's production, unless that is zero.",
  })
  percent!: number | null;
}

@ObjectType({ description: "Three ways to attribute the variable to a sector, in the variable's unit." })
export class FootprintRow extends RegionSectorRow {
  @Field(() => Float, { description: 'What arises in the sector.' })
  production!: number;

  @Field(() => Float, {
    description: 'What its final sales to anyone set off, along the whole supply chain.',
  })
  finalSales!: number;

  @Field(() => Float, {
    nullable: true,
    description: "What the region's final users set off by buying this product from any region, if computed.",
  })
  consumption!: number | null;
}

@ObjectType({ description: 'What one column of final demand sets off.' })
export class UserFootprint extends FinalUserRow {
  @Field(() => Float, { description: "In the variable's unit." })
  value!: number;

  @Field(() => Float, { nullable: true, description: 'In percent of the total, unless that is zero.' })
  percent!: number | null;
}

@ResultType('A variable by where it arises and by whom it serves.')
export class FootprintsResult extends VariableResult {
  @Field(() => Float, { description: "The whole table's total, in the variable's unit." })
  total!: number;

  @Field(() => [RegionFootprint], { description: 'By region.' })
  regions!: RegionFootprint[];

  @Field(() => [FootprintFlow], { description: 'From every region to each destination.' })
  flows!: FootprintFlow[];

  @Field(() => [FootprintRow], { description: 'By region and sector.' })
  rows!: FootprintRow[];

  @Field(() => [UserFootprint], { description: 'By column of final demand.' })
  users!: UserFootprint[];
}
