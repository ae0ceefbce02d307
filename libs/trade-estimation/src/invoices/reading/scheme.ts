// What a country tells the aggregation about its invoices.
import type { InputFile } from '@trama/files';
import type { Labelled, RegionLabel } from '@trama/model';
import type { InvoiceReason } from '../ledger';

/** Fields with few distinct values. Each value is judged once, by the scheme, whatever the number of items. */
export const CODED_FIELDS = [
  'date',
  'status',
  'environment',
  'purpose',
  'operation',
  'commodity',
  'unit',
  'issuerRegion',
  'issuerActivity',
  'recipientRegion',
  'recipientActivity',
  'recipientKind',
] as const;
export type CodedField = (typeof CODED_FIELDS)[number];

export const AMOUNT_FIELDS = ['value', 'discount', 'quantity', 'billed'] as const;

export const ITEM_FIELDS = ['key', 'item', 'issuer', 'recipient', ...CODED_FIELDS, ...AMOUNT_FIELDS] as const;
export type ItemField = (typeof ITEM_FIELDS)[number];

/** An item's fields and taxes as text, with a decimal point in amounts. */
export type InvoiceItem = Partial<Record<string, string>>;

export interface InvoiceDocument {
  items: InvoiceItem[];
  /** The keys of the invoices that it cancels. */
  cancelled: string[];
  /** Why each of its invoices that cannot be read is so, in words that quote nothing from it. */
  faults: string[];
}

export interface OperationRule {
  reason: InvoiceReason;
  /** Whether the code says that the parties are in different regions, if it tells. */
  crossesRegions?: boolean;
}

export type PartyKind = 'firm' | 'person' | 'government';

export interface InvoiceScheme {
  /** The value of `--format`. */
  format: string;
  description: string;
  unit: string;
  /** Headers that stand for a field, besides its own name. Case, accents and punctuation do not matter. */
  headers: Partial<Record<ItemField, readonly string[]>>;
  /** The columns, together, that mark a file as being of this scheme. */
  marks: readonly ItemField[];
  taxes: readonly (Labelled & { headers: readonly string[] })[];
  /** Where an invoice's key, of this length, holds its issuer. Positions count from 1. */
  issuerInKey?: { keyLength: number; start: number; length: number };
  /** Letters that may stand before a key. */
  keyPrefix?: string;
  dateOrder?: 'dmy' | 'mdy';
  /** What the headers of the concordances' columns contain. */
  concordanceHeaders: Record<'commodity' | 'product' | 'activity' | 'sector' | 'operation', RegExp>;
  registerHeaders: Record<'taxpayer' | 'activity', readonly string[]>;
  region(text: string): RegionLabel | 'abroad' | undefined;
  /** Why a value drops its invoice, or undefined if it does not. The text is folded and not empty. */
  objection(field: 'status' | 'environment' | 'purpose', text: string): InvoiceReason | undefined;
  partyKind(text: string): PartyKind | undefined;
  /** A code in its standard form, or undefined for text that is no such code and so must not be quoted. */
  code(field: 'operation' | 'commodity' | 'activity', text: string): string | undefined;
  operation(code: string): OperationRule;
  /** Invoices that come as one document each. */
  documents?: {
    recognises(file: InputFile): boolean;
    /** Whether a file is of the documents' type, such as XML, whatever it holds. */
    mayBe(file: InputFile): boolean;
    read(file: InputFile): Promise<InvoiceDocument>;
  };
}
