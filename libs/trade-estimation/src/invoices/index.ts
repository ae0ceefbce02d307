export { cellSizes, goodsSizes, taxColumns, type InvoiceFlows } from './flows';
export { invoiceFlowsMethod, invoiceLedgerMethod, mergeInvoicesMethod } from './invoices.method';
export { INVOICE_FLOWS } from './kind';
export type { InvoiceReason } from './ledger';
export { invoiceReader } from './reading/reader';
export type { InvoiceDocument, InvoiceItem, InvoiceScheme, OperationRule } from './reading/scheme';
export { unpackKey } from './tally';
