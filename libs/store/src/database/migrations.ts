import { randomUUID } from 'node:crypto';

export interface Migration {
  name: string;
  /** SHA-256 of the SQL, in hexadecimal. */
  checksum: string;
  sql: string;
}

/** A row of `_prisma_migrations`. */
export interface AppliedMigration {
  name: string;
  checksum: string;
  finishedAt: unknown;
}

/** A plain connection, since a migration is a script and Prisma's client runs single statements. */
export interface MigrationTarget {
  timestampType: string;
  /** The rows of `SELECT_APPLIED`, or none if the table does not exist. */
  applied(): Promise<AppliedMigration[]>;
  /** Runs the work in one transaction that no other migration overlaps. */
  exclusively(work: () => Promise<void>): Promise<void>;
  runScript(sql: string): unknown;
  run(sql: string, parameters: string[]): unknown;
}

export const SELECT_APPLIED = `SELECT migration_name AS name, checksum, finished_at AS "finishedAt"
  FROM _prisma_migrations WHERE rolled_back_at IS NULL`;

const RECORD = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
  VALUES ($1, $2, $3, CURRENT_TIMESTAMP, 1)`;

/** Applies what is missing, all together, and keeps the history as Prisma Migrate does. */
export async function migrate(target: MigrationTarget, migrations: readonly Migration[]): Promise<void> {
  if (pendingOf(migrations, await target.applied()).length === 0) return;
  await target.exclusively(async () => {
    await target.runScript(createHistory(target.timestampType));
    // Another process may have done the work while this one waited.
    for (const { name, checksum, sql } of pendingOf(migrations, await target.applied())) {
      await target.runScript(sql);
      await target.run(RECORD, [randomUUID(), checksum, name]);
    }
  });
}

function pendingOf(migrations: readonly Migration[], applied: AppliedMigration[]): Migration[] {
  for (const { name, checksum, finishedAt } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new Error(
        `it has the migration "${name}", which this release does not know, so a newer Trama or another ` +
          'program made it. Upgrade Trama, or use another store',
      );
    }
    if (known.checksum !== checksum) {
      throw new Error(
        `its migration "${name}" has another checksum than this release's, so its tables may differ. ` +
          'Use the release that made it, or another store',
      );
    }
    if (finishedAt === null) throw new Error(`its migration "${name}" was started but not finished`);
  }
  return migrations.filter(({ name }) => !applied.some((migration) => migration.name === name));
}

function createHistory(timestampType: string): string {
  return `CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY NOT NULL,
    checksum VARCHAR(64) NOT NULL,
    finished_at ${timestampType},
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at ${timestampType},
    started_at ${timestampType} NOT NULL DEFAULT CURRENT_TIMESTAMP,
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;
}
