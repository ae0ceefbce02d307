import { access, constants, mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { sqltag as sql, type Sql, type SqlDriverAdapterFactory } from '@prisma/client/runtime/client';
import { PrismaClient } from '../generated/sqlite/client';
import { migrations } from '../generated/sqlite/migrations';
import { TABLE_QUEUE } from '../runs/queue';
import type { Driver, StoredCell } from './database';
import { migrate, SELECT_APPLIED, type MigrationTarget } from './migrations';
import { SqliteConnection } from './sqlite-connection';
import { eraseApart } from './sqlite-erasure';
import { storeError } from './store-error';

const READER = 'PRAGMA query_only = ON';
// Without secure_delete, rows that move or change would leave readable copies in the file's free space.
const WRITER = `PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;
  PRAGMA secure_delete = ON; PRAGMA journal_size_limit = ${2 ** 26}`;
// A migration rebuilds a table by dropping the old one, which would cascade to the rows that refer to it.
// Renaming the new one would then fail on the views that name the dropped table, but for the legacy rule.
const MIGRATOR =
  'PRAGMA foreign_keys = OFF; PRAGMA legacy_alter_table = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON';

export async function openSqlite(dataFolder: string): Promise<Driver> {
  const folder = resolve(dataFolder);
  const file = join(folder, 'trama.db');
  const connection = new SqliteConnection(file, MIGRATOR);
  try {
    await mkdir(folder, { recursive: true });
    // Even a reader writes the log's index, and SQLite would not say why it cannot.
    await access(folder, constants.W_OK);
    await migrate(migrationTarget(connection), migrations);
  } catch (error) {
    throw storeError('open', file, error);
  } finally {
    connection.close();
  }
  const reading = new SqliteConnection(file, READER);
  const writing = new SqliteConnection(file, WRITER);
  return {
    prisma: new PrismaClient({ adapter: adapterOver(reading, writing), errorFormat: 'minimal' }),
    location: file,
    // The widest table has 17 columns, well within SQLite's 32,766 parameters.
    rowsPerInsert: 500,
    // The caller's transaction has the writing connection to itself, so Prisma need not convert each cell.
    insertRows(_client, { name, columns }, rows) {
      const names = Object.keys(columns);
      const row = `(${names.map(() => '?').join()})`;
      const statement = `INSERT INTO ${name} (${names.join()}) VALUES ${rows.map(() => row).join()}`;
      return writing.execute({ sql: statement, args: new Array<StoredCell>().concat(...rows) });
    },
    selectRows: async <Row>(query: Sql) =>
      (await reading.execute({ sql: query.sql, args: query.values })).rows as Row[],
    isAmong: (column, values) => sql`${column} IN (SELECT value FROM json_each(${JSON.stringify(values)}))`,
    byCodePoint: (text) => text,
    placeOf: (text, part) => sql`instr(${text}, ${part})`,
    // Every transaction already holds the database's one write lock.
    lock: () => Promise.resolve(),
    lockTables: () => Promise.resolve(),
    // AUTOINCREMENT goes on from the highest number that the table has held.
    resumeNumbering: () => Promise.resolve(),
    timeAsText: (column) => column,
    async snapshot(work) {
      const connection = new SqliteConnection(file, READER);
      await connection.executeMultiple('BEGIN');
      try {
        return await work(
          async (query) =>
            (await connection.execute({ sql: query.sql, args: query.values })).rows as StoredCell[][],
        );
      } finally {
        await connection.executeMultiple('ROLLBACK').finally(() => connection.close());
      }
    },
    erase: (statements) => eraseApart(file, WRITER, statements),
    queue: () => Promise.resolve(TABLE_QUEUE),
  };
}

/** Transactions take turns on one connection and reads use another, so they see only what is committed. */
function adapterOver(reading: SqliteConnection, writing: SqliteConnection): SqlDriverAdapterFactory {
  return {
    provider: 'sqlite',
    adapterName: '@prisma/adapter-libsql',
    async connect() {
      const reader = await new AdapterOn(reading).connect();
      const writer = await new AdapterOn(writing).connect();
      return {
        provider: reader.provider,
        adapterName: reader.adapterName,
        queryRaw: (query) => reader.queryRaw(query),
        executeRaw: (query) => reader.executeRaw(query),
        executeScript: (script) => reader.executeScript(script),
        startTransaction: (isolation) => writer.startTransaction(isolation),
        dispose() {
          reading.close();
          writing.checkpoint();
          writing.close();
          return Promise.resolve();
        },
      };
    },
  };
}

type LibsqlClient = ReturnType<PrismaLibSql['createClient']>;

class AdapterOn extends PrismaLibSql {
  constructor(private readonly connection: SqliteConnection) {
    super({ url: '' });
  }

  override createClient(): LibsqlClient {
    return this.connection as unknown as LibsqlClient;
  }
}

function migrationTarget(connection: SqliteConnection): MigrationTarget {
  const rowsOf = async (sql: string): Promise<unknown[][]> => (await connection.execute({ sql })).rows;
  return {
    timestampType: 'DATETIME',
    async applied() {
      const history = await rowsOf("SELECT 1 FROM sqlite_master WHERE name = '_prisma_migrations'");
      const rows = history.length > 0 ? await rowsOf(SELECT_APPLIED) : [];
      return rows.map(([name, checksum, finishedAt]) => ({
        name: String(name),
        checksum: String(checksum),
        finishedAt,
      }));
    },
    async exclusively(work) {
      // Deleting gives space back to the disk. Only a file that is still empty can be set to do so.
      await connection.executeMultiple('PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = WAL');
      await connection.transaction();
      try {
        await work();
        const orphans = await rowsOf('PRAGMA foreign_key_check');
        if (orphans.length > 0) throw new Error('migrating it would leave rows without their parents');
        await connection.commit();
      } catch (error) {
        await connection.rollback();
        throw error;
      }
    },
    runScript: (sql) => connection.executeMultiple(sql),
    run: (sql, args) => connection.execute({ sql, args }),
  };
}
