import { Field, Float, InputType, ObjectType, ResultType } from '@trama/plugin-sdk';
import { COLUMNS_DESCRIPTION, ROWS_DESCRIPTION } from '../model/cells';
import { SamAccountRow, SamCellRow, SamModelInput, SamResult } from '../model/model.types';

@InputType()
export class SamMultipliersInput extends SamModelInput {
  @Field(() => [String], { nullable: true, description: ROWS_DESCRIPTION })
  rows?: string[];

  @Field(() => [String], { nullable: true, description: COLUMNS_DESCRIPTION })
  columns?: string[];
}

@ObjectType({ description: 'A cell of the accounting multipliers M = (I - A)^-1.' })
export class SamMultiplierCell extends SamCellRow {
  @Field(() => Float, {
    description:
      "The row's income per unit injected in the column's account, or per unit of its supply if it is constrained.",
  })
  value!: number;
}

@ObjectType({ description: 'What a whole group gains from a unit injected in an account.' })
export class SamGroupMultiplier {
  @Field(() => String, { description: 'The code of the account in which the unit is injected.' })
  column!: string;

  @Field(() => String, { description: 'The name of that account.' })
  columnName!: string;

  @Field(() => String, {
    description: 'The group that gains. Adding groups together counts the same money again.',
  })
  group!: string;

  @Field(() => Float, { description: "The group's income per unit injected." })
  value!: number;
}

@ObjectType({ description: 'An endogenous account in the baseline.' })
export class SamEndogenousAccount extends SamAccountRow {
  @Field(() => Float, { description: "Its column total t, in the matrix's unit." })
  baseline!: number;

  @Field(() => Float, {
    description:
      "x: its receipts from exogenous accounts, or its whole total if it is constrained, in the matrix's unit.",
  })
  injection!: number;

  @Field(() => Float, {
    description: "M x, in the matrix's unit. It equals baseline but for the matrix's rounding.",
  })
  reproduced!: number;

  @Field(() => Float, {
    description: 'The share of its outlays that goes to exogenous or constrained accounts.',
  })
  leakageShare!: number;
}

@ResultType('The accounting multipliers of a social accounting matrix.')
export class SamMultipliersResult extends SamResult {
  @Field(() => [SamMultiplierCell], { description: 'The selected cells of M, row by row.' })
  cells!: SamMultiplierCell[];

  @Field(() => [SamGroupMultiplier], {
    description: 'The selected columns of M, summed over each whole group.',
  })
  groups!: SamGroupMultiplier[];

  @Field(() => [SamEndogenousAccount], { description: 'Every endogenous account.' })
  accounts!: SamEndogenousAccount[];
}
