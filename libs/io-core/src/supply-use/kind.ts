import { counted, type SupplyUse } from '@trama/model';
import { defineKind } from '@trama/plugin-sdk';
import { checkSupplyUse } from './check';
import { cellRows, templateRows } from './exports';

export const SUPPLY_USE = defineKind<SupplyUse>({
  name: 'supply-use',
  description: "Supply at basic prices and use at purchasers' prices, by product and sector.",
  version: 1,
  check: checkSupplyUse,
  summarise: ({ products, sectors, region, year, unit }) =>
    [`${counted(products.length, 'product')} × ${counted(sectors.length, 'sector')}`, region.name, year, unit]
      .filter(Boolean)
      .join(', '),
  catalogue: ({ region, sectors }) => ({
    regions: [region],
    sectors: sectors.map(({ code, name }) => ({ code, name })),
  }),
  exports: [
    {
      name: 'tables',
      description: 'Supply, use and accounts, in the layout that imports back.',
      rows: templateRows,
    },
    { name: 'cells', description: 'One row for each figure that is not zero.', rows: cellRows },
  ],
});
