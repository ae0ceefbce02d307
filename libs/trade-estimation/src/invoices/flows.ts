// The layout of an `invoice-flows` dataset. It holds sums and counts, and nothing that names a taxpayer or an invoice.
import { TramaError, type Labelled, type RegionLabel } from '@trama/model';
import type { LedgerEntry } from './ledger';
import { packKey, unpackKey, type Tally } from './tally';

/** A buyer or seller is one of these, or else the sector at its position less their number. */
export const PARTIES = ['UNKNOWN', 'HOUSEHOLDS', 'GOVERNMENT'] as const;

export interface InvoiceLabels {
  regions: RegionLabel[];
  products: Labelled[];
  sectors: Labelled[];
  /** The codes of goods as the invoices give them, before the concordance to products. */
  commodities: Labelled[];
}

/** What shaped the sums. Only datasets that agree on these can be merged. */
export interface InvoiceRules {
  format: string;
  year: number | null;
  transfers: string;
  entries: string;
  outliers: string;
  outlierDeviations: number;
  outlierGroupSize: number;
  /** Digests of the concordances and of the user's operation rules; null where none was given. */
  products: string | null;
  sectors: string | null;
  operations: string | null;
}

/** Something that deserves a note, with the number of items or documents that show it. */
export interface Finding {
  about:
    | 'UNKNOWN_OPERATION'
    | 'UNMAPPED_PRODUCT'
    | 'UNMAPPED_SECTOR'
    | 'OUTLIER'
    | 'REGION_MISMATCH'
    | 'WITHOUT_KEY'
    | 'WITHOUT_ISSUER'
    | 'WITHOUT_STATUS'
    | 'CONFLICTING_DUPLICATE'
    | 'UNMATCHED_CANCELLATION';
  /** The classification code concerned, if there is one. */
  code: string | null;
  count: number;
}

/** The counted items of one region's issuers on one day. Two copies of an invoice always fall in the same batch. */
export interface Batch {
  regionCode: string;
  date: string | null;
  items: number;
  /** 31 bits drawn from all the items' keys together: enough to know a batch again, too few to yield a key. */
  checksum: number | null;
}

export type CellColumn = 'sales' | 'resales' | 'transfers' | 'returns' | 'items';

export interface InvoiceFlows extends InvoiceLabels {
  unit: string;
  rules: InvoiceRules;
  /** A figure is published only if it has this many issuers. */
  minIssuers: number;
  /** Keyed by `cellSizes`. Returns are kept apart, so that parts add up before any cell is cut off at zero. */
  cells: Tally<CellColumn>;
  /** Distinct issuers of additions, keyed by the first 2, 3, 4 and 5 positions of a cell. Floors after a merge. */
  issuers: Tally<'issuers'>[];
  /**
   * Additions, keyed by `goodsSizes`: `value`, `issuers`, and for each tax the amount charged and the value of the
   * items that state it (see `taxColumns`). They are the weights of effective tax rates.
   */
  goods: Tally;
  /** The same additions and taxes, keyed by the first 3 positions of a cell: origin, destination and product. */
  charges: Tally;
  taxes: Labelled[];
  /** Added up as the items came in, apart from the ledger, which must account for it. */
  valueRead: number;
  ledger: LedgerEntry[];
  findings: Finding[];
  batches: Batch[];
}

/** Origin, destination, product, buyer, seller. */
export function cellSizes({ regions, products, sectors }: InvoiceLabels): number[] {
  const parties = PARTIES.length + sectors.length;
  const sizes = [regions.length, regions.length, products.length, parties, parties];
  if (Number.isSafeInteger(sizes.reduce((cells, size) => cells * size))) return sizes;
  throw new TramaError('TOO_LARGE', 'There are too many codes. Group them with --products and --sectors.');
}

/** Origin, product, commodity. */
export function goodsSizes({ regions, products, commodities }: InvoiceLabels): number[] {
  return [regions.length, products.length, commodities.length];
}

export function taxColumns(taxCode: string): { charged: string; base: string } {
  return { charged: `${taxCode}Charged`, base: `${taxCode}Base` };
}

/** Additions less returns, which may be negative. Amounts that differ by floating point alone cancel. */
export function balanceOf({ columns }: Tally<CellColumn>, row: number): number {
  const added = columns.sales[row] + columns.resales[row] + columns.transfers[row];
  const balance = added - columns.returns[row];
  return Math.abs(balance) <= 1e-12 * added ? 0 : balance;
}

/** The same sums under other lists of labels, which must hold every code in use and be sorted alike. */
export function relabelled(flows: InvoiceFlows, labels: InvoiceLabels): InvoiceFlows {
  const movesOf = (list: keyof InvoiceLabels): number[] => {
    const positions = new Map(labels[list].map(({ code }, at) => [code, at]));
    return flows[list].map(({ code }) => positions.get(code) ?? NaN);
  };
  const [regions, products] = [movesOf('regions'), movesOf('products')];
  const parties = [...PARTIES.keys(), ...movesOf('sectors').map((at) => at + PARTIES.length)];
  const moved = <Column extends string>(
    tally: Tally<Column>,
    sizesOf: (labels: InvoiceLabels) => number[],
    moves: number[][],
  ): Tally<Column> => {
    const [from, to] = [flows, labels].map((each) => sizesOf(each).slice(0, moves.length));
    const move = (position: number, at: number): number => moves[at][position];
    return { ...tally, keys: tally.keys.map((key) => packKey(unpackKey(key, from).map(move), to)) };
  };
  const cellMoves = [regions, regions, products, parties, parties];
  return {
    ...flows,
    ...labels,
    cells: moved(flows.cells, cellSizes, cellMoves),
    issuers: flows.issuers.map((tally, level) => moved(tally, cellSizes, cellMoves.slice(0, level + 2))),
    charges: moved(flows.charges, cellSizes, cellMoves.slice(0, 3)),
    goods: moved(flows.goods, goodsSizes, [regions, products, movesOf('commodities')]),
  };
}

/** Each code once, in order. */
export function sortedLabels<Label extends Labelled>(labels: readonly Label[]): Label[] {
  const distinct = new Map(labels.map((label) => [label.code, label]));
  return [...distinct.values()].sort((a, b) => (a.code < b.code ? -1 : 1));
}

/** Without the labels that only dropped items had. */
export function pruned(flows: InvoiceFlows): InvoiceFlows {
  const [regions, products, parties, commodities] = [0, 1, 2, 3].map(() => new Set<number>());
  const mark = ({ keys }: Tally, sizes: number[], used: Set<number>[]): void =>
    keys.forEach((key) => unpackKey(key, sizes).forEach((position, at) => used[at].add(position)));
  mark(flows.cells, cellSizes(flows), [regions, regions, products, parties, parties]);
  mark(flows.goods, goodsSizes(flows), [regions, products, commodities]);
  return relabelled(flows, {
    regions: flows.regions.filter((_, at) => regions.has(at)),
    products: flows.products.filter((_, at) => products.has(at)),
    sectors: flows.sectors.filter((_, at) => parties.has(at + PARTIES.length)),
    commodities: flows.commodities.filter((_, at) => commodities.has(at)),
  });
}
