import { createHash } from 'node:crypto';
import { PrismaPg } from '@prisma/adapter-pg';
import { sqltag as sql, type Sql } from '@prisma/client/runtime/client';
import { TramaError } from '@trama/model';
import pg from 'pg';
import { PrismaClient } from '../generated/postgresql/client';
import { migrations } from '../generated/postgresql/migrations';
import { queueOpener } from '../runs/pg-boss-queue';
import type { Driver, StoredCell } from './database';
import { migrate, SELECT_APPLIED, type AppliedMigration, type MigrationTarget } from './migrations';
import { insertRows } from './postgresql-rows';
import { storeError } from './store-error';

/** Limits connecting only. The pool's option of this name would also limit the wait for a busy pool. */
class ImpatientClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super({
      ...config,
      connectionTimeoutMillis: 10_000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 20_000,
    });
    // A lost connection fails the query that is using it; without a listener it would also end the process.
    this.on('error', () => undefined);
  }
}

/** By default a machine that vanishes inside a transaction keeps its locks, and so its run, for two hours. */
const NOTICE_LOST_CLIENTS =
  'SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 4';

export async function openPostgresql(databaseUrl: string): Promise<Driver> {
  const { connectionString, location, namedSchema } = readAddress(databaseUrl);
  // The pool waits for this, though its type does not say so. A system may lack these settings.
  const onConnect = (connection: pg.ClientBase): unknown =>
    connection.query(NOTICE_LOST_CLIENTS).catch(() => undefined);
  const pool = new pg.Pool({ connectionString, Client: ImpatientClient, allowExitOnIdle: true, onConnect });
  // The pool replaces an idle connection that the server has dropped.
  pool.on('error', () => undefined);
  let schema: string;
  try {
    schema = await prepareSchema(pool, namedSchema);
  } catch (error) {
    await pool.end();
    throw storeError('open', location, error);
  }
  const adapter = new PrismaPg(pool, { schema, disposeExternalPool: true });
  const prisma = new PrismaClient({ adapter, errorFormat: 'minimal' });
  // Only a connected client ends the pool when it disconnects.
  await prisma.$connect();
  return {
    prisma: prisma as unknown as Driver['prisma'],
    location,
    rowsPerInsert: 10_000,
    insertRows,
    selectRows: async <Row extends StoredCell[]>({ text, values }: Sql) =>
      (await pool.query<Row>({ text, values, rowMode: 'array' })).rows,
    isAmong: (column, values) => sql`${column} = ANY(${values}::text[])`,
    byCodePoint: (text) => sql`(${text} COLLATE "C")`,
    placeOf: (text, part) => sql`strpos(${text}, ${part})`,
    lock: (client, key) => client.$executeRawUnsafe(LOCK, lockNumber(schema, key)),
    lockTables: (client, tables) => client.$executeRawUnsafe(`LOCK TABLE ${tables.join()} IN EXCLUSIVE MODE`),
    // A rollback does not undo this, so the sequence only ever goes up.
    resumeNumbering: (client, table, column) =>
      client.$executeRawUnsafe(
        `SELECT setval(name, GREATEST(nextval(name), (SELECT MAX(${column}) FROM ${table})))
         FROM pg_get_serial_sequence($1, $2) AS name`,
        table,
        column,
      ),
    timeAsText: (column) => sql`to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
    snapshot: (work) =>
      inTransaction(pool, BEGIN_SNAPSHOT, (connection) =>
        work(
          async ({ text, values }) =>
            (await connection.query<StoredCell[]>({ text, values, rowMode: 'array' })).rows,
        ),
      ),
    erase: (statements) =>
      inTransaction(pool, 'BEGIN', async (connection) => {
        for (const { text, values } of statements) await connection.query(text, values);
      }),
    queue: queueOpener(pool, schema),
  };
}

/** A server may be set to round the doubles that it prints. */
const BEGIN_SNAPSHOT = 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL extra_float_digits = 3';

async function inTransaction<T>(
  pool: pg.Pool,
  begin: string,
  work: (connection: pg.PoolClient) => Promise<T>,
): Promise<T> {
  const connection = await pool.connect();
  try {
    await connection.query(begin);
    const outcome = await work(connection);
    await connection.query('COMMIT');
    return outcome;
  } finally {
    // Closing the connection rolls back whatever was not committed.
    connection.release(true);
  }
}

const LOCK = 'SELECT pg_advisory_xact_lock($1::int8)';

function lockNumber(schema: string, key: string): string {
  return createHash('sha256').update(`trama/${schema}/${key}`).digest().readBigInt64LE().toString();
}

function readAddress(text: string): { connectionString: string; location: string; namedSchema?: string } {
  // In an address with a second "@", the parser may have taken part of the password for the host or the path.
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^postgres(ql)?:\/\//i.test(text) || `${url.pathname}${url.hash}`.includes('@')) {
    throw new TramaError(
      'STORE_ERROR',
      'The database address is not of the form postgresql://USER:PASSWORD@HOST:PORT/DATABASE. ' +
        'Percent-encode characters such as "@", "/", "?" and "#" in the password.',
    );
  }
  const location = `${url.protocol}//${url.host}${url.pathname}`;
  const namedSchema = url.searchParams.get('schema') || undefined;
  if (!namedSchema) return { connectionString: text, location };
  if (!/^[\w-]{1,63}$/.test(namedSchema)) {
    throw new TramaError('STORE_ERROR', 'Name the schema with up to 63 ASCII letters, digits, "_" and "-".');
  }
  const options = url.searchParams.get('options') ?? '';
  url.searchParams.set('options', `${options} -c search_path="${namedSchema}"`.trim());
  return { connectionString: url.href, location, namedSchema };
}

/** Migrates the schema that raw SQL reaches, and returns its name so that the typed client uses it too. */
async function prepareSchema(pool: pg.Pool, namedSchema?: string): Promise<string> {
  const connection = await pool.connect();
  try {
    const schema = namedSchema ?? (await currentSchema(connection)) ?? 'public';
    await migrate(migrationTarget(connection, schema), migrations);
    return schema;
  } finally {
    connection.release();
  }
}

/** Null while no schema on the search path exists. */
async function currentSchema(connection: pg.PoolClient): Promise<string | null> {
  return (await connection.query<{ name: string | null }>('SELECT current_schema() AS name')).rows[0].name;
}

function migrationTarget(connection: pg.PoolClient, schema: string): MigrationTarget {
  const finds = async (query: string): Promise<boolean> =>
    (await connection.query(query, [schema])).rows.length > 0;
  return {
    timestampType: 'TIMESTAMPTZ',
    async applied() {
      const hasHistory = await finds(
        "SELECT 1 FROM pg_tables WHERE schemaname = $1 AND tablename = '_prisma_migrations'",
      );
      return hasHistory ? (await connection.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
    },
    // On a failure the pool is ended, which rolls the transaction back.
    async exclusively(work) {
      await connection.query('BEGIN');
      await connection.query(LOCK, [lockNumber(schema, 'migrations')]);
      // IF NOT EXISTS would ask for the right to create schemas even when this one exists.
      if (!(await finds('SELECT 1 FROM pg_namespace WHERE nspname = $1'))) {
        await connection.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
      }
      await work();
      await connection.query('COMMIT');
    },
    runScript: (script) => connection.query(script),
    run: (statement, parameters) => connection.query(statement, parameters),
  };
}
