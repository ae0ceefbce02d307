import { RowIndex, tradeTotalsOf } from '@trama/io-core';
import type { IoTable } from '@trama/model';
import { defineMethod, ratioOf, sectorRowOf, type Progress } from '@trama/plugin-sdk';
import { TradeFlowsInput, TradeFlowsResult, type TradeBalanceRow, type TradeFlowRow } from './flows.types';
import { checkRowCount, exportsOf, openInterregional, withRegionalDemand } from './interregional';
import { pairFlowsOf } from './pair-flows';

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
    // With thousands of regions the totals take seconds, and a question about pairs does not need them.
    let balances: BalanceOf | undefined;
    const balanceOf: BalanceOf = (region, among) =>
      (balances ??= balancesOf(table, exportsOf(data)))(region, among);
    return {
      unit: table.unit,
      rows: () => pairsOf(table, sides, sectors, input.bySector, context.progress),
      regions: () => table.regions.map((_, region) => balanceOf(region, sectors)),
      sectors: () =>
        table.regions.flatMap((_, region) =>
          sectors.map((sector) =>
            Object.assign(balanceOf(region, [sector]), sectorRowOf(table.sectors[sector])),
          ),
        ),
      notes,
    };
  },
});

/** A region's trade in the output of these sectors together. */
type BalanceOf = (region: number, sectors: readonly number[]) => TradeBalanceRow;

function balancesOf(table: IoTable, exports: Float64Array): BalanceOf {
  const totals = tradeTotalsOf(table);
  return (region, sectors) => {
    const first = region * table.sectors.length;
    const local = sumAt(totals.local, sectors, first);
    const outflow = sumAt(totals.outflow, sectors, first);
    const inflow = sumAt(totals.inflow, sectors, first);
    return {
      regionCode: table.regions[region].code,
      regionName: table.regions[region].name,
      local,
      outflow,
      inflow,
      balance: outflow - inflow,
      exports: sumAt(exports, sectors, first),
      localShare: ratioOf(local, local + inflow),
    };
  };
}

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
  const readFlows = pairFlowsOf(table);
  const [forth, back] = [0, 1].map(() => ({
    intermediate: new Float64Array(table.sectors.length),
    final: new Float64Array(table.sectors.length),
  }));
  const rows: TradeFlowRow[] = [];
  for (const [done, origin] of origins.entries()) {
    progress(done / origins.length, 'Adding up flows');
    for (const destination of destinations) {
      readFlows(origin, destination, forth);
      readFlows(destination, origin, back);
      for (const group of groups) {
        const intermediate = sumAt(forth.intermediate, group);
        const final = sumAt(forth.final, group);
        const reverse = sumAt(back.intermediate, group) + sumAt(back.final, group);
        const sector = bySector ? table.sectors[group[0]] : undefined;
        // The labels are written out, since spreading them in takes longer than all the arithmetic.
        rows.push({
          originCode: table.regions[origin].code,
          originName: table.regions[origin].name,
          destinationCode: table.regions[destination].code,
          destinationName: table.regions[destination].name,
          sectorCode: sector?.code ?? null,
          sectorName: sector?.name ?? null,
          intermediate,
          final,
          value: intermediate + final,
          reverse,
          balance: intermediate + final - reverse,
        });
      }
    }
  }
  return rows;
}

function sumAt(values: Float64Array, positions: readonly number[], first = 0): number {
  let total = 0;
  for (const at of positions) total += values[first + at];
  return total;
}
