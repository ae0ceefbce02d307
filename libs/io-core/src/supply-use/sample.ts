import { INCOME, JOBS, caveat, VALUE_ADDED, type SupplyUse } from '@trama/model';
import { matrixOf } from '@trama/numerics';
import type { Sample } from '@trama/plugin-sdk';
import { SUPPLY_USE } from './kind';

const UNIT = '$ million';

/** A small invented economy, with secondary output, a subsidy and a fall in inventories. */
export function sampleSupplyUse(): SupplyUse {
  return {
    region: { code: 'ISLAND', name: 'Island' },
    unit: UNIT,
    products: [
      { code: 'CROPS', name: 'Crops' },
      { code: 'FOOD', name: 'Food' },
      { code: 'GOODS', name: 'Other goods' },
      { code: 'TRADE', name: 'Trade' },
      { code: 'FREIGHT', name: 'Freight' },
      { code: 'SERV', name: 'Services' },
    ],
    sectors: [
      { code: 'AGR', name: 'Agriculture' },
      { code: 'MAN', name: 'Manufacturing' },
      { code: 'DIST', name: 'Trade and transport' },
      { code: 'SERV', name: 'Services' },
    ],
    finalUses: [
      { code: 'exports', name: 'Exports', user: 'exports' },
      { code: 'government', name: 'Government', user: 'government' },
      { code: 'households', name: 'Households', user: 'households' },
      { code: 'investment', name: 'Investment', user: 'investment' },
      { code: 'inventories', name: 'Inventories', user: 'inventories' },
    ],
    make: matrixOf([
      [190, 10, 0, 0, 0, 0],
      [0, 290, 400, 10, 0, 0],
      [0, 0, 0, 170, 110, 20],
      [0, 0, 0, 0, 0, 800],
    ]),
    supply: {
      imports: Float64Array.of(20, 30, 200, 0, 10, 40),
      taxes: Float64Array.of(-5, 35, 90, 0, 5, 45),
      importDuty: Float64Array.of(0, 3, 16, 0, 0, 0),
      tradeMargin: Float64Array.of(15, 55, 90, -160, 0, 0),
      transportMargin: Float64Array.of(10, 10, 20, 0, -40, 0),
    },
    use: matrixOf([
      [15, 120, 0, 5, 50, 0, 45, 0, -5],
      [15, 40, 5, 30, 60, 0, 275, 0, 5],
      [40, 200, 50, 70, 90, 0, 130, 210, 10],
      [0, 8, 4, 3, 0, 0, 5, 0, 0],
      [5, 25, 20, 10, 10, 0, 15, 0, 0],
      [10, 77, 51, 162, 25, 230, 310, 40, 0],
    ]),
    accounts: [
      { code: VALUE_ADDED, name: 'Value added', unit: UNIT, values: Float64Array.of(115, 230, 170, 520) },
      {
        code: INCOME,
        name: 'Compensation of employees',
        unit: UNIT,
        values: Float64Array.of(35, 120, 95, 310),
      },
      { code: JOBS, name: 'Jobs', unit: 'jobs', values: Float64Array.of(5200, 4100, 5600, 12400) },
    ],
  };
}

export const supplyUseSample: Sample = {
  name: 'sample-supply-use',
  make: () => ({
    kind: SUPPLY_USE,
    data: sampleSupplyUse(),
    notes: [caveat('INVENTED', 'These figures are invented, and describe no real economy.')],
  }),
};
