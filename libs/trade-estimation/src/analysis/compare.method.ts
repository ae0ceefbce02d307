import { IO_TABLE, IoInput, purchasesOfRegion, sumByRegion, wholeFlowsOf } from '@trama/io-core';
import { listSome, TramaError, type IoTable, type Labelled } from '@trama/model';
import {
  DatasetField,
  defineEnum,
  defineMethod,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  regionRowOf,
  ResultType,
  withRegion,
} from '@trama/plugin-sdk';
import { DistanceMeter, type Distance } from '../distance';
import { withRegionalDemand } from './interregional';

const MatrixBlock = defineEnum('MatrixBlock', 'A part of an interregional matrix.', {
  WITHIN: 'What regions buy from themselves.',
  BETWEEN: 'What they buy from other regions.',
});

@InputType()
export class CompareMatricesInput extends IoInput {
  @DatasetField(IO_TABLE, { description: 'The reference, with the same regions and sectors in any order.' })
  base!: string;
}

@ObjectType({
  description: 'How far input coefficients lie from the reference. Null where a divisor is zero.',
})
export class MatrixDistance implements Distance {
  @Field(() => MatrixBlock, { description: 'The cells compared.' })
  block!: keyof typeof MatrixBlock;

  @Field(() => Float, {
    nullable: true,
    description: "The absolute gaps, in percent of the reference's sum.",
  })
  stpe!: number | null;

  @Field(() => Float, { nullable: true, description: 'The same gaps, in percent of the mean of both sums.' })
  stpem!: number | null;

  @Field(() => Float, { nullable: true, description: 'The mean gap in a coefficient, weighted by its size.' })
  wad!: number | null;

  @Field(() => Float, { nullable: true, description: "Pearson's correlation of the coefficients." })
  correlation!: number | null;
}

@ObjectType({ description: "The distance over the columns of one region's sectors." })
export class RegionMatrixDistance extends withRegion(MatrixDistance) {}

@ResultType('How two tables of the same economy differ.')
export class CompareMatricesResult extends MethodResult {
  @Field(() => [MatrixDistance], { description: 'Over all regions.' })
  totals!: MatrixDistance[];

  @Field(() => [RegionMatrixDistance], { description: 'By buying region.' })
  rows!: RegionMatrixDistance[];

  @Field(() => Float, {
    nullable: true,
    description: "Pearson's correlation of total flows between different regions. Null if they do not vary.",
  })
  flowCorrelation!: number | null;
}

export const compareMethod = defineMethod({
  name: 'compareMatrices',
  description:
    'How far the input coefficients of a table lie from those of another, within and between regions.',
  input: CompareMatricesInput,
  result: CompareMatricesResult,
  charts: [
    {
      title: 'Distance, in percent',
      mark: 'BAR',
      rows: 'rows',
      x: 'regionName',
      y: ['stpem'],
      facets: ['block'],
    },
  ],
  example: { dataset: 'sample', base: 'sample' },
  async run(input, context) {
    const table = (await context.dataset(IO_TABLE, input.dataset)).data;
    const base = (await context.dataset(IO_TABLE, input.base)).data;
    const areNational = table.regions.length === 1 && base.regions.length === 1;
    const regions = areNational ? [0] : positionsIn(base.regions, table.regions, 'region');
    const sectors = positionsIn(base.sectors, table.sectors, 'sector');
    const rowsInBase = regions.flatMap((region) => sectors.map((sector) => region * sectors.length + sector));
    const [ours, theirs] = [coefficientsOf(table), coefficientsOf(base)];
    const blocks = Object.values(MatrixBlock).slice(0, areNational ? 1 : 2);
    const totals = blocks.map(() => new DistanceMeter());
    const meters = regions.map(() => blocks.map(() => new DistanceMeter()));
    rowsInBase.forEach((baseRow, row) => {
      context.progress(row / rowsInBase.length, 'Comparing');
      rowsInBase.forEach((baseColumn, column) => {
        const buyer = Math.floor(column / sectors.length);
        const block = Math.floor(row / sectors.length) === buyer ? 0 : 1;
        const [reference, value] = [theirs(baseRow, baseColumn), ours(row, column)];
        totals[block].add(reference, value);
        meters[buyer][block].add(reference, value);
      });
    });

    const flows = new DistanceMeter();
    const [regional, regionalBase] = [table, base].map(withRegionalDemand);
    regions.forEach((baseBuyer, buyer) => {
      const [bought, reference] = [
        boughtFrom(regional.table, buyer),
        boughtFrom(regionalBase.table, baseBuyer),
      ];
      regions.forEach(
        (baseSeller, seller) => seller !== buyer && flows.add(reference[baseSeller], bought[seller]),
      );
    });
    return {
      totals: blocks.map((block, at) => ({ block, ...totals[at].read() })),
      rows: table.regions.flatMap((region, buyer) =>
        blocks.map((block, at) => ({ ...regionRowOf(region), block, ...meters[buyer][at].read() })),
      ),
      flowCorrelation: flows.read().correlation,
      notes: [...regional.notes, ...regionalBase.notes],
    };
  },
});

function coefficientsOf(table: IoTable): (row: number, column: number) => number {
  const { values, columns } = wholeFlowsOf(table);
  return (row, column) => table.output[column] && values[row * columns + column] / table.output[column];
}

function boughtFrom(table: IoTable, buyer: number): Float64Array {
  const { intermediate, final } = purchasesOfRegion(table, buyer);
  return sumByRegion(
    table,
    intermediate.map((value, row) => value + final[row]),
  );
}

function positionsIn(base: readonly Labelled[], labels: readonly Labelled[], noun: string): number[] {
  const [ours, theirs] = [labels, base].map((list) => list.map(({ code }) => code));
  const unshared = [...ours, ...theirs].filter((code) => !ours.includes(code) || !theirs.includes(code));
  if (unshared.length === 0) return ours.map((code) => theirs.indexOf(code));
  throw new TramaError(
    'UNKNOWN_CODE',
    `Only one of the tables has the ${noun}s ${listSome(unshared)}. Bring them to the same list with io.aggregate.`,
  );
}
