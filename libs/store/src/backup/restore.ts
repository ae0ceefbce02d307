import { open, stat, type FileHandle } from 'node:fs/promises';
import { counted, isRecord, reportOf, TramaError, type Origin } from '@trama/model';
import type { BackupSummary } from '../contract';
import { insertAll } from '../database/batches';
import { toTimestamp } from '../database/columns';
import type { Database, Session } from '../database/database';
import { LASTING_TABLES } from '../database/tables';
import { Tally, UPGRADES, type Page } from './format';
import { BackupReader } from './frames';

export async function restore(database: Database, file: string): Promise<BackupSummary> {
  const { handle, size } = await openBackup(file);
  try {
    const reader = new BackupReader(handle, size, file);
    const head = await reader.start();
    const upgrades = UPGRADES.slice(head.format - 1);
    return await database.write(async (session) => {
      const { client, driver } = session;
      await driver.lockTables(
        client,
        LASTING_TABLES.map(({ name }) => name),
      );
      await checkUnused(session);
      await client.dataset.deleteMany();
      await client.setting.deleteMany();
      const tally = new Tally();
      for await (const written of reader.pages()) {
        for (const page of upgrades.reduce((pages, upgrade) => pages.flatMap(upgrade), [written])) {
          await insertPage(session, page, reader);
          tally.add(page);
        }
      }
      for (const { name, key, isNumbered } of LASTING_TABLES) {
        if (isNumbered) await driver.resumeNumbering(client, name, key[0]);
      }
      return tally.summary(head);
    });
  } finally {
    await handle.close();
  }
}

async function openBackup(file: string): Promise<{ handle: FileHandle; size: number }> {
  try {
    const stats = await stat(file);
    if (!stats.isFile()) throw new Error('it is not a plain file');
    return { handle: await open(file), size: stats.size };
  } catch (error) {
    if (isRecord(error) && error.code === 'ENOENT')
      throw new TramaError('NOT_FOUND', 'There is no such file.', { file });
    throw new TramaError('UNREADABLE_FILE', `The file cannot be read (${reportOf(error).message}).`, {
      file,
    });
  }
}

/** Samples and their markers are all that a store gets without being asked. */
async function checkUnused({ client, driver }: Session): Promise<void> {
  const versions = await client.dataset.findMany({ select: { origin: true } });
  const held: [number, string][] = [
    [versions.filter(({ origin }) => !(JSON.parse(origin) as Origin).sample).length, 'dataset version'],
    [await client.deletedDataset.count(), 'deleted version number'],
    [await client.run.count(), 'run'],
    [await client.feed.count(), 'feed'],
    [await client.apiKey.count(), 'key'],
  ];
  const found = held.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  if (found.length === 0) return;
  throw new TramaError(
    'IN_USE',
    `The store at ${driver.location} holds ${found.join(', ')} of its own, and a backup goes only into an empty store. ` +
      'Set TRAMA_DATA to a new folder, or DATABASE_URL to a new database or schema. Nothing was restored.',
  );
}

/** Only our own names of tables and columns reach the SQL. The file's are matched to them. */
function insertPage(
  session: Session,
  { table: name, columns, rows }: Page,
  reader: BackupReader,
): Promise<void> {
  const table = LASTING_TABLES.find((candidate) => candidate.name === name);
  const wanted = Object.entries(table?.columns ?? {}).map(([column, type]) => ({
    at: columns.indexOf(column),
    type,
  }));
  if (!table || wanted.length !== columns.length || wanted.some(({ at }) => at < 0)) {
    throw reader.refusal(`The backup's table "${name}" is not as its format has it.`);
  }
  const stored = rows.map((row) =>
    wanted.map(({ at, type }) => {
      const cell = row[at];
      return type === 'timestamp' && typeof cell === 'string' ? toTimestamp(new Date(cell)) : cell;
    }),
  );
  return insertAll(session, table, stored);
}
