// Stores and backups of each released format, as `tools/prisma/format-fixture.ts` made them, against today's code.
import { createHash, randomUUID } from 'node:crypto';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, describe, expect, test } from '@jest/globals';
import { Api, Feeds } from '@trama/api';
import { Runtime } from '@trama/runtime';
import { workspace } from './__tests__/harness';
import { plugins } from './plugins';

const FORMATS = fileURLToPath(new URL('__tests__/formats', import.meta.url));
const postgresUrl = process.env.TRAMA_TEST_DATABASE_URL;
const databases = postgresUrl ? ['SQLite', 'PostgreSQL'] : ['SQLite'];

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((runtime) => runtime.close())));

function newPlace(database) {
  let databaseUrl;
  if (database === 'PostgreSQL') {
    const schema = `test_${randomUUID()}`;
    databaseUrl = Object.assign(new URL(postgresUrl), { search: `schema=${schema}` }).href;
    afterAll(async () => {
      const client = new (await import('pg')).default.Client(postgresUrl);
      await client.connect();
      await client.query(`DROP SCHEMA IF EXISTS "${schema}" CASCADE`).finally(() => client.end());
    });
  }
  const { folder, trama } = workspace({ DATABASE_URL: databaseUrl });
  const dataFolder = join(folder, 'data');
  async function open() {
    opened.push(await Runtime.open({ plugins, store: { dataFolder, databaseUrl }, samples: false }));
    return new Api(opened.at(-1));
  }
  return { folder, dataFolder, trama, open };
}

describe.each(readdirSync(FORMATS))('format %s', (format) => {
  const fixture = join(FORMATS, format);
  const expected = JSON.parse(readFileSync(join(fixture, 'expected.json'), 'utf8'));
  // A later release may sum in another order.
  const totals = expected.impact.data.io.impact.totals.map(({ variable, total }) => ({
    variable,
    total: expect.closeTo(total, 7),
  }));

  async function expectAnswers(api) {
    const { runtime } = api;
    expect(await api.query(expected.stored.query)).toEqual({ data: expected.stored.data });
    for (const [reference, digest] of Object.entries(expected.digests)) {
      const { kind, dataset } = await runtime.open(reference);
      kind.check(dataset.data);
      const stored = JSON.stringify(await runtime.store.datasets.load(dataset.id));
      expect([reference, createHash('sha256').update(stored).digest('hex')]).toEqual([reference, digest]);
    }
    await expect(runtime.version('prices@2')).rejects.toThrow('was deleted');
    expect((await api.query(expected.impact.query, expected.impact.variables)).data.io.impact.totals).toEqual(
      totals,
    );

    const feeds = new Feeds(api.schema, api.newContext());
    const feed = await feeds.open(await feeds.get('top'), new URLSearchParams());
    const rows = [];
    for await (const batch of feed.read().batches) rows.push(...batch);
    expect(rows).toEqual(expected.feed.data.multipliers.map(Object.values));
    expect(await runtime.store.keys.list()).toMatchObject([{ name: 'reader', role: 'read' }]);
  }

  test('its migrations are as they were released', () => {
    for (const [provider, released] of Object.entries(expected.migrations)) {
      const folder = fileURLToPath(new URL(`../../../prisma/migrations/${provider}`, import.meta.url));
      const today = readdirSync(folder)
        .sort()
        .map((name) => {
          const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
          return { name, checksum: createHash('sha256').update(sql).digest('hex') };
        });
      expect(today.slice(0, released.length)).toEqual(released);
    }
  });

  const copy = newPlace('SQLite');
  test('its store opens and answers, and its queued runs get done', async () => {
    cpSync(join(fixture, 'data'), copy.dataFolder, { recursive: true });
    const api = await copy.open();
    await expectAnswers(api);
    const { runs, store } = api.runtime;
    const ended = await runs.finished((await runs.list({ status: 'QUEUED' })).map(({ id }) => id));
    expect(ended).toMatchObject([{ status: 'SUCCEEDED', savedAs: 'prices@4' }, { status: 'SUCCEEDED' }]);
    expect((await store.runs.result(ended[1].id)).totals).toMatchObject(totals);
  });

  const pruned = newPlace('SQLite');
  test('trama delete finds what depends on its datasets', async () => {
    cpSync(join(fixture, 'data'), pruned.dataFolder, { recursive: true });
    const { trama } = pruned;
    expect((await trama('delete', 'sample', '--dry-run')).out).toMatch(
      /^Would delete sample@1[^]*run .*\n *dataset +economy@1 .*\n *feed +top /,
    );
    expect(await trama('delete', 'sample')).toMatchObject({
      code: 1,
      err: expect.stringContaining('IN_USE'),
    });
    expect((await trama('delete', 'sample', '--force')).out).toMatch(
      /^Deleted sample@1\. No version is left/,
    );
    expect((await trama('delete', 'prices@3')).out).toBe(
      'Deleted prices@3. The latest version is prices@1.\n',
    );
  });

  describe.each(databases)('its backup, restored into %s', (database) => {
    const source = newPlace(database);
    test('answers, and takes new runs and saves', async () => {
      expect(await source.trama('restore', join(fixture, 'backup.trama'))).toMatchObject({
        code: 0,
        err: '',
      });
      const api = await source.open();
      await expectAnswers(api);
      await expectNewWork(api, 'impact@1');
    });

    describe.each(databases)('and moved to %s', (other) => {
      const target = newPlace(other);
      test('gives identical answers, and takes new runs and saves', async () => {
        const file = join(target.folder, 'moved.trama');
        expect((await source.trama('backup', '--to', file)).out).toContain(
          '9 dataset versions, 4 runs, 1 feed and 1 key',
        );
        expect((await target.trama('restore', file)).out).toContain('Restored 9 dataset versions');
        const [before, after] = [await source.open(), await target.open()];
        const everything = `{
          runs { id status error { code } createdAt finishedAt resultJson dataset { reference } }
          feeds { name query variables } multipliers(dataset: "sample") { total local ratio } }`;
        for (const { query, variables } of [expected.stored, expected.impact, { query: everything }]) {
          expect(await after.query(query, variables)).toEqual({
            data: (await before.query(query, variables)).data,
          });
        }
        await expectNewWork(after, 'impact@2');
      });
    });
  });

  async function expectNewWork({ methods, runtime }, savedAs) {
    const [{ id }] = await methods.start([
      { method: 'io.impact', input: expected.impact.variables.input, saveAs: 'impact' },
    ]);
    expect(await runtime.runs.finished([id])).toMatchObject([{ status: 'SUCCEEDED', savedAs }]);
  }
});
