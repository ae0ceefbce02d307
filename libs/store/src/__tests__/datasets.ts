import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { dataset, failure, newPlace } from './harness';

const bitsOf = (array: Float64Array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

export function datasetTests(database: string) {
  test('each save is the next version, and stays after reopening', async () => {
    const place = newPlace(database);
    const first = await place.open();
    const described = { summary: 'NUL \0, half \ud83d', notes: [{ code: 'A', message: '\0' }] };
    const b1 = await first.datasets.save(dataset('b', { ...described, data: 1 }));
    const b2 = await first.datasets.save(dataset('b', { data: 2 }));
    const upper = await first.datasets.save(dataset('B'));
    const a = await first.datasets.save(dataset('a'));
    await first.close();
    await expect(first.datasets.latest()).rejects.toMatchObject(failure('STORE_ERROR', /is closed/));

    const { datasets } = await place.open();
    expect(b1).toMatchObject({ name: 'b', version: 1, ...described });
    expect([b2.version, upper.version]).toEqual([2, 1]);
    expect(await datasets.latest()).toEqual([upper, a, b2]);
    const unknown = Array.from({ length: 1500 }, (_, index) => `none\0${index}`);
    expect(await datasets.versionsOf(['b', ...unknown, 'a', 'b'])).toEqual([a, b1, b2]);
    expect(await datasets.find({ name: 'b' })).toEqual(b2);
    expect(await datasets.find({ name: 'b', version: 1 })).toEqual(b1);
    expect(await datasets.find({ name: 'b', version: 3 })).toBeUndefined();
    expect(await Promise.all([b1, b2, b1].map(({ id }) => datasets.load(id)))).toEqual([1, 2, 1]);
    await expect(datasets.load('none')).rejects.toMatchObject({ code: 'NOT_FOUND' });
  });

  test('data come back exactly', async () => {
    const { datasets } = await newPlace(database).open();
    const roundTrip = async (data: unknown) =>
      datasets.load((await datasets.save(dataset('d', { data }))).id);

    const matrix = Float64Array.from({ length: 300_000 }, (_, index) => Math.sin(index));
    matrix.set([NaN, -0, -Infinity, Number.MIN_VALUE], 7);
    const loaded = (await roundTrip({ view: matrix.subarray(5, -5), gone: undefined })) as {
      view: Float64Array;
    };
    expect(Object.keys(loaded)).toEqual(['view']);
    expect(bitsOf(loaded.view).equals(bitsOf(matrix.subarray(5, -5)))).toBe(true);

    const awkward = [
      ['__proto__', { x: Float64Array.of(1), y: NaN }],
      ['constructor', -0],
      ['toJSON', '\0\udc00'],
    ];
    expect(Object.entries((await roundTrip(Object.fromEntries(awkward))) as object)).toEqual(awkward);
    expect(Object.entries((await roundTrip({ ['__proto__']: NaN })) as object)).toEqual([['__proto__', NaN]]);

    const values = [
      fc.double(),
      fc.float64Array(),
      fc.string({ unit: 'binary' }),
      fc.boolean(),
      fc.constant(null),
    ];
    await fc.assert(
      fc.asyncProperty(fc.array(fc.anything({ values, maxDepth: 3 })), async (data) => {
        expect(await roundTrip(data)).toEqual(data);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test('what could not come back is refused, with its place', async () => {
    const { datasets } = await newPlace(database).open();
    const loop: unknown[] = [];
    loop.push(loop);
    for (const [item, message] of [
      [new Map(), /a\.0 is an instance of Map/],
      [new Date(0), /Date/],
      [new Float32Array(1), /Float32Array/],
      [() => 1, /a function/],
      [1n, /a bigint/],
      [undefined, /a\.0 is undefined/],
      [loop, /contains itself/],
    ] as const) {
      const saving = datasets.save(dataset('d', { data: { a: [item] } }));
      await expect(saving).rejects.toMatchObject(failure('BAD_INPUT', message));
    }
    await expect(datasets.save(dataset('a@1'))).rejects.toMatchObject({ code: 'BAD_INPUT' });
    expect(await datasets.latest()).toEqual([]);
  });

  test('a changed, misplaced or missing chunk is an error', async () => {
    const place = newPlace(database);
    const { datasets } = await place.open();
    const { id } = await datasets.save(dataset('d', { data: new Float64Array(400_000).map((_, i) => i) }));
    const first = (column: string) => `${column} = (SELECT ${column} FROM dataset_chunks WHERE position = 0)`;
    for (const [damage, message] of [
      ['DELETE FROM dataset_chunks WHERE position = 3', /chunk 3 of the data of "d@1" is missing/],
      [`UPDATE dataset_chunks SET ${first('bytes')} WHERE position = 2`, /chunk 2 .* checksum/],
      [`UPDATE dataset_chunks SET ${first('bytes')}, ${first('checksum')} WHERE position = 1`, /chunk 1 /],
    ] as const) {
      await place.sql(damage);
      await expect(datasets.load(id)).rejects.toMatchObject(failure('STORE_ERROR', message));
    }
  });

  test('a save that fails midway leaves nothing, and the store goes on', async () => {
    const place = newPlace(database);
    const { datasets, runs } = await place.open();
    await place.sql(`DROP TABLE sectors ${database === 'SQLite' ? '' : 'CASCADE'}`);
    const failing = dataset('d', { catalogue: { sectors: [{ code: '1', name: 'One' }] } });
    const [{ id }] = await runs.create([{ method: 'a.b', input: null, job: null }]);
    const attempt = await runs.claim('a');

    await expect(datasets.save(failing)).rejects.toMatchObject(failure('STORE_ERROR', /sectors/));
    await expect(datasets.saveOnce('m', async () => [dataset('ok'), failing])).rejects.toThrow(/sectors/);
    await expect(runs.succeed(attempt, 1, failing)).rejects.toThrow(/sectors/);

    for (const table of ['datasets', 'dataset_chunks', 'settings', 'run_result_chunks']) {
      expect(await place.count(table)).toBe(0);
    }
    expect(await runs.find([id])).toMatchObject([{ status: 'RUNNING', progress: 0 }]);
    expect((await datasets.save(dataset('d'))).version).toBe(1);
  });

  test('saveOnce stores once, and then does not even make the datasets', async () => {
    const { datasets } = await newPlace(database).open();
    const once = () => datasets.saveOnce('sample', async () => [dataset('a'), dataset('b')]);
    expect((await Promise.all([once(), once(), once()])).sort()).toEqual([false, false, true]);
    expect(await datasets.saveOnce('sample', () => Promise.reject(new Error('Made')))).toBe(false);
    expect(await datasets.versionsOf(['a', 'b'])).toHaveLength(2);
  });

  test('reads go on during a save and see none of it, and closing waits for it', async () => {
    const place = newPlace(database);
    const store = await place.open();
    const sectors = [{ code: '1', name: 'One' }];
    const large = dataset('d', { data: new Float64Array(600_000), catalogue: { sectors } });
    const saving = store.datasets.save(large);
    let misses = 0;
    let seen;
    while (!(seen = await store.datasets.find({ name: 'd' }))) {
      misses++;
      await new Promise(setImmediate);
    }
    expect(await store.catalogue.sectors([seen.id])).toHaveLength(1);
    expect(misses).toBeGreaterThan(2);

    await Promise.all([saving, store.datasets.save(large), store.close()]);
    expect(await place.count('datasets')).toBe(2);
  });
}
