// An economy from an input-output table. Output and value added stay as they are, and taxes are laid over the flows.
import { checkRange, caveat, note, PRODUCT_TAXES, type IoTable, type Note, type Table } from '@trama/model';
import { addScaled, denseOperator, solveFixedPoint, sum, transpose } from '@trama/numerics';
import { blankEconomy, blockOf, forEachRoute, routeOf, type Economy } from './economy';
import { percentRange, setFactors } from './factors';
import { scaleTo, setTradeShares } from './shares';
import { setSpending } from './spending';
import { accountOf, tableFlowsOf, type TableFlows } from './table-flows';
import { applyTaxRates } from './tax-table';

export interface Calibration {
  taxRates?: Table;
  creditShare?: number;
  originShare?: number;
  restOfWorldSize?: number;
}

/** Caliendo and Parro's (2015) figure for the sectors that have no estimate of their own. */
export const DEFAULT_TRADE_ELASTICITY = 8.22;

export function calibrate(table: IoTable, settings: Calibration): { economy: Economy; notes: Note[] } {
  const { taxRates, creditShare, originShare = 0, restOfWorldSize = 40 } = settings;
  checkRange('creditShare', creditShare ?? 0, 0, 1);
  checkRange('originShare', originShare, 0, 1);
  checkRange('restOfWorldSize', restOfWorldSize, 0.01, 10_000);
  const [abroad, width] = [table.regions.length, table.sectors.length];
  let code = 'ROW';
  while (table.regions.some((region) => region.code === code)) code += '_';
  const regions = [
    ...table.regions.map((region) => ({ ...region, domestic: true })),
    { code, name: 'Rest of the world', domestic: false },
  ];
  const economy = {
    ...blankEconomy(regions, table.sectors, table.unit),
    originShare,
    ...(table.year !== undefined && { year: table.year }),
  };
  economy.tradeElasticities.fill(DEFAULT_TRADE_ELASTICITY);
  const flows = tableFlowsOf(table, economy);
  const notes = [...flows.notes, ...setFactors(economy, table)];
  const output = Float64Array.from([
    ...table.output,
    ...addRestOfWorld(economy, table, flows, restOfWorldSize),
  ]);
  notes.push(
    note(
      'REST_OF_WORLD',
      `The rest of the world is one region with the domestic technology and ${restOfWorldSize} times the domestic final demand. There are no tariffs.`,
    ),
  );

  notes.push(
    note(
      'POOLED_RENTS',
      'Rents go to one world pool in which each region has a fixed share, so a rise in domestic rents goes mostly abroad: real income can fall while real GDP rises.',
    ),
  );

  const collected = table.regions.map((_, at) =>
    sum(accountOf(table, PRODUCT_TAXES)?.subarray(at * width, (at + 1) * width) ?? []),
  );
  const tableRates = collected.map((taxes, at) => taxes / sum(blockOf(flows.inputs, at, width * width)) || 0);
  forEachRoute(
    economy,
    (route, _origin, destination) => (economy.purchaseTaxes[route] = tableRates[destination] ?? 0),
  );
  notes.push(
    ...(taxRates
      ? applyTaxRates(economy, taxRates)
      : [
          caveat(
            'UNIFORM_TAX',
            `With no taxRates, each region taxes every purchase, final ones too, at the rate of its product taxes on inputs: ${percentRange(tableRates)}. Real rates differ by product, which can change even the sign of the effects: give taxRates.`,
          ),
        ]),
  );
  const markups = setTradeShares(economy, flows.trade, () => abroad);
  const credits = collected.map((taxes, region) => {
    const charged = sum(
      blockOf(flows.inputs, region, width * width).map(
        (value, at) => value * (markups[region * width + (at % width)] - 1),
      ),
    );
    return creditShare ?? (taxRates && charged > 0 ? Math.min(1, Math.max(0, 1 - taxes / charged)) : 0);
  });
  if (taxRates && creditShare === undefined)
    notes.push(
      note(
        'INPUT_CREDITS',
        `To match the table's product taxes, ${percentRange(credits)} of the tax on inputs is credited.`,
      ),
    );
  markups.forEach(
    (markup, at) => (economy.inputWedges[at] = (credits[Math.floor(at / width)] ?? 0) * (1 / markup - 1)),
  );
  setSpending(economy, flows, output, markups);
  return { economy, notes };
}

/** Fills in the last region so that its accounts balance, and returns its output: Y = A Y + own final demand + sales to us. */
function addRestOfWorld(
  economy: Economy,
  table: IoTable,
  { trade, inputs, final }: TableFlows,
  size: number,
): Float64Array {
  const [abroad, width] = [table.regions.length, table.sectors.length];
  const [demand, sold, made, earned] = Array.from({ length: 4 }, () => new Float64Array(width));
  const technology = blockOf(inputs, abroad, width * width);
  table.regions.forEach((_, region) => {
    addScaled(demand, size, blockOf(final, region, width));
    addScaled(made, 1, blockOf(table.output, region, width));
    addScaled(earned, 1, blockOf(economy.valueAdded, region, width));
    addScaled(technology, 1, blockOf(inputs, region, width * width));
    sold.forEach((_value, sector) => (sold[sector] += trade[routeOf(economy, abroad, region, sector)]));
  });
  technology.forEach((value, at) => (technology[at] = Math.max(0, value)));
  const shares = made.map((value, sector) =>
    value > 0 && scaleTo(blockOf(technology, sector, width), 1 - earned[sector] / value)
      ? earned[sector] / value
      : 1,
  );
  const coefficients = denseOperator(transpose({ rows: width, columns: width, values: technology }));
  const output = solveFixedPoint(
    coefficients,
    demand.map((value, sector) => value + sold[sector]),
  ).x.map((value) => Math.max(0, value));
  addScaled(blockOf(final, abroad, width), 1, demand);
  output.forEach((value, sector) => {
    economy.valueAdded[abroad * width + sector] = shares[sector] * value;
    trade[routeOf(economy, abroad, abroad, sector)] = Math.max(0, value - sold[sector]);
  });
  return output;
}
