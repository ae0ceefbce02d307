import { access, constants, mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { sqltag as sql, type SqlDriverAdapterFactory } from '@prisma/client/runtime/client';
import { PrismaClient } from '../generated/sqlite/client';
import { migrations } from '../generated/sqlite/migrations';
import type { Driver } from './database';
import { migrate, SELECT_APPLIED, type MigrationTarget } from './migrations';
import { SqliteConnection } from './sqlite-connection';
import { storeError } from './store-error';

const READER = 'PRAGMA query_only = ON';
const WRITER = `PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = ${2 ** 26}`;
// A migration rebuilds a table by dropping the old one, which would cascade to the rows that refer to it.
const MIGRATOR = 'PRAGMA foreign_keys = OFF; PRAGMA synchronous = FULL';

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
  return {
    prisma: new PrismaClient({ adapter: readerAndWriter(file), errorFormat: 'minimal' }),
    location: file,
    // The widest table has 13 columns, well within SQLite's 32,766 parameters.
    rowsPerInsert: 500,
    insertRows(client, { name, columns }, rows) {
      const names = Object.keys(columns);
      const row = `(${names.map(() => '?').join()})`;
      const statement = `INSERT INTO ${name} (${names.join()}) VALUES ${rows.map(() => row).join()}`;
      return client.$executeRawUnsafe(statement, ...rows.flat());
    },
    isAmong: (column, values) => sql`${column} IN (SELECT value FROM json_each(${JSON.stringify(values)}))`,
    // Every transaction already holds the database's one write lock.
    lock: () => Promise.resolve(),
  };
}

/** Transactions take turns on one connection and reads use another, so they see only what is committed. */
function readerAndWriter(file: string): SqlDriverAdapterFactory {
  return {
    provider: 'sqlite',
    adapterName: '@prisma/adapter-libsql',
    async connect() {
      const writing = new SqliteConnection(file, WRITER);
      const reader = await new AdapterOn(new SqliteConnection(file, READER)).connect();
      const writer = await new AdapterOn(writing).connect();
      return {
        provider: reader.provider,
        adapterName: reader.adapterName,
        queryRaw: (query) => reader.queryRaw(query),
        executeRaw: (query) => reader.executeRaw(query),
        executeScript: (script) => reader.executeScript(script),
        startTransaction: (isolation) => writer.startTransaction(isolation),
        async dispose() {
          await reader.dispose();
          writing.checkpoint();
          await writer.dispose();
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
      await connection.executeMultiple('PRAGMA journal_mode = WAL');
      await connection.transaction();
      try {
        await work();
        const orphans = await rowsOf('PRAGMA foreign_key_check');
        if (orphans.length > 0) throw new Error('migrating it would leave rows without their parents');
        await connection.commit();
      } finally {
        await connection.rollback();
      }
    },
    runScript: (sql) => connection.executeMultiple(sql),
    run: (sql, args) => connection.execute({ sql, args }),
  };
}
