import { randomUUID } from 'node:crypto';
import {
  checkDatasetName,
  referenceOf,
  TramaError,
  type DatasetVersion,
  type Note,
  type Origin,
} from '@trama/model';
import { insertCatalogue } from './catalogue/catalogue-store';
import { checkCatalogue } from './catalogue/check-catalogue';
import { encode, readChunks, writeChunks } from './chunks/chunks';
import type { DatasetStore, NewDataset } from './contract';
import { inBatches } from './database/batches';
import { fromColumn, toColumn } from './database/columns';
import type { Database, Session } from './database/database';
import { checkNotDeleted, deleteVersions, readDeleted } from './deletion';
import type { Dataset } from './generated/sqlite/client';

export function datasetStore(database: Database): DatasetStore {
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
      database.read(async ({ client }) => {
        const newest = await client.$queryRaw<{ id: string }[]>`
          SELECT id FROM datasets
          WHERE (name, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name)`;
        const ids = newest.map(({ id }) => id);
        return sorted(
          await inBatches(ids, (batch) => client.dataset.findMany({ where: { id: { in: batch } } })),
        );
      }),

    versionsOf: (names) =>
      database.read(async ({ client }) =>
        sorted(
          await inBatches(names.map(toColumn), (batch) =>
            client.dataset.findMany({ where: { name: { in: batch } } }),
          ),
        ),
      ),

    find: ({ name, version }) =>
      database.read(async ({ client }) => {
        const where = { name: toColumn(name), version };
        const row = await client.dataset.findFirst({ where, orderBy: { version: 'desc' } });
        return row ? versionOf(row) : undefined;
      }),

    load: (id) =>
      database.read((session) =>
        loadData(session, id).catch(async (error: unknown) => {
          await checkNotDeleted(session, [id]);
          throw error;
        }),
      ),

    delete: (versions) => deleteVersions(database, versions),

    deletedOf: (name) => database.read((session) => readDeleted(session, name)),
  };
}

async function loadData({ client }: Session, id: string): Promise<unknown> {
  const row = await client.dataset.findUnique({ where: { id: toColumn(id) } });
  if (!row) throw new TramaError('NOT_FOUND', `No dataset has the id "${id}".`);
  return readChunks(id, `the data of "${referenceOf(row)}"`, (position) =>
    client.datasetChunk.findUnique({ where: { datasetId_position: { datasetId: id, position } } }),
  );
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

/** Sorted here, because the two databases collate text differently. */
function sorted(rows: Dataset[]): DatasetVersion[] {
  return rows
    .map(versionOf)
    .sort((a, b) => (a.name === b.name ? a.version - b.version : a.name < b.name ? -1 : 1));
}

function versionOf(row: Dataset): DatasetVersion {
  return {
    ...row,
    kind: fromColumn(row.kind),
    summary: fromColumn(row.summary),
    notes: JSON.parse(row.notes) as Note[],
    origin: JSON.parse(row.origin) as Origin,
  };
}
