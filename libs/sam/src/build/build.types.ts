import { IO_TABLE } from '@trama/io-core';
import { DatasetField, Field, Float, InputType, ObjectType, ResultType, TABLE } from '@trama/plugin-sdk';
import { SamAccountRow, SamResult } from '../model/model.types';

@InputType({
  description:
    'Imputed financial services that the table counts as household consumption, and the institutional accounts do not.',
})
export class SamFinancialDummy {
  @Field(() => String, {
    nullable: true,
    description: 'The region that supplies them. Optional with one region.',
  })
  region?: string;

  @Field(() => String, { description: 'The financial sector.' })
  sector!: string;

  @Field(() => Float, { description: "In the table's unit." })
  amount!: number;
}

@InputType()
export class SamBuildInput {
  @DatasetField(IO_TABLE, { description: 'The input-output table, with valueAdded and income.' })
  dataset!: string;

  @DatasetField(TABLE, {
    description:
      "The integrated economic accounts in the table's unit: a column of SNA codes, and uses and resources by sector, as in use_S13 and res_S13.",
  })
  institutions!: string;

  @DatasetField(TABLE, {
    nullable: true,
    description: 'Incomes and outlays, one row for each class. Without it, households are one account.',
  })
  survey?: string;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      "The survey's spending: a column named sector or product, and one for each class. Without it, all buy the same basket.",
  })
  consumption?: string;

  @Field(() => Boolean, {
    description: 'Whether survey and consumption hold means per family, and not totals of the class.',
  })
  perFamily: boolean = false;

  @Field(() => Float, {
    description:
      "What turns the survey's money into the table's: 0.000012 for units a month against millions a year.",
  })
  surveyScale: number = 1;

  @Field(() => SamFinancialDummy, {
    nullable: true,
    description: 'Only for accounts that leave these services unallocated.',
  })
  financialDummy?: SamFinancialDummy;

  @Field(() => Float, {
    description: "The largest gap to accept in checks, as a percentage of the account's income.",
  })
  tolerancePercent: number = 1;
}

@ObjectType({ description: "An account of a new matrix, in the table's unit." })
export class SamBuiltAccount extends SamAccountRow {
  @Field(() => Float, { description: 'What it receives, and pays.' })
  total!: number;

  @Field(() => Float, { description: 'What it pays to saving and investment.' })
  saving!: number;
}

@ObjectType({
  description: "A figure of the matrix against the institutional accounts, in the table's unit.",
})
export class SamBuildCheck {
  @Field(() => String, { description: 'What is compared.' })
  item!: string;

  @Field(() => Float, { description: 'In the matrix.' })
  built!: number;

  @Field(() => Float, { description: 'In the institutional accounts.' })
  stated!: number;

  @Field(() => Float, { description: 'built - stated.' })
  gap!: number;
}

@ResultType('A social accounting matrix made from an input-output table.')
export class SamBuildResult extends SamResult {
  @Field(() => [SamBuiltAccount], { description: 'Every account.' })
  accounts!: SamBuiltAccount[];

  @Field(() => [SamBuildCheck], {
    description: 'The figures that were derived, against those that the accounts state.',
  })
  checks!: SamBuildCheck[];
}
