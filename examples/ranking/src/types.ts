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
} from 'trama/plugin';

@InputType({ description: 'A column to rank by. An item with no value there is not covered by it.' })
export class RankingIndex {
  @Field(() => String, { description: 'The name of the column.' })
  column!: string;

  @Field(() => Boolean, { description: 'False where less is better.' })
  higherIsBetter: boolean = true;
}

@InputType({ description: 'A class of scores.' })
export class RankingClass {
  @Field(() => String, { description: 'Its name, such as A+.' })
  name!: string;

  @Field(() => Float, { description: 'The lowest score in it, from 0 to 100.' })
  atLeast!: number;
}

@InputType()
export class RankingInput {
  @DatasetField(TABLE, { description: 'A table with a row for each item.' })
  dataset!: string;

  @Field(() => String, { description: 'The column that names the items.' })
  item!: string;

  @Field(() => [RankingIndex], { description: 'What to rank by.' })
  indices!: RankingIndex[];

  @Field(() => String, {
    nullable: true,
    description: 'A column of positive weights. A greater one favours its item.',
  })
  weight?: string;

  @Field(() => [RankingClass], {
    nullable: true,
    description: 'Each item gets the highest class that it reaches.',
  })
  classes?: RankingClass[];
}

@ObjectType({ description: 'The standing of one item.' })
export class RankingRow {
  @Field(() => String, { description: 'Its name.' })
  item!: string;

  @Field(() => Int, { description: 'Its place, from 1. Equal scores share the better place.' })
  rank!: number;

  @Field(() => Float, { description: 'From 100, for the best, down towards 0.' })
  score!: number;

  @Field(() => Int, { description: 'How many of the indices cover it.' })
  coverage!: number;

  @Field(() => String, { nullable: true, description: 'The highest class that it reaches, if any.' })
  class?: string;
}

@ResultType('A composite ranking.')
export class RankingResult extends MethodResult {
  @Field(() => [RankingRow], { description: 'The items, best first.' })
  rows!: RankingRow[];
}
