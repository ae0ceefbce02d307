import { createHash } from 'node:crypto';
import type { Bookmark, Expression, Search, SearchTable } from '@trama/api';
import { referenceOf, TramaError, type DatasetVersion } from '@trama/model';
import type { Runtime } from '@trama/runtime';
import type { Collection } from './collection';
import type { QueryOptions } from './options';

/** What a next link remembers, so that every page reads the versions that the first one did. */
interface Token {
  /** When the newest of them was stored, in milliseconds. */
  asOf: number;
  digest: string;
  from: Bookmark;
}

const TOKEN = /^(\d{1,15})\.([\w-]+)\.(\d{1,15})(?:\.(\d{1,9})\.(?:(\d{1,9})|(\d{4}-\d\d-\d\d)))?$/;

/** Rows that the database filters, sorts and pages. */
export async function storedRows(
  runtime: Runtime,
  table: SearchTable,
  options: QueryOptions,
  pageSize: number,
): Promise<Collection> {
  const { where, select, orderBy, top, skip, skipToken } = options;
  const token = skipToken === undefined ? undefined : tokenOf(skipToken, table);
  const { versions, versionedIds } = await scopeOf(runtime, datasetsNamedIn(where), token?.asOf);
  const datasetIds = versions.map(({ id }) => id).sort();
  const digest = createHash('sha256').update(datasetIds.join()).digest('base64url').slice(0, 12);
  if (token && token.digest !== digest)
    throw new TramaError('GONE', 'The datasets have changed since the first page. Read it again.');

  const search: Search = { table, datasetIds, versionedIds, where };
  return {
    count: () => runtime.store.search.count(search),
    async page() {
      const from = { key: token?.from.key, skip: (token?.from.skip ?? 0) + skip };
      const limit = Math.min(top, pageSize);
      const { rows, next } = await runtime.store.search.page({ ...search, select, orderBy, from, limit });
      if (!next || top === limit) return { batches: [rows] };
      const asOf = Math.max(...versions.map(({ createdAt }) => createdAt.getTime()));
      const text = [asOf, digest, next.skip, ...(next.key ?? [])].join('.');
      return { batches: [rows], next: { token: text, top: top - limit } };
    },
  };
}

function tokenOf(text: string, table: SearchTable): Token {
  const [, asOf, digest, skip, group, position, date] = TOKEN.exec(text) ?? [];
  if (!digest || (table === 'observations' ? position : date))
    throw new TramaError('BAD_INPUT', 'The $skiptoken is not one that this entity set gave out.');
  const key: Bookmark['key'] = group ? [Number(group), date ?? Number(position)] : undefined;
  return { asOf: Number(asOf), digest, from: { skip: Number(skip), key } };
}

/** The latest version of each dataset, but for those of which the filter names only fixed versions. */
async function scopeOf(
  runtime: Runtime,
  named: string[],
  asOf = Infinity,
): Promise<{ versions: DatasetVersion[]; versionedIds: string[] }> {
  const { datasets } = runtime.store;
  const references = [...new Set(named)].filter((text) => /^[^@]+@[1-9]\d*$/.test(text));
  const fixed = await Promise.all(references.map((reference) => runtime.version(reference)));
  const now = await datasets.latest();
  const changed = now.filter(({ createdAt }) => createdAt.getTime() > asOf).map(({ name }) => name);
  // Versions come oldest first, so the last one of each name stays.
  const then = [...now, ...(await datasets.versionsOf(changed))].filter(
    ({ createdAt }) => createdAt.getTime() <= asOf,
  );
  const latest = new Map(then.map((version) => [version.name, version]));
  for (const version of fixed) {
    const { name, id } = version;
    if (!named.includes(name)) latest.delete(name);
    if (latest.get(name)?.id === id)
      throw new TramaError(
        'AMBIGUOUS',
        `"${name}" and "${referenceOf(version)}" are the same version. Name one.`,
      );
  }
  return { versions: [...latest.values(), ...fixed], versionedIds: fixed.map(({ id }) => id) };
}

/** The text that `dataset` is asked to equal, outside any "not". */
function datasetsNamedIn(expression?: Expression): string[] {
  if (expression && 'parts' in expression) return expression.parts.flatMap(datasetsNamedIn);
  if (expression?.op !== 'eq') return [];
  const sides = [expression.left, expression.right];
  if (!sides.some((side) => side.op === 'property' && side.name === 'dataset')) return [];
  return sides.flatMap((side) => (side.op === 'value' && typeof side.value === 'string' ? [side.value] : []));
}
