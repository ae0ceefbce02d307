import { counted, note, TramaError, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { relabelled, sortedLabels, type Finding, type InvoiceFlows, type InvoiceRules } from './flows';
import { combineLedger } from './ledger';
import { combineTallies } from './tally';

export interface InvoicePart {
  name: string;
  flows: InvoiceFlows;
}

/** Adds up parts. Sums are exact; the notes say what could not be redone without the items themselves. */
export function mergeInvoiceFlows(parts: readonly InvoicePart[]): { flows: InvoiceFlows; notes: Note[] } {
  if (parts.length < 2) throw new TramaError('BAD_INPUT', 'Give at least two datasets to merge.');
  checkSameRules(parts);
  const notes = overlapNotes(parts);
  const given = parts.map(({ flows }) => flows);
  const labels = {
    regions: sortedLabels(given.flatMap(({ regions }) => regions)),
    products: sortedLabels(given.flatMap(({ products }) => products)),
    sectors: sortedLabels(given.flatMap(({ sectors }) => sectors)),
    commodities: sortedLabels(given.flatMap(({ commodities }) => commodities)),
  };
  const all = given.map((flows) => relabelled(flows, labels));

  // An issuer has one address. Parts that share no issuing region share no issuer; any others may share them all.
  const issuingRegions = all.flatMap(({ batches }) => [...new Set(batches.map((batch) => batch.regionCode))]);
  const largest = new Set(issuingRegions).size < issuingRegions.length ? ['issuers'] : [];
  if (largest.length > 0) {
    const message =
      'The parts may share issuers, so each cell has the count of its largest part. No small cell is published, ' +
      'but some may be suppressed that one import would show.';
    notes.push(note('ISSUERS_AT_LEAST', message));
  }
  const [{ unit, rules, issuers }] = all;
  if (rules.outliers !== 'ignore') {
    const effect = rules.outliers === 'drop' ? 'the flows' : 'the flags, though not the flows,';
    const message = `Outliers were judged within each part, so ${effect} may differ from those of one import.`;
    notes.push(note('OUTLIERS_BY_PART', message));
  }
  const flows: InvoiceFlows = {
    ...labels,
    unit,
    rules,
    minIssuers: Math.max(...all.map(({ minIssuers }) => minIssuers)),
    cells: combineTallies(all.map(({ cells }) => cells)),
    issuers: issuers.map((_, level) =>
      combineTallies(
        all.map((part) => part.issuers[level]),
        largest,
      ),
    ),
    goods: combineTallies(
      all.map(({ goods }) => goods),
      largest,
    ),
    charges: combineTallies(all.map(({ charges }) => charges)),
    taxes: sortedLabels(all.flatMap(({ taxes }) => taxes)),
    valueRead: sum(all.map(({ valueRead }) => valueRead)),
    ledger: combineLedger(all.flatMap(({ ledger }) => ledger)),
    findings: combineFindings(all.flatMap(({ findings }) => findings)),
    batches: all.flatMap(({ batches }) => batches),
  };
  return { flows, notes };
}

export function combineFindings(findings: readonly Finding[]): Finding[] {
  const combined = new Map<string, Finding>();
  for (const finding of findings) {
    const key = JSON.stringify([finding.about, finding.code]);
    combined.set(key, { ...finding, count: finding.count + (combined.get(key)?.count ?? 0) });
  }
  return [...combined.keys()]
    .sort()
    .flatMap((key) => combined.get(key) ?? [])
    .filter(({ count }) => count > 0);
}

function checkSameRules([first, ...others]: readonly InvoicePart[]): void {
  const names = Object.keys(first.flows.rules) as (keyof InvoiceRules)[];
  for (const { name, flows } of others) {
    const differing: string[] = names.filter((rule) => flows.rules[rule] !== first.flows.rules[rule]);
    if (flows.unit !== first.flows.unit) differing.push('unit');
    if (differing.length === 0) continue;
    throw new TramaError(
      'BAD_INPUT',
      `${first.name} and ${name} differ in ${differing.join(', ')}. Import every part with the same options.`,
    );
  }
}

/** Copies of an invoice share its region and day, so parts that share no batch share no invoice. */
function overlapNotes(parts: readonly InvoicePart[]): Note[] {
  const isDated = parts.every(({ flows }) => flows.batches.every(({ date }) => date !== null));
  const owners = new Map<string, number>();
  const itemsByPart = new Map<string, number[]>();
  parts.forEach(({ name, flows }, part) => {
    if (parts.findIndex((other) => other.name === name) < part) {
      throw new TramaError('DUPLICATE_CODE', `${name} is listed twice.`);
    }
    for (const batch of flows.batches) {
      const identity = JSON.stringify([batch.regionCode, batch.date, batch.items, batch.checksum]);
      const owner = owners.get(identity) ?? part;
      if (batch.checksum !== null && owner !== part) {
        throw new TramaError(
          'DUPLICATE_CODE',
          `${parts[owner].name} and ${name} hold the same invoices: those issued in ${batch.regionCode}` +
            `${batch.date ? ` on ${batch.date}` : ''}. Split the files so that each is read once.`,
        );
      }
      owners.set(identity, part);
      const key = JSON.stringify([batch.regionCode, isDated && batch.date]);
      const items = itemsByPart.get(key) ?? parts.map(() => 0);
      items[part] += batch.items;
      itemsByPart.set(key, items);
    }
  });
  const atRisk = sum([...itemsByPart.values()].map((items) => sum(items) - Math.max(...items)));
  if (atRisk === 0) return [];
  const message =
    `The parts overlap in issuing region and day, and no keys are kept to compare: up to ${counted(atRisk, 'item')} ` +
    'could be in two parts, and would count twice. Split by day, month or issuing region to rule this out.';
  return [note('DUPLICATES_NOT_CHECKED', message)];
}
