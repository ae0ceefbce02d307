import { sqltag as sql, type Sql } from '@prisma/client/runtime/client';
import { LRUCache } from 'lru-cache';
import type { DatasetVersion, Note, Origin } from '@trama/model';
import { inBatches } from './database/batches';
import { fromColumn } from './database/columns';
import type { Session } from './database/database';
import type { Dataset } from './generated/sqlite/client';

const MOST_CHARACTERS = 16_000_000;

/**
 * Nearly every request looks up a version. Which versions exist is asked of the database each time, by a query
 * that only reads ids; what a version holds never changes, and is remembered.
 */
export class VersionReader {
  private readonly known = new LRUCache<string, DatasetVersion>({ maxSize: MOST_CHARACTERS });

  /** By name, and then oldest first. They are sorted here, because the two databases collate text differently. */
  async where({ client, driver }: Session, condition: Sql): Promise<DatasetVersion[]> {
    const ids = (await driver.selectRows<[string]>(sql`SELECT id FROM datasets WHERE ${condition}`)).flat();
    const found = ids.flatMap((id) => this.known.get(id) ?? []);
    const unknown = ids.filter((id) => !this.known.has(id));
    const rows = await inBatches(unknown, (batch) =>
      client.dataset.findMany({ where: { id: { in: batch } } }),
    );
    for (const row of rows) {
      const version = frozen(versionOf(row));
      this.known.set(row.id, version, { size: 300 + row.notes.length + row.origin.length });
      found.push(version);
    }
    return found.sort((a, b) => (a.name === b.name ? a.version - b.version : a.name < b.name ? -1 : 1));
  }
}

export function versionOf(row: Dataset): DatasetVersion {
  return {
    ...row,
    kind: fromColumn(row.kind),
    summary: fromColumn(row.summary),
    notes: JSON.parse(row.notes) as Note[],
    origin: JSON.parse(row.origin) as Origin,
  };
}

/** Requests share the version, so none may change it. */
function frozen<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
