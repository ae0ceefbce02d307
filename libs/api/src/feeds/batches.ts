import { setImmediate as nextTurn } from 'node:timers/promises';
import { TramaError } from '@trama/model';
import { checkedPage } from '@trama/plugin-sdk';
import type { RequestContext } from '../context';
import type { Layout } from './layout';
import { itemsOf, Resolving, type Row } from './resolving';
import type { Operation, Selected } from './selection';

/** About how many rows are made, and held, between two turns of the event loop. */
const BATCH_ROWS = 2000;
/** Items with nested lists are read together up to this many, in case the next ones are far longer. */
const MOST_PARENTS = 64;

/** A feed's rows, a batch at a time. The way to the list is resolved once, so a method runs once. */
export async function* batchesOf(
  operation: Operation,
  { route, fields }: Layout,
  context: RequestContext,
): AsyncGenerator<Row[]> {
  const resolving = new Resolving(operation, context);
  const make = resolving.rowMaker(fields);
  const mostItems = hasLists(fields) ? MOST_PARENTS : BATCH_ROWS;
  let size = hasLists(fields) ? 1 : BATCH_ROWS;
  for await (const page of pagesOf(route, resolving)) {
    for (let start = 0; start < page.length;) {
      const items = page.slice(start, start + size);
      const rows = await resolving.batchOf(items, make);
      start += items.length;
      const fitting = Math.ceil((items.length * BATCH_ROWS) / (rows.length || 1));
      size = Math.min(mostItems, 2 * size, fitting);
      context.observations.clearAll();
      for (let at = 0; at < rows.length; at += BATCH_ROWS) {
        yield rows.slice(at, at + BATCH_ROWS);
        await nextTurn();
      }
    }
  }
}

function hasLists(fields: Selected[]): boolean {
  return fields.some(({ isRows, children }) => isRows || hasLists(children));
}

async function* pagesOf(
  route: Selected[],
  resolving: Resolving,
): AsyncGenerator<readonly unknown[], void, void> {
  const list = route.at(-1)?.isRows ? route.at(-1) : undefined;
  let source: unknown = {};
  for (const field of list ? route.slice(0, -1) : route) {
    source = await resolving.bind(field).resolve(source);
    if (source === null) throw new TramaError('NOT_FOUND', `The query finds no ${field.path.join('.')}.`);
  }
  if (!list) return yield [source];

  const bound = resolving.bind(list);
  if (!isWorthPaging(list)) return yield itemsOf(list, await bound.resolve(source));
  const { limit = Infinity, offset } = checkedPage(bound.args);
  for (let taken = 0; ; taken += BATCH_ROWS) {
    const page = { limit: Math.min(BATCH_ROWS, limit - taken), offset: offset + taken };
    const items = itemsOf(list, await bound.resolve(source, { ...bound.args, ...page }));
    if (items.length > page.limit)
      throw new TramaError('PLUGIN_ERROR', `${list.path.join('.')} ignores its limit.`);
    yield items;
    if (items.length < BATCH_ROWS) return;
  }
}

/** A list that can be sorted belongs to a result, which is in memory already. Each page would sort it again. */
function isWorthPaging({ definition }: Selected): boolean {
  const names = definition.args.map(({ name }) => name);
  return names.includes('limit') && names.includes('offset') && !names.includes('orderBy');
}
