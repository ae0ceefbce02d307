// The national table, in the shape that the method needs.
import {
  counted,
  figure,
  IMPORTS,
  note,
  PRODUCT_TAXES,
  TramaError,
  VALUE_ADDED,
  type FinalDemand,
  type IoTable,
  type Note,
} from '@trama/model';
import { variableOf, wholeFlowsOf } from '@trama/io-core';
import {
  addScaled,
  columnSums,
  matrixColumn,
  matrixOf,
  multiply,
  rowView,
  scaleColumns,
  sum,
  zeros,
  type Matrix,
} from '@trama/numerics';

/** How closely totals must agree, relative to their size. */
export const TOTALS_TOLERANCE = 1e-6;

/** A final user that every region has. */
export interface NationalUser extends Pick<FinalDemand, 'code' | 'name' | 'user'> {
  /** Its use of each good at basic prices. */
  domestic: Float64Array;
  imported: Float64Array;
  /** All that it spends, imports and taxes included. */
  spending: number;
}

export interface Nation {
  table: IoTable;
  /** Intermediate use, goods × sectors, at basic prices. */
  domestic: Matrix;
  imported: Matrix;
  valueAdded: Float64Array;
  /** Output less value added. */
  purchases: Float64Array;
  exports: Float64Array;
  users: NationalUser[];
  notes: Note[];
}

export function nationOf(table: IoTable): Nation {
  if (table.regions.length !== 1) {
    const cause = `IIOAS starts from a national table, and this one has ${counted(table.regions.length, 'region')}. Merge them first, with io.aggregate.`;
    throw new TramaError('BAD_INPUT', cause);
  }
  const width = table.sectors.length;
  const { imported, importsAndTaxes, notes } = importsOf(table);
  const exports = new Float64Array(width);
  const users: NationalUser[] = [];
  table.finalDemand.forEach(({ code, name, user, values }, at) => {
    if (user === 'exports') return addScaled(exports, 1, values);
    // A column of mixed signs that belongs to no known user is a discrepancy, and ends in the residual.
    if (user === 'inventories' || (user === 'other' && values.some((value) => value < 0))) return;
    const spending = sum(values) + importsAndTaxes[width + at];
    if (spending === 0) return;
    users.push({
      code,
      name,
      user,
      domestic: values,
      imported: matrixColumn(imported, width + at),
      spending,
    });
  });
  const valueAdded = variableOf(table, VALUE_ADDED).values;
  const nation: Nation = {
    table,
    domestic: wholeFlowsOf(table),
    imported: matrixOf(table.sectors.map((_, good) => rowView(imported, good).subarray(0, width))),
    valueAdded,
    purchases: table.output.map((output, sector) => purchasesOf(output, valueAdded[sector])),
    exports,
    users,
    notes,
  };
  checkCosts(nation);
  return nation;
}

/** Output less value added, and exactly zero where only rounding sets the two apart. */
export function purchasesOf(output: number, valueAdded: number): number {
  return Math.abs(output - valueAdded) <= 1e-9 * output ? 0 : output - valueAdded;
}

export function accountOf(table: IoTable, code: string): Float64Array | undefined {
  return table.accounts.find((account) => account.code === code)?.values;
}

/** Imports of each sector's good by each user, D · M, where D holds each sector's share of each product. */
function importsOf(table: IoTable): { imported: Matrix; importsAndTaxes: Float64Array; notes: Note[] } {
  const { sectors, finalDemand, productDetail } = table;
  const imported = zeros(sectors.length, sectors.length + finalDemand.length);
  const importsAndTaxes = new Float64Array(imported.columns);
  if (!productDetail) {
    const message =
      'The national table does not say which goods are imported, so a sector imports the same share of its ' +
      'purchases in every region, and final users are measured by what they spend on domestic output.';
    return { imported, importsAndTaxes, notes: [note('IMPORTS_NOT_BY_GOOD', message)] };
  }
  const { make, layers } = productDetail;
  const marketShares = scaleColumns(
    make,
    columnSums(make).map((output) => (output === 0 ? 0 : 1 / output)),
  );
  const byGood = multiply(marketShares, layers.imports);
  sectors.forEach((_, good) => rowView(imported, good).set(rowView(byGood, good)));
  const paid = columnSums(layers.imports);
  addScaled(paid, 1, columnSums(layers.taxes));
  importsAndTaxes.set(paid);
  return { imported, importsAndTaxes, notes: [] };
}

/** Domestic inputs, imports and taxes must add up to output less value added, where all three are known. */
function checkCosts({ table, domestic, purchases }: Nation): void {
  const costs = columnSums(domestic);
  const known = [accountOf(table, IMPORTS), accountOf(table, PRODUCT_TAXES)].filter((values) => !!values);
  for (const values of known) addScaled(costs, 1, values);
  table.sectors.forEach(({ code }, sector) => {
    const gap = costs[sector] - purchases[sector];
    const isComplete = known.length === 2 || purchases[sector] === 0;
    if (purchases[sector] >= 0 && (!isComplete || Math.abs(gap) <= TOTALS_TOLERANCE * table.output[sector]))
      return;
    throw new TramaError(
      'UNBALANCED',
      `In the national table, sector ${code} buys ${figure(costs[sector])}, and its output less value added is ${figure(purchases[sector])}.`,
      { sector: code },
    );
  });
}
