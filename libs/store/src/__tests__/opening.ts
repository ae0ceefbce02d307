import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import Libsql from 'libsql';
import { openStore } from '../index';
import { dataset, failure, newPlace, postgresUrl, startWriter, temporaryFolder } from './harness';

export function migrationTests(database: string) {
  test('a later migration keeps the data, and one that fails changes nothing', async () => {
    const place = newPlace(database);
    await (await place.open()).datasets.save(dataset('d'));
    const { migrations } = await (database === 'SQLite'
      ? import('../generated/sqlite/migrations')
      : import('../generated/postgresql/migrations'));
    // Prisma alters a table on SQLite by making it again, which must not cascade to the chunks.
    const sql =
      database === 'SQLite'
        ? `CREATE TABLE rebuilt AS SELECT * FROM datasets; DROP TABLE datasets;
           ALTER TABLE rebuilt RENAME TO datasets; CREATE UNIQUE INDEX ids ON datasets (id);
           CREATE TABLE added (x INTEGER);`
        : 'CREATE TABLE added (x INTEGER);';
    const next = { name: '9999_next', checksum: 'next', sql: `${sql} DROP TABLE absent;` };
    migrations.push(next);
    try {
      await expect(place.open()).rejects.toMatchObject(failure('STORE_ERROR', /absent/));
      next.sql = sql;
      await place.open();
      expect(await place.count('dataset_chunks')).toBe(1);
      expect([await place.count('added'), await place.count('_prisma_migrations')]).toEqual([
        0,
        migrations.length,
      ]);
    } finally {
      migrations.pop();
    }
  });

  test.each([
    ["migration_name = '9999_' || migration_name", /"9999_0001_initial".*newer Trama/],
    ["checksum = 'changed'", /"0001_initial" has another checksum/],
    ['finished_at = NULL', /not finished/],
  ])('a store with %s is refused and left as it was', async (change, message) => {
    const place = newPlace(database);
    await (await place.open()).close();
    await place.sql(`UPDATE _prisma_migrations SET ${change}`);
    const before = await place.sql('SELECT * FROM _prisma_migrations');
    await expect(place.open()).rejects.toMatchObject(failure('STORE_ERROR', message));
    expect(await place.sql('SELECT * FROM _prisma_migrations')).toEqual(before);
  });
}

export function sqliteTests() {
  test('while another connection writes, the store opens and reads, and a save waits its turn', async () => {
    const place = newPlace('SQLite');
    await place.open();
    const rival = new Libsql(place.file);
    rival.exec('BEGIN IMMEDIATE');
    const { datasets, runs } = await place.open();
    const saving = datasets.save(dataset('d'));
    expect(await Promise.race([saving, sleep(50, 'waiting')])).toBe('waiting');
    expect([await datasets.latest(), await runs.claim('a')]).toEqual([[], undefined]);
    rival.exec('COMMIT');
    rival.close();
    expect((await saving).version).toBe(1);
    expect(await place.sql('PRAGMA journal_mode')).toEqual([{ journal_mode: 'wal' }]);
  });

  test('a file in the place of the folder, or of the database, is refused and kept', async () => {
    const place = newPlace('SQLite');
    const text = 'region;value\n'.repeat(100);
    mkdirSync(place.options.dataFolder);
    writeFileSync(place.file, text);
    await expect(place.open()).rejects.toMatchObject(failure('STORE_ERROR', /trama\.db: .*not a database/));
    await expect(openStore({ dataFolder: place.file })).rejects.toMatchObject(
      failure('STORE_ERROR', /EEXIST/),
    );
    expect(readFileSync(place.file, 'utf8')).toBe(text);
  });

  test('a damaged page is an error, not a shorter series', async () => {
    const place = newPlace('SQLite');
    const store = await place.open();
    const ordinals = new Float64Array(3000).map((_, index) => index);
    const series = [{ key: 'k', name: 'k', frequency: 'DAILY' as const, ordinals, values: ordinals }];
    const { id } = await store.datasets.save(dataset('d', { catalogue: { series } }));
    await store.close();
    const descriptor = openSync(place.file, 'r+');
    writeSync(descriptor, Buffer.alloc(4 * 4096), 0, 4 * 4096, statSync(place.file).size - 8 * 4096);
    closeSync(descriptor);
    const reading = (await place.open()).catalogue.observations([{ datasetId: id, position: 0 }]);
    await expect(reading).rejects.toMatchObject(failure('STORE_ERROR', /malformed/));
  });

  // A limit on file size stands in for a full disk.
  (process.platform === 'win32' ? test.skip : test)(
    'a refused write is an error, and later ones work',
    async () => {
      const place = newPlace('SQLite');
      const writer = startWriter(place.options, 1, 1_000_000, "trap '' XFSZ; ulimit -f 2000");
      expect(await writer.ended).toBe(0);
      expect(JSON.parse(writer.lines()[0])).toEqual(
        failure('STORE_ERROR', /Cannot write to the store.*disk is full.*Nothing was stored/),
      );
      const { datasets, runs } = await place.open();
      expect(await datasets.latest()).toMatchObject([{ name: 'sample' }]);
      expect(await runs.list({})).toHaveLength(1);
    },
  );
}

async function refusalOf(databaseUrl: string) {
  const error = await openStore({ dataFolder: temporaryFolder(), databaseUrl }).catch((thrown) => thrown);
  expect(error.code).toBe('STORE_ERROR');
  expect(error.stack).not.toContain('secret');
  return error.message;
}

export function addressTests() {
  test('a server that hangs up, or a malformed address, is an error without the password', async () => {
    const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    try {
      expect(await refusalOf(`postgres://me:secret@${host}/db?password=secret`)).toContain(`${host}/db: `);
      expect(await refusalOf(`mysql://me:secret@${host}/db`)).toMatch(/not of the form/);
      expect(await refusalOf(`postgres://me:x/secret@${host}/db`)).toMatch(/Percent-encode/);
      expect(await refusalOf(`postgres://${host}/secret@${host}/db`)).toMatch(/Percent-encode/);
      expect(await refusalOf(`postgres://${host}/db?schema=a b`)).toMatch(/Name the schema/);
    } finally {
      server.close();
    }
  });
}

export function postgresqlTests() {
  test('a database that does not exist is named', async () => {
    const url = new URL(postgresUrl!);
    url.pathname = '/absent';
    expect(await refusalOf(url.href)).toMatch(/"absent" does not exist/);
  });

  test('the store outlives the loss of its connections', async () => {
    const place = newPlace('PostgreSQL');
    const { datasets } = await place.open();
    await datasets.save(dataset('d'));
    const saving = datasets
      .save(dataset('d', { data: new Float64Array(20_000_000) }))
      .catch((error) => error);
    await sleep(50);
    await place.sql(
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = '${place.schema}'`,
    );
    expect(await saving).toMatchObject({ code: 'STORE_ERROR' });
    expect((await datasets.save(dataset('d'))).version).toBe(2);
  });
}
