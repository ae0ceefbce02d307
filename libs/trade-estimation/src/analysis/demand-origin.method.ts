import {
  intensityOf,
  IoInput,
  openModel,
  regionalDemandOf,
  totalFinalDemand,
  VARIABLE_DESCRIPTION,
  variableOf,
} from '@trama/io-core';
import { note, OUTPUT, TramaError } from '@trama/model';
import { addScaled, dot, sum } from '@trama/numerics';
import {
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
  regionsToSolve,
  withinRegion,
  withRegionalDemand,
} from './interregional';

@InputType()
export class DemandOriginInput extends IoInput {
  @Field(() => String, { description: VARIABLE_DESCRIPTION })
  variable: string = OUTPUT;

  @Field(() => [String], {
    nullable: true,
    description: 'Only these producing regions. All of them by default.',
  })
  regions?: string[];

  @Field(() => Boolean, {
    description: "Whether shares are of the region's total, or the plain mean of its sectors'.",
  })
  weighted: boolean = true;
}

@ObjectType({ description: 'What one source of final demand sets off in a producing region.' })
export class DemandOriginRow extends RegionRow {
  @Field(() => String, {
    nullable: true,
    description: 'The code of the region whose demand it is. Null for exports.',
  })
  marketCode!: string | null;

  @Field(() => String, { description: 'The name of that region, or "Exports".' })
  marketName!: string;

  @Field(() => Float, { description: "In the variable's unit." })
  value!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'As a share of all markets. Null if they set off nothing.',
  })
  share!: number | null;
}

@ObjectType({ description: 'Whose demand a region works for. The three shares add up to 1.' })
export class RegionDemandOrigin extends RegionRow {
  @Field(() => Float, { nullable: true, description: 'The share due to its own final demand.' })
  localShare!: number | null;

  @Field(() => Float, { nullable: true, description: "The share due to other regions' final demand." })
  otherRegionsShare!: number | null;

  @Field(() => Float, { nullable: true, description: "The share due to every region's exports." })
  exportsShare!: number | null;

  @Field(() => String, {
    nullable: true,
    description: 'The other region with the largest share, if any has one.',
  })
  mainMarketCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of that region.' })
  mainMarketName!: string | null;

  @Field(() => Float, { description: "What all markets set off, in the variable's unit." })
  total!: number;

  @Field(() => Float, {
    description: 'What inventories and demand of no region set off. It is outside the shares.',
  })
  unassigned!: number;
}

@ResultType("Each region's output, or another variable, by whose final demand sets it off.")
export class DemandOriginResult extends MethodResult {
  @Field(() => String, { description: "The variable's unit." })
  unit!: string;

  @Field(() => [RegionDemandOrigin], { description: 'By producing region.' })
  regions!: RegionDemandOrigin[];

  @Field(() => [DemandOriginRow], { description: 'By producing region and market.' })
  rows!: DemandOriginRow[];
}

export const demandOriginMethod = defineMethod({
  name: 'demandOrigin',
  description:
    "How much of each region's output is due, through all rounds of purchases, to each region's final demand and to exports.",
  input: DemandOriginInput,
  result: DemandOriginResult,
  charts: [
    {
      title: 'By origin of demand',
      mark: 'BAR',
      rows: 'regions',
      x: 'regionName',
      y: ['localShare', 'otherRegionsShare', 'exportsShare'],
    },
    {
      title: 'By market',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'marketName',
      series: 'regionName',
      y: ['share'],
    },
  ],
  example: { dataset: 'sample' },
  async run(input, context) {
    const dataset = await openInterregional(context, input.dataset);
    const table = dataset.data;
    const { table: regional, notes } = withRegionalDemand(table);
    if (regional.finalDemand.length === 0) {
      throw new TramaError('MISSING_DATA', 'No column of final demand says which region buys.');
    }
    const solves = input.weighted ? 1 : 2;
    const chosen = regionsToSolve(table, input.regions, solves);
    checkRowCount(chosen.length * table.regions.length, 'Name fewer regions.');
    const variable = variableOf(table, input.variable);
    const intensity = intensityOf(table, variable);
    const [demand, exports, unassigned] = [
      regionalDemandOf(regional),
      exportsOf(table),
      totalFinalDemand(table),
    ];
    const marketed = totalFinalDemand(regional);
    addScaled(marketed, 1, exports);
    addScaled(unassigned, -1, marketed);
    const solver = openModel(dataset).solverFor(chosen.length * solves);
    const byMarket = (embodied: Float64Array): number[] => [
      ...demand.applyTransposed(embodied),
      dot(embodied, exports),
    ];
    // Weighting each sector by the inverse of what the markets call for turns the total into a sum of shares.
    const evenWeights = input.weighted
      ? undefined
      : solver
          .requiredOutput(marketed)
          .map((needed, row) =>
            intensity[row] !== 0 && table.output[row] > 0 && needed > 1e-9 * table.output[row]
              ? 1 / needed
              : 0,
          );

    const blocks = chosen.map((region, done) => {
      context.progress(done / chosen.length, 'Tracing demand');
      const embodied = solver.embodied(withinRegion(table, region, intensity));
      const values = byMarket(embodied);
      const parts = evenWeights
        ? byMarket(solver.embodied(withinRegion(table, region, evenWeights)))
        : values;
      const whole = sum(parts);
      const others = table.regions.map((_, at) => (at === region ? 0 : parts[at]));
      const largest = others.reduce((a, b) => Math.max(a, b));
      const mainMarket = largest > 0 ? table.regions[others.indexOf(largest)] : undefined;
      const label = regionRowOf(table.regions[region]);
      return {
        summary: {
          ...label,
          localShare: ratioOf(parts[region], whole),
          otherRegionsShare: ratioOf(sum(others), whole),
          exportsShare: ratioOf(parts[others.length], whole),
          mainMarketCode: mainMarket?.code ?? null,
          mainMarketName: mainMarket?.name ?? null,
          total: sum(values),
          unassigned: dot(embodied, unassigned),
        },
        rows: values.map((value, at) => ({
          ...label,
          marketCode: table.regions.at(at)?.code ?? null,
          marketName: table.regions.at(at)?.name ?? 'Exports',
          value,
          share: ratioOf(parts[at], whole),
        })),
      };
    });
    if (table.finalDemand.some(({ user }) => user === 'inventories')) {
      notes.push(
        note(
          'INVENTORIES_APART',
          'What changes in inventories set off is in unassigned, outside the shares.',
        ),
      );
    }
    return {
      unit: variable.unit,
      regions: blocks.map(({ summary }) => summary),
      rows: blocks.flatMap(({ rows }) => rows),
      notes,
    };
  },
});
