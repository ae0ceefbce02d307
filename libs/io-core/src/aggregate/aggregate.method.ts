import { note, rowLabelOf, TramaError } from '@trama/model';
import {
  defineMethod,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { Concordance, memberCountsOf, rowGroupingOf, sumByGroup, tableGroupsOf } from '../concordance';
import { IoInput } from '../inputs';
import { openModel } from '../leontief/model';
import { totalFinalDemand } from '../table/flows';
import { IO_TABLE } from '../table/kind';
import { aggregateTable } from './aggregate';

@InputType()
class IoAggregateInput extends IoInput {
  @Field(() => Concordance, { nullable: true, description: 'How to merge sectors. By default they stay.' })
  sectorGroups?: Concordance;

  @Field(() => Concordance, { nullable: true, description: 'How to merge regions. By default they stay.' })
  regionGroups?: Concordance;
}

@ObjectType({ description: 'A row of an aggregated table.' })
class IoAggregateRow extends RegionSectorRow {
  @Field(() => Int, { description: 'How many rows of the original table it holds.' })
  memberCount!: number;

  @Field(() => Float, { description: "In the table's money unit." })
  output!: number;

  @Field(() => Float, { description: 'Its open output multiplier in the aggregated table.' })
  multiplier!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      "The mean of its members' multipliers in the original table, weighted by their final demand. The gap from " +
      'multiplier is the bias of aggregation. Null where final demand is not positive.',
  })
  detailedMultiplier!: number | null;
}

@ResultType('A table with fewer sectors or regions. Save it to analyse it.')
class IoAggregateResult extends MethodResult {
  @Field(() => [IoAggregateRow], { description: 'One row for each new region and sector.' })
  rows!: IoAggregateRow[];
}

export const aggregateMethod = defineMethod({
  name: 'aggregate',
  description:
    'Merges sectors, regions or both by a concordance, adding up flows, final demand and every account. ' +
    'It yields an input-output table.',
  input: IoAggregateInput,
  result: IoAggregateResult,
  yields: IO_TABLE,
  example: {
    dataset: 'sample',
    sectorGroups: {
      groups: [{ code: 'IND', name: 'Industry', members: ['MIN', 'FOOD', 'MAN'] }],
      keepUnlisted: true,
    },
    regionGroups: { groups: [{ code: 'COAST', members: ['COAST'] }], restCode: 'INLAND' },
  },
  async run(input, context) {
    if (!input.sectorGroups && !input.regionGroups) {
      throw new TramaError('BAD_INPUT', 'Give sectorGroups, regionGroups or both.');
    }
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const { notes, ...groups } = await tableGroupsOf(table, input, context);
    const yielded = aggregateTable(table, groups, context.progress);
    if (table.productDetail) {
      const message =
        'The product tables are left out, so the aggregate cannot be a benchmark for other years.';
      notes.push(note('PRODUCT_DETAIL_DROPPED', message));
    }

    const rows = (): IoAggregateRow[] => {
      const grouping = rowGroupingOf(groups.regions, groups.sectors);
      const demand = totalFinalDemand(table);
      const detailed = openModel(dataset).embodied(demand.map(() => 1));
      const setOff = sumByGroup(
        grouping,
        detailed.map((multiplier, row) => multiplier * demand[row]),
      );
      const groupDemand = sumByGroup(grouping, demand);
      const multipliers = openModel({ data: yielded }).embodied(groupDemand.map(() => 1));
      return Array.from(memberCountsOf(grouping), (memberCount, row) => ({
        ...rowLabelOf(yielded, row),
        memberCount,
        output: yielded.output[row],
        multiplier: multipliers[row],
        detailedMultiplier: groupDemand[row] > 0 ? setOff[row] / groupDemand[row] : null,
      }));
    };
    return { rows, yielded, notes };
  },
});
