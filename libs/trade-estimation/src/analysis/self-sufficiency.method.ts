import { economyOf, intensityOf, VARIABLE_DESCRIPTION, variableOf } from '@trama/io-core';
import { listSome, note, OUTPUT, rowLabelOf, rowNameOf } from '@trama/model';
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
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { openInterregional, RegionsInput, regionsToSolve, withinRegion } from './interregional';

const SectorMean = defineEnum('SectorMean', "Which sectors a region's mean takes in.", {
  PAPER:
    'All, as in Haddad et al. (2017). A sector with no output is wholly local, and an undefined share is zero.',
  ACTIVE: 'Only those that have output, and whose share is defined.',
});

@InputType()
export class SelfSufficiencyInput extends RegionsInput {
  @Field(() => String, { description: VARIABLE_DESCRIPTION })
  variable: string = OUTPUT;

  @Field(() => SectorMean, { description: 'How to treat sectors that make nothing or buy nothing.' })
  meanOver: keyof typeof SectorMean = SectorMean.PAPER;
}

@ObjectType({ description: "The part of a sector's multiplier that stays in its region." })
export class SelfSufficiencyRow extends RegionSectorRow {
  @Field(() => Float, { description: 'The multiplier: the variable per unit of final demand.' })
  total!: number;

  @Field(() => Float, { description: 'The part that arises in the region.' })
  local!: number;

  @Field(() => Float, { nullable: true, description: 'local over total. Null where that is zero.' })
  localShare!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The same without the initial unit. Null if that is all.',
  })
  netLocalShare!: number | null;
}

@ObjectType({
  description: "Means over a region's sectors, as shares from 0 to 1. Null if no sector counts.",
})
export class RegionSelfSufficiency extends RegionRow {
  @Field(() => Float, {
    nullable: true,
    description: 'Self-sufficiency: the plain mean of the local shares.',
  })
  localShare!: number | null;

  @Field(() => Float, { nullable: true, description: 'The mean share that falls on other regions.' })
  spilloverShare!: number | null;

  @Field(() => Float, { nullable: true, description: 'The mean local share without the initial unit.' })
  netLocalShare!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The mean share of other regions without the initial unit.',
  })
  netSpilloverShare!: number | null;

  @Field(() => Float, { nullable: true, description: 'The mean of the local shares, weighted by output.' })
  weightedLocalShare!: number | null;
}

@ResultType("How much of each region's multipliers stays within it.")
export class SelfSufficiencyResult extends MethodResult {
  @Field(() => [RegionSelfSufficiency], { description: 'By region.' })
  regions!: RegionSelfSufficiency[];

  @Field(() => [SelfSufficiencyRow], { description: 'By region and sector.' })
  rows!: SelfSufficiencyRow[];
}

export const selfSufficiencyMethod = defineMethod({
  name: 'selfSufficiency',
  description: "The share of the effect of final demand for a region's output that stays in that region.",
  input: SelfSufficiencyInput,
  result: SelfSufficiencyResult,
  mainRows: 'regions',
  charts: [
    { title: 'Self-sufficiency', mark: 'MAP', rows: 'regions', x: 'regionCode', y: ['localShare'] },
    {
      title: 'Where the effect falls',
      mark: 'BAR',
      rows: 'regions',
      x: 'regionName',
      y: ['localShare', 'spilloverShare'],
    },
  ],
  example: { dataset: 'sample' },
  async run(input, context) {
    const dataset = await openInterregional(context, input.dataset);
    const table = dataset.data;
    const chosen = regionsToSolve(table, input.regions);
    const intensity = intensityOf(table, variableOf(table, input.variable));
    const { closed, notes } = economyOf(dataset, input);
    const solver = closed.solverFor(chosen.length + 1);
    const totals = solver.embodied(intensity);
    const idle: string[] = [];

    const blocks = chosen.map((region, done) => {
      context.progress(done / chosen.length, 'Splitting by region');
      const locals = solver.embodied(withinRegion(table, region, intensity));
      const positions = table.sectors.map((_, sector) => region * table.sectors.length + sector);
      const rows = positions.map((row): SelfSufficiencyRow => {
        const [total, local, initial] = [totals[row], locals[row], intensity[row]];
        // A sector that buys nothing differs from its initial unit by the solver's noise alone.
        const isAlone = Math.abs(total - initial) <= 1e-9 * Math.abs(initial) || table.output[row] === 0;
        return {
          ...rowLabelOf(table, row),
          total: isAlone ? initial : total,
          local: isAlone ? initial : local,
          localShare: isAlone ? ratioOf(initial, initial) : ratioOf(local, total),
          netLocalShare: isAlone ? null : ratioOf(local - initial, total - initial),
        };
      });
      const output = positions.map((row) => table.output[row]);
      idle.push(...positions.filter((_, at) => output[at] === 0).map((row) => rowNameOf(table, row)));
      const meanOf = (
        field: 'localShare' | 'netLocalShare',
        side: (share: number) => number,
      ): number | null => {
        const counted = rows.filter(
          (row, at) => input.meanOver === 'PAPER' || (output[at] > 0 && row[field] !== null),
        );
        return ratioOf(
          sum(counted.map((row) => (row[field] === null ? 0 : side(row[field])))),
          counted.length,
        );
      };
      const summary: RegionSelfSufficiency = {
        ...regionRowOf(table.regions[region]),
        localShare: meanOf('localShare', (share) => share),
        spilloverShare: meanOf('localShare', (share) => 1 - share),
        netLocalShare: meanOf('netLocalShare', (share) => share),
        netSpilloverShare: meanOf('netLocalShare', (share) => 1 - share),
        weightedLocalShare: ratioOf(
          sum(rows.map(({ localShare }, at) => (localShare ?? 0) * output[at])),
          sum(output.filter((_, at) => rows[at].localShare !== null)),
        ),
      };
      return { summary, rows };
    });

    const rows = blocks.flatMap((block) => block.rows);
    const own = [];
    if (input.meanOver === 'PAPER' && idle.length > 0) {
      own.push(
        note(
          'ZERO_OUTPUT',
          `The means take in ${listSome(idle)}, with no output. meanOver: ACTIVE leaves these out.`,
        ),
      );
    }
    if (rows.some(({ netLocalShare }) => netLocalShare === null)) {
      const effect =
        input.meanOver === 'PAPER' ? 'counts as zero, so the net means add up to less than 1' : 'is left out';
      own.push(
        note('UNDEFINED_SHARE', `A sector that sets off nothing further has no net share. It ${effect}.`),
      );
    }
    return { regions: blocks.map(({ summary }) => summary), rows, notes: [...own, ...notes] };
  },
});
