import { counted, figure, TramaError, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { defineKind, type ExportCell, type ExportPart } from '@trama/plugin-sdk';
import type { InvoiceFlows } from './flows';
import type { InvoiceDetail } from './invoices.types';
import { effectOf, valueWith } from './ledger';
import { money, notesOnInvoices, yearsOf } from './notes';
import { publishedCommodities, publishedFlows } from './publish';

export const INVOICE_FLOWS = defineKind<InvoiceFlows>({
  name: 'invoice-flows',
  description: 'Trade between regions, added up from invoices, with a ledger of all the value that was read.',
  version: 1,
  check: checkInvoiceFlows,
  summarise: (flows) =>
    [
      counted(sum(flows.ledger.map(({ items }) => items)), 'item'),
      counted(flows.regions.length, 'region'),
      counted(flows.products.length, 'product'),
      ...yearsOf(flows).slice(0, 5),
      `${money(valueWith(flows.ledger, 'ADDED'), flows.unit)} added`,
    ].join(', '),
  catalogue: ({ regions, sectors }) => ({ regions, sectors }),
  exports: [
    flowsPart('products', 'PRODUCTS', 'origin, destination and product'),
    flowsPart('regions', 'REGIONS', 'origin and destination'),
    flowsPart('buyers', 'BUYERS', 'origin, destination, product and buyer'),
    flowsPart('sellers', 'SELLERS', "origin, destination, product, buyer and seller's sector"),
    {
      name: 'commodities',
      description: 'Sales and taxes by region and commodity, without the suppressed cells.',
      rows: (flows) => sheetOf([...publishedCommodities(flows).rows()].flat()),
    },
    {
      name: 'ledger',
      description: 'All the value that was read, by reason.',
      rows: ({ ledger }) => sheetOf(ledger.map((entry) => ({ effect: effectOf(entry.reason), ...entry }))),
    },
  ],
});

function checkInvoiceFlows(flows: InvoiceFlows): Note[] {
  const { ledger, cells, goods, charges } = flows;
  const scale = sum(ledger.map(({ value }) => Math.abs(value)));
  const { sales, resales, transfers, returns } = cells.columns;
  const identities: [string, number, number][] = [
    ['value read', flows.valueRead, sum(ledger.map(({ value }) => value))],
    ['additions', sum([sales, resales, transfers].map(sum)), valueWith(ledger, 'ADDED')],
    ['commodities', sum(goods.columns.value), valueWith(ledger, 'ADDED')],
    ['tax bases', sum(charges.columns.value), valueWith(ledger, 'ADDED')],
    ['returns', sum(returns), valueWith(ledger, 'SUBTRACTED')],
  ];
  for (const [what, held, booked] of identities) {
    if (Math.abs(held - booked) <= 1e-10 * scale) continue;
    const cause = `The ledger does not account for the ${what}: ${figure(booked, 14)} against ${figure(held, 14)}.`;
    throw new TramaError('UNBALANCED', cause);
  }
  return notesOnInvoices(flows);
}

function flowsPart(name: string, detail: InvoiceDetail, keys: string): ExportPart<InvoiceFlows> {
  return {
    name,
    description: `Flows by ${keys}, without the suppressed cells.`,
    rows: (flows) => sheetOf(publishedFlows(flows, detail).rows()),
  };
}

function* sheetOf(rows: Iterable<object>): Iterable<ExportCell[]> {
  let isEmpty = true;
  for (const row of rows) {
    if (isEmpty) yield Object.keys(row);
    isEmpty = false;
    yield Object.values(row) as ExportCell[];
  }
  if (isEmpty) yield ['No cell has enough issuers to be published.'];
}
