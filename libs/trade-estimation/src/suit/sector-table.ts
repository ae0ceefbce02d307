import {
  IMPORTS,
  PRODUCT_TAXES,
  type Account,
  type FinalDemand,
  type IoTable,
  type Note,
} from '@trama/model';
import { addScaled, matrixColumn, rowSums, rowView, zeros, type Matrix } from '@trama/numerics';
import { accountsOf } from '../iioas/accounts';
import type { Nation } from '../iioas/nation';
import type { Regions } from '../iioas/regional-data';
import type { StateAccounts } from './state-accounts';

/** Gives each product's sales to the sectors that make it in its region, by their market shares. */
export function sectorTableOf(
  nation: Nation,
  regional: Regions,
  accounts: StateAccounts,
  flows: readonly Matrix[],
  notes: Note[],
): IoTable {
  const { regions, sectors, products, finalUsers, mix, output, made } = accounts;
  const buyers = sectors.length + finalUsers.length;
  const sales = zeros(output.length, regions.length * buyers);
  const exports = new Float64Array(output.length);
  made.forEach((total, cell) => {
    if (total === 0) return;
    const [origin, product] = [Math.floor(cell / products.length), cell % products.length];
    const sold = matrixColumn(flows[product], origin);
    sectors.forEach((_, sector) => {
      const row = origin * sectors.length + sector;
      const share = (output[row] * rowView(mix, sector)[product]) / total;
      if (share !== 0) addScaled(rowView(sales, row), share, sold);
      exports[row] += share * accounts.exports[cell];
    });
  });

  const matrix = zeros(output.length, output.length);
  output.forEach((_, row) =>
    regions.forEach((_, region) =>
      rowView(matrix, row).set(
        rowView(sales, row).subarray(region * buyers, region * buyers + sectors.length),
        region * sectors.length,
      ),
    ),
  );
  const used = rowSums(sales);
  const finalDemand: FinalDemand[] = [
    ...finalUsers.flatMap(({ code, name, user }, at) =>
      regions.map((region, position) => ({
        code,
        name,
        user,
        regionCode: region.code,
        values: matrixColumn(sales, position * buyers + sectors.length + at),
      })),
    ),
    { code: 'exports', name: 'Exports', user: 'exports', values: exports },
    {
      code: 'inventories',
      name: 'Changes in inventories',
      user: 'inventories',
      values: output.map((value, row) => value - used[row] - exports[row]),
    },
  ];
  const { unit, year } = nation.table;
  return {
    regions,
    sectors,
    unit,
    ...(year !== undefined && { year }),
    flows: { form: 'dense', matrix },
    output,
    finalDemand,
    accounts: regionalAccountsOf(nation, regional, accounts, notes),
  };
}

/** As IIOAS shares them out, but for imports and taxes, which were settled before trade. */
function regionalAccountsOf(
  nation: Nation,
  regional: Regions,
  { imports, productTaxes }: StateAccounts,
  notes: Note[],
): Account[] {
  const width = regional.sectors.length;
  const shared = accountsOf(nation, regional, zeros(width, width), new Float64Array(imports.length));
  notes.push(...shared.notes);
  const settled = new Map([
    [IMPORTS, imports],
    [PRODUCT_TAXES, productTaxes],
  ]);
  return shared.accounts.map((account) => ({
    ...account,
    values: settled.get(account.code) ?? account.values,
  }));
}
