import { expect, test } from '@jest/globals';
import { fileOf } from '@trama/files';
import { tableOfRows } from '@trama/model';
import { seededRandom } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { readFiles, runMethod } from '@trama/plugin-sdk/testing';
import { INVOICE_FLOWS, mergeInvoicesMethod, tradePlugin } from '@trama/trade-estimation';
import { taxRatesMethod } from '.';

const random = seededRandom(5);
const items = Array.from({ length: 300 }, (_, issuer) => {
  const value = 100 + random.integer(900);
  return {
    issuer: issuer + 1,
    // The last two items are all that Z sells.
    origin: issuer < 298 ? 'NS'[random.integer(2)] : 'Z',
    destination: 'NS'[random.integer(2)],
    commodity: ['1101', '1102', '2201'][random.integer(3)],
    value,
    tax: Math.round(0.3 * value * random.uniform()),
  };
});
type Item = (typeof items)[number];

const imported = (some: Item[]) =>
  readFiles(
    tradePlugin.readers!.filter(({ format }) => format === 'invoice-items'),
    [
      fileOf(
        'items.csv',
        [
          'issuer,issuerRegion,recipientRegion,commodity,value,tax',
          ...some.map((item) => Object.values(item).join()),
        ].join('\n'),
      ),
    ],
    {},
    { products: [fileOf('products.csv', 'commodity,product\n11,FOOD\n22,DRINK\n')] },
  );
const invoices = imported(items);
const run = async (input: object, tables: Record<string, Parameters<typeof tableOfRows>[0]> = {}) =>
  runMethod(
    taxRatesMethod,
    { dataset: 'invoices', includedTaxes: [], ...input },
    {
      invoices: await invoices,
      ...Object.fromEntries(
        Object.entries(tables).map(([name, rows]) => [name, { kind: TABLE, data: tableOfRows(rows) }]),
      ),
    },
  );
const total = (some: Item[], of: (item: Item) => number) => some.reduce((sum, item) => sum + of(item), 0);
const published = (sector: string) =>
  items.filter(
    ({ origin, commodity }) => origin !== 'Z' && commodity.startsWith('11') === (sector === 'FOOD'),
  );

test('a rate is the tax over the value before it, and a suppressed cell shows nothing of its own', async () => {
  const { rows, yielded, coverageShare } = await run({ includedTaxes: ['tax'] });
  expect(rows).toHaveLength(3 * 3 * 2);
  for (const { originCode, destinationCode, sectorCode, rate, basis } of rows) {
    const pair = published(sectorCode).filter(
      (item) => item.origin === originCode && item.destination === destinationCode,
    );
    const own = pair.length > 0 ? pair : published(sectorCode);
    expect(basis).toBe(pair.length > 0 ? 'PAIR' : 'SECTOR');
    expect(rate).toBeCloseTo(total(own, ({ tax }) => tax) / total(own, ({ value, tax }) => value - tax), 12);
  }
  expect(coverageShare).toBeCloseTo(
    total(items.slice(0, 298), ({ value }) => value) / total(items, ({ value }) => value),
    12,
  );
  expect(yielded.columns.map(({ name }) => name)).toEqual(['origin', 'destination', 'sector', 'rate']);
  expect([...yielded.columns[3].values]).toEqual(rows.map(({ rate }) => rate));
});

test('invoices merged from parts give the same rates', async () => {
  const a = await imported(items.filter(({ origin }) => origin === 'S'));
  const b = await imported(items.filter(({ origin }) => origin !== 'S'));
  const { yielded } = await runMethod(mergeInvoicesMethod, { datasets: ['a', 'b'] }, { a, b });
  const merged = await runMethod(
    taxRatesMethod,
    { dataset: 'm', includedTaxes: [] },
    { m: { kind: INVOICE_FLOWS, data: yielded } },
  );
  expect(merged.rows).toEqual((await run({})).rows);
});

test('statutory rates are weighted by what each region sold, over the products of a sector', async () => {
  const law = [
    { commodity: '11', region: null, inside: 0.1, onTop: 0 },
    { commodity: '11', region: 'S', inside: 0.2, onTop: 0 },
    { commodity: '2201', region: null, inside: 0.25, onTop: 0.4 },
  ];
  const sectors = ['FOOD', 'DRINK'].map((product) => ({ product, sector: 'MILL' }));
  const { rows } = await run(
    { statutoryRates: 'law', concordance: 'sectors', includedTaxes: ['inside'] },
    { law, sectors },
  );
  const ruleOf = ({ commodity, origin }: Item) => law[commodity === '2201' ? 2 : origin === 'S' ? 1 : 0];
  expect(rows).toHaveLength(9);
  for (const { originCode, rate } of rows) {
    const own = items.filter(({ origin }) => (originCode === 'Z' ? origin !== 'Z' : origin === originCode));
    const charged = total(own, (item) => item.value * (ruleOf(item).inside + ruleOf(item).onTop));
    expect(rate).toBeCloseTo(charged / total(own, (item) => item.value * (1 - ruleOf(item).inside)), 12);
  }
});

test.each([
  ['Unknown tax "vat"', { taxes: ['vat'] }, []],
  ['"vat" is 18', { statutoryRates: 't' }, [{ commodity: '11', vat: 18 }]],
  ['No sale has a rate', { statutoryRates: 't' }, [{ commodity: '99', vat: 0.1 }]],
  ['contains 100%', { statutoryRates: 't', includedTaxes: ['vat'] }, [{ commodity: '11', vat: 1 }]],
  ['no sector for the product DRINK', { concordance: 't' }, [{ product: 'FOOD', sector: 'A' }]],
])('refuses with %s', async (message, input, t) => {
  await expect(run(input, { t })).rejects.toThrow(message);
});
