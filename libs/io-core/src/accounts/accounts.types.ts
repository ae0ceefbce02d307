import {
  DatasetField,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionSectorRow,
  ResultType,
  TABLE,
} from '@trama/plugin-sdk';
import { Concordance } from '../concordance';
import { IoInput } from '../inputs';

@InputType({ description: 'An account to take from a stored table.' })
export class AccountChoice {
  @Field(() => String, {
    description: 'Its column in a wide table, or its text in accountColumn in a long one.',
  })
  source!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The code that variable will take. By default, source.',
  })
  code?: string;

  @Field(() => String, { nullable: true, description: 'Its name. By default, source.' })
  name?: string;

  @Field(() => String, {
    nullable: true,
    description: 'Its unit. By default, the one that the table states.',
  })
  unit?: string;
}

@InputType({ description: 'One term of a derived account.' })
export class AccountTerm {
  @Field(() => String, { description: 'An account of the table, one that is being attached, or output.' })
  variable!: string;

  @Field(() => Float, { description: 'Units of the derived account for each unit of this one.' })
  factor: number = 1;
}

@InputType({ description: 'A weighted sum of accounts, such as CO2 from fuels and their emission factors.' })
export class DerivedAccount {
  @Field(() => String, { description: 'The code that variable will take.' })
  code!: string;

  @Field(() => String, { nullable: true, description: 'Its name. By default, its code.' })
  name?: string;

  @Field(() => String, { description: 'Its unit.' })
  unit!: string;

  @Field(() => [AccountTerm], { description: 'What to add up.' })
  terms!: AccountTerm[];
}

@InputType()
export class AttachAccountsInput extends IoInput {
  @DatasetField(TABLE, {
    nullable: true,
    description:
      'The stored figures: wide, with a column for each account, or long, with a row for each figure.',
  })
  accountData?: string;

  @Field(() => String, {
    nullable: true,
    description:
      'The column of sector codes. By default the one headed sector or sectorCode, or that holds them.',
  })
  sectorColumn?: string;

  @Field(() => String, { nullable: true, description: 'The column of region codes, found in the same way.' })
  regionColumn?: string;

  @Field(() => String, {
    nullable: true,
    description: 'In a long table, the column that names the account. By default, account or variable.',
  })
  accountColumn?: string;

  @Field(() => String, {
    nullable: true,
    description: 'In a long table, the column of figures. By default, value.',
  })
  valueColumn?: string;

  @Field(() => String, {
    nullable: true,
    description: "In a long table, the column of the accounts' units. By default, unit.",
  })
  accountUnitColumn?: string;

  @Field(() => [AccountChoice], {
    nullable: true,
    description: 'The accounts to take. All of them by default.',
  })
  accounts?: AccountChoice[];

  @Field(() => Concordance, {
    nullable: true,
    description: 'For figures that are given by groups of sectors: which sectors each group stands for.',
  })
  sectorGroups?: Concordance;

  @Field(() => String, {
    nullable: true,
    description: 'Spreads a figure that covers several sectors or regions in proportion to this variable.',
  })
  spreadBy?: string;

  @Field(() => [String], {
    nullable: true,
    description: 'Spreads it instead in proportion to what each buys from these sectors, such as fuels.',
  })
  spreadByPurchasesFrom?: string[];

  @Field(() => [DerivedAccount], {
    nullable: true,
    description: 'Accounts to compute from others, in order.',
  })
  derived?: DerivedAccount[];

  @Field(() => Boolean, {
    description: 'Whether a sector with no figure counts as zero, and not as an error.',
  })
  missingAsZero: boolean = false;

  @Field(() => Boolean, { description: 'Whether an account may replace one of the same code.' })
  replace: boolean = false;
}

@ObjectType({ description: 'An account that was attached.' })
export class AttachedAccount {
  @Field(() => String, { description: 'Its code.' })
  variable!: string;

  @Field(() => String, { description: 'Its name.' })
  name!: string;

  @Field(() => String, { description: 'Its unit.' })
  unit!: string;

  @Field(() => Float, { description: 'Its sum over all regions and sectors, in that unit.' })
  total!: number;
}

@ObjectType({ description: 'The figure of an attached account in one sector.' })
export class AttachedAccountRow extends RegionSectorRow {
  @Field(() => String, { description: 'The code of the account.' })
  variable!: string;

  @Field(() => Float, { description: "In the account's unit." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'value per unit of output. Null where there is no output.',
  })
  intensity!: number | null;
}

@ResultType('A table with more accounts. Save it to analyse it.')
export class AttachAccountsResult extends MethodResult {
  @Field(() => [AttachedAccount], { description: 'The accounts that were attached.' })
  accounts!: AttachedAccount[];

  @Field(() => [AttachedAccountRow], { description: 'By account, region and sector.' })
  rows!: AttachedAccountRow[];
}
