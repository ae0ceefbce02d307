// A small invented nation and its regions. Exported, the two plain tables are templates to fill in.
import { IO_TABLE } from '@trama/io-core';
import {
  caveat,
  tableOfRows,
  type Account,
  type FinalDemand,
  type FinalUser,
  type IoTable,
} from '@trama/model';
import { matrixOf } from '@trama/numerics';
import { TABLE, type Sample } from '@trama/plugin-sdk';

const UNIT = '$ million';
const notes = [
  caveat('INVENTED', 'The figures are invented, to show what trade.iioas reads. Do not cite them.'),
];

function nation(): IoTable {
  const column = (user: FinalUser, name: string, values: number[]): FinalDemand => ({
    code: user,
    name,
    user,
    values: Float64Array.from(values),
  });
  const account = (code: string, name: string, values: number[], unit = UNIT): Account => ({
    code,
    name,
    unit,
    values: Float64Array.from(values),
  });
  return {
    regions: [{ code: 'NATION', name: 'Nation' }],
    sectors: [
      { code: 'FARM', name: 'Farming' },
      { code: 'MILL', name: 'Manufacturing' },
      { code: 'SHOP', name: 'Services' },
    ],
    unit: UNIT,
    flows: {
      form: 'dense',
      matrix: matrixOf([
        [20, 90, 10],
        [30, 150, 80],
        [20, 100, 200],
      ]),
    },
    output: Float64Array.of(200, 600, 1000),
    finalDemand: [
      column('households', 'Households', [40, 150, 410]),
      column('government', 'Government', [0, 10, 190]),
      column('investment', 'Investment', [0, 100, 50]),
      column('exports', 'Exports', [40, 80, 30]),
    ],
    accounts: [
      account('valueAdded', 'Value added', [115, 180, 660]),
      account('income', 'Compensation of employees', [40, 100, 380]),
      account('jobs', 'Jobs', [5000, 3000, 12_000], 'jobs'),
      account('imports', 'Imported inputs', [10, 60, 30]),
      account('productTaxes', 'Taxes less subsidies on inputs', [5, 20, 20]),
    ],
  };
}

const PRODUCTION = [
  ['NORTH', 'FARM', 110, 66, 30, 3000],
  ['NORTH', 'MILL', 60, 15, 5, 400],
  ['NORTH', 'SHOP', 170, 115, 2, 2400],
  ['CENTRE', 'FARM', 30, 16, 2, 600],
  ['CENTRE', 'MILL', 400, 125, 60, 1800],
  ['CENTRE', 'SHOP', 600, 390, 24, 6600],
  ['SOUTH', 'FARM', 60, 33, 8, 1400],
  ['SOUTH', 'MILL', 140, 40, 15, 800],
  ['SOUTH', 'SHOP', 230, 155, 4, 3000],
].map(([region, sector, output, valueAdded, exports, jobs]) => ({
  region,
  sector,
  output,
  valueAdded,
  exports,
  jobs,
}));

const REGIONS = [
  {
    region: 'NORTH',
    name: 'North',
    latitude: 6,
    longitude: 1,
    households: 120,
    government: 50,
    investment: 25,
  },
  {
    region: 'CENTRE',
    name: 'Centre',
    latitude: 0,
    longitude: 0,
    households: 330,
    government: 100,
    investment: 90,
  },
  {
    region: 'SOUTH',
    name: 'South',
    latitude: -3,
    longitude: 2,
    households: 150,
    government: 50,
    investment: 35,
  },
];

export const IIOAS_SAMPLES: readonly Sample[] = [
  { name: 'sample-nation', make: () => ({ kind: IO_TABLE, data: nation(), notes }) },
  { name: 'sample-production', make: () => ({ kind: TABLE, data: tableOfRows(PRODUCTION), notes }) },
  { name: 'sample-regions', make: () => ({ kind: TABLE, data: tableOfRows(REGIONS), notes }) },
];
