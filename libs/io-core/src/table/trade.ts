// Flows between regions, in either form of table. Final demand that belongs to no one region is not among them.
import type { IoTable } from '@trama/model';
import { addScaled, rowView, sum } from '@trama/numerics';
import { intermediateDemandOf } from '../factored/factored-flows';
import { sharesFrom, sourcingOperator } from '../factored/sourcing';
import { boughtBy, pooledDemandOf, regionalDemandOf } from './final-demand';

/** Each vector has a value for every (partner region, sector that sells), in the order of the table's rows. */
export interface TradeByUse {
  intermediate: Float64Array;
  final: Float64Array;
}

/** What the region at this position buys from each sector of each region, itself included. */
export function purchasesOfRegion(table: IoTable, region: number): TradeByUse {
  const { flows, output } = table;
  const width = table.sectors.length;
  const intermediate =
    flows.form === 'dense'
      ? output.map((_, row) => sum(rowView(flows.matrix, row).subarray(region * width, (region + 1) * width)))
      : boughtBy(table, flows.sourcing, intermediateDemandOf(flows), region);
  return { intermediate, final: regionalDemandOf(table).ofRegion(region) };
}

/** What each sector of the region at this position sells to each region, itself included. */
export function salesOfRegion(table: IoTable, region: number): TradeByUse {
  const { flows, output } = table;
  const width = table.sectors.length;
  const final = new Float64Array(output.length);
  for (const { buyer, values } of regionalColumnsOf(table)) {
    const sold = values.subarray(region * width, (region + 1) * width);
    addScaled(final.subarray(buyer * width, (buyer + 1) * width), 1, sold);
  }
  if (flows.form === 'dense') {
    const intermediate = output.map((_, at) => {
      const sector = at % width;
      return sum(rowView(flows.matrix, region * width + sector).subarray(at - sector, at - sector + width));
    });
    return { intermediate, final };
  }
  const shares = sharesFrom(flows.sourcing, [region]);
  pooledDemandOf(table.finalDemand)?.forEach((demand, at) => (final[at] += demand * shares[at]));
  return { intermediate: intermediateDemandOf(flows).map((demand, at) => demand * shares[at]), final };
}

/** For each (region, sector that sells), intermediate and final use together. */
export interface TradeTotals {
  /** What the region buys from itself. */
  local: Float64Array;
  /** What it sells to the other regions. */
  outflow: Float64Array;
  /** What it buys from them. */
  inflow: Float64Array;
}

/** Every region's totals at once. For a factored table this costs two products, whatever its size. */
export function tradeTotalsOf(table: IoTable): TradeTotals {
  const { flows, sectors } = table;
  const [size, width] = [table.output.length, sectors.length];
  const totals = {
    local: new Float64Array(size),
    outflow: new Float64Array(size),
    inflow: new Float64Array(size),
  };
  // `own` is the buying region's row for the same sector.
  const add = (row: number, own: number, value: number): void => {
    if (own === row) {
      totals.local[row] += value;
    } else {
      totals.outflow[row] += value;
      totals.inflow[own] += value;
    }
  };
  for (const { buyer, values } of regionalColumnsOf(table)) {
    for (let row = 0; row < size; row++) add(row, buyer * width + (row % width), values[row]);
  }
  if (flows.form === 'dense') {
    const cells = flows.matrix.values;
    for (let row = 0, cell = 0; row < size; row++) {
      for (let own = row % width; own < size; own += width) {
        let sold = 0;
        for (const end = cell + width; cell < end; cell++) sold += cells[cell];
        add(row, own, sold);
      }
    }
    return totals;
  }
  const demand = intermediateDemandOf(flows);
  addScaled(demand, 1, pooledDemandOf(table.finalDemand) ?? new Float64Array(size));
  const between = sourcingOperator({ ...flows.sourcing, local: new Float64Array(size) });
  addScaled(totals.outflow, 1, between.apply(demand));
  between.applyTransposed(new Float64Array(size).fill(1)).forEach((share, row) => {
    totals.inflow[row] += share * demand[row];
    totals.local[row] += flows.sourcing.local[row] * demand[row];
  });
  return totals;
}

function regionalColumnsOf({ regions, finalDemand }: IoTable): { buyer: number; values: Float64Array }[] {
  return finalDemand
    .filter(({ regionCode }) => regionCode !== undefined)
    .map(({ regionCode, values }) => ({
      buyer: regions.findIndex(({ code }) => code === regionCode),
      values,
    }));
}
