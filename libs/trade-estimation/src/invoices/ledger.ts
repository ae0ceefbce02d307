import { defineEnum } from '@trama/plugin-sdk';

export const REASONS = {
  SALE: "A sale of the issuer's own output.",
  RESALE: 'A sale of goods bought from others.',
  TRANSFER: 'A transfer between branches of a firm in different regions.',
  PURCHASE: 'A purchase from someone who issues no invoice.',
  PURCHASE_RETURN: 'Goods sent back by their buyer.',
  TRANSFER_RETURN: 'A transfer sent back.',
  SALE_RETURN: 'Goods taken back from someone who issues no invoice.',
  MALFORMED: 'A document or row that cannot be read, or that lacks a needed field.',
  TEST_ENVIRONMENT: 'Issued in a test environment, with no legal effect.',
  CANCELLED: 'Cancelled after it was issued.',
  DENIED: 'Denied or rejected by the tax authority.',
  UNKNOWN_STATUS: 'Its status, purpose or environment is not a known one.',
  DUPLICATE: 'A further copy of an item.',
  OTHER_YEAR: 'Issued outside the year that was asked for.',
  ADJUSTMENT: 'Issued only to adjust a tax.',
  NOT_POSITIVE: 'Worth zero or less after its discount.',
  FOREIGN_TRADE: 'An export or an import.',
  FOR_EXPORT: 'Shipped in order to be exported.',
  MIRROR_ENTRY: "An entry that repeats the other party's invoice.",
  SERVICE: 'A service, which invoices cover only in part.',
  NO_NEW_OUTPUT: 'A used asset, or supplies for internal use.',
  NOT_A_SALE: 'A remittance, gift, deposit or tax entry.',
  TRANSFER_LEFT_OUT: 'A transfer within a region, or any transfer if they do not count.',
  UNKNOWN_OPERATION: 'No rule covers its operation code.',
  UNKNOWN_REGION: 'The region of one party is missing or unknown.',
  UNMAPPED_PRODUCT: 'Its commodity code is missing or is not in the concordance.',
  OUTLIER: 'Its unit price is far from the others, and such items were to be dropped.',
};
export const InvoiceReason = defineEnum('InvoiceReason', 'Why an item counts as it does.', REASONS);
export type InvoiceReason = keyof typeof REASONS;

export const InvoiceEffect = defineEnum('InvoiceEffect', 'What an item does to the flows.', {
  ADDED: 'It adds to a flow.',
  SUBTRACTED: 'It is taken off a flow.',
  DROPPED: 'It is left out.',
});
export type InvoiceEffect = keyof typeof InvoiceEffect;

export const ADDING: readonly InvoiceReason[] = ['SALE', 'RESALE', 'TRANSFER', 'PURCHASE'];
export const SUBTRACTING: readonly InvoiceReason[] = ['PURCHASE_RETURN', 'TRANSFER_RETURN', 'SALE_RETURN'];

export function effectOf(reason: InvoiceReason): InvoiceEffect {
  if (ADDING.includes(reason)) return 'ADDED';
  return SUBTRACTING.includes(reason) ? 'SUBTRACTED' : 'DROPPED';
}

export interface LedgerEntry {
  reason: InvoiceReason;
  /** Those with an item under this reason. A row without a key counts as one. */
  invoices: number;
  items: number;
  /** Goods less discounts. */
  value: number;
  /** The items' part of their invoices' totals, freight and added taxes included. Null unless all state it. */
  billed: number | null;
}

/** One entry for each reason that occurs, in the order of `REASONS`. */
export function combineLedger(entries: readonly LedgerEntry[]): LedgerEntry[] {
  return Object.values(InvoiceReason).flatMap((reason) => {
    const own = entries.filter((entry) => entry.reason === reason && entry.invoices > 0);
    if (own.length === 0) return [];
    return own.reduce((a, b) => ({
      reason,
      invoices: a.invoices + b.invoices,
      items: a.items + b.items,
      value: a.value + b.value,
      billed: a.billed === null || b.billed === null ? null : a.billed + b.billed,
    }));
  });
}

export function valueWith(ledger: readonly LedgerEntry[], effect: InvoiceEffect): number {
  return ledger.reduce((total, { reason, value }) => total + (effectOf(reason) === effect ? value : 0), 0);
}
