// Bases for the inputs of methods, so that the same idea has the same name and description in each.
import { DatasetField, Field, Float, InputType } from '@trama/plugin-sdk';
import { Closure } from './leontief/closure';
import { IO_TABLE } from './table/kind';

export const VARIABLE_DESCRIPTION = 'What to measure: output, valueAdded, income, jobs or any other account.';

@InputType()
export abstract class IoInput {
  @DatasetField(IO_TABLE, { description: 'The input-output table.' })
  dataset!: string;
}

@InputType()
export abstract class ClosureInput extends IoInput {
  @Field(() => Closure, { description: 'Whether households spend what they earn.' })
  closure: Closure = Closure.OPEN;

  @Field(() => Float, {
    nullable: true,
    description:
      "With HOUSEHOLDS: the share of income spent on the table's own output, from 0 to 1. " +
      "By default, the table's household consumption over its income.",
  })
  propensityToConsume?: number;
}

@InputType({ description: "A change in final demand for one sector's output." })
export class Shock {
  @Field(() => String, { nullable: true, description: 'The region that produces. Optional with one region.' })
  region?: string;

  @Field(() => String, { description: 'The sector that produces.' })
  sector!: string;

  @Field(() => Float, { description: "In the table's money unit, at basic prices. Negative for a fall." })
  amount!: number;
}
