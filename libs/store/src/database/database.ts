import type { Sql } from '@prisma/client/runtime/client';
import { TramaError } from '@trama/model';
import type { Prisma, PrismaClient } from '../generated/sqlite/client';
import type { RunQueue } from '../runs/queue';
import { storeError } from './store-error';

/** Both clients come from the same models, so the types of one serve for both. */
export type Client = Prisma.TransactionClient;

export type Cell = string | number | null;

export type StoredCell = Cell | Uint8Array;

export type ColumnType = 'text' | 'int4' | 'float8' | 'timestamp' | 'bytea';

/** Reads rows as lists of cells. */
export type Select = (query: Sql) => Promise<StoredCell[][]>;

export interface BulkTable {
  name: string;
  /** In the order of a row's cells, each with its PostgreSQL type. */
  columns: Record<string, ColumnType>;
}

/** All that differs between the two databases. */
export interface Driver {
  prisma: PrismaClient;
  /** Names the database in messages. Never holds a password. */
  location: string;
  /** How many rows `insertRows` takes at once. */
  rowsPerInsert: number;
  insertRows(client: Client, table: BulkTable, rows: StoredCell[][]): Promise<unknown>;
  /** Reads committed rows in bulk, straight from the driver: Prisma would more than double the time. */
  selectRows<Row extends StoredCell[]>(query: Sql): Promise<Row[]>;
  /** A condition that takes one parameter, however many the values. */
  isAmong(column: Sql, values: readonly string[]): Sql;
  /** Text that compares and sorts by code point, whatever the database's locale. */
  byCodePoint(text: Sql): Sql;
  /** Where a part first stands in a text, from 1, or 0 if it is absent. */
  placeOf(text: Sql, part: Sql): Sql;
  /** Keeps other transactions that ask for this key waiting until this one ends. */
  lock(client: Client, key: string): Promise<unknown>;
  /** Keeps every other writer of these tables waiting until this transaction ends. */
  lockTables(client: Client, tables: readonly string[]): Promise<unknown>;
  /** Makes a column that numbers itself go on from its highest value, after rows came with their own numbers. */
  resumeNumbering(client: Client, table: string, column: string): Promise<unknown>;
  /** A time column as ISO 8601 text with its zone. */
  timeAsText(column: Sql): Sql;
  /** Every read of the work sees the store as it was at the first. Writers do not wait for it. */
  snapshot<T>(work: (select: Select) => Promise<T>): Promise<T>;
  /** One transaction that removes rows. It leaves the thread free, and no more trace than the database must. */
  erase(statements: readonly Sql[]): Promise<void>;
  /** Set up at the first call, which must not be inside a transaction. */
  queue(): Promise<RunQueue>;
}

/** A client inside a transaction, or outside any for reading, with its database's dialect. */
export interface Session {
  client: Client;
  driver: Driver;
}

/** The longest delay that a timer takes: a large save lasts far longer than Prisma's five seconds. */
const NO_TIME_LIMIT = 2 ** 31 - 1;

/** The one way to the database, so that every failure is described and closing waits for work in hand. */
export class Database {
  private readonly pending = new Set<Promise<unknown>>();
  private closing?: Promise<void>;

  constructor(private readonly driver: Driver) {}

  /** Sees committed rows only, and never waits for a writer. */
  read<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const { driver } = this;
    return this.track('read', () => work({ client: driver.prisma, driver }));
  }

  /** Commits all of the work or none of it. */
  write<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const { driver } = this;
    const limits = { maxWait: NO_TIME_LIMIT, timeout: NO_TIME_LIMIT };
    return this.track('write to', () =>
      driver.prisma.$transaction((client) => work({ client, driver }), limits),
    );
  }

  erase(statements: readonly Sql[]): Promise<void> {
    return this.track('delete from', () => this.driver.erase(statements));
  }

  close(): Promise<void> {
    return (this.closing ??= Promise.allSettled(this.pending).then(() => this.driver.prisma.$disconnect()));
  }

  private async track<T>(action: string, work: () => Promise<T>): Promise<T> {
    const { location } = this.driver;
    if (this.closing) throw new TramaError('STORE_ERROR', `The store at ${location} is closed.`);
    const outcome = work();
    this.pending.add(outcome);
    try {
      return await outcome;
    } catch (error) {
      throw storeError(action, location, error);
    } finally {
      this.pending.delete(outcome);
    }
  }
}
