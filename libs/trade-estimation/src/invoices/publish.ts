// The only way by which cells leave a dataset, so that none escapes suppression.
import { counted, note, type Labelled, type Note } from '@trama/model';
import { regionPairRowOf, regionRowOf } from '@trama/plugin-sdk';
import { balanceOf, cellSizes, goodsSizes, PARTIES, taxColumns, type InvoiceFlows } from './flows';
import { InvoiceDetail, type InvoiceCommodityRow, type InvoiceFlowRow } from './invoices.types';
import { combineTallies, rowOfKey, unpackKey } from './tally';

export interface Published<Row> {
  /** How many rows `rows` yields, and how many more were held back. */
  shown: number;
  suppressed: number;
  rows(): Iterable<Row>;
}

function isPublishable({ minIssuers }: InvoiceFlows, issuers = 0): boolean {
  return minIssuers <= 1 || issuers >= minIssuers;
}

function published<Row>(
  keys: Float64Array,
  mayShow: (row: number) => boolean,
  rowAt: (row: number) => Row,
): Published<Row> {
  const shown = Int32Array.from(keys.keys()).filter(mayShow);
  return {
    shown: shown.length,
    suppressed: keys.length - shown.length,
    *rows() {
      for (const row of shown) yield rowAt(row);
    },
  };
}

/** The flows at one level of detail. Each is the sum of its finest cells, none of which counts below zero. */
export function publishedFlows(flows: InvoiceFlows, detail: InvoiceDetail): Published<InvoiceFlowRow> {
  const level = Object.values(InvoiceDetail).indexOf(detail);
  const sizes = cellSizes(flows);
  const finer = sizes.splice(level + 2).reduce((cells, size) => cells * size, 1);
  const { cells, regions, products, sectors } = flows;
  const { keys, columns } = combineTallies([
    {
      keys: cells.keys.map((key) => (key - (key % finer)) / finer),
      columns: { ...cells.columns, value: cells.keys.map((_, row) => Math.max(0, balanceOf(cells, row))) },
    },
  ]);
  const issuers = flows.issuers[level];
  return published(
    keys,
    (row) => isPublishable(flows, issuers.columns.issuers[rowOfKey(issuers.keys, keys[row])]),
    (row) => {
      const positions = unpackKey(keys[row], sizes);
      const [origin, destination] = positions.slice(0, 2).map((at) => regions[at]);
      const product = level > 0 ? products[positions[2]] : undefined;
      const [buyer, seller] = [3, 4].map((at) =>
        positions[at] >= PARTIES.length ? sectors[positions[at] - PARTIES.length] : undefined,
      );
      return {
        ...regionPairRowOf(origin, destination),
        productCode: product?.code ?? null,
        productName: product?.name ?? null,
        buyer: level > 1 ? (PARTIES.at(positions[3]) ?? 'SECTOR') : null,
        buyerSectorCode: buyer?.code ?? null,
        buyerSectorName: buyer?.name ?? null,
        sellerSectorCode: seller?.code ?? null,
        sellerSectorName: seller?.name ?? null,
        value: columns.value[row],
        sales: columns.sales[row],
        resales: columns.resales[row],
        transfers: columns.transfers[row],
        returns: columns.returns[row],
        items: columns.items[row],
      };
    },
  );
}

/** What each region sold of each commodity, with a row for each tax that the items state. */
export function publishedCommodities(flows: InvoiceFlows): Published<InvoiceCommodityRow[]> {
  const { keys, columns } = flows.goods;
  const sizes = goodsSizes(flows);
  return published(
    keys,
    (row) => isPublishable(flows, columns.issuers[row]),
    (row) => {
      const [region, product, commodity] = unpackKey(keys[row], sizes);
      const sold = {
        ...regionRowOf(flows.regions[region]),
        productCode: flows.products[product].code,
        productName: flows.products[product].name,
        commodityCode: flows.commodities[commodity].code,
        value: columns.value[row],
      };
      if (flows.taxes.length === 0) return [{ ...sold, tax: null, charged: null, percent: null }];
      return flows.taxes.map(({ code }) => {
        const names = taxColumns(code);
        const [charged, base] = [columns[names.charged][row], columns[names.base][row]];
        if (base === 0) return { ...sold, tax: code, charged: null, percent: null };
        return { ...sold, tax: code, charged, percent: (100 * charged) / base };
      });
    },
  );
}

/** What one region sold of a product to another, and by tax the amount charged and the value that states it. */
export interface InvoiceCharge {
  origin: Labelled;
  destination: Labelled;
  product: Labelled;
  value: number;
  taxes: Map<string, { charged: number; base: number }>;
}

export function publishedCharges(flows: InvoiceFlows): Published<InvoiceCharge> {
  const { keys, columns } = flows.charges;
  const sizes = cellSizes(flows).slice(0, 3);
  const issuers = flows.issuers[1];
  return published(
    keys,
    (row) => isPublishable(flows, issuers.columns.issuers[rowOfKey(issuers.keys, keys[row])]),
    (row) => {
      const [origin, destination, product] = unpackKey(keys[row], sizes);
      const taxes = flows.taxes.map(({ code }) => {
        const { charged, base } = taxColumns(code);
        return [code, { charged: columns[charged][row], base: columns[base][row] }] as const;
      });
      return {
        origin: flows.regions[origin],
        destination: flows.regions[destination],
        product: flows.products[product],
        value: columns.value[row],
        taxes: new Map(taxes),
      };
    },
  );
}

export function suppressionNotes(
  flows: InvoiceFlows,
  list: string,
  { suppressed }: Published<unknown>,
): Note[] {
  if (suppressed === 0) return [];
  const message = `The list "${list}" leaves out ${counted(suppressed, 'cell')} not known to have ${flows.minIssuers} issuers or more.`;
  return [note('SUPPRESSED', message)];
}
