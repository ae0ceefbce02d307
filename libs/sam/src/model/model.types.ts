// Bases for the inputs and rows of the plugin's methods.
import { DatasetField, Field, InputType, MethodResult, ObjectType } from '@trama/plugin-sdk';
import { SAM } from '../matrix/kind';
import type { SamAccount } from '../matrix/sam';

export const SAMPLE_SAM = 'brazil-sam-2002';

@InputType()
export abstract class SamInput {
  @DatasetField(SAM, { description: 'The social accounting matrix.' })
  dataset!: string;
}

@InputType()
export abstract class SamModelInput extends SamInput {
  @Field(() => [String], {
    nullable: true,
    description:
      'The accounts, or whole groups, whose spending does not follow their income. By default the groups ' +
      'government, tax, investment, world and exogenous.',
  })
  exogenous?: string[];

  @Field(() => [String], {
    nullable: true,
    description:
      'The accounts, or whole groups, whose supply is fixed. Further demand for them is met from abroad.',
  })
  constrained?: string[];
}

@ObjectType()
export abstract class SamResult extends MethodResult {
  @Field(() => String, { description: "The matrix's money unit." })
  unit!: string;
}

@ObjectType()
export abstract class SamAccountRow {
  @Field(() => String, { description: 'The code of the account.' })
  accountCode!: string;

  @Field(() => String, { description: 'The name of the account.' })
  accountName!: string;

  @Field(() => String, { description: "The account's group, such as activity, factor or household." })
  group!: string;
}

export function accountRowOf({ code, name, group }: SamAccount): SamAccountRow {
  return { accountCode: code, accountName: name, group };
}

@ObjectType()
export abstract class SamCellRow {
  @Field(() => String, { description: 'The code of the account that receives.' })
  row!: string;

  @Field(() => String, { description: 'The name of the account that receives.' })
  rowName!: string;

  @Field(() => String, { description: 'The code of the account that pays, or in which a unit is injected.' })
  column!: string;

  @Field(() => String, { description: "The name of the column's account." })
  columnName!: string;
}

export function cellRowOf(row: SamAccount, column: SamAccount): SamCellRow {
  return { row: row.code, rowName: row.name, column: column.code, columnName: column.name };
}
