import { checkRange, note, rowLabelOf, TramaError } from '@trama/model';
import { times, dot, sum } from '@trama/numerics';
import { defineMethod, percentOf, regionRowOf } from '@trama/plugin-sdk';
import { demandIn, finalUserRowOf, listedFinalDemand } from '../analysis/final-users';
import { priceChangesOf } from '../analysis/inputs';
import { closedModel } from '../leontief/households';
import { openModel } from '../leontief/model';
import { IO_TABLE } from '../table/kind';
import { sumByRegion } from '../table/rows';
import { costChangesOf, priceRounds } from './prices';
import { IoPricesInput, IoPricesResult } from './prices.types';

const PASS_THROUGH = note(
  'FULL_PASS_THROUGH',
  'Costs pass into prices in full, and nobody substitutes. The indices cover domestic output at basic prices: ' +
    'imports that final users buy directly, and taxes on their purchases, are not in them.',
);

export const pricesMethod = defineMethod({
  name: 'prices',
  description:
    "Leontief's cost-push model: what dearer wages or imports, a charge on emissions, or a price set from outside " +
    "does to every sector's price and to what final users pay, with fixed quantities.",
  input: IoPricesInput,
  result: IoPricesResult,
  charts: [
    {
      title: 'Change in prices, percent',
      mark: 'BAR',
      rows: 'rows',
      x: 'sectorName',
      y: ['initial', 'direct', 'indirect', 'induced'],
      facets: ['regionName'],
    },
    { title: 'By region', mark: 'MAP', rows: 'regions', x: 'regionCode', y: ['percent'] },
  ],
  example: {
    dataset: 'sample',
    shocks: [{ variable: 'imports', percent: 10 }],
    fixedPrices: [{ sectors: ['UTIL'], percent: 0 }],
  },
  async run(input, context) {
    const { shocks = [], fixedPrices = [], wageIndexation } = input;
    if (shocks.length + fixedPrices.length === 0) {
      throw new TramaError('BAD_INPUT', 'Give at least one cost shock or fixed price.');
    }
    checkRange('wageIndexation', wageIndexation, 0, 1);
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const { costs, notes } = costChangesOf(table, shocks);
    const fixed = priceChangesOf(table, fixedPrices);
    const open = openModel(dataset);
    // A wage that buys a fraction of the basket costs that fraction of its rise: the dual of household closure.
    const closed = wageIndexation > 0 ? closedModel(dataset, wageIndexation).system : open;
    const { initial, direct, total, unitCost, ...rounds } = priceRounds({ open, closed }, costs, fixed);

    const basket = demandIn(
      table,
      table.finalDemand.filter(({ user }) => user === 'households'),
    );
    const regionOutput = sumByRegion(table, table.output);
    if (total.some((change) => change <= -1)) {
      notes.push(
        note('PRICE_NOT_POSITIVE', 'Some prices fall by 100% or more. Check the size of the shocks.'),
      );
    }
    return {
      producerPercent: percentOf(dot(total, table.output), sum(table.output)),
      householdPercent: percentOf(dot(total, basket), sum(basket)),
      rows: () =>
        Array.from(total, (change, row) => ({
          ...rowLabelOf(table, row),
          percent: 100 * change,
          initial: 100 * initial[row],
          direct: 100 * direct[row],
          indirect: 100 * (rounds.open[row] - initial[row] - direct[row]),
          induced: 100 * (change - rounds.open[row]),
          marginChange: fixed.has(row) ? (change - unitCost[row]) * table.output[row] : null,
        })),
      regions: Array.from(sumByRegion(table, times(total, table.output)), (change, at) => ({
        ...regionRowOf(table.regions[at]),
        percent: percentOf(change, regionOutput[at]),
      })),
      users: () =>
        listedFinalDemand(table).map((column) => {
          const [costChange, purchases] = [dot(total, column.values), sum(column.values)];
          const percent = purchases > 0 ? percentOf(costChange, purchases) : null;
          return { ...finalUserRowOf(table, column), costChange, percent };
        }),
      notes: [PASS_THROUGH, ...notes],
    };
  },
});
