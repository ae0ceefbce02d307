// Invented flows between the regions of `sample-production`, for two months. They are made without DuckDB, which
// a new store should not have to load.
import { caveat, type Labelled } from '@trama/model';
import { seededRandom, sum } from '@trama/numerics';
import type { Sample } from '@trama/plugin-sdk';
import { cellSizes, goodsSizes, PARTIES, type InvoiceFlows } from './flows';
import { INVOICE_FLOWS } from './kind';
import { combineTallies, packKey, type Tally } from './tally';

const labelled = (names: Record<string, string>): Labelled[] =>
  Object.entries(names).map(([code, name]) => ({ code, name }));

const regions = labelled({ CENTRE: 'Centre', NORTH: 'North', SOUTH: 'South' });
const products = labelled({ FARM: 'Farming', MILL: 'Manufacturing' });
const labels = {
  regions,
  products,
  commodities: products,
  sectors: [...products, ...labelled({ SHOP: 'Services' })],
};

/** The tax over the value of each product. */
const TAX_SHARES = { within: [0.07, 0.18], between: [0.04, 0.12] };

/** Each item has an issuer of its own, so that counts of items are counts of issuers. */
function monthOfFlows(month: number): InvoiceFlows {
  const random = seededRandom(month);
  const items = Array.from({ length: 400 }, () => {
    const [origin, destination, product] = [3, 3, 2].map((count) => random.integer(count));
    const buyer = random.uniform() < 0.2 ? PARTIES.indexOf('HOUSEHOLDS') : PARTIES.length + random.integer(3);
    const cell = [origin, destination, product, buyer, PARTIES.length + product];
    return { cell, good: [origin, product, product], value: Math.round(Math.exp(7 + random.normal())) };
  });
  const value = Float64Array.from(items, (item) => item.value);
  const [ones, none] = [value.map(() => 1), value.map(() => 0)];
  const tally = <Column extends string>(
    of: 'cell' | 'good',
    sizes: number[],
    columns: Record<Column, Float64Array>,
  ): Tally<Column> =>
    combineTallies([{ keys: Float64Array.from(items, (item) => packKey(item[of], sizes)), columns }]);
  const sizes = cellSizes(labels);
  const taxCharged = Float64Array.from(
    items,
    ({ cell: [origin, destination, product], value: amount }) =>
      amount * (origin === destination ? TAX_SHARES.within : TAX_SHARES.between)[product],
  );
  const taxed = { value, taxCharged, taxBase: value };
  return {
    ...labels,
    unit: '$',
    rules: {
      format: 'invoice-items',
      year: 2024,
      transfers: 'add',
      entries: 'persons',
      outliers: 'ignore',
      outlierDeviations: 5,
      outlierGroupSize: 30,
      products: 'sample',
      sectors: 'sample',
      operations: null,
    },
    minIssuers: 3,
    cells: tally('cell', sizes, { sales: value, resales: none, transfers: none, returns: none, items: ones }),
    issuers: [2, 3, 4, 5].map((length) => tally('cell', sizes.slice(0, length), { issuers: ones })),
    goods: tally('good', goodsSizes(labels), { ...taxed, issuers: ones }),
    charges: tally('cell', sizes.slice(0, 3), taxed),
    taxes: labelled({ tax: 'Tax' }),
    valueRead: sum(value) + 9000,
    ledger: [
      { reason: 'SALE', invoices: items.length, items: items.length, value: sum(value), billed: null },
      { reason: 'CANCELLED', invoices: 6, items: 6, value: 9000, billed: null },
    ],
    findings: [],
    batches: regions.map(({ code }, at) => ({
      regionCode: code,
      date: `2024-0${month}-15`,
      items: items.filter(({ cell }) => cell[0] === at).length,
      checksum: null,
    })),
  };
}

export const INVOICE_SAMPLES: readonly Sample[] = [1, 2].map((month) => ({
  name: `sample-invoices-${month}`,
  make: () => ({
    kind: INVOICE_FLOWS,
    data: monthOfFlows(month),
    notes: [caveat('INVENTED', 'The figures are invented. Do not cite them.')],
  }),
}));
