import { InvoiceReason } from '../ledger';
import { invoiceReader } from './reader';
import type { InvoiceScheme } from './scheme';

const OBJECTIONS: Record<'status' | 'environment' | 'purpose', [RegExp, InvoiceReason | undefined][]> = {
  status: [
    [/^(?:authori[sz]ed|valid)$/, undefined],
    [/^cancell?ed$/, 'CANCELLED'],
    [/^(?:denied|rejected)$/, 'DENIED'],
  ],
  environment: [
    [/^production$/, undefined],
    [/^test$/, 'TEST_ENVIRONMENT'],
  ],
  purpose: [
    [/^(?:normal|complementary|return)$/, undefined],
    [/^adjustment$/, 'ADJUSTMENT'],
  ],
};

/** Items of any country, with English words for their statuses and the ledger's reasons for their operations. */
const PLAIN_SCHEME: InvoiceScheme = {
  format: 'invoice-items',
  description: 'Invoice items of any country, in CSV or Parquet, added up into flows between regions.',
  unit: 'currency units',
  headers: { key: ['invoice'] },
  marks: ['issuerRegion', 'recipientRegion', 'commodity'],
  taxes: [{ code: 'tax', name: 'Tax', headers: [] }],
  concordanceHeaders: {
    commodity: /commodity/,
    product: /product/,
    activity: /activity/,
    sector: /sector/,
    operation: /operation/,
  },
  registerHeaders: { taxpayer: [], activity: [] },
  region(text) {
    if (/^abroad$/i.test(text)) return 'abroad';
    return text === '' ? undefined : { code: text, name: text };
  },
  objection(field, text) {
    const rule = OBJECTIONS[field].find(([pattern]) => pattern.test(text));
    return rule ? rule[1] : 'UNKNOWN_STATUS';
  },
  partyKind: (text) => (['firm', 'person', 'government'] as const).find((kind) => kind === text),
  code(field, text) {
    if (field === 'operation') return text.toUpperCase().replaceAll(' ', '_') || 'SALE';
    return text.replace(/(?<=\d)[\s./-](?=\d)/g, '') || undefined;
  },
  operation: (code) => ({
    reason: Object.values(InvoiceReason).find((reason) => reason === code) ?? 'UNKNOWN_OPERATION',
  }),
};

export const plainInvoiceReader = invoiceReader(PLAIN_SCHEME);
