// What is known of the regions, made complete and consistent with the nation.
import {
  figure,
  listSome,
  note,
  rowLabelOf,
  rowNameOf,
  TramaError,
  type Impedance,
  type IoTable,
  type Note,
  type RegionLabel,
} from '@trama/model';
import { rowsWhere, sumByRegion, sumBySector } from '@trama/io-core';
import { sum } from '@trama/numerics';
import { capExports } from './exports';
import { purchasesOf, TOTALS_TOLERANCE, type Nation } from './nation';

/** Vectors by region and sector run through the sectors of each region in turn, as a table's rows do. */
export interface RegionalData {
  regions: RegionLabel[];
  impedance: Impedance;
  output: Float64Array;
  /** By default, the sector's national share of output. */
  valueAdded?: Float64Array;
  /** Sales abroad. By default, the sector's national share of output. */
  exports?: Float64Array;
  /** Each region's spending, by the code of a national column of final demand. By default it follows value added. */
  spending?: ReadonlyMap<string, Float64Array>;
  /** By the code of a national account, such as `jobs`. */
  accounts?: ReadonlyMap<string, Float64Array>;
}

export interface RepairOptions {
  /** Scale the regional figures to the national totals. Otherwise a gap is an error. */
  rescale?: boolean;
  /** Move exports above a region's output to the other producers. Otherwise they are an error. */
  capExports?: boolean;
}

export type Labels = Pick<IoTable, 'regions' | 'sectors'>;

export interface Regions extends Labels {
  output: Float64Array;
  valueAdded: Float64Array;
  purchases: Float64Array;
  exports: Float64Array;
  /** For each of the nation's users, each region's share of its spending. */
  spendingShares: Float64Array[];
  accounts: Map<string, Float64Array>;
  notes: Note[];
}

export function regionsOf(nation: Nation, data: RegionalData, options: RepairOptions): Regions {
  const { table } = nation;
  const labels = { regions: data.regions, sectors: table.sectors };
  const notes: Note[] = [];
  const fit = (name: string, values: Float64Array, national: Float64Array): Float64Array => {
    refuseRows(labels, `${name} is not a number`, (row) => !Number.isFinite(values[row]));
    const totals = sumBySector(labels, values);
    const subjects = table.sectors.map(({ code }) => `sector ${code}`);
    const factors = factorsTo(name, subjects, totals, national, options, notes);
    return values.map((value, row) => value * factors[row % factors.length]);
  };

  refuseRows(labels, 'Output is negative', (row) => data.output[row] < 0);
  const output = fit('Output', data.output, table.output);
  const byOutput = (name: string, national: Float64Array): Float64Array => {
    notes.push(
      note('SPREAD_BY_OUTPUT', `${name} of each sector: spread over the regions in proportion to output.`),
    );
    return spreadBy(labels, output, national);
  };
  const valueAdded = data.valueAdded
    ? fit('Value added', data.valueAdded, nation.valueAdded)
    : byOutput('Value added', nation.valueAdded);
  const givenExports = data.exports
    ? fit('Exports', data.exports, nation.exports)
    : byOutput('Exports', nation.exports);
  const purchases = output.map((value, row) => purchasesOf(value, valueAdded[row]));
  const width = table.sectors.length;
  refuseRows(
    labels,
    'There is value added but no output',
    (row) => output[row] === 0 && valueAdded[row] !== 0,
  );
  refuseRows(labels, 'Value added is above output', (row) => purchases[row] < 0);
  refuseRows(
    labels,
    'Value added is below output, though nationally the sector buys no inputs,',
    (row) => nation.purchases[row % width] === 0 && purchases[row] !== 0,
  );
  refuseRows(labels, 'Exports are negative', (row) => givenExports[row] < 0);
  if (!options.capExports) {
    const advice =
      ' Customs often book goods to the region of the port; capExports moves the excess to other producers.';
    refuseRows(
      labels,
      'Exports are above output',
      (row) => givenExports[row] > output[row] * (1 + 1e-9),
      advice,
    );
  }
  const exports = capExports(labels, givenExports, output, notes);

  const accounts = new Map<string, Float64Array>();
  for (const { code, name, values } of table.accounts) {
    const given = data.accounts?.get(code);
    if (given) accounts.set(code, fit(name, given, values));
  }
  const spendingShares = spendingSharesOf(nation, data, sumByRegion(labels, valueAdded), options, notes);
  return { ...labels, output, valueAdded, purchases, exports, spendingShares, accounts, notes };
}

/** Each sector's national figure, shared among the regions by these weights. */
export function spreadBy(labels: Labels, weights: Float64Array, national: Float64Array): Float64Array {
  const rates = sumBySector(labels, weights).map((total, sector) =>
    total === 0 ? 0 : national[sector] / total,
  );
  return weights.map((weight, row) => weight * rates[row % rates.length]);
}

export function refuseRows(labels: Labels, fault: string, test: (row: number) => boolean, advice = ''): void {
  const rows = rowsWhere(labels, test);
  if (rows.length === 0) return;
  const { regionCode, sectorCode } = rowLabelOf(labels, rows[0]);
  const names = listSome(rows.map((row) => rowNameOf(labels, row)));
  throw new TramaError('BAD_CELL', `${fault} in ${names}.${advice}`, {
    region: regionCode,
    sector: sectorCode,
  });
}

function spendingSharesOf(
  { users }: Nation,
  { regions, spending }: RegionalData,
  valueAdded: Float64Array,
  options: RepairOptions,
  notes: Note[],
): Float64Array[] {
  const households = users.find(({ user, code }) => user === 'households' && spending?.has(code));
  return users.map(({ code, name, user, spending: national }) => {
    const given = spending?.get(code);
    const like = user === 'nonProfits' && households ? spending?.get(households.code) : undefined;
    const weights = given ?? like ?? valueAdded.map((value) => Math.max(0, value));
    const region = regions[weights.findIndex((value) => !(value >= 0 && value < Infinity))]?.code as
      string | undefined;
    if (region !== undefined) {
      throw new TramaError('BAD_CELL', `The spending of "${code}" in ${region} is negative or missing.`, {
        region,
      });
    }
    const total = sum(weights);
    if (given) factorsTo('Spending', [`"${code}"`], [total], [national], options, notes);
    else {
      const basis = like ? "households' spending" : 'value added';
      if (total === 0)
        throw new TramaError('MISSING_DATA', `No region has ${basis}, so give the spending of "${code}".`);
      notes.push(note('SPENDING_ASSUMED', `"${name}" is spread over the regions in proportion to ${basis}.`));
    }
    return weights.map((value) => value / total);
  });
}

/** What takes each regional total to the national one: all ones, unless rescaling was asked for. */
function factorsTo(
  name: string,
  subjects: readonly string[],
  totals: ArrayLike<number>,
  national: ArrayLike<number>,
  { rescale }: RepairOptions,
  notes: Note[],
): number[] {
  const described = (at: number): string =>
    `${subjects[at]} (${figure(totals[at])} against ${figure(national[at])})`;
  const off = [...subjects.keys()].filter(
    (at) => Math.abs(totals[at] - national[at]) > TOTALS_TOLERANCE * Math.abs(national[at]),
  );
  const stuck = rescale
    ? off.filter((at) => national[at] !== 0 && !(national[at] / totals[at] > 0 && totals[at] !== 0))
    : off;
  if (stuck.length > 0) {
    const advice = rescale ? 'No positive factor closes such a gap.' : 'Correct the figures, or set rescale.';
    const cause = `${name}: the regions do not add up to the national table for ${listSome(stuck.map(described), 5)}. ${advice}`;
    throw new TramaError('UNBALANCED', cause);
  }
  if (off.length > 0) {
    notes.push(
      note('RESCALED', `${name}: scaled to the national table for ${listSome(off.map(described), 5)}.`),
    );
  }
  return subjects.map((_, at) => (rescale && totals[at] !== 0 ? national[at] / totals[at] : 1));
}
