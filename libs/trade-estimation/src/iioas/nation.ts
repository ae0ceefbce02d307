// The national table, in the shape that the method needs.
import {
  figure,
  IMPORTS,
  listSome,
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
import { checkNational } from '../checks';

/** How closely totals must agree, relative to their size. */
export const TOTALS_TOLERANCE = 1e-6;
/** A printed table's rounding can leave this share of a sector's output unexplained. */
const LARGEST_COST_GAP = 0.01;

/** The account in which a reader keeps what closes a column. */
export const DISCREPANCY = 'discrepancy';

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
  checkNational(table);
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
  notes.push(...checkCosts(nation));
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
function checkCosts({ table, domestic, purchases }: Nation): Note[] {
  const costs = columnSums(domestic);
  const [imports, taxes, discrepancy] = [IMPORTS, PRODUCT_TAXES, DISCREPANCY].map((code) =>
    accountOf(table, code),
  );
  for (const values of [imports, taxes, discrepancy]) if (values) addScaled(costs, 1, values);
  const open = table.sectors.flatMap(({ code }, sector) => {
    const isKnown = (imports && taxes) || purchases[sector] === 0;
    const gap = isKnown ? Math.abs(costs[sector] - purchases[sector]) : 0;
    const allowed = (purchases[sector] === 0 ? TOTALS_TOLERANCE : LARGEST_COST_GAP) * table.output[sector];
    if (purchases[sector] < 0 || gap > allowed) {
      const cause = `In the national table, sector ${code} buys ${figure(costs[sector])}, and its output less value added is ${figure(purchases[sector])}.`;
      throw new TramaError('UNBALANCED', cause, { sector: code });
    }
    return gap > TOTALS_TOLERANCE * table.output[sector] ? `${code} (${figure(gap, 3)})` : [];
  });
  const message = `National costs miss output in ${listSome(open)}. The regions inherit these gaps.`;
  return open.length > 0 ? [note('COSTS_DO_NOT_CLOSE', message)] : [];
}
