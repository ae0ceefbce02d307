import {
  IMPORTS,
  INCOME,
  listSome,
  caveat,
  note,
  PRODUCT_TAXES,
  VALUE_ADDED,
  type Account,
  type Note,
} from '@trama/model';
import { sumBySector } from '@trama/io-core';
import { columnSums, multiply, type Matrix } from '@trama/numerics';
import { DISCREPANCY, type Nation } from './nation';
import { spreadBy, type Regions } from './regional-data';

/** The accounts that follow from the regions' output and value added, and so cannot be given. */
export const DERIVED_ACCOUNTS: readonly string[] = [VALUE_ADDED, IMPORTS, PRODUCT_TAXES, DISCREPANCY];

/**
 * The national accounts, region by region.
 * @param importShares At (d, i): the share of region d's demand for good i that comes from abroad.
 */
export function accountsOf(
  nation: Nation,
  regions: Regions,
  technology: Matrix,
  importShares: Float64Array,
): { accounts: Account[]; notes: Note[] } {
  const { unit, accounts: national } = nation.table;
  const notes: Note[] = [];
  const [byOutput, leftOut]: string[][] = [[], []];
  const valuesOf = ({ code, unit: own, values }: Account): Float64Array | undefined => {
    if (code === VALUE_ADDED) return regions.valueAdded;
    if (code === PRODUCT_TAXES || code === DISCREPANCY) return spreadBy(regions, regions.purchases, values);
    if (code === IMPORTS) return importsOf(nation, regions, technology, importShares, values);
    if (regions.accounts.has(code)) return regions.accounts.get(code);
    if (code === INCOME) return incomeOf(regions, values, notes);
    (own === unit ? leftOut : byOutput).push(code);
    return own === unit ? undefined : spreadBy(regions, regions.output, values);
  };
  const accounts = national.flatMap((account) => {
    const values = valuesOf(account);
    return values ? [{ ...account, values }] : [];
  });
  if (byOutput.length > 0) {
    const message = `Every region has the sector's national rate per unit of output for: ${listSome(byOutput)}.`;
    notes.push(caveat('SPREAD_BY_OUTPUT', message));
  }
  if (leftOut.length > 0) {
    const message = `These national accounts have no regional figures, and are left out: ${listSome(leftOut, 20)}.`;
    notes.push(note('ACCOUNTS_LEFT_OUT', message));
  }
  return { accounts, notes };
}

/** The row of origin "abroad" in step 7, and the imports that match no sector's good, by purchases. */
function importsOf(
  nation: Nation,
  regions: Regions,
  technology: Matrix,
  importShares: Float64Array,
  national: Float64Array,
): Float64Array {
  const matched = columnSums(nation.imported);
  const unmatched = spreadBy(
    regions,
    regions.purchases,
    national.map((total, sector) => total - matched[sector]),
  );
  const shares = { rows: regions.regions.length, columns: technology.rows, values: importShares };
  return multiply(shares, technology).values.map(
    (rate, row) => rate * regions.purchases[row] + unmatched[row],
  );
}

/** By value added, but by output in a sector where some producer's value added is not positive. */
function incomeOf(regions: Regions, national: Float64Array, notes: Note[]): Float64Array {
  const { output, valueAdded, sectors } = regions;
  const losses = sumBySector(
    regions,
    output.map((value, row) => Number(value > 0 && valueAdded[row] <= 0)),
  );
  const exceptions = sectors.filter((_, sector) => losses[sector] > 0).map(({ code }) => code);
  const but =
    exceptions.length > 0
      ? `; in ${listSome(exceptions)}, where some value added is not positive, of output`
      : '';
  notes.push(
    note('INCOME_ASSUMED', `In every region, income is the sector's national share of value added${but}.`),
  );
  const weights = output.map((value, row) => (losses[row % sectors.length] > 0 ? value : valueAdded[row]));
  return spreadBy(regions, weights, national);
}
