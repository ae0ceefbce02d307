// Each region's supply and use by product, before anything is known of trade between regions.
import { wholeFlowsOf } from '@trama/io-core';
import {
  IMPORTS,
  listSome,
  note,
  PRODUCT_TAXES,
  TramaError,
  type FinalDemand,
  type IoTable,
  type Labelled,
  type Note,
} from '@trama/model';
import {
  columnSums,
  identity,
  matrixOf,
  multiply,
  rowView,
  scaleRows,
  sum,
  zeros,
  type Matrix,
} from '@trama/numerics';
import { capExports } from '../iioas/exports';
import type { Nation } from '../iioas/nation';
import { refuseRows, spreadBy, type Regions } from '../iioas/regional-data';

/** Each region's weight in a product's exports or final use, by `exports` or the code of a final user. */
export type ProductWeights = ReadonlyMap<string, Float64Array>;

/** Vectors by region and product run through the products of each region in turn. */
export interface StateAccounts {
  regions: Labelled[];
  sectors: Labelled[];
  products: Labelled[];
  /** The buyers that follow the sectors. */
  finalUsers: Pick<FinalDemand, 'code' | 'name' | 'user'>[];
  /** What a unit of each sector's output holds of each product. */
  mix: Matrix;
  /** By region and sector. */
  output: Float64Array;
  imports: Float64Array;
  productTaxes: Float64Array;
  /** By region and product. */
  made: Float64Array;
  exports: Float64Array;
  /** The national change in inventories, shared out by output. */
  inventories: Float64Array;
  /** For each product: its use by each region and buyer, from all domestic origins. */
  demand: Matrix[];
}

/** A table without product detail has one product for each sector. */
export function productsOf(national: IoTable): { products: Labelled[]; make: Matrix; use: Matrix } {
  const { productDetail, sectors, output, finalDemand } = national;
  if (productDetail) return { ...productDetail, use: productDetail.layers.domestic };
  const flows = wholeFlowsOf(national);
  const use = matrixOf(
    sectors.map((_, good) => [...rowView(flows, good), ...finalDemand.map(({ values }) => values[good])]),
  );
  return { products: sectors, make: scaleRows(identity(sectors.length), output), use };
}

export function stateAccountsOf(
  nation: Nation,
  regional: Regions,
  weights: ProductWeights,
  notes: Note[],
): StateAccounts {
  const { sectors, finalDemand } = nation.table;
  const { regions } = regional;
  const { products, make, use } = productsOf(nation.table);
  const byProduct = { regions, sectors: products };
  const mix = scaleRows(
    make,
    nation.table.output.map((value) => value && 1 / value),
  );
  const asProducts = (values: Float64Array): Float64Array =>
    multiply({ rows: regions.length, columns: sectors.length, values }, mix).values;
  const output = spreadBy(regional, regional.output, nation.table.output);
  const made = asProducts(output);

  /** The given weights for the products that have any, and the usual ones for the rest. */
  const weighted = (code: string, usual: Float64Array): Float64Array => {
    const given = weights.get(code);
    const totals = given && columnSums({ rows: regions.length, columns: products.length, values: given });
    return usual.map((value, cell) => (given && totals?.[cell % products.length] ? given[cell] : value));
  };
  const columnsOf = (test: (column: FinalDemand) => boolean): Float64Array =>
    Float64Array.from(products, (_, product) =>
      sum(finalDemand.map((column, at) => (test(column) ? rowView(use, product)[sectors.length + at] : 0))),
    );

  const { inputs, imports, productTaxes } = costsOf(
    nation,
    regional,
    columnSums(use).slice(0, sectors.length),
  );
  const demand = products.map(() => zeros(regions.length, sectors.length + nation.users.length));
  const setBuyer = (buyer: number, bought: Float64Array): void =>
    bought.forEach(
      (value, cell) =>
        (rowView(demand[cell % products.length], Math.floor(cell / products.length))[buyer] = value),
    );
  const alike = (weightOf: (region: number) => number): Float64Array =>
    made.map((_, cell) => weightOf(Math.floor(cell / products.length)));
  sectors.forEach((_, sector) => {
    const national = Float64Array.from(products, (_, product) => rowView(use, product)[sector]);
    setBuyer(
      sector,
      spreadBy(
        byProduct,
        alike((region) => inputs[region * sectors.length + sector]),
        national,
      ),
    );
  });
  nation.users.forEach(({ code, user }, at) => {
    const national = columnsOf((column) => column.code === code && column.user === user);
    setBuyer(
      sectors.length + at,
      spreadBy(
        byProduct,
        weighted(
          code,
          alike((region) => regional.spendingShares[at][region]),
        ),
        national,
      ),
    );
  });

  const nationalExports = columnsOf(({ user }) => user === 'exports');
  const nationalChange = columnSums(make).map((total, product) => {
    const change = total - nationalExports[product] - sum(demand[product].values);
    return Math.abs(change) <= 1e-12 * total ? 0 : change;
  });
  const unmade = products.filter(
    (_, product) =>
      !made.some((value, cell) => value > 0 && cell % products.length === product) &&
      nationalChange[product] !== 0,
  );
  if (unmade.length > 0) {
    throw new TramaError(
      'NO_SOLUTION',
      `Domestic output of ${listSome(unmade.map(({ code }) => code))} is used, and no sector makes it.`,
    );
  }
  const inventories = spreadBy(byProduct, made, nationalChange);
  const bySector = asProducts(regional.exports);
  const hasSellers = columnSums({ rows: regions.length, columns: products.length, values: bySector });
  const usual = bySector.map((value, cell) => (hasSellers[cell % products.length] > 0 ? value : made[cell]));
  const wanted = spreadBy(byProduct, weighted('exports', usual), nationalExports);
  const exports = capExports(
    byProduct,
    wanted,
    made.map((value, cell) => value - inventories[cell]),
    notes,
  );
  if (weights.size > 0) {
    notes.push(
      note(
        'PRODUCT_WEIGHTS',
        `productData shares out the products that it covers, for: ${listSome([...weights.keys()])}.`,
      ),
    );
  }
  return {
    regions,
    sectors,
    products,
    finalUsers: nation.users,
    mix,
    output,
    imports,
    productTaxes,
    made,
    exports,
    inventories,
    demand,
  };
}

/** Domestic inputs are output less value added, imports and taxes. What is not given follows purchases. */
function costsOf(
  nation: Nation,
  regional: Regions,
  nationalInputs: Float64Array,
): Record<'inputs' | 'imports' | 'productTaxes', Float64Array> {
  const { purchases, output, accounts } = regional;
  const national = (code: string): Float64Array =>
    nation.table.accounts.find((account) => account.code === code)?.values ?? nationalInputs.map(() => 0);
  const [imports, productTaxes] = [IMPORTS, PRODUCT_TAXES].map(
    (code) => accounts.get(code) ?? spreadBy(regional, purchases, national(code)),
  );
  const [allImports, allTaxes] = [national(IMPORTS), national(PRODUCT_TAXES)];
  const other = spreadBy(
    regional,
    purchases,
    nation.purchases.map((total, at) => total - nationalInputs[at] - allImports[at] - allTaxes[at]),
  );
  const inputs = purchases.map((total, row) => total - imports[row] - productTaxes[row] - other[row]);
  refuseRows(
    regional,
    'Value added, imports and taxes exceed output',
    (row) => inputs[row] < -1e-9 * output[row],
  );
  refuseRows(
    regional,
    'There are imports or taxes but no output',
    (row) => output[row] === 0 && inputs[row] !== 0,
  );
  return { inputs: inputs.map((value) => Math.max(0, value)), imports, productTaxes };
}
