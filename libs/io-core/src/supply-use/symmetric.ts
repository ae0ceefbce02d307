// From use at basic prices to a symmetric table, with fixed market shares and industry technology.
import {
  IMPORTS,
  PRODUCT_TAXES,
  TramaError,
  type Account,
  type FinalDemand,
  type IoTable,
  type Labelled,
  type SupplyUse,
  type UseLayers,
} from '@trama/model';
import {
  columnSums,
  matrixColumn,
  matrixOf,
  multiply,
  rowSums,
  rowView,
  scaleColumns,
  scaleRows,
  type Matrix,
} from '@trama/numerics';

/** Sectors × sectors: Z = D U and F = D F, where D = V diag(q)^-1 holds each sector's share of each product. */
export function industryTable(tables: SupplyUse, layers: UseLayers): IoTable {
  const { region, unit, year, products, sectors, make, use } = tables;
  const sales = multiply(scaleColumns(make, reciprocals(columnSums(make))), layers.domestic);
  return {
    regions: [region],
    sectors: sectors.map(plainLabel),
    unit,
    ...(year !== undefined && { year }),
    flows: { form: 'dense', matrix: firstColumns(sales, sectors.length) },
    output: rowSums(make),
    finalDemand: finalDemandOf(tables, sales),
    accounts: accountsOf(tables, layers),
    productDetail: { products: products.map(plainLabel), make, use, layers },
  };
}

/** Products × products: Z = U C, where C = diag(g)^-1 V spreads each sector's inputs over what it makes. */
export function productTable(tables: SupplyUse, layers: UseLayers): IoTable {
  const { region, unit, year, products, sectors, make } = tables;
  const output = rowSums(make);
  const inputs = firstColumns(layers.domestic, sectors.length);
  const accounts = accountsOf(tables, layers);
  sectors.forEach(({ code }, at) => {
    if (output[at] !== 0) return;
    if (![...matrixColumn(inputs, at), ...accounts.map(({ values }) => values[at])].some(Boolean)) return;
    throw new TramaError(
      'NO_SOLUTION',
      `Sector ${code} has inputs or accounts but no output, so they belong to no product. Ask for an industry table.`,
      { sector: code },
    );
  });
  const mix = scaleRows(make, reciprocals(output));
  return {
    regions: [region],
    sectors: products.map(plainLabel),
    unit,
    ...(year !== undefined && { year }),
    flows: { form: 'dense', matrix: multiply(inputs, mix) },
    output: columnSums(make),
    finalDemand: finalDemandOf(tables, layers.domestic),
    accounts: accounts.map((account) => ({ ...account, values: columnSums(scaleRows(mix, account.values)) })),
  };
}

function reciprocals(values: Float64Array): Float64Array {
  return values.map((value) => (value === 0 ? 0 : 1 / value));
}

function firstColumns(matrix: Matrix, count: number): Matrix {
  return matrixOf(Array.from({ length: matrix.rows }, (_, row) => rowView(matrix, row).subarray(0, count)));
}

function plainLabel({ code, name, aliases }: Labelled): Labelled {
  return { code, name, ...(aliases && { aliases }) };
}

function finalDemandOf({ region, sectors, finalUses }: SupplyUse, sales: Matrix): FinalDemand[] {
  return finalUses.map((label, at) => ({
    ...label,
    ...(label.user !== 'exports' && { regionCode: region.code }),
    values: matrixColumn(sales, sectors.length + at),
  }));
}

function accountsOf({ unit, sectors, accounts }: SupplyUse, { imports, taxes }: UseLayers): Account[] {
  const paidBySector = (layer: Matrix): Float64Array => columnSums(layer).slice(0, sectors.length);
  return [
    ...accounts,
    { code: IMPORTS, name: 'Imported inputs', unit, values: paidBySector(imports) },
    { code: PRODUCT_TAXES, name: 'Taxes less subsidies on inputs', unit, values: paidBySector(taxes) },
  ];
}
