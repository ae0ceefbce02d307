import { economyOf, intensityOf, regionalDemandOf, selectVariables, sumByRegion } from '@trama/io-core';
import { TramaError, type FinalUser } from '@trama/model';
import { sum } from '@trama/numerics';
import {
  defineEnum,
  defineMethod,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  ratioOf,
  RegionRow,
  regionRowOf,
  ResultType,
} from '@trama/plugin-sdk';
import {
  checkRowCount,
  exportsOf,
  openInterregional,
  RegionsInput,
  regionsToSolve,
  withinRegion,
  withRegionalDemand,
} from './interregional';

const SpilloverDemand = defineEnum('SpilloverDemand', "A part of a region's final demand.", {
  EXPORTS: 'What its sectors sell abroad.',
  HOUSEHOLDS: 'What its households buy, from every region.',
  INVESTMENT: 'What is invested in it.',
  GOVERNMENT: 'What government buys in it.',
});

@InputType()
export class SpilloversInput extends RegionsInput {
  @Field(() => SpilloverDemand, { description: 'What rises, in one region at a time.' })
  demand: keyof typeof SpilloverDemand = SpilloverDemand.EXPORTS;

  @Field(() => Float, { description: 'By how much it rises, in percent. The shares do not depend on this.' })
  percent: number = 1;

  @Field(() => [String], { nullable: true, description: 'What to measure. Every variable by default.' })
  variables?: string[];
}

@ObjectType()
abstract class SpilloverEffect extends RegionRow {
  @Field(() => String, { description: 'What is measured.' })
  variable!: string;

  @Field(() => String, { description: "The variable's unit." })
  unit!: string;
}

@ObjectType({ description: "The effect of a rise in one region's demand. total = local + spillover." })
export class SpilloverRow extends SpilloverEffect {
  @Field(() => Float, { description: "The rise in demand for domestic output, in the table's money unit." })
  shock!: number;

  @Field(() => Float, { description: 'The effect in all regions.' })
  total!: number;

  @Field(() => Float, { description: 'The effect in the region itself.' })
  local!: number;

  @Field(() => Float, { description: 'The effect in the other regions.' })
  spillover!: number;

  @Field(() => Float, { nullable: true, description: 'spillover over total. Null where that is zero.' })
  spilloverShare!: number | null;

  @Field(() => Float, { nullable: true, description: 'spillover over local. Null where that is zero.' })
  spilloverToLocal!: number | null;
}

@ObjectType({ description: "The effect of a rise in one region's demand on one region." })
export class SpilloverCell extends SpilloverEffect {
  @Field(() => String, { description: 'The code of the region that feels it.' })
  affectedCode!: string;

  @Field(() => String, { description: 'The name of the region that feels it.' })
  affectedName!: string;

  @Field(() => Float, { description: "The effect, in the variable's unit." })
  value!: number;
}

@ResultType("How much of a rise in each region's demand leaks to the others.")
export class SpilloversResult extends MethodResult {
  @Field(() => [SpilloverRow], { description: 'By variable and by the region whose demand rises.' })
  rows!: SpilloverRow[];

  @Field(() => [SpilloverCell], { description: 'The same, by the region that feels it.' })
  cells!: SpilloverCell[];
}

export const spilloversMethod = defineMethod({
  name: 'spillovers',
  description:
    "Raises each region's exports, consumption or investment in turn, in its present mix, and tells where the effect falls.",
  input: SpilloversInput,
  result: SpilloversResult,
  charts: [
    {
      title: 'Share that leaks',
      mark: 'BAR',
      rows: 'rows',
      x: 'regionName',
      y: ['spilloverShare'],
      facets: ['variable'],
    },
  ],
  example: { dataset: 'sample' },
  async run(input, context) {
    const dataset = await openInterregional(context, input.dataset);
    const table = dataset.data;
    const chosen = regionsToSolve(table, input.regions);
    const variables = selectVariables(table, input.variables);
    const user = input.demand.toLowerCase() as FinalUser;
    const { finalDemand } = user === 'exports' ? table : withRegionalDemand(table).table;
    if (!finalDemand.some((column) => column.user === user)) {
      throw new TramaError('MISSING_DATA', `The table does not give each region's final demand of ${user}.`);
    }
    const [exports, demand] = [exportsOf(table), regionalDemandOf(table, [user])];
    const { closed, notes } = economyOf(dataset, input);
    const solver = closed.solverFor(chosen.length);
    const responses = chosen.map((region, done) => {
      context.progress(done / chosen.length, 'Solving');
      const level = user === 'exports' ? withinRegion(table, region, exports) : demand.ofRegion(region);
      const shock = level.map((value) => (value * input.percent) / 100);
      return { region, shock: sum(shock), output: solver.requiredOutput(shock) };
    });
    const effects = variables.flatMap((variable) => {
      const intensity = intensityOf(table, variable);
      return responses.map(({ region, shock, output }) => ({
        label: { ...regionRowOf(table.regions[region]), variable: variable.code, unit: variable.unit },
        region,
        shock,
        felt: sumByRegion(
          table,
          output.map((value, row) => value * intensity[row]),
        ),
      }));
    });
    return {
      rows: effects.map(({ label, region, shock, felt }) => {
        const [local, spillover] = [felt[region], sum(felt.with(region, 0))];
        const total = local + spillover;
        return {
          ...label,
          shock,
          total,
          local,
          spillover,
          spilloverShare: ratioOf(spillover, total),
          spilloverToLocal: ratioOf(spillover, local),
        };
      }),
      cells() {
        checkRowCount(effects.length * table.regions.length, 'Name fewer regions or variables.');
        return effects.flatMap(({ label, felt }) =>
          table.regions.map(({ code, name }, at) => ({
            ...label,
            affectedCode: code,
            affectedName: name,
            value: felt[at],
          })),
        );
      },
      notes,
    };
  },
});
