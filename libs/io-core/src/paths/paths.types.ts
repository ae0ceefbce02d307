import { Field, Float, InputType, Int, ObjectType, RegionSectorRow, ResultType } from '@trama/plugin-sdk';
import { VariableInput } from '../analysis/inputs';
import { VariableResult } from '../analysis/results';
import { Shock } from '../inputs';

@InputType()
export class StructuralPathsInput extends VariableInput {
  @Field(() => [Shock], {
    nullable: true,
    description: "The final demand to trace. By default, all of the table's.",
  })
  shocks?: Shock[];

  @Field(() => [String], {
    nullable: true,
    description:
      "Without shocks: only these columns of the table's final demand, by code or user, such as exports.",
  })
  users?: string[];

  @Field(() => Float, {
    description: 'The smallest path to list, in percent of the total with signs ignored.',
  })
  thresholdPercent: number = 0.01;

  @Field(() => Int, { description: 'The most links in a path, up to 100.' })
  maxDepth: number = 10;
}

@ObjectType({
  description: 'A chain of purchases. Its region and sector are those where the variable arises.',
})
export class StructuralPath extends RegionSectorRow {
  @Field(() => Int, { description: '1 for the path of the largest size.' })
  rank!: number;

  @Field(() => String, {
    description: 'Codes in the direction of sales, as in AGR > FOOD. The last meets final demand.',
  })
  path!: string;

  @Field(() => String, { description: 'The same chain, by name.' })
  pathNames!: string;

  @Field(() => Int, { description: 'The number of links. 0 for the sector that meets final demand itself.' })
  depth!: number;

  @Field(() => String, { description: 'The code of the region that meets final demand.' })
  finalRegionCode!: string;

  @Field(() => String, { description: 'The name of that region.' })
  finalRegionName!: string;

  @Field(() => String, { description: 'The code of the sector that meets final demand.' })
  finalSectorCode!: string;

  @Field(() => String, { description: 'The name of that sector.' })
  finalSectorName!: string;

  @Field(() => Float, { description: "What arises along exactly this path, in the variable's unit." })
  value!: number;

  @Field(() => Float, { description: 'value, plus every longer path that feeds this one.' })
  withUpstream!: number;

  @Field(() => Float, { nullable: true, description: 'value in percent of the total. Null if that is zero.' })
  percent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'percent, added up over this path and all that rank above it.',
  })
  cumulativePercent!: number | null;
}

@ObjectType({ description: 'All the paths of one depth.' })
export class StructuralPathTier {
  @Field(() => Int, { description: 'The number of links.' })
  depth!: number;

  @Field(() => Int, { description: 'How many paths are listed.' })
  pathCount!: number;

  @Field(() => Float, { description: "Their sum, in the variable's unit." })
  listed!: number;

  @Field(() => Float, { description: 'The sum of the paths that are below the threshold.' })
  pruned!: number;

  @Field(() => Float, { description: 'The two together.' })
  total!: number;
}

@ResultType('The supply chains behind a total. total = listed + pruned + deeper.')
export class StructuralPathsResult extends VariableResult {
  @Field(() => Float, { description: "All that the final demand sets off, in the variable's unit." })
  total!: number;

  @Field(() => Float, { description: 'The sum of the listed paths.' })
  listed!: number;

  @Field(() => Float, { description: 'The sum of the paths within maxDepth that are below the threshold.' })
  pruned!: number;

  @Field(() => Float, { description: 'The sum of the paths beyond maxDepth.' })
  deeper!: number;

  @Field(() => Float, { nullable: true, description: 'listed in percent of total. Null if that is zero.' })
  coveragePercent!: number | null;

  @Field(() => Float, { description: "The threshold, in the variable's unit." })
  cutoff!: number;

  @Field(() => [StructuralPath], { description: 'Every path within maxDepth that reaches the threshold.' })
  rows!: StructuralPath[];

  @Field(() => [StructuralPathTier], { description: 'Coverage by depth.' })
  tiers!: StructuralPathTier[];
}
