// What an input-output table says of trade and use at basic prices, with the rest of the world as one more region.
import { finalDemandColumnsOf, wholeFlowsOf } from '@trama/io-core';
import { counted, IMPORTS, note, type IoTable, type Note } from '@trama/model';
import { addScaled, sum } from '@trama/numerics';
import { blockOf, forEachRoute, routeOf, type Geography } from './economy';

export interface TableFlows {
  /** By route. The rest of the world's purchases from itself are still to come. */
  trade: Float64Array;
  /** At `market * sectors + input`, from all origins. */
  inputs: Float64Array;
  /** By market. */
  final: Float64Array;
  notes: Note[];
}

export function accountOf(table: IoTable, code: string): Float64Array | undefined {
  return table.accounts.find((account) => account.code === code)?.values;
}

export function tableFlowsOf(table: IoTable, world: Geography): TableFlows {
  const [abroad, width, rows] = [table.regions.length, table.sectors.length, table.output.length];
  const matrix = wholeFlowsOf(table).values;
  const trade = new Float64Array((rows + width) * (abroad + 1));
  const inputs = new Float64Array((rows + width) * width);
  const final = new Float64Array(rows + width);
  const positions = new Map(table.regions.map(({ code }, at) => [code, at]));
  const sell = (row: number, buyer: number, value: number): void => {
    trade[routeOf(world, Math.floor(row / width), buyer, row % width)] += value;
  };
  for (let seller = 0; seller < rows; seller++) {
    for (let buyer = 0; buyer < rows; buyer++) {
      inputs[buyer * width + (seller % width)] += matrix[seller * rows + buyer];
      sell(seller, Math.floor(buyer / width), matrix[seller * rows + buyer]);
    }
  }
  let unplaced = false;
  for (const { user, regionCode, values } of finalDemandColumnsOf(table)) {
    const known =
      user === 'exports' ? abroad : regionCode === undefined ? undefined : positions.get(regionCode);
    unplaced ||= known === undefined && abroad > 1;
    values.forEach((value, row) => {
      const buyer = known ?? Math.floor(row / width);
      sell(row, buyer, value);
      final[buyer * width + (row % width)] += value;
    });
  }
  const notes = unplaced
    ? [
        note(
          'DEMAND_WITHOUT_REGION',
          'Final demand of no one region, other than exports, counts as bought where it is made.',
        ),
      ]
    : [];
  const negative = [trade, final].map((values) => values.filter((value) => value < 0).length);
  if (sum(negative) > 0) {
    for (const values of [trade, final]) values.forEach((value, at) => (values[at] = Math.max(0, value)));
    notes.push(
      note(
        'NEGATIVE_PURCHASES',
        `${counted(negative[0], 'negative trade flow')} and ${counted(negative[1], 'negative total')} of final demand, as from falling inventories, were set to zero.`,
      ),
    );
  }

  const imports = accountOf(table, IMPORTS);
  const traded = tradedSharesOf(world, trade);
  imports?.forEach((imported, buyer) => {
    const used = blockOf(inputs, buyer, width);
    const weighted = used.map((value, input) => Math.max(0, value) * traded[input]);
    const basket = sum(weighted) > 0 ? weighted : used.map((_, input) => Number(input === buyer % width));
    const scale = Math.max(0, imported) / sum(basket);
    addScaled(used, scale, basket);
    basket.forEach(
      (value, input) => (trade[routeOf(world, abroad, Math.floor(buyer / width), input)] += scale * value),
    );
  });
  notes.push(
    imports
      ? note(
          'IMPORTS_BY_PRODUCT',
          "Each sector's imports are split like its domestic inputs, weighted by how much of each is sold across a border. The table has no imports for final use, so the model has none.",
        )
      : note('NO_IMPORTS', 'The table has no imports account, so the regions buy nothing abroad.'),
  );
  return { trade, inputs, final, notes };
}

/** By sector: the share of sales that leave their region. */
function tradedSharesOf(world: Geography, trade: Float64Array): Float64Array {
  const [all, crossing] = [new Float64Array(world.sectors.length), new Float64Array(world.sectors.length)];
  forEachRoute(world, (route, origin, destination, sector) => {
    all[sector] += trade[route];
    if (origin !== destination) crossing[sector] += trade[route];
  });
  return crossing.map((value, sector) => (value > 0 ? value / all[sector] : 0));
}
