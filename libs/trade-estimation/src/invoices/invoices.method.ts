import { referenceOf, TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import { DatasetField, defineMethod, Field, InputType, type Computed } from '@trama/plugin-sdk';
import type { InvoiceFlows } from './flows';
import { InvoiceDetail, InvoiceFlowsResult, InvoiceLedgerResult } from './invoices.types';
import { INVOICE_FLOWS } from './kind';
import { effectOf, REASONS, valueWith } from './ledger';
import { mergeInvoiceFlows, type InvoicePart } from './merge';
import { excessReturnsOf, notesOnInvoices } from './notes';
import { publishedCommodities, publishedFlows, suppressionNotes, type Published } from './publish';

const MOST_ROWS = 500_000;

@InputType()
export class InvoiceLedgerInput {
  @DatasetField(INVOICE_FLOWS, { description: 'The imported invoices.' })
  dataset!: string;
}

@InputType()
export class InvoiceFlowsInput extends InvoiceLedgerInput {
  @Field(() => InvoiceDetail, { description: 'How finely to split the flows.' })
  detail: InvoiceDetail = InvoiceDetail.REGIONS;
}

@InputType()
export class MergeInvoicesInput {
  @DatasetField(INVOICE_FLOWS, { list: true, description: 'The parts, imported with the same options.' })
  datasets!: string[];
}

export const invoiceLedgerMethod = defineMethod({
  name: 'invoiceLedger',
  description:
    'What became of all the value in the invoices: added, subtracted as returns or dropped, by reason.',
  input: InvoiceLedgerInput,
  result: InvoiceLedgerResult,
  charts: [
    { title: 'Value by reason', mark: 'BAR', rows: 'rows', x: 'reason', y: ['value'], series: 'effect' },
  ],
  example: { dataset: 'sample-invoices-1' },
  async run(input, context) {
    const { data, notes } = await context.dataset(INVOICE_FLOWS, input.dataset);
    const derived = notesOnInvoices(data);
    const others = notes.filter(({ code }) => !derived.some((each) => each.code === code));
    return { ...ledgerOf(data), notes: [...others, ...derived] };
  },
});

export const invoiceFlowsMethod = defineMethod({
  name: 'invoiceFlows',
  description: 'Who sells what to whom, according to invoices. Cells with too few issuers are left out.',
  input: InvoiceFlowsInput,
  result: InvoiceFlowsResult,
  charts: [
    {
      title: 'Flows',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'destinationCode',
      series: 'originCode',
      y: ['value'],
    },
  ],
  example: { dataset: 'sample-invoices-1' },
  async run(input, context) {
    const { data } = await context.dataset(INVOICE_FLOWS, input.dataset);
    const [flows, commodities] = [publishedFlows(data, input.detail), publishedCommodities(data)];
    return {
      unit: data.unit,
      suppressed: flows.suppressed,
      rows: () => listed(flows),
      commodities: () => listed(commodities).flat(),
      notes: [
        ...suppressionNotes(data, 'rows', flows),
        ...suppressionNotes(data, 'commodities', commodities),
      ],
    };
  },
});

export const mergeInvoicesMethod = defineMethod({
  name: 'mergeInvoices',
  description:
    'Adds up invoices that were imported in parts. It is exact when the parts share no day of any issuing ' +
    'region, and its notes say what could differ from a single import.',
  input: MergeInvoicesInput,
  result: InvoiceLedgerResult,
  yields: INVOICE_FLOWS,
  example: { datasets: ['sample-invoices-1', 'sample-invoices-2'] },
  async run(input, context) {
    const parts: InvoicePart[] = [];
    const inherited = [];
    for (const reference of input.datasets) {
      context.progress(parts.length / input.datasets.length, 'Opening');
      const dataset = await context.dataset(INVOICE_FLOWS, reference);
      parts.push({ name: referenceOf(dataset), flows: dataset.data });
      const derived = new Set(notesOnInvoices(dataset.data).map(({ code }) => code));
      for (const { code, message } of dataset.notes) {
        if (!derived.has(code)) inherited.push({ code, message: `In ${referenceOf(dataset)}: ${message}` });
      }
    }
    const { flows, notes } = mergeInvoiceFlows(parts);
    return { ...ledgerOf(flows), yielded: flows, notes: [...notes, ...notesOnInvoices(flows), ...inherited] };
  },
});

function ledgerOf(flows: InvoiceFlows): Omit<Computed<InvoiceLedgerResult>, 'notes'> {
  const { unit, valueRead, ledger, findings } = flows;
  return {
    unit,
    valueRead,
    added: valueWith(ledger, 'ADDED'),
    subtracted: valueWith(ledger, 'SUBTRACTED'),
    dropped: valueWith(ledger, 'DROPPED'),
    excessReturns: excessReturnsOf(flows),
    outlierCount: sum(findings.filter(({ about }) => about === 'OUTLIER').map(({ count }) => count)),
    rows: ledger.map((entry) => ({
      ...entry,
      effect: effectOf(entry.reason),
      description: REASONS[entry.reason],
    })),
  };
}

function listed<Row>(published: Published<Row>): Row[] {
  if (published.shown <= MOST_ROWS) return [...published.rows()];
  throw new TramaError(
    'TOO_LARGE',
    `${published.shown} cells are too many for one result. Ask for less detail, or use trama export.`,
  );
}
