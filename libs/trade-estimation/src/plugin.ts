import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { iioasMethod } from './iioas/iioas.method';
import { IIOAS_SAMPLES } from './iioas/samples';
import { INVOICE_FLOWS, invoiceFlowsMethod, invoiceLedgerMethod, mergeInvoicesMethod } from './invoices';
import { plainInvoiceReader } from './invoices/reading/plain-scheme';
import { INVOICE_SAMPLES } from './invoices/samples';

export const tradePlugin = definePlugin({
  name: 'trade-estimation',
  version: TRAMA_VERSION,
  description: 'Estimates trade between regions, and analyses interregional tables.',
  namespace: 'trade',
  methods: [iioasMethod, invoiceLedgerMethod, invoiceFlowsMethod, mergeInvoicesMethod],
  kinds: [INVOICE_FLOWS],
  readers: [plainInvoiceReader],
  samples: [...IIOAS_SAMPLES, ...INVOICE_SAMPLES],
});
