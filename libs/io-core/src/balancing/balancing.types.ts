import {
  DatasetField,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  ResultType,
  TABLE,
} from '@trama/plugin-sdk';
import { MAX_ITERATIONS } from './stopping';

@InputType({ description: 'A cell of the matrix to balance.' })
export class MatrixBalanceCell {
  @Field(() => String, { description: 'The code of its row.' })
  row!: string;

  @Field(() => String, { description: 'The code of its column.' })
  column!: string;

  @Field(() => Float, { description: 'Its value before balancing, in any unit.' })
  value!: number;
}

@InputType({ description: 'What a row or column must add up to.' })
export class MatrixBalanceTarget {
  @Field(() => String, { description: 'The code of the row or column.' })
  code!: string;

  @Field(() => Float, { description: 'Its total. The result is in this unit.' })
  value!: number;
}

@InputType()
export class MatrixBalanceInput {
  @DatasetField(TABLE, {
    nullable: true,
    description:
      'The matrix: row codes in the first column and numbers in the rest, or the columns row, column and value.',
  })
  dataset?: string;

  @Field(() => [MatrixBalanceCell], {
    nullable: true,
    description: 'The matrix, instead of a dataset. Cells left out are zero.',
  })
  cells?: MatrixBalanceCell[];

  @Field(() => [MatrixBalanceTarget], { nullable: true, description: 'The total of each row.' })
  rowTargets?: MatrixBalanceTarget[];

  @Field(() => [MatrixBalanceTarget], { nullable: true, description: 'The total of each column.' })
  columnTargets?: MatrixBalanceTarget[];

  @DatasetField(TABLE, {
    nullable: true,
    description: 'Instead of rowTargets: a table with the codes in its first column.',
  })
  rowTargetsDataset?: string;

  @DatasetField(TABLE, {
    nullable: true,
    description: 'Instead of columnTargets: a table with the codes in its first column.',
  })
  columnTargetsDataset?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The column of rowTargetsDataset that holds the totals, if it has several.',
  })
  rowTargetsColumn?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The column of columnTargetsDataset that holds the totals, if it has several.',
  })
  columnTargetsColumn?: string;

  @Field(() => [String], {
    nullable: true,
    description: 'The rows whose cells the result lists. All by default; all are balanced.',
  })
  rows?: string[];

  @Field(() => Float, {
    description: "The largest gap accepted in a row or column, as a share of the sum of its cells' sizes.",
  })
  tolerance: number = 1e-10;

  @Field(() => Int, { description: 'The most rounds of scaling the rows and then the columns.' })
  maxIterations: number = MAX_ITERATIONS;
}

@ObjectType({ description: 'A cell of a balanced matrix.' })
export class BalancedCell {
  @Field(() => String, { description: 'The code of its row.' })
  row!: string;

  @Field(() => String, { description: 'The code of its column.' })
  column!: string;

  @Field(() => Float, { description: 'Its value before balancing.' })
  before!: number;

  @Field(() => Float, { description: "Its value after, in the targets' unit." })
  value!: number;
}

@ObjectType({ description: 'A row or column of a balanced matrix.' })
export class BalancedLine {
  @Field(() => String, { description: 'Its code.' })
  code!: string;

  @Field(() => Float, { description: 'Its total before balancing.' })
  before!: number;

  @Field(() => Float, { description: 'The total that it was given.' })
  target!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "What its positive cells were multiplied by, and its negative cells divided by. Only the product of a row's " +
      "and a column's factor has a meaning. Null where a zero target emptied negative cells.",
  })
  factor!: number | null;
}

@ResultType('A matrix scaled to given row and column totals.')
export class MatrixBalanceResult extends MethodResult {
  @Field(() => Int, { description: 'The rounds that it took.' })
  iterations!: number;

  @Field(() => Float, { description: "The largest gap left in a row or column, in the targets' unit." })
  residual!: number;

  @Field(() => [BalancedCell], {
    description: 'The cells that were not zero before balancing. The others still are.',
  })
  cells!: BalancedCell[];

  @Field(() => [BalancedLine], { description: 'Each row.' })
  rowFactors!: BalancedLine[];

  @Field(() => [BalancedLine], { description: 'Each column.' })
  columnFactors!: BalancedLine[];
}
