import { randomUUID } from 'node:crypto';
import { sqltag as sql } from '@prisma/client/runtime/client';
import { checkDatasetName, referenceOf, TramaError, type DatasetVersion } from '@trama/model';
import { insertCatalogue } from './catalogue/catalogue-store';
import { checkCatalogue } from './catalogue/check-catalogue';
import { encode, readChunks, writeChunks } from './chunks/chunks';
import type { DatasetStore, NewDataset } from './contract';
import { toColumn } from './database/columns';
import type { Database, Session } from './database/database';
import { checkNotDeleted, deleteVersions, readDeleted } from './deletion';
import { versionOf, VersionReader } from './versions';

export function datasetStore(database: Database): DatasetStore {
  const versions = new VersionReader();
  return {
    save: async (dataset) => database.write(prepareSave(dataset)),

    async saveOnce(marker, makeDatasets) {
      const key = toColumn(`saved-once/${marker}`);
      const isMarked = async ({ client }: Session): Promise<boolean> =>
        (await client.setting.findUnique({ where: { key } })) !== null;
      if (await database.read(isMarked)) return false;
      const datasets = await makeDatasets();
      const saves = datasets.map(prepareSave);
      return database.write(async (session) => {
        // Locks taken in one order cannot deadlock.
        for (const lock of [key, ...datasets.map(lockOf).sort()]) {
          await session.driver.lock(session.client, lock);
        }
        if (await isMarked(session)) return false;
        for (const save of saves) await save(session);
        await session.client.setting.create({ data: { key, value: new Date().toISOString() } });
        return true;
      });
    },

    latest: () =>
      database.read((session) =>
        versions.where(
          session,
          sql`(name, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name)`,
        ),
      ),

    versionsOf: (names) =>
      database.read((session) =>
        versions.where(session, session.driver.isAmong(sql`name`, names.map(toColumn))),
      ),

    find: ({ name, version }) =>
      database.read(async (session) => {
        const named = sql`name = ${toColumn(name)}`;
        const number =
          version === undefined
            ? sql`(SELECT MAX(version) FROM datasets WHERE ${named})`
            : sql`CAST(${version} AS BIGINT)`;
        return (await versions.where(session, sql`${named} AND version = ${number}`)).at(0);
      }),

    load: (id) =>
      database.read((session) =>
        loadData(session, id).catch(async (error: unknown) => {
          await checkNotDeleted(session, [id]);
          throw error;
        }),
      ),

    delete: (doomed) => deleteVersions(database, doomed),

    deletedOf: (name) => database.read((session) => readDeleted(session, name)),
  };
}

async function loadData({ client, driver }: Session, id: string): Promise<unknown> {
  const row = await client.dataset.findUnique({ where: { id: toColumn(id) } });
  if (!row) throw new TramaError('NOT_FOUND', `No dataset has the id "${id}".`);
  return readChunks(id, `the data of "${referenceOf(row)}"`, async (position) => {
    // Through Prisma, which copies each chunk as text, a large table takes twice as long.
    const rows = await driver.selectRows<[string, Uint8Array<ArrayBuffer>]>(
      sql`SELECT checksum, bytes FROM dataset_chunks WHERE dataset_id = ${id} AND position = ${position}`,
    );
    return rows.length > 0 ? { position, checksum: rows[0][0], bytes: rows[0][1] } : null;
  });
}

/** Checks and encodes a dataset before any lock is taken, and returns the work to do in a transaction. */
export function prepareSave(dataset: NewDataset): (session: Session) => Promise<DatasetVersion> {
  const { name, catalogue } = dataset;
  checkDatasetName(name);
  checkCatalogue(catalogue, name);
  const encoded = encode(dataset.data, `the data of "${name}"`);
  return async (session) => {
    const { client, driver } = session;
    await driver.lock(client, lockOf(dataset));
    const highest = { where: { name }, _max: { version: true } } as const;
    // In this order, a version that is deleted meanwhile is counted in one table or the other.
    const { _max: stored } = await client.dataset.aggregate(highest);
    const { _max: deleted } = await client.deletedDataset.aggregate(highest);
    const row = await client.dataset.create({
      data: {
        id: randomUUID(),
        name,
        version: Math.max(stored.version ?? 0, deleted.version ?? 0) + 1,
        kind: toColumn(dataset.kind),
        kindVersion: dataset.kindVersion,
        summary: toColumn(dataset.summary),
        notes: JSON.stringify(dataset.notes),
        origin: JSON.stringify(dataset.origin),
        createdAt: new Date(),
      },
    });
    await writeChunks(row.id, encoded, (chunk) =>
      client.datasetChunk.create({ data: { datasetId: row.id, ...chunk }, select: { position: true } }),
    );
    await insertCatalogue(session, row.id, catalogue);
    return versionOf(row);
  };
}

function lockOf({ name }: NewDataset): string {
  return `dataset/${name}`;
}
