import { Field, Float, InputType, Int, MethodResult, ObjectType, ResultType } from '@trama/plugin-sdk';
import { SamModelInput } from '../model/model.types';

@InputType()
export class SamPathsInput extends SamModelInput {
  @Field(() => String, { description: 'The account in which a unit is injected.' })
  origin!: string;

  @Field(() => String, { description: 'The account whose gain is traced.' })
  destination!: string;

  @Field(() => Float, { description: 'The smallest path to list, as a percentage of the multiplier.' })
  thresholdPercent: number = 0.1;

  @Field(() => Int, { description: 'The most links in a path.' })
  maxDepth: number = 8;
}

@ObjectType({ description: 'A chain of payments that visits no account twice.' })
export class SamPath {
  @Field(() => Int, { description: '1 for the largest influence, whatever its sign.' })
  rank!: number;

  @Field(() => String, { description: 'The codes of its accounts, each paying the next, joined by " > ".' })
  path!: string;

  @Field(() => String, { description: 'The same, by name.' })
  pathNames!: string;

  @Field(() => Int, { description: 'The number of links.' })
  depth!: number;

  @Field(() => Float, { description: 'What arrives along the links alone, per unit injected.' })
  direct!: number;

  @Field(() => Float, { description: 'The factor by which the loops that touch the path amplify it.' })
  pathMultiplier!: number;

  @Field(() => Float, { description: 'direct × pathMultiplier, per unit injected.' })
  total!: number;

  @Field(() => Float, { description: 'total as a percentage of the multiplier.' })
  percent!: number;

  @Field(() => Float, { description: 'percent, added up over this path and all that rank above it.' })
  cumulativePercent!: number;
}

@ResultType('The paths that carry an accounting multiplier.')
export class SamPathsResult extends MethodResult {
  @Field(() => Float, {
    description: "The multiplier: the destination's gain per unit injected in the origin.",
  })
  total!: number;

  @Field(() => Float, { description: 'The part of it on the listed paths.' })
  listed!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'listed as a percentage of total. Null where that is zero.',
  })
  coveragePercent!: number | null;

  @Field(() => [SamPath], { description: 'The paths, the largest first.' })
  rows!: SamPath[];
}
