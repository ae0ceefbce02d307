import {
  Field,
  Float,
  InputType,
  Int,
  ObjectType,
  ResultType,
  withRegion,
  withSector,
} from '@trama/plugin-sdk';
import { VariableInput } from '../analysis/inputs';
import { VariableResult } from '../analysis/results';

@InputType()
export class ExtractionInput extends VariableInput {}

@InputType()
export class GroupExtractionInput extends VariableInput {
  @Field(() => [String], {
    nullable: true,
    description: 'The regions to extract from. All of them by default.',
  })
  regions?: string[];

  @Field(() => [String], { nullable: true, description: 'The sectors to extract. All of them by default.' })
  sectors?: string[];

  @Field(() => Float, { description: 'The fraction of their flows that is lost, from 0 to 1.' })
  share: number = 1;

  @Field(() => Boolean, {
    description:
      'If true, only intermediate trade between the group and the rest is cut, as in regional extraction.',
  })
  keepInternal: boolean = false;
}

@ObjectType({ description: "What an extraction costs, in the variable's unit. A loss is positive." })
export class ExtractionLoss {
  @Field(() => Float, { description: "When what is extracted buys no inputs, in Leontief's model." })
  backward!: number;

  @Field(() => Float, { description: "When it sells no inputs, in Ghosh's model." })
  forward!: number;

  @Field(() => Float, {
    description: 'When it neither buys nor sells, and its final demand is met from abroad.',
  })
  total!: number;

  @Field(() => Float, { description: 'The level before extraction, which the percentages are of.' })
  baseline!: number;

  @Field(() => Float, { nullable: true, description: 'backward in percent. Null where baseline is zero.' })
  backwardPercent!: number | null;

  @Field(() => Float, { nullable: true, description: 'forward in percent. Null where baseline is zero.' })
  forwardPercent!: number | null;

  @Field(() => Float, { nullable: true, description: 'total in percent. Null where baseline is zero.' })
  totalPercent!: number | null;
}

@ObjectType({ description: 'The loss in one region.' })
export class ExtractionRegionLoss extends withRegion(ExtractionLoss) {}

@ObjectType({ description: 'The loss in one sector of one region.' })
export class ExtractionSectorLoss extends withSector(ExtractionRegionLoss) {}

@ObjectType({ description: "The whole economy's loss when this sector alone is extracted." })
export class ExtractionRow extends ExtractionSectorLoss {
  @Field(() => Float, { description: "The part of total that is the sector's own level." })
  own!: number;

  @Field(() => Float, { description: 'The part of total that falls in other regions.' })
  spillover!: number;

  @Field(() => Int, { description: '1 for the largest total.' })
  rank!: number;
}

@ObjectType({ description: 'The loss in one part of the economy.' })
export class ExtractionScopeLoss extends ExtractionLoss {
  @Field(() => String, { description: 'economy, extracted (the group itself) or rest.' })
  scope!: string;
}

@ResultType('What the economy would lose without each sector.')
export class ExtractionResult extends VariableResult {
  @Field(() => [ExtractionRow], { description: 'One extraction for each region and sector.' })
  rows!: ExtractionRow[];
}

@ResultType('Who would lose what without a group of sectors or regions.')
export class GroupExtractionResult extends VariableResult {
  @Field(() => [ExtractionScopeLoss], { description: 'For the economy, the group and the rest.' })
  totals!: ExtractionScopeLoss[];

  @Field(() => [ExtractionRegionLoss], { description: 'By the region that loses.' })
  regions!: ExtractionRegionLoss[];

  @Field(() => [ExtractionSectorLoss], { description: 'By the region and sector that lose.' })
  rows!: ExtractionSectorLoss[];
}
