import { Field, Float, InputType, ObjectType, ResultType } from '@trama/plugin-sdk';
import { SamDecomposedInput } from '../decomposition/decomposition.types';
import {
  LorenzInterpolation,
  SamClassSize,
  SamInequality,
  SamLorenzPoint,
} from '../inequality/inequality.types';
import { SamAccountRow, SamResult } from '../model/model.types';

@InputType()
export abstract class SamScenarioInput extends SamDecomposedInput {
  @Field(() => [SamClassSize], {
    nullable: true,
    description:
      'The size of every income class, for inequality. By default those stored with the matrix, if any.',
  })
  families?: SamClassSize[];

  @Field(() => LorenzInterpolation, {
    description: 'How the Gini index joins the points of the Lorenz curve.',
  })
  interpolation: LorenzInterpolation = LorenzInterpolation.LINEAR;
}

@InputType({ description: 'A change that comes from outside the model. Give amount or percent.' })
export class SamShock {
  @Field(() => String, {
    description:
      'The endogenous account that receives it, or an exogenous one whose payments to the endogenous accounts all change in proportion.',
  })
  account!: string;

  @Field(() => Float, { nullable: true, description: "In the matrix's unit. Negative for a fall." })
  amount?: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "As a percentage of the account's exogenous receipts, of those payments, or of a constrained supply.",
  })
  percent?: number;
}

@InputType()
export class SamImpactInput extends SamScenarioInput {
  @Field(() => [SamShock], {
    description: 'Changes in exports, investment, transfers or any other exogenous payment.',
  })
  shocks: SamShock[] = [];

  @Field(() => [SamShock], {
    description: 'Changes in the supply of constrained accounts, such as a new plant.',
  })
  supplyShocks: SamShock[] = [];
}

@InputType({ description: "A class's part in a transfer." })
export class SamShare {
  @Field(() => String, { description: 'The code of a household account.' })
  account!: string;

  @Field(() => Float, {
    nullable: true,
    description: 'From 0 to 1; a list adds up to 1. Equal parts if no weight is given.',
  })
  weight?: number;
}

@InputType()
export class SamRedistributionInput extends SamScenarioInput {
  @Field(() => Float, { description: "The money that moves, in the matrix's unit." })
  amount!: number;

  @Field(() => [SamShare], { description: 'The classes that give it.' })
  donors!: SamShare[];

  @Field(() => [SamShare], { description: 'The classes that get it.' })
  recipients!: SamShare[];
}

@ObjectType({ description: "The change in a group's total. Money is in the matrix's unit." })
export class SamGroupChange {
  @Field(() => String, { description: 'The group, such as activity, factor or household.' })
  group!: string;

  @Field(() => Float, { description: 'The income or output in the matrix.' })
  baseline!: number;

  @Field(() => Float, { description: 'The change that was put in.' })
  injection!: number;

  @Field(() => Float, { description: 'From payments that never leave the block of the injection.' })
  withinGroup!: number;

  @Field(() => Float, { description: 'From full turns through all the blocks.' })
  closedLoop!: number;

  @Field(() => Float, { description: 'From steps between blocks, short of a full turn.' })
  crossGroup!: number;

  @Field(() => Float, { description: 'The whole change: injection + withinGroup + closedLoop + crossGroup.' })
  total!: number;

  @Field(() => Float, { description: 'baseline + total.' })
  scenario!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'total as a percentage of baseline. Null where that is zero.',
  })
  percent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'closedLoop as a percentage of scenario. Null where that is zero.',
  })
  closedLoopPercent!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The growth, in percent, that would take a loser back to its baseline. Null without a loss, or with nothing left.',
  })
  recoveryPercent!: number | null;
}

@ObjectType({ description: "The change in an account's total. Money is in the matrix's unit." })
export class SamAccountChange extends SamGroupChange {
  @Field(() => String, { description: 'The code of the account.' })
  accountCode!: string;

  @Field(() => String, { description: 'The name of the account.' })
  accountName!: string;
}

@ObjectType({ description: 'Where injected money leaves the circuit.' })
export class SamLeakage extends SamAccountRow {
  @Field(() => Float, {
    description:
      "In the matrix's unit: an exogenous account's extra receipts, or the demand for a constrained one that extra net imports must meet.",
  })
  total!: number;
}

@ResultType('Who gains and who loses from a scenario on a social accounting matrix.')
export class SamImpactResult extends SamResult {
  @Field(() => [SamGroupChange], {
    description: 'By group. Adding groups together counts the same money again.',
  })
  groups!: SamGroupChange[];

  @Field(() => [SamAccountChange], { description: 'By endogenous account.' })
  rows!: SamAccountChange[];

  @Field(() => [SamLeakage], {
    description: 'By exogenous or constrained account. They add up to the shocks.',
  })
  leakages!: SamLeakage[];

  @Field(() => [SamInequality], { description: 'Before and after. Empty without numbers of families.' })
  inequality!: SamInequality[];

  @Field(() => [SamLorenzPoint], { description: 'The Lorenz curves behind inequality.' })
  lorenz!: SamLorenzPoint[];
}
