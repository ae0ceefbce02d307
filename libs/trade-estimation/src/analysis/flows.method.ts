import { IoInput, purchasesOfRegion, RowIndex, salesOfRegion, tradeTotalsOf } from '@trama/io-core';
import { rowLabelOf, type IoTable } from '@trama/model';
import {
  defineMethod,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  ratioOf,
  RegionPairRow,
  regionPairRowOf,
  RegionRow,
  regionRowOf,
  ResultType,
  withSector,
  type Progress,
} from '@trama/plugin-sdk';
import { checkRowCount, exportsOf, openInterregional, withRegionalDemand } from './interregional';

@InputType()
export class TradeFlowsInput extends IoInput {
  @Field(() => [String], {
    nullable: true,
    description: 'In rows, only these sellers. All regions by default.',
  })
  origins?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'In rows, only these buyers. All regions by default.',
  })
  destinations?: string[];

  @Field(() => [String], { nullable: true, description: 'Only the output of these sectors. All by default.' })
  sectors?: string[];

  @Field(() => Boolean, { description: 'Whether rows keeps the sectors apart.' })
  bySector: boolean = false;
}

@ObjectType({ description: "What one region sells to another, or to itself, in the table's money unit." })
export class TradeFlowRow extends RegionPairRow {
  @Field(() => String, { nullable: true, description: 'The code of the sector that sells, with bySector.' })
  sectorCode!: string | null;

  @Field(() => String, { nullable: true, description: 'The name of the sector that sells, with bySector.' })
  sectorName!: string | null;

  @Field(() => Float, { description: "To the destination's sectors." })
  intermediate!: number;

  @Field(() => Float, { description: 'To its final users.' })
  final!: number;

  @Field(() => Float, { description: 'Both together.' })
  value!: number;

  @Field(() => Float, { description: 'What the destination sells to the origin.' })
  reverse!: number;

  @Field(() => Float, { description: 'value less reverse.' })
  balance!: number;
}

@ObjectType({ description: "A region's trade with all the others, in the table's money unit." })
export class TradeBalanceRow extends RegionRow {
  @Field(() => Float, { description: 'What it buys from itself.' })
  local!: number;

  @Field(() => Float, { description: 'What it sells to other regions.' })
  outflow!: number;

  @Field(() => Float, { description: 'What it buys from other regions.' })
  inflow!: number;

  @Field(() => Float, { description: 'outflow less inflow.' })
  balance!: number;

  @Field(() => Float, { description: 'What it sells abroad.' })
  exports!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'local over local plus inflow. Null if it buys nothing.',
  })
  localShare!: number | null;
}

@ObjectType({ description: "A region's trade in one sector's output, in the table's money unit." })
export class SectorTradeBalanceRow extends withSector(TradeBalanceRow) {}

@ResultType('Trade between the regions of a table. Changes in inventories are no part of it.')
export class TradeFlowsResult extends MethodResult {
  @Field(() => String, { description: "The table's money unit." })
  unit!: string;

  @Field(() => [TradeFlowRow], { description: 'By origin and destination.' })
  rows!: TradeFlowRow[];

  @Field(() => [TradeBalanceRow], { description: 'By region.' })
  regions!: TradeBalanceRow[];

  @Field(() => [SectorTradeBalanceRow], { description: 'By region and sector.' })
  sectors!: SectorTradeBalanceRow[];
}

export const tradeFlowsMethod = defineMethod({
  name: 'flows',
  description: 'What each region sells to each other one, and its balance, by an interregional table.',
  input: TradeFlowsInput,
  result: TradeFlowsResult,
  charts: [
    {
      title: 'Flows',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'destinationCode',
      series: 'originCode',
      y: ['value'],
    },
    {
      title: 'Balance with the other regions',
      mark: 'MAP',
      rows: 'regions',
      x: 'regionCode',
      y: ['balance'],
    },
  ],
  example: { dataset: 'sample' },
  async run(input, context) {
    const { data } = await openInterregional(context, input.dataset);
    const { table, notes } = withRegionalDemand(data);
    const index = new RowIndex(table);
    const sectors = index.sectors.select(input.sectors);
    const sides = [input.origins, input.destinations].map((codes) => index.regions.select(codes));
    const [totals, exports] = [tradeTotalsOf(table), exportsOf(data)];
    const balanceOf = (rows: number[]): Omit<TradeBalanceRow, keyof RegionRow> => {
      const over = (values: Float64Array): number => rows.reduce((total, row) => total + values[row], 0);
      const [local, outflow, inflow] = [totals.local, totals.outflow, totals.inflow].map(over);
      const localShare = ratioOf(local, local + inflow);
      return { local, outflow, inflow, balance: outflow - inflow, exports: over(exports), localShare };
    };
    return {
      unit: table.unit,
      rows: () => pairsOf(table, sides, sectors, input.bySector, context.progress),
      regions: () =>
        table.regions.map((region, at) => ({
          ...regionRowOf(region),
          ...balanceOf(sectors.map((sector) => at * table.sectors.length + sector)),
        })),
      sectors: () =>
        index
          .select({ sectors: input.sectors })
          .map((row) => ({ ...rowLabelOf(table, row), ...balanceOf([row]) })),
      notes,
    };
  },
});

/** A region's sales and purchases come whole, so this goes through whichever side lists fewer regions. */
function pairsOf(
  table: IoTable,
  [origins, destinations]: number[][],
  sectors: number[],
  bySector: boolean,
  progress: Progress,
): TradeFlowRow[] {
  const groups = bySector ? sectors.map((sector) => [sector]) : [sectors];
  checkRowCount(
    origins.length * destinations.length * groups.length,
    'Name fewer origins, destinations or sectors.',
  );
  const byOrigin = origins.length <= destinations.length;
  const [few, many] = byOrigin ? [origins, destinations] : [destinations, origins];
  const blocks = few.map((region, done) => {
    progress(done / few.length, 'Adding up flows');
    const [sales, purchases] = [salesOfRegion(table, region), purchasesOfRegion(table, region)];
    const [forth, back] = byOrigin ? [sales, purchases] : [purchases, sales];
    return many.map((partner) =>
      groups.map((group): TradeFlowRow => {
        const over = (values: Float64Array): number =>
          group.reduce((total, sector) => total + values[partner * table.sectors.length + sector], 0);
        const [intermediate, final] = [over(forth.intermediate), over(forth.final)];
        const [value, reverse] = [intermediate + final, over(back.intermediate) + over(back.final)];
        const [origin, destination] = byOrigin ? [region, partner] : [partner, region];
        const sector = bySector ? table.sectors[group[0]] : undefined;
        return {
          ...regionPairRowOf(table.regions[origin], table.regions[destination]),
          sectorCode: sector?.code ?? null,
          sectorName: sector?.name ?? null,
          intermediate,
          final,
          value,
          reverse,
          balance: origin === destination ? 0 : value - reverse,
        };
      }),
    );
  });
  return byOrigin ? blocks.flat(2) : origins.flatMap((_, at) => blocks.flatMap((block) => block[at]));
}
