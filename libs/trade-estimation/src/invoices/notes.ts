import { counted, figure, listSome, note, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { balanceOf, type Finding, type InvoiceFlows } from './flows';
import { effectOf, valueWith } from './ledger';

export function money(value: number, unit: string): string {
  return `${value.toLocaleString('en-US', { maximumFractionDigits: 2 })} ${unit}`;
}

/** What is lost by setting to zero the cells whose returns exceed their additions. */
export function excessReturnsOf({ cells }: InvoiceFlows): number {
  return sum(cells.keys.map((_, row) => Math.max(0, -balanceOf(cells, row))));
}

export function yearsOf({ batches }: InvoiceFlows): string[] {
  return [...new Set(batches.flatMap(({ date }) => date?.slice(0, 4) ?? []))].sort();
}

/** They follow from the data alone, so that a merged dataset has them too. */
export function notesOnInvoices(flows: InvoiceFlows): Note[] {
  const { ledger, unit, rules } = flows;
  const dropped = ledger
    .filter(({ reason }) => effectOf(reason) === 'DROPPED')
    .map(
      ({ reason, invoices, value }) => `${reason} ${money(value, unit)} in ${counted(invoices, 'invoice')}`,
    );
  const [added, subtracted, left] = (['ADDED', 'SUBTRACTED', 'DROPPED'] as const).map((effect) =>
    money(valueWith(ledger, effect), unit),
  );
  const notes = [
    note(
      'LEDGER',
      `Of ${money(flows.valueRead, unit)} read, ${added} was added, ${subtracted} subtracted as returns and ` +
        `${left} dropped${dropped.length > 0 ? `: ${dropped.join('; ')}` : ''}.`,
    ),
    ...findingNotes(flows),
  ];
  const excess = excessReturnsOf(flows);
  if (excess > 0) {
    const message = `Returns exceed sales by ${money(excess, unit)} in some cells, which count as zero.`;
    notes.push(note('EXCESS_RETURNS', message));
  }
  const years = yearsOf(flows);
  if (years.length > 1) {
    notes.push(note('SEVERAL_YEARS', `The flows add up ${listSome(years)}. --year keeps one year.`));
  }
  if (rules.products === null) {
    const message =
      'Products are the commodity codes of the invoices. --products maps them to those of a table.';
    notes.push(note('NO_PRODUCT_CONCORDANCE', message));
  }
  if (flows.cells.keys.length === 0)
    notes.push(note('NO_FLOWS', 'Every item was dropped, so there are no flows.'));
  return notes;
}

function findingNotes({ findings, rules }: InvoiceFlows): Note[] {
  const sayings: Record<Finding['about'], (count: number, codes: string) => string> = {
    UNKNOWN_OPERATION: (count, codes) =>
      `No rule covers the operation of ${counted(count, 'item')}${codes}. --operations adds rules.`,
    UNMAPPED_PRODUCT: (count, codes) => `No product was found for ${counted(count, 'item')}${codes}.`,
    UNMAPPED_SECTOR: (count, codes) =>
      `The concordance has no sector for ${counted(count, 'buyer or seller', 'buyers or sellers')} of items${codes}. Their sector counts as unknown.`,
    OUTLIER: (count, codes) =>
      `The log unit price is over ${figure(rules.outlierDeviations)} scaled deviations from its group's median in ` +
      `${counted(count, 'item')}${codes}. Such items were ${rules.outliers === 'drop' ? 'dropped' : 'kept; --outliers drop leaves them out'}.`,
    REGION_MISMATCH: (count) =>
      `The operation code and the addresses disagree on whether a border is crossed in ${counted(count, 'item')}. The addresses were followed.`,
    WITHOUT_KEY: (count) =>
      `Duplicates cannot be found among ${counted(count, 'item')} without an invoice key or an item number.`,
    WITHOUT_ISSUER: (count) =>
      `No issuer is named for ${counted(count, 'item')}, so none counts towards publishing their cells.`,
    WITHOUT_STATUS: (count) => `No status is given for ${counted(count, 'item')}, taken as authorised.`,
    CONFLICTING_DUPLICATE: (count) =>
      `The copies of ${counted(count, 'item')} differ in value. The smallest was kept.`,
    UNMATCHED_CANCELLATION: (count) =>
      `No invoice was read for ${counted(count, 'cancellation')}. One imported in another part stays counted there.`,
  };
  return Object.entries(sayings).flatMap(([about, say]) => {
    const own = findings.filter((finding) => finding.about === about).sort((a, b) => b.count - a.count);
    if (own.length === 0) return [];
    const codes = own.flatMap(({ code }) => code ?? []);
    return note(
      about,
      say(sum(own.map(({ count }) => count)), codes.length > 0 ? ` (${listSome(codes)})` : ''),
    );
  });
}
