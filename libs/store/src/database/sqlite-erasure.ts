import type { Sql } from '@prisma/client/runtime/client';
import { BLOCKING_WAIT_MS, whenFree } from './sqlite-connection';

/** The part of `libsql/promise` that is used. It runs a script on a thread of its own. */
interface BackgroundConnection {
  inTransaction: boolean;
  exec(script: string): Promise<void>;
  close(): void;
}

/** How long emptying the log waits for readers. Writers wait with it. */
const READERS_WAIT_MS = 2000;

/** Overwriting a large dataset takes seconds in one statement, so it has a connection that leaves the thread free. */
export async function eraseApart(file: string, settings: string, statements: readonly Sql[]): Promise<void> {
  const { default: Libsql } = await import('libsql/promise');
  const connection = new Libsql(file, { timeout: BLOCKING_WAIT_MS }) as unknown as BackgroundConnection;
  try {
    await whenFree(() => connection.exec(settings));
    await whenFree(() => connection.exec('BEGIN IMMEDIATE'));
    for (const statement of statements) await connection.exec(withLiterals(statement));
    await connection.exec('COMMIT');
  } finally {
    if (connection.inTransaction) await connection.exec('ROLLBACK');
    // The log may hold the rows too. If it cannot be emptied now, it is when a process next closes the store.
    await connection
      .exec(`PRAGMA busy_timeout = ${READERS_WAIT_MS}; PRAGMA wal_checkpoint(TRUNCATE)`)
      .catch(() => undefined);
    connection.close();
  }
}

/**
 * Parameters need a prepared statement. The garbage collector frees that on this thread, which would then wait for
 * whatever the connection is doing.
 */
function withLiterals({ strings, values }: Sql): string {
  const literals = values.map((value) =>
    typeof value === 'number' ? String(value) : `'${String(value).replaceAll("'", "''")}'`,
  );
  return strings.map((text, at) => text + (literals.at(at) ?? '')).join('');
}
