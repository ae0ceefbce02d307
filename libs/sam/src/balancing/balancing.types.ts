import { MAX_ITERATIONS } from '@trama/io-core';
import { defineEnum, Field, Float, InputType, Int, ObjectType, ResultType } from '@trama/plugin-sdk';
import { SamAccountRow, SamCellRow, SamInput, SamResult } from '../model/model.types';

export const SamBalanceMethod = defineEnum(
  'SamBalanceMethod',
  'How a matrix is balanced. Zeros and signs are kept.',
  {
    GRAS: 'Scales rows and columns to the given totals. An account without one gets the mean of its row and column, if the means can be reached.',
    CROSS_ENTROPY:
      'The balanced matrix nearest in cross-entropy of flows. An account without a given total finds its own.',
  },
);
export type SamBalanceMethod = keyof typeof SamBalanceMethod;

@InputType()
export class SamBalanceReportInput extends SamInput {}

@InputType({ description: 'The total that an account must have.' })
export class SamTotal {
  @Field(() => String, { description: 'The code of the account.' })
  account!: string;

  @Field(() => Float, { description: "Of its row and of its column, in the matrix's unit." })
  total!: number;
}

@InputType()
export class SamBalanceInput extends SamInput {
  @Field(() => SamBalanceMethod, { description: 'The way to balance.' })
  method: SamBalanceMethod = SamBalanceMethod.GRAS;

  @Field(() => [SamTotal], { description: 'The totals that are known.' })
  totals: SamTotal[] = [];

  @Field(() => Int, { description: 'How many of the largest changes to list.' })
  top: number = 20;

  @Field(() => Float, { description: "The largest gap to accept, as a share of an account's flows." })
  tolerance: number = 1e-10;

  @Field(() => Int, { description: 'The most passes over the matrix before it fails.' })
  maxIterations: number = MAX_ITERATIONS;
}

@ObjectType({ description: "An account's row total against its column total, in the matrix's unit." })
export class SamAccountGap extends SamAccountRow {
  @Field(() => Float, { description: 'The row total.' })
  receipts!: number;

  @Field(() => Float, { description: 'The column total.' })
  outlays!: number;

  @Field(() => Float, { description: 'receipts - outlays.' })
  gap!: number;

  @Field(() => Float, { description: 'The largest gap that the rounding of its cells explains.' })
  allowance!: number;

  @Field(() => Boolean, { description: 'Whether the gap is within the allowance.' })
  balanced!: boolean;
}

@ResultType('Whether a social accounting matrix balances.')
export class SamBalanceReportResult extends SamResult {
  @Field(() => Boolean, { description: 'Whether every account does, but for rounding.' })
  balanced!: boolean;

  @Field(() => Float, { description: "The largest magnitude of a gap, in the matrix's unit." })
  largestGap!: number;

  @Field(() => [SamAccountGap], { description: 'Every account, in the order of the matrix.' })
  rows!: SamAccountGap[];
}

@ObjectType({ description: "A payment that balancing changed, in the matrix's unit." })
export class SamCellChange extends SamCellRow {
  @Field(() => Float, { description: 'In the matrix that was given.' })
  before!: number;

  @Field(() => Float, { description: 'In the balanced matrix.' })
  after!: number;

  @Field(() => Float, { description: 'after - before.' })
  change!: number;

  @Field(() => Float, { description: 'change as a percentage of before.' })
  percent!: number;
}

@ObjectType({ description: "An account before and after balancing, in the matrix's unit." })
export class SamBalancedAccount extends SamAccountRow {
  @Field(() => Float, { description: 'The row total before.' })
  receipts!: number;

  @Field(() => Float, { description: 'The column total before.' })
  outlays!: number;

  @Field(() => Float, { description: 'Both totals after.' })
  total!: number;
}

@ResultType('A balanced social accounting matrix, and what had to change.')
export class SamBalanceResult extends SamResult {
  @Field(() => Int, { description: 'The passes over the matrix that it took.' })
  iterations!: number;

  @Field(() => Float, { description: "The largest gap that is left, in the matrix's unit." })
  residual!: number;

  @Field(() => [SamCellChange], {
    description: 'The payments that changed by the most money, the largest first.',
  })
  changes!: SamCellChange[];

  @Field(() => [SamBalancedAccount], { description: 'Every account.' })
  accounts!: SamBalancedAccount[];
}
