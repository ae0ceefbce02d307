import type { DuckDBAppender, DuckDBConnection } from '@duckdb/node-api';
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkCells } from '@trama/files';
import { readLimits, statedLimit, TramaError } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';

type Value = string | number | boolean | null | undefined;
type Parameters = Record<string, string | number | boolean>;

/** Each thread needs buffers of its own, so a small memory limit admits few. */
const MEGABYTES_PER_THREAD = 200;

/** What the readers ask for unless told, and so never refused. */
const USUAL_MEGABYTES = 400;

/** Below this, a database file and its threads cost more than they save. Tables in memory can still spill. */
const SMALL_INPUT_BYTES = 2 ** 23;

/**
 * A DuckDB database in a private temporary folder. Statements are made of the program's own words alone: whatever
 * comes from a user or a file arrives as a parameter or through an appender.
 */
export class Workspace {
  private fraction = 0;
  private stepName?: string;
  private fileCount = 0;

  constructor(
    private readonly connection: DuckDBConnection,
    private readonly folder: string,
    private readonly progress: Progress,
    readonly megabytes: number,
  ) {}

  /** Reports progress, and throws once the run is cancelled. */
  step(fraction = this.fraction, name = this.stepName): void {
    [this.fraction, this.stepName] = [fraction, name];
    this.progress(fraction, name);
  }

  newPath(): string {
    return join(this.folder, `file-${this.fileCount++}`);
  }

  async run(sql: string, parameters?: Parameters): Promise<void> {
    await this.watched(this.connection.run(sql, parameters));
  }

  /** A short result, with its integers as numbers. */
  async rows<Row>(sql: string, parameters?: Parameters): Promise<Row[]> {
    const reader = await this.watched(this.connection.runAndReadAll(sql, parameters));
    const plain = ([name, value]: [string, unknown]): [string, unknown] => [
      name,
      typeof value === 'bigint' ? Number(value) : value,
    ];
    return reader.getRowObjects().map((row) => Object.fromEntries(Object.entries(row).map(plain)) as Row);
  }

  async number(sql: string, parameters?: Parameters): Promise<number> {
    const [row] = await this.rows<Record<string, number | null>>(sql, parameters);
    return Object.values(row)[0] ?? 0;
  }

  /** A long result of numbers, column by column. */
  async columns(sql: string): Promise<Record<string, Float64Array>> {
    const result = await this.watched(this.connection.run(sql));
    checkCells(result.rowCount * result.columnCount, 'The totals');
    const columns = result.columnNames().map(() => new Float64Array(result.rowCount));
    for (let row = 0; row < result.rowCount;) {
      const chunk = await result.fetchChunk();
      if (!chunk) throw new Error('DuckDB returned fewer rows than it counted.');
      columns.forEach((column, at) => column.set(chunk.getColumnValues(at).map(Number), row));
      row += chunk.rowCount;
    }
    return Object.fromEntries(result.columnNames().map((name, at) => [name, columns[at]]));
  }

  /** Creates a table, and hands `fill` a function that adds a row to it. */
  async table(
    name: string,
    columns: string,
    fill: (add: (row: readonly Value[]) => void) => unknown,
  ): Promise<void> {
    await this.run(`CREATE OR REPLACE TABLE ${name} (${columns})`);
    const appender = await this.connection.createAppender(name);
    try {
      await fill((row) => appendRow(appender, row));
    } finally {
      appender.closeSync();
    }
  }

  private async watched<Result>(query: Promise<Result>): Promise<Result> {
    let cancellation: unknown;
    const timer = setInterval(() => {
      try {
        this.step();
      } catch (error) {
        cancellation = error;
        this.connection.interrupt();
      }
    }, 200);
    try {
      return await query;
    } catch (error) {
      throw cancellation ?? shortageOf(error) ?? error;
    } finally {
      clearInterval(timer);
    }
  }
}

function appendRow(appender: DuckDBAppender, row: readonly Value[]): void {
  for (const value of row) {
    if (typeof value === 'string') appender.appendVarchar(value);
    else if (typeof value === 'number') appender.appendDouble(value);
    else if (typeof value === 'boolean') appender.appendBoolean(value);
    else appender.appendNull();
  }
  appender.endRow();
}

function shortageOf(error: unknown): TramaError | undefined {
  if (!/Out of Memory|No space left|failed to (?:pin|allocate)/i.test(String(error))) return undefined;
  return new TramaError(
    'TOO_LARGE',
    'The aggregation ran out of memory or of temporary disk. Raise --memory, or import in parts and merge them.',
  );
}

/** Runs `work`, and removes every trace of it afterwards. */
export async function withWorkspace<Result>(
  { megabytes, inputBytes }: { megabytes: number; inputBytes: number },
  progress: Progress,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const limits = readLimits(process.env);
  if (megabytes > Math.max(limits.runMegabytes, USUAL_MEGABYTES)) {
    const cause = `--memory is more than a run may use. ${statedLimit('runMegabytes', limits)}`;
    throw new TramaError('TOO_LARGE', cause);
  }
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const folder = await mkdtemp(join(tmpdir(), 'trama-invoices-'));
  try {
    const isSmall = inputBytes < SMALL_INPUT_BYTES;
    const threads = Math.min(availableParallelism(), Math.floor(megabytes / MEGABYTES_PER_THREAD));
    const instance = await DuckDBInstance.create(isSmall ? ':memory:' : join(folder, 'work.duckdb'), {
      temp_directory: join(folder, 'spill'),
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      preserve_insertion_order: 'false',
      memory_limit: `${megabytes}MB`,
      threads: String(isSmall ? 1 : threads),
    });
    const connection = await instance.connect();
    try {
      await connection.run('PRAGMA disable_checkpoint_on_shutdown');
      return await work(new Workspace(connection, folder, progress, megabytes));
    } finally {
      connection.closeSync();
      instance.closeSync();
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
