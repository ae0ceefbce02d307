import { definePlugin, TRAMA_VERSION } from '@trama/plugin-sdk';
import { compareMethod } from './analysis/compare.method';
import { demandOriginMethod } from './analysis/demand-origin.method';
import { tradeFlowsMethod } from './analysis/flows.method';
import { RegionTradeResolver } from './analysis/region.resolver';
import { selfSufficiencyMethod } from './analysis/self-sufficiency.method';
import { spilloversMethod } from './analysis/spillovers.method';
import { GRAVITY_SAMPLE, gravityMethod } from './gravity/gravity.method';
import { iioasMethod } from './iioas/iioas.method';
import { IIOAS_SAMPLES } from './iioas/samples';
import { INVOICE_FLOWS, invoiceFlowsMethod, invoiceLedgerMethod, mergeInvoicesMethod } from './invoices';
import { plainInvoiceReader } from './invoices/reading/plain-scheme';
import { INVOICE_SAMPLES } from './invoices/samples';
import { regionaliseMethod } from './regionalise/regionalise.method';
import { suitMethod } from './suit/suit.method';

export const tradePlugin = definePlugin({
  name: 'trade-estimation',
  version: TRAMA_VERSION,
  description: 'Estimates trade between regions, and analyses interregional tables.',
  namespace: 'trade',
  methods: [
    tradeFlowsMethod,
    selfSufficiencyMethod,
    demandOriginMethod,
    spilloversMethod,
    compareMethod,
    iioasMethod,
    suitMethod,
    regionaliseMethod,
    gravityMethod,
    invoiceLedgerMethod,
    invoiceFlowsMethod,
    mergeInvoicesMethod,
  ],
  resolvers: [RegionTradeResolver],
  kinds: [INVOICE_FLOWS],
  readers: [plainInvoiceReader],
  samples: [...IIOAS_SAMPLES, ...INVOICE_SAMPLES, GRAVITY_SAMPLE],
});
