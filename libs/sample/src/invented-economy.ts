import {
  IMPORTS,
  INCOME,
  JOBS,
  PRODUCT_TAXES,
  VALUE_ADDED,
  type Account,
  type FinalDemand,
  type IoTable,
} from '@trama/model';
import {
  columnSums,
  denseOperator,
  matrixOf,
  rowSums,
  scaleColumns,
  solveFixedPoint,
  sum,
} from '@trama/numerics';
import { INPUT_TAX_RATE, REGIONS, SECTORS, SPENDING, type InventedRegion } from './figures/invented';

const UNIT = '$ million';

const ROWS = REGIONS.flatMap((region) => SECTORS.map((sector, product) => ({ region, sector, product })));
type Row = (typeof ROWS)[number];

/** Figures are kept to two decimals, as a published table would print them. */
const rounded = (value: number): number => Math.round(100 * value) / 100;
const column = (valueOf: (row: Row, at: number) => number): Float64Array =>
  Float64Array.from(ROWS, valueOf).map(rounded);

/** A balanced interregional table: output is whatever the invented final demand calls for. */
export function inventedEconomy(): IoTable {
  const coefficients = matrixOf(
    ROWS.map((seller) =>
      ROWS.map((buyer) => (buyer.sector.inputs[seller.product] / 100) * marketShare(seller, buyer.region)),
    ),
  );
  const finalDemand = finalDemandColumns();
  const demand = column((_, at) => sum(Float64Array.from(finalDemand, ({ values }) => values[at])));
  const exactFlows = scaleColumns(coefficients, solveFixedPoint(denseOperator(coefficients), demand).x);
  const matrix = { ...exactFlows, values: exactFlows.values.map(rounded) };
  const sales = rowSums(matrix);
  const output = column((_, at) => sales[at] + demand[at]);
  return {
    regions: REGIONS.map(({ code, name }) => ({ code, name })),
    sectors: SECTORS.map(({ code, name }) => ({ code, name })),
    unit: UNIT,
    flows: { form: 'dense', matrix },
    output,
    finalDemand,
    accounts: accountsOf(output, columnSums(matrix)),
  };
}

/** The share of a region's use of a product that one row supplies. What is traded goes by supply over distance. */
function marketShare({ region: origin, sector, product }: Row, buyer: InventedRegion): number {
  const pull = ({ supply, position: [x, y] }: InventedRegion): number =>
    supply[product] / (1 + Math.hypot(x - buyer.position[0], y - buyer.position[1]) / 3);
  const tradedShare = pull(origin) / sum(Float64Array.from(REGIONS, pull));
  return (1 - sector.imported) * (sector.traded * tradedShare + (origin === buyer ? 1 - sector.traded : 0));
}

function finalDemandColumns(): FinalDemand[] {
  const users = [
    ['households', 'Households'],
    ['government', 'Government'],
    ['investment', 'Investment'],
  ] as const;
  const regional = REGIONS.flatMap((buyer) =>
    users.map(([user, name], at): FinalDemand => {
      const spent = SPENDING[user] * buyer.size;
      const values = column((row) => ((spent * row.sector.demand[at]) / 100) * marketShare(row, buyer));
      return { code: user, name, user, regionCode: buyer.code, values };
    }),
  );
  const exported = column(
    ({ region, sector, product }) =>
      (SPENDING.exports * sector.demand[3] * region.supply[product]) / 100 ** 2,
  );
  return [...regional, { code: 'exports', name: 'Exports', user: 'exports', values: exported }];
}

function accountsOf(output: Float64Array, purchases: Float64Array): Account[] {
  const imports = column(({ sector }, at) => {
    const imported = Float64Array.from(SECTORS, (input, product) => input.imported * sector.inputs[product]);
    return (output[at] * sum(imported)) / 100;
  });
  const taxes = column((_, at) => INPUT_TAX_RATE * (purchases[at] + imports[at]));
  const valueAdded = column((_, at) => output[at] - purchases[at] - imports[at] - taxes[at]);
  const income = column(({ sector }, at) => sector.labourShare * valueAdded[at]);
  const jobs = column(({ region, sector }, at) =>
    Math.round(output[at] * sector.jobs * region.labourIntensity),
  );
  return [
    { code: VALUE_ADDED, name: 'Value added', unit: UNIT, values: valueAdded },
    { code: INCOME, name: 'Compensation of employees', unit: UNIT, values: income },
    { code: JOBS, name: 'Jobs', unit: 'jobs', values: jobs },
    { code: IMPORTS, name: 'Imports', unit: UNIT, values: imports },
    { code: PRODUCT_TAXES, name: 'Taxes less subsidies on products', unit: UNIT, values: taxes },
    {
      code: 'energy',
      name: 'Energy use',
      unit: 'TJ',
      values: column(({ sector }, at) => output[at] * sector.energy),
    },
    {
      code: 'co2',
      name: 'CO2 emissions',
      unit: 't',
      values: column(({ sector }, at) => output[at] * sector.co2),
    },
  ];
}
