import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, expect } from '@jest/globals';
import { buildSync } from 'esbuild';
import Libsql from 'libsql';
import { openStore, type NewDataset, type Store, type StoreOptions } from '../index';

export const postgresUrl = process.env.TRAMA_TEST_DATABASE_URL;
export const databases = postgresUrl ? ['SQLite', 'PostgreSQL'] : ['SQLite'];

const cleanups: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

export function temporaryFolder() {
  // The name checks that a path is never read as an address.
  const folder = mkdtempSync(join(tmpdir(), 'trama store ç#%-'));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A place for a store of its own, with a way round the store to look at its tables or to damage them. */
export function newPlace(database: string) {
  const schema = `Test_${randomUUID()}`;
  const options: StoreOptions = { dataFolder: join(temporaryFolder(), 'data') };
  const file = join(options.dataFolder, 'trama.db');

  async function sql(statement: string): Promise<Record<string, unknown>[]> {
    if (database === 'SQLite') {
      const connection = new Libsql(file, { timeout: 5000 });
      const rows = connection.prepare(statement).all();
      connection.close();
      return rows as Record<string, unknown>[];
    }
    const { default: pg } = await import('pg');
    const client = new pg.Client({ connectionString: postgresUrl, options: `-c search_path="${schema}"` });
    await client.connect();
    return client
      .query(statement)
      .then(({ rows }) => rows)
      .finally(() => client.end());
  }

  if (database === 'PostgreSQL') {
    const url = new URL(postgresUrl!);
    url.searchParams.set('schema', schema);
    url.searchParams.set('application_name', schema);
    options.databaseUrl = url.href;
    cleanups.push(() => sql(`DROP SCHEMA IF EXISTS "${schema}" CASCADE`));
  }

  async function open(): Promise<Store> {
    const store = await openStore(options);
    cleanups.push(() => store.close());
    return store;
  }

  const count = async (table: string) => Number((await sql(`SELECT COUNT(*) AS n FROM ${table}`))[0].n);
  return { options, file, schema, open, sql, count };
}

export function dataset(name: string, parts: Partial<NewDataset> = {}): NewDataset {
  return {
    name,
    kind: 'table',
    kindVersion: 1,
    summary: 'A test',
    notes: [],
    origin: { plugin: 'test', pluginVersion: '1.0.0' },
    data: null,
    catalogue: {},
    ...parts,
  };
}

export function failure(code: string, message: RegExp) {
  return { code, message: expect.stringMatching(message) };
}

let bundleFolder: string | undefined;
afterAll(() => bundleFolder && rmSync(bundleFolder, { recursive: true, force: true }));

/** Bundles `writer.ts`, once. It goes under node_modules so that it finds the packages. */
export function writerScript() {
  if (!bundleFolder) {
    bundleFolder = mkdtempSync(
      fileURLToPath(new URL('../../../../node_modules/.trama-test-', import.meta.url)),
    );
    buildSync({
      entryPoints: [fileURLToPath(new URL('writer.ts', import.meta.url))],
      outdir: bundleFolder,
      outExtension: { '.js': '.mjs' },
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
    });
  }
  return join(bundleFolder, 'writer.mjs');
}

/** Starts `writer.ts` as a process, after a shell command if one is given. */
export function startWriter(
  options: StoreOptions,
  saves: number,
  length: number,
  before?: string,
  backup?: string,
) {
  const command = [process.execPath, writerScript(), JSON.stringify({ options, saves, length, backup })];
  const [program, ...rest] = before ? ['sh', '-c', `${before}; exec "$@"`, 'sh', ...command] : command;
  const child = spawn(program, rest, { stdio: ['ignore', 'pipe', 'inherit'] });
  cleanups.push(() => child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const lines = () => output.split('\n').filter(Boolean);
  return { child, lines, ended: new Promise((resolve) => child.on('close', resolve)) };
}
