import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { UPGRADES } from '../backup/format';
import { LASTING_TABLES } from '../database/tables';
import { databases, dataset, failure, newPlace, temporaryFolder } from './harness';

const newFile = () => join(temporaryFolder(), 'store.trama');
const AWKWARD = 'a\0"b\\ \uD800 ç {NULL},';
const DOUBLES = [
  ...[Number.MAX_VALUE, Number.MIN_VALUE, 1.2345678901234567e19, 2 ** 63, 0.1 + 0.2, NaN],
  ...fc
    .sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 5100 })
    .map((x) => x + 0),
];
const series = (values: number[]) => [
  {
    key: AWKWARD,
    name: 'n',
    frequency: 'DAILY' as const,
    ordinals: Float64Array.from(values.keys()),
    values: Float64Array.from(values),
  },
];
const sample = () =>
  dataset('sample', {
    origin: { plugin: 'p', pluginVersion: '1', sample: true },
    catalogue: { series: series([1]) },
  });

/** Fills every table, two of them beyond one page. */
async function filled(place) {
  const store = await place.open();
  const { datasets, runs, feeds, keys } = store;
  const effects = {
    initial: 1,
    direct: 1e21 / 3,
    indirect: 0,
    induced: 0,
    total: 1 / 3,
    local: null,
    spillover: null,
    ratio: 2,
  };
  const row = { regionCode: 'r', sectorCode: 's', variable: 'v', unit: 'u', ...effects };
  const catalogue = {
    regions: [{ code: 'r', name: AWKWARD, aliases: ['x'] }],
    sectors: [{ code: 's', name: 's' }],
    columns: [{ name: AWKWARD, type: 'text' }],
    series: series(DOUBLES),
    multipliers: [{ variable: 'v', closure: 'OPEN', computedBy: 'c', rows: [row] }],
  };
  await datasets.saveOnce('marker', async () => [sample()]);
  const data = { text: AWKWARD, values: new Float64Array(540_000).map((_, at) => DOUBLES[at % 5000]) };
  const saved = await datasets.save(dataset('d', { data, catalogue }));
  await datasets.delete([await datasets.save(dataset('d'))]);
  await runs.create([{ method: 'a.b', input: { x: AWKWARD }, job: {} }]);
  await runs.succeed(await runs.claim('w'), { x: 1e21 / 3 });
  await feeds.save({ name: 'f', query: '{ a }', variables: {}, rows: 'a' });
  await keys.add({ name: 'k', role: 'read', hash: 'h' });
  await keys.revoke('k');
  return { store, saved, data, catalogue };
}

async function contentsOf({ datasets, catalogue, runs, feeds, keys }, datasetId) {
  const [run] = await runs.list({});
  return Promise.all([
    datasets.versionsOf(['d', 'sample']),
    datasets.deletedOf('d'),
    ...['regions', 'sectors', 'columns', 'series'].map((part) => catalogue[part]([datasetId])),
    catalogue.multipliers({ datasetId, variable: 'v', closure: 'OPEN', computedBy: 'c' }),
    run,
    runs.result(run.id),
    feeds.list(),
    keys.list(),
  ]);
}

export function backupTests(database: string) {
  test('the backup knows every table and column of the database', async () => {
    const place = newPlace(database);
    await place.open();
    const found = await place.sql(
      database === 'SQLite'
        ? `SELECT t.name || '.' || c.name AS id FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'`
        : `SELECT table_name || '.' || column_name AS id FROM information_schema.columns
           JOIN information_schema.tables USING (table_schema, table_name)
           WHERE table_schema = '${place.schema}' AND table_type = 'BASE TABLE'`,
    );
    const leftOut = /^(run_file_chunks|_prisma_migrations|sqlite_sequence)\./;
    const known = LASTING_TABLES.flatMap(({ name, columns }) =>
      Object.keys(columns).map((column) => `${name}.${column}`),
    );
    expect(known.sort()).toEqual(
      found
        .map(({ id }) => String(id))
        .filter((id) => !leftOut.test(id))
        .sort(),
    );
  });

  test.each(databases)(
    'a backup restores exactly into %s, in the place of its sample, and numbering goes on',
    async (other) => {
      const [from, to, file] = [newPlace(database), newPlace(other), newFile()];
      const { store, saved, data, catalogue } = await filled(from);
      const summary = await store.backup(file);
      expect(summary).toMatchObject({ versions: 2, runs: 1, feeds: 1, keys: 1 });
      const restored = await to.open();
      await restored.datasets.saveOnce('marker', async () => [sample()]);
      expect(await restored.restore(file)).toEqual(summary);

      for (const { name } of LASTING_TABLES) {
        expect([name, await to.count(name)]).toEqual([name, (await from.count(name)) || 'some rows']);
      }
      expect(await contentsOf(restored, saved.id)).toEqual(await contentsOf(store, saved.id));
      const loaded = await restored.datasets.load(saved.id);
      expect([
        loaded.text,
        Buffer.from(loaded.values.buffer).equals(Buffer.from(data.values.buffer)),
      ]).toEqual([AWKWARD, true]);
      const [observations] = await restored.catalogue.observations([{ datasetId: saved.id, position: 0 }]);
      expect(observations.map(({ value }) => value ?? NaN)).toEqual(DOUBLES);

      const next = dataset('d', { catalogue: { ...catalogue, series: series([1]) } });
      expect((await restored.datasets.save(next)).version).toBe(3);
      const [{ id }] = await restored.runs.create([{ method: 'a.b', input: {}, job: {} }]);
      expect((await restored.runs.list({ limit: 1 }))[0].id).toBe(id);
    },
  );

  test('a backup is of one moment, whatever is saved and deleted while it is written', async () => {
    const [from, to, file] = [newPlace(database), newPlace('SQLite'), newFile()];
    const [store, writer] = [await from.open(), await from.open()];
    const next = () => writer.datasets.save(dataset('d', { catalogue: { series: series([1, 2]) } }));
    await store.datasets.save(dataset('large', { data: new Float64Array(1_500_000) }));
    let last = await next();
    let isWriting = true;
    const backingUp = store.backup(file).finally(() => (isWriting = false));
    while (isWriting) {
      const earlier = last;
      last = await next();
      await writer.datasets.delete([earlier]);
    }
    await backingUp;
    const { datasets, catalogue, restore } = await to.open();
    await restore(file);
    const kept = await datasets.versionsOf(['d']);
    const numbers = [...(await datasets.deletedOf('d')), ...kept].map(({ version }) => version);
    expect(numbers).toEqual(numbers.map((_, at) => at + 1));
    expect(kept).not.toEqual([]);
    for (const { id } of kept) {
      expect(await datasets.load(id)).toBeNull();
      expect((await catalogue.observations([{ datasetId: id, position: 0 }]))[0]).toHaveLength(2);
    }
  });

  test('a cut, changed or lengthened file restores nothing, and the sample stays', async () => {
    const [source, store, file] = [
      await newPlace('SQLite').open(),
      await newPlace(database).open(),
      newFile(),
    ];
    await source.datasets.save(dataset('d', { catalogue: { series: series([1, 2]) } }));
    await source.backup(file);
    const before = await store.datasets.save(sample());
    const bytes = readFileSync(file);
    const places = fc.sample(fc.noBias(fc.nat(bytes.length - 1)), { seed: 1, numRuns: 10 });
    const endMark = 8 + '"end"'.length + 32;
    for (const damaged of [
      ...[0, bytes.length - endMark, bytes.length - 1, ...places].map((length) => bytes.subarray(0, length)),
      ...[0, 26, ...places].map((place) => bytes.map((byte, at) => (at === place ? byte ^ 1 : byte))),
      Buffer.concat([bytes, bytes]),
    ]) {
      writeFileSync(file, damaged);
      await expect(store.restore(file)).rejects.toMatchObject(
        failure('UNREADABLE_FILE', /Nothing was restored/),
      );
    }
    expect(await store.datasets.latest()).toEqual([before]);
  });
}

export function backupFileTests() {
  test('the file is private, and replaces another only when asked', async () => {
    const [place, file] = [newPlace('SQLite'), newFile()];
    const store = await place.open();
    writeFileSync(file, 'old');
    await expect(store.backup(file, { overwrite: true })).rejects.toMatchObject(
      failure('NOT_FOUND', /is empty/),
    );
    await store.datasets.save(dataset('d'));
    await expect(store.backup(file)).rejects.toMatchObject(failure('BAD_INPUT', /exists/));
    await expect(store.backup(place.file, { overwrite: true })).rejects.toMatchObject(
      failure('BAD_INPUT', /own file/),
    );
    await expect(store.backup(join(file, 'x'))).rejects.toMatchObject(
      failure('STORE_ERROR', /Cannot write the backup/),
    );
    expect(readFileSync(file, 'utf8')).toBe('old');
    await store.backup(file, { overwrite: true });
    expect(readFileSync(file, 'latin1')).toMatch(/^Trama backup, format 1\n/);
    expect(readdirSync(dirname(file))).toEqual(['store.trama']);
    if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  test.each([
    ['1 dataset version', ({ datasets }) => datasets.save(dataset('mine'))],
    ['1 deleted version number', async ({ datasets }) => datasets.delete([await datasets.save(sample())])],
    ['1 run', ({ runs }) => runs.create([{ method: 'a.b', input: {}, job: {} }])],
    ['1 feed', ({ feeds }) => feeds.save({ name: 'f', query: '{ a }', variables: {}, rows: 'a' })],
    ['1 key', ({ keys }) => keys.add({ name: 'k', role: 'read', hash: 'h' })],
  ])('a store that holds %s takes no backup', async (held, use) => {
    const [store, file] = [await newPlace('SQLite').open(), newFile()];
    await use(store);
    await store.backup(file);
    await expect(store.restore(file)).rejects.toMatchObject(
      failure('IN_USE', new RegExp(`holds ${held} of`)),
    );
  });

  test('unfinished runs come back as interrupted, without their jobs', async () => {
    const [from, to, file] = [await newPlace('SQLite').open(), await newPlace('SQLite').open(), newFile()];
    const run = { method: 'a.b', input: {}, job: { name: 'confidential.csv' } };
    const [{ id }] = await from.runs.create([run, run]);
    await from.runs.claim('w');
    const { createdAt } = await from.backup(file);
    await to.restore(file);
    const ended = { status: 'FAILED', error: { code: 'INTERRUPTED' }, finishedAt: createdAt };
    expect(await to.runs.list({})).toMatchObject([ended, ended]);
    expect([await to.runs.job(id), await to.runs.claim('w')]).toEqual([null, undefined]);
    expect(readFileSync(file, 'latin1')).not.toContain('confidential');
  });

  test("a later format upgrades today's pages, and its own backups are refused today", async () => {
    const [from, to, old, newer] = [
      await newPlace('SQLite').open(),
      await newPlace('SQLite').open(),
      newFile(),
      newFile(),
    ];
    await from.feeds.save({ name: 'f', query: '{ a }', variables: {}, rows: 'a' });
    await from.backup(old);
    UPGRADES.push((page) => [{ ...page, rows: page.rows.map(([name, ...rest]) => [`${name}2`, ...rest]) }]);
    try {
      await to.restore(old);
      await to.backup(newer);
    } finally {
      UPGRADES.pop();
    }
    expect(await to.feeds.list()).toMatchObject([{ name: 'f2' }]);
    await expect(from.restore(newer)).rejects.toMatchObject(
      failure('UNREADABLE_FILE', /of format 2.*Upgrade Trama/),
    );
  });
}
