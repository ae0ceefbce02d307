// Bases for the inputs of the structural analyses.
import { OUTPUT, TramaError, type IoTable } from '@trama/model';
import { Field, Float, InputType } from '@trama/plugin-sdk';
import { ClosureInput, IoInput, VARIABLE_DESCRIPTION } from '../inputs';
import { RowIndex } from '../table/rows';

@InputType()
export abstract class VariableInput extends IoInput {
  @Field(() => String, { description: VARIABLE_DESCRIPTION })
  variable: string = OUTPUT;
}

@InputType()
export abstract class ClosedVariableInput extends ClosureInput {
  @Field(() => String, { description: VARIABLE_DESCRIPTION })
  variable: string = OUTPUT;
}

@InputType()
export abstract class RowScope {
  @Field(() => [String], { nullable: true, description: 'In these regions. All of them by default.' })
  regions?: string[];

  @Field(() => [String], { nullable: true, description: 'In these sectors. All of them by default.' })
  sectors?: string[];
}

@InputType({
  description: "A change in the price of some sectors' output. A later one overrides an earlier one.",
})
export class PriceChange extends RowScope {
  @Field(() => Float, { description: 'In percent. Negative for a fall.' })
  percent!: number;
}

/** The change, as a fraction, of each row that is named. */
export function priceChangesOf(table: IoTable, changes: readonly PriceChange[]): Map<number, number> {
  const index = new RowIndex(table);
  const fractions = new Map<number, number>();
  for (const change of changes) {
    if (change.percent <= -100) {
      throw new TramaError(
        'BAD_INPUT',
        `A price cannot change by ${change.percent}%: it must stay above zero.`,
      );
    }
    for (const row of index.select(change)) fractions.set(row, change.percent / 100);
  }
  return fractions;
}
