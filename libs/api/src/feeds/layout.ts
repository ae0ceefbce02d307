import { getNamedType, getNullableType, isListType } from 'graphql';
import type { OutputColumn } from '@trama/files';
import { didYouMean, TramaError } from '@trama/model';
import type { Selected } from './selection';

/** How a query's answer becomes a table. */
export interface Layout {
  /** The full dotted path of the rows. Empty when the whole answer is one row. */
  rows: string;
  /** The fields from the root to the list, or object, that is read. */
  route: Selected[];
  /** What is read of each of its items. At most one chain of lists is left in it. */
  fields: Selected[];
  columns: OutputColumn[];
}

const COLUMN_TYPES = new Map<string, OutputColumn['type']>([
  ['Float', 'number'],
  ['Int', 'integer'],
  ['Boolean', 'boolean'],
]);

/** `rows` may be the end of a path, and may be absent if the query has one list beside its notes. */
export function layoutOf(selection: Selected[], rows?: string): Layout {
  const chain = rows ? chainNamed(selection, rows) : onlyList(selection);
  const outermost = chain.findIndex(({ isRows }) => isRows);
  const route = outermost < 0 ? chain : chain.slice(0, outermost + 1);
  const fields = following(route.at(-1)?.children ?? selection, chain.slice(route.length));
  checkOneChain(fields);
  const columns = leavesOf(fields).map(({ path, definition: { type } }) => ({
    name: path.slice(route.length).join('.'),
    type: (!isListType(getNullableType(type)) && COLUMN_TYPES.get(getNamedType(type).name)) || 'text',
  }));
  if (columns.length === 0) throw new TramaError('BAD_INPUT', 'The query leaves the feed with no column.');
  return { rows: pathOf(chain), route, fields, columns };
}

export function leavesOf(fields: Selected[]): Selected[] {
  return fields.flatMap((field) => (field.isLeaf ? [field] : leavesOf(field.children)));
}

function pathOf(chain: Selected[]): string {
  return chain.at(-1)?.path.join('.') ?? '';
}

/** The way to every object and list of objects. */
function chainsIn(fields: Selected[]): Selected[][] {
  return fields
    .filter(({ isLeaf }) => !isLeaf)
    .flatMap((field) => [[field], ...chainsIn(field.children).map((chain) => [field, ...chain])]);
}

function outermostLists(fields: Selected[]): Selected[][] {
  return chainsIn(fields).filter((chain) => chain.findIndex(({ isRows }) => isRows) === chain.length - 1);
}

function chainNamed(selection: Selected[], rows: string): Selected[] {
  const chains = chainsIn(selection);
  const exact = chains.find((chain) => pathOf(chain) === rows);
  const matches = exact ? [exact] : chains.filter((chain) => pathOf(chain).endsWith(`.${rows}`));
  if (matches.length > 1) throw severalLists(matches);
  if (matches.length === 1) return matches[0];
  const lists = chains.filter((chain) => chain.at(-1)?.isRows).map(pathOf);
  throw new TramaError('BAD_INPUT', `The query has no list of rows "${rows}".${didYouMean(rows, lists)}`);
}

function onlyList(selection: Selected[]): Selected[] {
  const lists = outermostLists(selection);
  const withoutNotes = lists.filter((chain) => chain.at(-1)?.definition.name !== 'notes');
  const candidates = withoutNotes.length > 0 ? withoutNotes : lists;
  if (candidates.length > 1) throw severalLists(candidates);
  return candidates.at(0) ?? [];
}

/** Where the path goes on into a nested list, the lists beside it are left out. */
function following(fields: Selected[], [next, ...rest]: Selected[]): Selected[] {
  if (!next) return fields;
  return fields.flatMap((field) =>
    field === next ? [{ ...field, children: following(field.children, rest) }] : withoutLists([field]),
  );
}

function withoutLists(fields: Selected[]): Selected[] {
  return fields
    .filter(({ isRows }) => !isRows)
    .map((field) => ({ ...field, children: withoutLists(field.children) }));
}

function checkOneChain(fields: Selected[]): void {
  const lists = outermostLists(fields);
  if (lists.length > 1) throw severalLists(lists);
  for (const chain of lists) checkOneChain(chain[chain.length - 1].children);
}

function severalLists(chains: Selected[][]): TramaError {
  const paths = chains.map(pathOf).join(', ');
  return new TramaError(
    'AMBIGUOUS',
    `A feed is one table, and the query has the lists ${paths}. Name one in rows.`,
  );
}
