import { TramaError } from '@trama/model';
import type { Batches, Collection } from './collection';
import type { EntitySet } from './entity-sets';
import { comparatorOf, evaluatorOf, type Row } from './evaluate';
import type { QueryOptions } from './options';

/** Sorting holds rows in memory, and holds up the thread. */
const MOST_SORTED = 100_000;
const BATCH_ROWS = 2000;

/** Rows that are filtered as they stream by. They come in one response, since a next page would compute them again. */
export function computedRows(set: EntitySet, options: QueryOptions, read: () => Batches): Collection {
  const { where, select, orderBy, skip, top, skipToken } = options;
  if (skipToken !== undefined) throw new TramaError('BAD_INPUT', `${set.name} gives out no $skiptoken.`);
  const names = set.properties.map(({ name }) => name);
  const test = where && evaluatorOf(where, names);
  async function* matching(): AsyncGenerator<readonly Row[]> {
    for await (const rows of read()) yield test ? rows.filter((row) => test(row) === true) : rows;
  }
  async function* selected(): AsyncGenerator<Row[]> {
    const places = select.map((name) => names.indexOf(name));
    let seen = 0;
    for await (const rows of orderBy.length > 0
      ? sorted(matching(), comparatorOf(orderBy, names), skip + top)
      : matching()) {
      yield rows.slice(Math.max(0, skip - seen), skip + top - seen).map((row) => places.map((at) => row[at]));
      if ((seen += rows.length) >= skip + top) return;
    }
  }
  return {
    async count() {
      let count = 0;
      for await (const rows of matching()) count += rows.length;
      return count;
    },
    page: () => Promise.resolve({ batches: selected() }),
  };
}

/** The first `wanted` rows in order. The sort is stable, so ties stay as they came. */
async function* sorted(
  batches: Batches,
  compare: (a: Row, b: Row) => number,
  wanted: number,
): AsyncGenerator<Row[]> {
  let kept: Row[] = [];
  for await (const rows of batches) {
    kept.push(...rows);
    if (kept.length > 2 * wanted) kept = kept.sort(compare).slice(0, wanted);
    if (Math.min(kept.length, wanted) <= MOST_SORTED) continue;
    const advice = 'Add $top or $filter, or sort in the saved query.';
    throw new TramaError('TOO_LARGE', `$orderby sorts at most ${MOST_SORTED} rows of a feed. ${advice}`);
  }
  kept.sort(compare);
  for (let start = 0; start < kept.length; start += BATCH_ROWS) yield kept.slice(start, start + BATCH_ROWS);
}
