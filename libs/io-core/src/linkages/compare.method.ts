import { note, rowLabelOf } from '@trama/model';
import {
  DatasetField,
  defineMethod,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  RegionSectorRow,
  ResultType,
  stageOf,
} from '@trama/plugin-sdk';
import { matchRows, notesOnPair } from '../analysis/matching';
import { namesOfRows } from '../analysis/measure';
import { tableGroupsOf } from '../concordance';
import { IO_TABLE } from '../table/kind';
import { rowsWhere } from '../table/rows';
import { LinkageClass, LinkagesInput, type LinkageRow } from './linkages.types';
import { tableLinkages, type TableLinkages } from './table-linkages';

@InputType()
class CompareLinkagesInput extends LinkagesInput {
  @DatasetField(IO_TABLE, { description: 'The earlier table. Changes run from it to dataset.' })
  base!: string;
}

@ObjectType({ description: "A sector's linkages in two tables." })
class LinkageChange extends RegionSectorRow {
  @Field(() => Float, { description: 'Power of dispersion in base, where the mean is 1.' })
  basePower!: number;

  @Field(() => Float, { description: 'Power of dispersion in dataset.' })
  power!: number;

  @Field(() => Float, { description: 'power less basePower.' })
  powerChange!: number;

  @Field(() => Int, { description: 'The rank of power in dataset, from 1.' })
  powerRank!: number;

  @Field(() => Int, { description: 'Places gained in that ranking. Negative for places lost.' })
  powerRankGain!: number;

  @Field(() => Float, { description: 'Sensitivity of dispersion in base, where the mean is 1.' })
  baseSensitivity!: number;

  @Field(() => Float, { description: 'Sensitivity of dispersion in dataset.' })
  sensitivity!: number;

  @Field(() => Float, { description: 'sensitivity less baseSensitivity.' })
  sensitivityChange!: number;

  @Field(() => Int, { description: 'The rank of sensitivity in dataset, from 1.' })
  sensitivityRank!: number;

  @Field(() => Int, { description: 'Places gained in that ranking. Negative for places lost.' })
  sensitivityRankGain!: number;

  @Field(() => Float, { nullable: true, description: 'The change in backwardOthersShare, a fraction.' })
  backwardOthersShareChange!: number | null;

  @Field(() => Float, { nullable: true, description: 'The change in forwardOthersShare, a fraction.' })
  forwardOthersShareChange!: number | null;

  @Field(() => LinkageClass, { description: 'The class in base.' })
  baseClass!: LinkageClass;

  @Field(() => LinkageClass, { description: 'The class in dataset.' })
  class!: LinkageClass;

  @Field(() => String, { nullable: true, description: 'The cell in base, as in KEY/SPREAD/CONCENTRATED.' })
  baseCell!: string | null;

  @Field(() => String, { nullable: true, description: 'The cell in dataset.' })
  cell!: string | null;

  @Field(() => Boolean, { description: 'Whether the class or the cell changed.' })
  moved!: boolean;
}

@ResultType('How the linkages of one variable changed between two tables.')
class CompareLinkagesResult extends MethodResult {
  @Field(() => [LinkageChange], { description: 'One row for each region and sector, or group.' })
  rows!: LinkageChange[];

  @Field(() => [LinkageChange], { description: 'Only those that moved to another cell.' })
  moves!: LinkageChange[];
}

export const compareLinkagesMethod = defineMethod({
  name: 'compareLinkages',
  description:
    "How each sector's linkages, ranks and class changed between two tables, which are joined by code.",
  input: CompareLinkagesInput,
  result: CompareLinkagesResult,
  charts: [
    {
      title: 'Change in the indices of dispersion',
      mark: 'SCATTER',
      rows: 'rows',
      x: 'powerChange',
      y: ['sensitivityChange'],
      series: 'class',
      label: 'sectorName',
    },
  ],
  example: { dataset: 'sample', base: 'sample' },
  async run(input, context) {
    const analyse = async (reference: string, from: number): Promise<TableLinkages & { year?: number }> => {
      const dataset = await context.dataset(IO_TABLE, reference);
      const groups = await tableGroupsOf(dataset.data, input, context);
      const result = tableLinkages(dataset, groups, input, stageOf(context.progress, from, from + 0.5));
      return { ...result, year: dataset.data.year, notes: [...groups.notes, ...result.notes] };
    };
    const [base, later] = [await analyse(input.base, 0), await analyse(input.dataset, 0.5)];
    const { labels } = later;
    const before = Array.from(matchRows(labels, base.labels), (row) => base.linkages.rows[row]);
    const after = later.linkages.rows;
    const rows = after.map((row, at) => ({ ...rowLabelOf(labels, at), ...changeOf(before[at], row) }));

    const notes = notesOnPair(later, base);
    const resized = rowsWhere(labels, (row) => before[row].memberCount !== after[row].memberCount);
    if (later.grouping === 'BLOCK_SUM' && resized.length > 0) {
      const message = `The number of members changed in ${namesOfRows(labels, resized)}, which by itself moves block sums.`;
      notes.push(note('MEMBERS_DIFFER', message));
    }
    return { rows, moves: rows.filter(({ moved }) => moved), notes };
  },
});

function changeOf(before: LinkageRow, after: LinkageRow): Omit<LinkageChange, keyof RegionSectorRow> {
  const change = (from: number | null, to: number | null): number | null =>
    from === null || to === null ? null : to - from;
  return {
    basePower: before.power,
    power: after.power,
    powerChange: after.power - before.power,
    powerRank: after.powerRank,
    powerRankGain: before.powerRank - after.powerRank,
    baseSensitivity: before.sensitivity,
    sensitivity: after.sensitivity,
    sensitivityChange: after.sensitivity - before.sensitivity,
    sensitivityRank: after.sensitivityRank,
    sensitivityRankGain: before.sensitivityRank - after.sensitivityRank,
    backwardOthersShareChange: change(before.backwardOthersShare, after.backwardOthersShare),
    forwardOthersShareChange: change(before.forwardOthersShare, after.forwardOthersShare),
    baseClass: before.class,
    class: after.class,
    baseCell: before.cell,
    cell: after.cell,
    moved: before.class !== after.class || before.cell !== after.cell,
  };
}
