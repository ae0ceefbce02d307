import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord } from '@trama/model';
import Libsql from 'libsql';
import { LRUCache } from 'lru-cache';

/** What Prisma's adapter reads from a statement's outcome. */
export interface ResultSet {
  columns: string[];
  columnTypes: string[];
  rows: unknown[][];
  rowsAffected: number;
}

interface Prepared extends Pick<ResultSet, 'columns' | 'columnTypes'> {
  statement: Libsql.Statement;
}

/** libsql blocks the thread while it waits for a lock, so it waits this long and `whenFree` does the rest. */
export const BLOCKING_WAIT_MS = 2;
const LONGEST_PAUSE_MS = 50;
const PATIENCE_MINUTES = 10;
const SQLITE_BUSY = 5;

/** Tries again, leaving the thread free in between, for as long as another connection holds the lock. */
export async function whenFree<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = performance.now() + PATIENCE_MINUTES * 60_000;
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      // An extended result code has the primary one in its low byte.
      if (!isRecord(error) || Number(error.rawCode) % 256 !== SQLITE_BUSY) throw error;
      if (performance.now() > deadline) {
        throw new Error(`another process has kept it locked for ${PATIENCE_MINUTES} minutes`, {
          cause: error,
        });
      }
    }
    await sleep(pause * (0.5 + Math.random()));
  }
}

/**
 * One connection, with the methods that Prisma's adapter calls on a libsql client. It stands in for
 * `@libsql/client`, which opens a connection for each transaction and a statement for each query, and leaves
 * them (with their copies of the parameters) to the garbage collector.
 */
export class SqliteConnection {
  private database?: Libsql.Database;
  private readonly statements = new LRUCache<string, Prepared>({ max: 64 });

  /** @param settings Pragmas, applied when the connection is first used. */
  constructor(
    private readonly file: string,
    private readonly settings: string,
  ) {}

  execute({ sql, args = [] }: { sql: string; args?: unknown[] }): Promise<ResultSet> {
    return whenFree(() => {
      const { statement, columns, columnTypes } = this.prepared(sql);
      const returnsRows = columns.length > 0;
      return {
        columns,
        columnTypes,
        rows: returnsRows ? (statement.all(args) as unknown[][]) : [],
        rowsAffected: returnsRows ? 0 : statement.run(args).changes,
      };
    });
  }

  async executeMultiple(sql: string): Promise<void> {
    await whenFree(() => this.opened().exec(sql));
  }

  /** Takes the write lock at once: a transaction that asks for it midway can only fail, not wait. */
  async transaction(): Promise<this> {
    await this.executeMultiple('BEGIN IMMEDIATE');
    return this;
  }

  async commit(): Promise<void> {
    try {
      await this.executeMultiple('COMMIT');
    } catch (error) {
      await this.rollback();
      throw error;
    }
  }

  /** After some failures, such as a full disk, SQLite has rolled back by itself. */
  async rollback(): Promise<void> {
    await whenFree(() => this.database?.inTransaction && this.database.exec('ROLLBACK'));
    // What the transaction wrote to the log would go on filling the disk.
    this.checkpoint();
  }

  /** Moves the log into the main file, if that can be done now. What stays in the log is as safe there. */
  checkpoint(): void {
    try {
      this.database?.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // The next writer tries again.
    }
  }

  close(): void {
    this.statements.clear();
    this.database?.close();
    this.database = undefined;
  }

  private prepared(sql: string): Prepared {
    const known = this.statements.get(sql);
    if (known) return known;
    const statement = this.opened().prepare(sql);
    const described = statement.columns();
    const prepared = {
      statement: described.length > 0 ? statement.raw(true) : statement,
      columns: described.map(({ name }) => name),
      columnTypes: described.map(({ type }) => type ?? ''),
    };
    this.statements.set(sql, prepared);
    return prepared;
  }

  private opened(): Libsql.Database {
    if (this.database) return this.database;
    const database = new Libsql(this.file, { timeout: BLOCKING_WAIT_MS });
    try {
      database.exec(this.settings);
    } catch (error) {
      database.close();
      throw error;
    }
    return (this.database = database);
  }
}
