import { empty, join, sqltag as sql, type Sql } from '@prisma/client/runtime/client';
import { TramaError } from '@trama/model';
import { checkPage, fromColumn } from '../database/columns';
import type { Cell, Database, Driver } from '../database/database';
import { Conditions } from './conditions';
import type { Bookmark, Search, SearchPage, SearchStore } from './contract';
import { TABLES } from './tables';

export function searchStore(database: Database): SearchStore {
  return {
    page: (search) => database.read(({ driver }) => readPage(driver, search)),
    count: (search) =>
      database.read(async ({ driver }) => {
        const [[count]] = await driver.selectRows(sql`SELECT COUNT(*) FROM ${sourceOf(driver, search)}`);
        return Number(count);
      }),
  };
}

async function readPage(driver: Driver, search: SearchPage): ReturnType<SearchStore['page']> {
  const { select, orderBy, from, limit } = search;
  checkPage({ limit, offset: from.skip });
  const table = TABLES[search.table];
  const columnOf = columnsOf(driver, search);
  const key = orderBy.length === 0 ? table.key : undefined;
  const order = orderBy.map(
    ({ name, descending }) =>
      sql`${columnOf(name)} ${descending ? sql`DESC NULLS LAST` : sql`ASC NULLS FIRST`}`,
  );
  // One row more shows whether another page follows.
  const found = await driver.selectRows<Cell[]>(sql`
    SELECT ${join([...select.map(columnOf), ...(key ? [key.columns] : [])])}
    FROM ${sourceOf(driver, search)} ${key && from.key ? sql`AND ${key.after(from.key)}` : empty}
    ORDER BY ${join([...order, table.key?.columns ?? table.order])}
    LIMIT ${limit + 1} OFFSET ${from.skip}`);
  const rows = found
    .slice(0, limit)
    .map((row) => select.map((_, at) => (typeof row[at] === 'string' ? fromColumn(row[at]) : row[at])));
  if (found.length <= limit || limit === 0) return { rows };
  const last = found[limit - 1].slice(select.length) as Bookmark['key'];
  return { rows, next: key ? { skip: 0, key: last } : { skip: from.skip + limit } };
}

function sourceOf(driver: Driver, search: Search): Sql {
  const rows = TABLES[search.table].from((id) => driver.isAmong(id, search.datasetIds));
  if (!search.where) return rows;
  return sql`${rows} AND ${new Conditions(driver, columnsOf(driver, search)).sqlOf(search.where)}`;
}

function columnsOf(driver: Driver, { table, versionedIds }: Search): (property: string) => Sql {
  const dataset =
    versionedIds.length === 0
      ? sql`d.name`
      : sql`(CASE WHEN ${driver.isAmong(sql`d.id`, versionedIds)} THEN d.name || '@' || d.version ELSE d.name END)`;
  const { text, numbers = {} } = TABLES[table];
  const reference = table === 'series' && { reference: sql`(${dataset} || '/' || t.key)` };
  const columns = new Map(Object.entries(numbers));
  for (const [name, column] of Object.entries({ dataset, ...text, ...reference }))
    columns.set(name, driver.byCodePoint(column));
  return (property) => {
    const column = columns.get(property);
    if (column) return column;
    throw new TramaError('BAD_INPUT', `The ${table} have no property "${property}".`);
  };
}
