import { setImmediate as nextTurn } from 'node:timers/promises';
import type { BulkTable, Session, StoredCell } from './database';

/** Prisma allows SQLite 999 parameters in a query. */
const KEYS_PER_QUERY = 500;

/** Runs a query with an IN list over any number of keys, asking for each key once. */
export async function inBatches<Key, Row>(
  keys: readonly Key[],
  query: (batch: Key[]) => Promise<Row[]>,
): Promise<Row[]> {
  const distinct = [...new Set(keys)];
  const batches: Row[][] = [];
  for (let start = 0; start < distinct.length; start += KEYS_PER_QUERY) {
    batches.push(await query(distinct.slice(start, start + KEYS_PER_QUERY)));
  }
  return batches.flat();
}

/** Inserts by raw SQL, because `createMany` is far slower and changes the last digits of huge numbers. */
export async function insertAll(
  { client, driver }: Session,
  table: BulkTable,
  rows: Iterable<StoredCell[]>,
): Promise<void> {
  let batch: StoredCell[][] = [];
  for (const row of rows) {
    if (batch.push(row) < driver.rowsPerInsert) continue;
    await driver.insertRows(client, table, batch);
    batch = [];
    // libsql answers at once, so without this pause timers and requests would wait for the whole table.
    await nextTurn();
  }
  if (batch.length > 0) await driver.insertRows(client, table, batch);
}

export function groupBy<Key, Row>(rows: readonly Row[], keyOf: (row: Row) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return groups;
}
