// An economy from an input-output table. Output and value added stay as they are, and taxes are laid over the flows.
import { checkRange } from '@trama/io-core';
import {
  figure,
  INCOME,
  JOBS,
  listSome,
  note,
  PRODUCT_TAXES,
  rowNameOf,
  TramaError,
  VALUE_ADDED,
  type IoTable,
  type Note,
  type Table,
} from '@trama/model';
import { addScaled, denseOperator, solveFixedPoint, sum, transpose } from '@trama/numerics';
import { originShareOf } from '../solver/policy';
import { blankEconomy, blockOf, forEachRoute, routeOf, type Economy } from './economy';
import { scaleTo, setTradeShares } from './shares';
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
const DEFAULT_STRUCTURE_SHARE = 0.3;
/** The share of output that stands in for value added that is not positive. */
const LEAST_VALUE_ADDED = 0.01;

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
          note(
            'UNIFORM_TAX',
            `With no taxRates, each region taxes every purchase, final ones too, at the rate of its product taxes on inputs: ${percentRange(tableRates)}.`,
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

function percentRange(shares: number[]): string {
  return [
    ...new Set([Math.min(...shares), Math.max(...shares)].map((share) => `${figure(100 * share, 3)}%`)),
  ].join(' to ');
}

/** Value added, workers and the share of structures in the domestic regions. */
function setFactors({ valueAdded, workers, structureShares, sectors }: Economy, table: IoTable): Note[] {
  const [observed, jobs, income] = [VALUE_ADDED, JOBS, INCOME].map((code) => accountOf(table, code));
  if (!observed)
    throw new TramaError('MISSING_DATA', 'The table has no valueAdded account, and the model needs one.');
  const raised: string[] = [];
  const staffed: string[] = [];
  table.output.forEach((output, row) => {
    valueAdded[row] =
      output > 0 ? Math.min(output, observed[row] > 0 ? observed[row] : LEAST_VALUE_ADDED * output) : 0;
    if (output > 0 && Math.abs(valueAdded[row] - observed[row]) > 1e-9 * output)
      raised.push(rowNameOf(table, row));
  });
  const perValueAdded = jobs && sum(jobs) > 0 ? sum(jobs) / sum(valueAdded) : 1;
  table.output.forEach((_, row) => {
    workers[row] = jobs?.[row] || valueAdded[row] * perValueAdded;
    if (jobs?.[row] === 0 && valueAdded[row] > 0) staffed.push(rowNameOf(table, row));
  });
  const structureShareOf = (from: number, to: number): number =>
    income
      ? Math.min(
          0.99,
          Math.max(0, 1 - sum(income.subarray(from, to)) / sum(valueAdded.subarray(from, to)) || 0),
        )
      : DEFAULT_STRUCTURE_SHARE;
  structureShares.set([
    ...table.regions.map((_, at) => structureShareOf(at * sectors.length, (at + 1) * sectors.length)),
    structureShareOf(0, table.output.length),
  ]);
  return [
    note(
      'STRUCTURES',
      income
        ? `All value added but compensation of employees goes to structures, which stay where they are: ${percentRange([...structureShares])} of it.`
        : `The table has no income account, so structures take ${100 * DEFAULT_STRUCTURE_SHARE}% of value added.`,
    ),
    ...(jobs
      ? []
      : [note('NO_JOBS', 'The table has no jobs account, so workers are counted in units of value added.')]),
    ...(raised.length > 0
      ? [
          note(
            'VALUE_ADDED_REPAIRED',
            `Value added was raised to 1% of output where it was not positive, or cut to output where it was more: ${listSome(raised)}.`,
          ),
        ]
      : []),
    ...(staffed.length > 0
      ? [
          note(
            'JOBS_IMPUTED',
            `These have value added but no jobs, and take the mean jobs per unit of it: ${listSome(staffed)}.`,
          ),
        ]
      : []),
  ];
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

/** Input and final shares at users' prices, and the shares of rents with which each region can afford what it buys. */
function setSpending(
  economy: Economy,
  { inputs, final }: TableFlows,
  output: Float64Array,
  markups: Float64Array,
): void {
  const {
    regions,
    sectors,
    valueAdded,
    valueAddedShares,
    inputShares,
    inputWedges,
    finalShares,
    structureShares,
    rentShares,
  } = economy;
  const width = sectors.length;
  const purchases = final.map((value, at) => value * markups[at]);
  const unfunded = regions.map(
    (_, at) =>
      sum(blockOf(purchases, at, width)) - (1 - structureShares[at]) * sum(blockOf(valueAdded, at, width)),
  );
  finalShares.set(purchases);
  regions.forEach(({ code }, at) => {
    if (scaleTo(blockOf(finalShares, at, width), 1)) return;
    throw new TramaError(
      'MISSING_DATA',
      `The table has no final demand of "${code}" other than exports, and the model needs it.`,
      { region: code },
    );
  });
  output.forEach((made, market) => {
    const first = market - (market % width);
    const shares = blockOf(inputShares, market, width);
    if (made > 0)
      shares.set(
        blockOf(inputs, market, width).map(
          (value, input) => value * markups[first + input] * (1 + inputWedges[first + input]),
        ),
      );
    const buys = made > 0 && scaleTo(shares, 1 - valueAdded[market] / made);
    valueAddedShares[market] = buys ? valueAdded[market] / made : 1;
    if (!buys) shares.fill(0);
    shares.forEach((share, input) => {
      const bought = (share * made) / (1 + inputWedges[first + input]);
      purchases[first + input] += bought;
      unfunded[first / width] -= inputWedges[first + input] * bought;
    });
  });
  forEachRoute(economy, (route, origin, destination, sector) => {
    const rate = economy.purchaseTaxes[route];
    const tax = (economy.tradeShares[route] * purchases[destination * width + sector] * rate) / (1 + rate);
    unfunded[origin] -= tax * originShareOf(economy, origin, destination);
    unfunded[destination] -= tax * (1 - originShareOf(economy, origin, destination));
  });
  // The rest of the world takes up what the repairs left over.
  unfunded.pop();
  const rents = sum(structureShares.map((share, at) => share * sum(blockOf(valueAdded, at, width))));
  if (rents > 0) rentShares.set([...unfunded, rents - sum(unfunded)].map((value) => value / rents));
  else economy.transfers.set([...unfunded, -sum(unfunded)]);
}
