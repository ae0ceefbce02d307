import { readdirSync } from 'node:fs';
import { serialize } from 'node:v8';
import { sum } from '@trama/numerics';
import {
  INVOICE_FLOWS,
  invoiceFlowsMethod,
  invoiceLedgerMethod,
  type InvoiceReason,
} from '@trama/trade-estimation';
import { inShared } from '../../paths';
import type { Topic } from '../topic';

/** The items and the totals (vNF) that the seven invoices print, by the reason that each should get. */
const PRINTED: [InvoiceReason, number, number[]][] = [
  ['SALE', 16 + 41, [879.68, 3251.92]],
  ['NOT_A_SALE', 1, [313.92]],
  ['TEST_ENVIRONMENT', 2, [84.9, 14]],
  ['FOREIGN_TRADE', 3 + 2, [95700.68, 64237.04]],
];

export const invoicesTopic: Topic = {
  source: "nfelib's sample NF-e files, against the totals that they print",
  async *checks(product) {
    const folder = inShared('data', 'nfe');
    const concordances = {
      products: inShared('data', 'concordances', 'TradutorNCM.xls'),
      sectors: inShared('data', 'concordances', 'Tradutor_Atividade_CNAE.csv'),
    };
    const version = await product.import('nfe', [folder], {}, concordances);
    const { rows } = await product.run(invoiceLedgerMethod, { dataset: 'nfe' });
    yield { label: 'reasons', expected: PRINTED.length, ours: rows.length, tolerance: 0 };
    for (const [reason, items, totals] of PRINTED) {
      const row = rows.find((each) => each.reason === reason);
      yield {
        label: `${reason}: invoices`,
        expected: totals.length,
        ours: row?.invoices ?? NaN,
        tolerance: 0,
      };
      yield { label: `${reason}: items`, expected: items, ours: row?.items ?? NaN, tolerance: 0 };
      yield {
        label: `${reason}: billed, R$`,
        expected: sum(totals),
        ours: row?.billed ?? NaN,
        tolerance: 0.005,
      };
    }
    const { suppressed } = await product.run(invoiceFlowsMethod, { dataset: 'nfe' });
    yield {
      label: 'flows of a single issuer that are suppressed',
      expected: 2,
      ours: suppressed,
      tolerance: 0,
    };

    // An access key holds its issuer's number from the seventh digit.
    const issuers = readdirSync(folder).flatMap((name) => /\d{6}(\d{8})\d{30}/.exec(name)?.[1] ?? []);
    const stored = serialize([version, await product.data(INVOICE_FLOWS, 'nfe')]);
    const absent = issuers.filter(
      (issuer) => !stored.includes(issuer) && !stored.includes(issuer, 0, 'utf16le'),
    );
    yield {
      label: "invoices whose issuer's number is nowhere in the dataset",
      expected: 7,
      ours: absent.length,
      tolerance: 0,
    };
  },
};
