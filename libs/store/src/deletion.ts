import { sqltag as sql } from '@prisma/client/runtime/client';
import { DeletedVersionError, releaseDateOf, type DatasetVersion, type DeletedVersion } from '@trama/model';
import { toColumn, toTimestamp } from './database/columns';
import type { Database, Session } from './database/database';

/** Leaves a record of each version, and takes its data and catalogue with it by cascade. */
export function deleteVersions(database: Database, versions: readonly DatasetVersion[]): Promise<void> {
  const now = toTimestamp(new Date());
  const records = versions.map(
    (each) => sql`
      INSERT INTO deleted_datasets (id, name, version, release_date, deleted_at)
      VALUES (${each.id}, ${each.name}, ${each.version}, ${releaseDateOf(each)}, ${now}) ON CONFLICT DO NOTHING`,
  );
  return database.erase([
    ...records,
    sql`DELETE FROM datasets WHERE id IN (SELECT id FROM deleted_datasets)`,
  ]);
}

export function readDeleted({ client }: Session, name: string): Promise<DeletedVersion[]> {
  return client.deletedDataset.findMany({
    where: { name: toColumn(name) },
    orderBy: { version: 'asc' },
    omit: { id: true },
  });
}

/** Tells a read that found nothing from one that came too late. */
export async function checkNotDeleted({ client, driver }: Session, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  const rows = await driver.selectRows<[string]>(
    sql`SELECT id FROM deleted_datasets WHERE ${driver.isAmong(sql`id`, ids.map(toColumn))} LIMIT 1`,
  );
  if (rows.length === 0) return;
  throw new DeletedVersionError(await client.deletedDataset.findUniqueOrThrow({ where: { id: rows[0][0] } }));
}
