import { note, rowLabelOf } from '@trama/model';
import { times, sum } from '@trama/numerics';
import {
  defineMethod,
  Field,
  Float,
  InputType,
  Int,
  ObjectType,
  percentOf,
  ratioOf,
  RegionRow,
  regionRowOf,
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { VariableInput } from '../analysis/inputs';
import { measureOf } from '../analysis/measure';
import { VariableResult } from '../analysis/results';
import { ranksOf } from '../analysis/vectors';
import { demandOf } from '../impact/impact';
import { openModel } from '../leontief/model';
import { IO_TABLE } from '../table/kind';
import { sumByRegion } from '../table/rows';
import { supplyDrivenOutput, supplyMultipliers } from './ghosh';

@InputType({ description: "A change in one sector's primary inputs." })
class SupplyShock {
  @Field(() => String, {
    nullable: true,
    description: 'The region that uses them. Optional with one region.',
  })
  region?: string;

  @Field(() => String, { description: 'The sector that uses them.' })
  sector!: string;

  @Field(() => Float, { description: "In the table's money unit. Negative for a fall." })
  amount!: number;
}

@InputType()
class GhoshInput extends VariableInput {
  @Field(() => [SupplyShock], {
    nullable: true,
    description: 'Changes to trace forward, which act together.',
  })
  shocks?: SupplyShock[];
}

@ObjectType({
  description: "The variable that goes with one more unit of money in a sector's primary inputs.",
})
class GhoshMultiplier extends RegionSectorRow {
  @Field(() => Float, { description: 'In the sector itself, per unit of money.' })
  initial!: number;

  @Field(() => Float, { description: 'In its immediate buyers, per unit of money.' })
  direct!: number;

  @Field(() => Float, { description: 'In their buyers and all further rounds, per unit of money.' })
  indirect!: number;

  @Field(() => Float, { description: 'The three together: the forward linkage.' })
  total!: number;

  @Field(() => Float, { nullable: true, description: 'total over its mean. Null if the mean is zero.' })
  sensitivity!: number | null;

  @Field(() => Int, { description: '1 for the largest total.' })
  rank!: number;
}

@ObjectType({ description: 'What the shocks do to the variable in one sector.' })
class GhoshImpactRow extends RegionSectorRow {
  @Field(() => Float, { description: "From the sector's own shock, in the variable's unit." })
  initial!: number;

  @Field(() => Float, { description: 'From shocks to its immediate suppliers.' })
  direct!: number;

  @Field(() => Float, { description: 'From all further rounds.' })
  indirect!: number;

  @Field(() => Float, { description: 'The three together.' })
  total!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'total as a percentage of its level. Null where that is zero.',
  })
  percent!: number | null;
}

@ObjectType({ description: 'What the shocks do to the variable in one region.' })
class GhoshRegionImpact extends RegionRow {
  @Field(() => Float, { description: "In the variable's unit." })
  total!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'total as a percentage of its level. Null where that is zero.',
  })
  percent!: number | null;
}

@ResultType('The supply-driven model.')
class GhoshResult extends VariableResult {
  @Field(() => Float, {
    nullable: true,
    description: 'The whole change from the shocks. Null without shocks.',
  })
  totalImpact!: number | null;

  @Field(() => [GhoshMultiplier], { description: 'The forward multiplier of each region and sector.' })
  rows!: GhoshMultiplier[];

  @Field(() => [GhoshImpactRow], { description: 'The change by region and sector. Empty without shocks.' })
  impacts!: GhoshImpactRow[];

  @Field(() => [GhoshRegionImpact], { description: 'The change by region. Empty without shocks.' })
  regions!: GhoshRegionImpact[];
}

const READING = note(
  'SUPPLY_DRIVEN',
  'Each sector keeps its pattern of sales, and buyers use whatever they are offered. Read the figures as exposure ' +
    'to a supplier, or as values at fixed quantities; they do not forecast production.',
);

export const ghoshMethod = defineMethod({
  name: 'ghosh',
  description:
    "Ghosh's supply-driven model: how a change in a sector's primary inputs passes forward to its buyers, when " +
    'each sector sells in fixed proportions.',
  input: GhoshInput,
  result: GhoshResult,
  charts: [
    {
      title: 'Forward multipliers',
      mark: 'BAR',
      rows: 'rows',
      x: 'sectorName',
      y: ['initial', 'direct', 'indirect'],
      facets: ['regionName'],
    },
  ],
  example: { dataset: 'sample', shocks: [{ region: 'COAST', sector: 'UTIL', amount: -10 }] },
  async run(input, context) {
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const { code, unit, intensity, levels, notes } = measureOf(table, input.variable);
    const system = openModel(dataset);

    const rows = (): GhoshMultiplier[] => {
      const { initial, direct, total } = supplyMultipliers(system, intensity);
      const [mean, ranks] = [sum(total) / total.length, ranksOf(total)];
      return Array.from(total, (value, row) => ({
        ...rowLabelOf(table, row),
        ...roundsOf(initial[row], direct[row], value),
        sensitivity: ratioOf(value, mean),
        rank: ranks[row],
      }));
    };
    const common = { variable: code, unit, rows };
    if (!input.shocks)
      return { ...common, totalImpact: null, impacts: [], regions: [], notes: [READING, ...notes] };

    const shocks = demandOf(table, input.shocks);
    const output = supplyDrivenOutput(system, shocks.demand);
    const [initial, direct, total] = [output.initial, output.direct, output.total].map((x) =>
      times(intensity, x),
    );
    const regionLevels = sumByRegion(table, levels);
    return {
      ...common,
      totalImpact: sum(total),
      impacts: () =>
        Array.from(total, (value, row) => ({
          ...rowLabelOf(table, row),
          ...roundsOf(initial[row], direct[row], value),
          percent: percentOf(value, levels[row]),
        })),
      regions: Array.from(sumByRegion(table, total), (value, at) => ({
        ...regionRowOf(table.regions[at]),
        total: value,
        percent: percentOf(value, regionLevels[at]),
      })),
      notes: [READING, ...notes, ...shocks.notes],
    };
  },
});

function roundsOf(
  initial: number,
  direct: number,
  total: number,
): Record<'initial' | 'direct' | 'indirect' | 'total', number> {
  return { initial, direct, indirect: total - initial - direct, total };
}
