import { basename } from 'node:path';
import { empty, join, raw, sqltag as sql } from '@prisma/client/runtime/client';
import { TramaError, type ErrorReport } from '@trama/model';
import type { BackupSummary } from '../contract';
import type { Database, Driver, Select, StoredCell } from '../database/database';
import { LASTING_TABLES, type Table } from '../database/tables';
import { Tally, type Head, type Page } from './format';
import { encodeBackup } from './frames';
import { writeWholeFile } from './whole-file';

const ROWS_PER_PAGE = 5000;
const HEAVY_ROWS_PER_PAGE = 4;

const INTERRUPTED: ErrorReport = {
  code: 'INTERRUPTED',
  message: 'The run had not ended when the backup was made. Start it again.',
};

export function backUp(database: Database, file: string, overwrite: boolean): Promise<BackupSummary> {
  if (/^trama\.db(-wal|-shm)?$/i.test(basename(file))) {
    throw new TramaError('BAD_INPUT', "That name belongs to a store's own file. Name another.", { file });
  }
  return database.read(({ driver }) =>
    driver.snapshot(async (select) => {
      const head: Head = { createdAt: new Date().toISOString() };
      const tally = new Tally();
      async function* pages(): AsyncGenerator<Page> {
        for (const table of LASTING_TABLES) {
          for await (const page of pagesOf(table, driver, select)) {
            tally.add(page);
            yield table.name === 'runs' ? withRunsEnded(page, head) : page;
          }
        }
        // A scheduled job that lacks its settings must not replace good backups with empty ones.
        if (tally.isEmpty) {
          throw new TramaError(
            'NOT_FOUND',
            `The store at ${driver.location} is empty, so there is nothing to back up. Check TRAMA_DATA and DATABASE_URL.`,
          );
        }
      }
      await writeWholeFile(file, encodeBackup(head, pages()), overwrite);
      return tally.summary(head);
    }),
  );
}

/** Each page starts at the key where the last one stopped, so a late page costs no more than the first. */
async function* pagesOf(table: Table, driver: Driver, select: Select): AsyncGenerator<Page> {
  const columns = Object.keys(table.columns);
  const isTime = columns.map((name) => table.columns[name] === 'timestamp');
  const cells = join(columns.map((name, at) => (isTime[at] ? driver.timeAsText(raw(name)) : raw(name))));
  const key = raw(table.key.join());
  const size = table.isHeavy ? HEAVY_ROWS_PER_PAGE : ROWS_PER_PAGE;
  const neutral = (cell: StoredCell, at: number): StoredCell =>
    isTime[at] && typeof cell === 'string' ? new Date(cell).toISOString() : cell;
  for (let after = empty; ;) {
    const rows = await select(
      sql`SELECT ${cells} FROM ${raw(table.name)} ${after} ORDER BY ${key} LIMIT ${size}`,
    );
    const last = rows.at(-1);
    if (!last) return;
    after = sql`WHERE (${key}) > (${join(table.key.map((name) => last[columns.indexOf(name)]))})`;
    yield { table: table.name, columns, rows: rows.map((row) => row.map(neutral)) };
  }
}

/** A backup has neither the files nor the queue that an unfinished run needs. */
function withRunsEnded(page: Page, { createdAt }: Head): Page {
  const ending = new Map<string, StoredCell>([
    ['status', 'FAILED'],
    ['error', JSON.stringify(INTERRUPTED)],
    ['step', null],
    ['job', 'null'],
    ['finished_at', createdAt],
  ]);
  const status = page.columns.indexOf('status');
  const ended = (row: StoredCell[]): StoredCell[] =>
    page.columns.map((name, at) => (ending.has(name) ? (ending.get(name) ?? null) : row[at]));
  const isUnfinished = (row: StoredCell[]): boolean => row[status] === 'QUEUED' || row[status] === 'RUNNING';
  return { ...page, rows: page.rows.map((row) => (isUnfinished(row) ? ended(row) : row)) };
}
