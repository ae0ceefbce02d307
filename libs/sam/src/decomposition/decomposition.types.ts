import { defineEnum, Field, Float, InputType, MethodResult, ObjectType, ResultType } from '@trama/plugin-sdk';
import { COLUMNS_DESCRIPTION, ROWS_DESCRIPTION } from '../model/cells';
import { SamCellRow, SamModelInput } from '../model/model.types';
import type { LoopOrder } from './decomposition';

export const SamLoopOrder = defineEnum<LoopOrder>(
  'SamLoopOrder',
  'Which loop is applied first. The total is the same.',
  {
    CLOSED_LOOP_FIRST:
      'As Grijó (2005) does: the closed loop is (Mc - I) Mw, and the cross-group effect (Mx - I) Mc Mw.',
    CROSS_GROUP_FIRST:
      'As most authors do: the cross-group (open-loop) effect is (Mx - I) Mw, and the closed loop (Mc - I) Mx Mw.',
  },
);

@InputType({ description: 'Accounts whose payments to one another count as within-group.' })
export class SamBlock {
  @Field(() => String, { description: 'What the notes call it.' })
  name!: string;

  @Field(() => [String], { description: 'Its accounts, or whole groups.' })
  members!: string[];
}

@InputType()
export abstract class SamDecomposedInput extends SamModelInput {
  @Field(() => SamLoopOrder, { description: 'The order of the additive effects.' })
  order: LoopOrder = SamLoopOrder.CLOSED_LOOP_FIRST;

  @Field(() => [SamBlock], {
    nullable: true,
    description:
      'Places each endogenous account in one block. By default production, factors and institutions.',
  })
  blocks?: SamBlock[];
}

@InputType()
export class SamDecompositionInput extends SamDecomposedInput {
  @Field(() => [String], { nullable: true, description: ROWS_DESCRIPTION })
  rows?: string[];

  @Field(() => [String], { nullable: true, description: COLUMNS_DESCRIPTION })
  columns?: string[];
}

@ObjectType({ description: 'A multiplier in additive parts, each per unit injected in the column.' })
export class SamAdditiveCell extends SamCellRow {
  @Field(() => Float, { description: 'The unit itself: 1 on the diagonal, 0 elsewhere.' })
  injection!: number;

  @Field(() => Float, { description: 'From payments that never leave the block of the injection.' })
  withinGroup!: number;

  @Field(() => Float, { description: 'From full turns through all the blocks.' })
  closedLoop!: number;

  @Field(() => Float, { description: 'From steps between blocks, short of a full turn.' })
  crossGroup!: number;

  @Field(() => Float, { description: 'The multiplier: the sum of the four.' })
  total!: number;
}

@ObjectType({
  description: 'A cell of each of the three matrices whose product Mx Mc Mw is M. They have no unit.',
})
export class SamMultiplicativeCell extends SamCellRow {
  @Field(() => Float, { description: 'Of Mw = (I - B)^-1, where B holds the shares spent within blocks.' })
  withinGroup!: number;

  @Field(() => Float, { description: 'Of Mc = (I - S^k)^-1, with S = Mw (A - B) and k blocks.' })
  closedLoop!: number;

  @Field(() => Float, { description: 'Of Mx = I + S + … + S^(k-1).' })
  crossGroup!: number;
}

@ResultType('Accounting multipliers split into within-group, closed-loop and cross-group parts.')
export class SamDecompositionResult extends MethodResult {
  @Field(() => [SamAdditiveCell], { description: "Stone's additive terms, for the selected cells." })
  additive!: SamAdditiveCell[];

  @Field(() => [SamMultiplicativeCell], { description: "Pyatt and Round's factors, for the selected cells." })
  multiplicative!: SamMultiplicativeCell[];
}
