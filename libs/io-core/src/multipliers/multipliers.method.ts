import { note, OUTPUT, type MultiplierRow } from '@trama/model';
import {
  defineMethod,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { ClosureInput, VARIABLE_DESCRIPTION } from '../inputs';
import { economyOf } from '../leontief/closure';
import { IO_TABLE } from '../table/kind';
import { regionOfRow, RowIndex } from '../table/rows';
import { variableOf } from '../table/variables';
import { multipliersOf } from './multipliers';

/** Without a dense matrix, each region's split costs a whole solve. */
const MOST_REGIONS_SPLIT_BY_ITERATION = 30;

@InputType()
class MultipliersInput extends ClosureInput {
  @Field(() => String, { description: VARIABLE_DESCRIPTION })
  variable: string = OUTPUT;

  @Field(() => [String], { nullable: true, description: 'Only these regions. All of them by default.' })
  regions?: string[];

  @Field(() => [String], { nullable: true, description: 'Only these sectors. All of them by default.' })
  sectors?: string[];

  @Field(() => Boolean, { description: 'Whether to compute local and spillover, which takes longer.' })
  spillovers: boolean = true;
}

@ObjectType({
  description:
    "The effect on a variable of one unit of final demand for a sector's output. " +
    'total = initial + direct + indirect + induced = local + spillover.',
})
export class Multiplier extends RegionSectorRow implements MultiplierRow {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => String, {
    description: 'The unit of every figure but the ratio, such as "jobs per R$ million".',
  })
  unit!: string;

  @Field(() => Float, { description: 'In the sector itself, to make the unit that was demanded.' })
  initial!: number;

  @Field(() => Float, { description: 'In its immediate suppliers.' })
  direct!: number;

  @Field(() => Float, { description: 'In their suppliers, and all further rounds.' })
  indirect!: number;

  @Field(() => Float, { description: 'From what households spend. Zero under the OPEN closure.' })
  induced!: number;

  @Field(() => Float, { description: 'The whole effect.' })
  total!: number;

  @Field(() => Float, {
    nullable: true,
    description: "The part in the sector's own region, if it was computed.",
  })
  local!: number | null;

  @Field(() => Float, { nullable: true, description: 'The part in all other regions, if it was computed.' })
  spillover!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'total / initial: the type I or type II multiplier. Null where initial is zero.',
  })
  ratio!: number | null;
}

@ResultType('The multipliers of one variable.')
class MultipliersResult extends MethodResult {
  @Field(() => [Multiplier], { description: 'One row for each region and sector.' })
  rows!: Multiplier[];
}

export const multipliersMethod = defineMethod({
  name: 'multipliers',
  description:
    "How much output, value added, income, jobs or any other account one unit of final demand for each sector's " +
    'output sets off, with fixed prices, fixed input proportions and no limits on capacity.',
  input: MultipliersInput,
  result: MultipliersResult,
  charts: [
    {
      title: 'Multipliers by sector',
      mark: 'BAR',
      rows: 'rows',
      x: 'sectorName',
      y: ['initial', 'direct', 'indirect', 'induced'],
      facets: ['regionName'],
    },
  ],
  example: { dataset: 'sample', variable: 'jobs', closure: 'HOUSEHOLDS' },
  async run(input, context) {
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const variable = variableOf(dataset.data, input.variable);
    const selected = new RowIndex(dataset.data).select(input);
    const economy = economyOf(dataset, input);
    const notes = [...economy.notes];

    const regions = new Set(selected.map((row) => regionOfRow(dataset.data, row)));
    const canSplit = economy.open.isDense || regions.size <= MOST_REGIONS_SPLIT_BY_ITERATION;
    if (input.spillovers && !canSplit) {
      const message = `In a table this large, local and spillover are computed for up to ${MOST_REGIONS_SPLIT_BY_ITERATION} regions at a time. Name them in regions.`;
      notes.push(note('SPILLOVERS_NOT_COMPUTED', message));
    }
    const spillovers = input.spillovers && canSplit;
    const rows = multipliersOf(economy, { variable, rows: selected, spillovers, progress: context.progress });
    if (rows.some(({ ratio }) => ratio === null)) {
      notes.push(
        note('NO_RATIO', `The ratio is null for sectors that have no ${variable.code} of their own.`),
      );
    }
    return { rows, notes };
  },
});
