import { CodeIndex, listSome, note, TramaError, type Labelled, type Note } from '@trama/model';
import { rowView, zeros, type Matrix } from '@trama/numerics';
import { balanceOf, cellSizes, PARTIES, type InvoiceFlows } from '../invoices/flows';
import { money } from '../invoices/notes';
import { unpackKey } from '../invoices/tally';
import type { StateAccounts } from './state-accounts';

/**
 * For each product that invoices show crossing a border: a row for each destination and buyer, and a column for each
 * origin. After each destination's buyers comes one more row, of all of them together.
 */
export type InvoiceEvidence = ReadonlyMap<number, Matrix>;

/** A buyer in `resellers` mostly sells on, so its invoices tell of the product but not of its own inputs. */
export function invoiceEvidenceOf(
  invoices: InvoiceFlows,
  accounts: StateAccounts,
  resellers: ReadonlySet<number>,
  notes: Note[],
): InvoiceEvidence {
  const { regions, sectors, products, finalUsers } = accounts;
  const match = (
    theirs: Labelled[],
    ours: Labelled[],
    noun: string,
  ): { positions: (number | undefined)[]; strays: string[] } => {
    const index = new CodeIndex(ours, noun);
    const positions = theirs.map(({ code }) => index.find(code));
    return {
      positions,
      strays: theirs.filter((_, at) => positions[at] === undefined).map(({ code }) => code),
    };
  };
  const [places, goods, firms] = [
    match(invoices.regions, regions, 'region'),
    match(invoices.products, products, 'product'),
    match(invoices.sectors, sectors, 'sector'),
  ];
  // Activity codes that went through no concordance can equal a sector's code by chance.
  const areSectors = invoices.rules.sectors !== null || firms.strays.length === 0;
  if (firms.strays.length > 0) {
    const scope = areSectors
      ? 'Their purchases count'
      : 'With no --sectors concordance, all purchases by firms count';
    notes.push(
      note(
        'INVOICE_SECTORS_UNKNOWN',
        `The table lacks the invoices' sectors ${listSome(firms.strays)}. ${scope} only by product.`,
      ),
    );
  }
  const buyerCount = sectors.length + finalUsers.length;
  const rowsOfParty = [
    ...PARTIES.map((party) =>
      finalUsers.flatMap(({ user }, at) => (user === party.toLowerCase() ? sectors.length + at : [])),
    ),
    ...firms.positions.map((sector) =>
      sector === undefined || !areSectors || resellers.has(sector) ? [] : [sector],
    ),
  ].map((rows) => [...rows, buyerCount]);

  const evidence = new Map<number, Matrix>();
  const sizes = cellSizes(invoices);
  let unmatched = 0;
  invoices.cells.keys.forEach((key, cell) => {
    const [from, to, good, party] = unpackKey(key, sizes);
    const [origin, destination, product] = [
      places.positions[from],
      places.positions[to],
      goods.positions[good],
    ];
    const value = balanceOf(invoices.cells, cell);
    if (from === to || value <= 0) return;
    if (origin === undefined || destination === undefined || product === undefined)
      return void (unmatched += value);
    if (origin === destination) return;
    const flows = evidence.get(product) ?? zeros(regions.length * (buyerCount + 1), regions.length);
    evidence.set(product, flows);
    for (const row of rowsOfParty[party])
      rowView(flows, destination * (buyerCount + 1) + row)[origin] += value;
  });

  if (unmatched > 0) {
    const cause = `The table lacks the invoices' regions or products ${listSome([...places.strays, ...goods.strays])}`;
    if (evidence.size === 0)
      throw new TramaError(
        'UNKNOWN_CODE',
        `${cause}. Import them with a --products concordance to its codes.`,
      );
    notes.push(note('INVOICES_UNMATCHED', `${cause}, so ${money(unmatched, invoices.unit)} is not used.`));
  }
  if (evidence.size === 0)
    notes.push(note('NO_INVOICE_FLOWS', 'No invoice crosses a border, so this is plain SUIT.'));
  else
    notes.push(
      note(
        'UNSUPPRESSED_SHARES',
        'The shares draw on all the invoices, the cells with too few issuers to be published included.',
      ),
    );
  return evidence;
}
