// The flows between two regions, at a cost that does not grow with the number of regions.
import { intermediateDemandOf, weightBetween, type TradeByUse } from '@trama/io-core';
import type { IoTable } from '@trama/model';
import { addScaled } from '@trama/numerics';

/** Writes what each sector of the origin sells to the destination. Regions are given by position. */
export type PairFlows = (origin: number, destination: number, bySector: TradeByUse) => void;

export function pairFlowsOf(table: IoTable): PairFlows {
  const { flows, regions, finalDemand } = table;
  const [size, width] = [table.output.length, table.sectors.length];
  const columnsOf = new Map(regions.map(({ code }) => [code, [] as Float64Array[]]));
  for (const { regionCode, values } of finalDemand) {
    if (regionCode !== undefined) columnsOf.get(regionCode)?.push(values);
  }
  const columns = [...columnsOf.values()];
  const finalSales = (row: number, destination: number): number => {
    let total = 0;
    for (const values of columns[destination]) total += values[row];
    return total;
  };

  if (flows.form === 'dense') {
    const cells = flows.matrix.values;
    return (origin, destination, { intermediate, final }) => {
      for (let sector = 0, row = origin * width; sector < width; sector++, row++) {
        const first = row * size + destination * width;
        let total = 0;
        for (let cell = first; cell < first + width; cell++) total += cells[cell];
        intermediate[sector] = total;
        final[sector] = finalSales(row, destination);
      }
    };
  }

  const { sourcing } = flows;
  const weight = weightBetween(sourcing);
  const inputs = intermediateDemandOf(flows);
  const spending = new Float64Array(size);
  for (const { demandByRegion } of finalDemand) if (demandByRegion) addScaled(spending, 1, demandByRegion);
  return (origin, destination, { intermediate, final }) => {
    const nearness = weight(origin, destination);
    for (let sector = 0; sector < width; sector++) {
      const row = origin * width + sector;
      const market = destination * width + sector;
      const share =
        row === market ? sourcing.local[row] : sourcing.origin[row] * nearness * sourcing.destination[market];
      intermediate[sector] = share * inputs[market];
      final[sector] = share * spending[market] + finalSales(row, destination);
    }
  };
}
