import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { dataset, newPlace, temporaryFolder } from './harness';

const request = { method: 'io.impact', input: { z: 1e300, a: ['\0'] } };
const newRun = { ...request, job: { secret: 'name.csv' } };
const error = { code: 'BAD_CELL', message: 'Text \0', place: { cell: 'C7' } };

export function runTests(database: string) {
  test('a run goes from queued to its result and its dataset', async () => {
    const { runs, datasets } = await newPlace(database).open();
    const [{ id, ...created }] = await runs.create([{ ...newRun, saveAs: 'd' }]);
    expect(created).toMatchObject({ ...request, saveAs: 'd', status: 'QUEUED', progress: 0, attempts: 0 });
    const attempt = { id, number: 1 };
    expect([await runs.claim('a'), await runs.claim('b')]).toEqual([attempt, undefined]);
    expect(await runs.job(id)).toEqual(newRun.job);
    await runs.beat(attempt, { fraction: 0.25, step: 'Solving' });
    expect(await runs.beat(attempt)).toBe(true);
    expect(await runs.find([id, 'none'])).toMatchObject([
      { status: 'RUNNING', progress: 0.25, step: 'Solving', worker: 'a' },
    ]);
    expect(await runs.result(id)).toBeUndefined();

    const result = { text: 'é'.repeat(700_000), total: 1.2345678901234566e25 };
    expect(await runs.succeed(attempt, result, dataset('d', { data: 7 }))).toBe(true);
    const [ended] = await runs.find([id]);
    expect(ended).toMatchObject({ status: 'SUCCEEDED', progress: 1, savedAs: 'd@1' });
    const times = [ended.createdAt, ended.startedAt, ended.finishedAt, new Date()].map(Number);
    expect(times).toEqual(times.toSorted());
    expect(await runs.result(id)).toEqual(result);
    expect(await runs.job(id)).toBeNull();
    expect(await datasets.load((await datasets.find({ name: 'd' }))!.id)).toBe(7);
  });

  test('of rival endings from two stores exactly one holds, for good', async () => {
    const place = newPlace(database);
    const stores = [await place.open(), await place.open()];
    const { runs, datasets } = stores[0];
    for (const first of [0, 1, 2]) {
      const [{ id }] = await runs.create([newRun]);
      const attempt = (await runs.claim('a'))!;
      const endings = [
        { status: 'SUCCEEDED', end: (by: typeof runs) => by.succeed(attempt, null, dataset(id)) },
        { status: 'FAILED', end: (by: typeof runs) => by.fail(attempt, error) },
        { status: 'CANCELLED', end: (by: typeof runs) => by.cancel(id) },
      ];
      endings.push(...endings.splice(0, first));
      const won = await Promise.all(endings.map(({ end }, index) => end(stores[index % 2].runs)));
      expect(won.filter(Boolean)).toHaveLength(1);
      const { status } = endings[won.indexOf(true)];

      const later = [runs.release(attempt), runs.beat(attempt), ...endings.map(({ end }) => end(runs))];
      expect(await Promise.all(later)).not.toContain(true);
      const [run] = await runs.find([id]);
      expect([run.status, run.error]).toEqual([status, status === 'FAILED' ? error : undefined]);
      expect(await runs.result(id)).toBe(status === 'SUCCEEDED' ? null : undefined);
      expect(await datasets.versionsOf([id])).toHaveLength(status === 'SUCCEEDED' ? 1 : 0);
    }
  });

  test('stores that start together hand out each run once, and no cancelled one', async () => {
    const place = newPlace(database);
    const stores = await Promise.all([place.open(), place.open(), place.open()]);
    const batches = await Promise.all(stores.map(({ runs }) => runs.create(Array(5).fill(newRun))));
    const [cancelled, named, ...others] = batches.flat().map(({ id }) => id);
    await stores[0].runs.cancel(cancelled);
    expect(await stores[1].runs.claim('a', named)).toEqual({ id: named, number: 1 });
    const claims = Array.from({ length: 18 }, (_, index) => stores[index % 3].runs.claim('b'));
    const taken = (await Promise.all(claims)).flatMap((attempt) => attempt?.id ?? []);
    expect(taken.sort()).toEqual(others.sort());
    expect(await stores[0].runs.cancel('no such id')).toBe(false);
  });

  test('an attempt that was released can write nothing more', async () => {
    const { runs } = await newPlace(database).open();
    const [{ id }] = await runs.create([newRun]);
    const first = (await runs.claim('a'))!;
    expect(await runs.release(first)).toBe(true);
    const second = (await runs.claim('b'))!;
    const stale = [runs.beat(first), runs.fail(first, error), runs.succeed(first, 1), runs.release(first)];
    expect(await Promise.all(stale)).not.toContain(true);
    await runs.succeed(second, 2);
    expect([second.number, await runs.result(id)]).toEqual([2, 2]);
  });

  test("a run's files reach another store, and go when it ends", async () => {
    const place = newPlace(database);
    const contents = [Buffer.alloc(2_500_001, 'abcdefg'), Buffer.alloc(0)];
    const sent = temporaryFolder();
    const files = contents.map((_, index) => join(sent, `file ${index}`));
    files.forEach((path, index) => writeFileSync(path, contents[index]));
    const [{ id }] = await (await place.open()).runs.create([{ ...newRun, files }]);
    rmSync(sent, { recursive: true });

    const { runs } = await place.open();
    await runs.sweep();
    for (const [index, content] of contents.entries()) {
      expect(readFileSync(await runs.file(id, index, temporaryFolder())).equals(content)).toBe(true);
    }
    await runs.cancel(id);
    expect(await place.count('run_file_chunks')).toBe(0);
    expect(existsSync(join(place.options.dataFolder, 'queued', id))).toBe(false);
  });

  test('a batch with a file that cannot be read queues nothing', async () => {
    const { runs } = await newPlace(database).open();
    const batch = [newRun, { ...newRun, files: [join(temporaryFolder(), 'missing')] }];
    await expect(runs.create(batch)).rejects.toMatchObject({ code: 'STORE_ERROR' });
    expect(await runs.list({})).toEqual([]);
  });

  test('runs are taken oldest first and list newest first', async () => {
    const { runs } = await newPlace(database).open();
    const ids = [];
    for (let count = 0; count < 4; count++) ids.push((await runs.create([newRun]))[0].id);
    expect([await runs.claim('a'), await runs.claim('a')]).toMatchObject([{ id: ids[0] }, { id: ids[1] }]);
    expect(await runs.count('QUEUED')).toBe(2);
    expect(await runs.list({ status: 'RUNNING' })).toMatchObject([{ id: ids[1] }, { id: ids[0] }]);
    expect(await runs.list({ limit: 2, offset: 1 })).toMatchObject([{ id: ids[2] }, { id: ids[1] }]);
    expect(await runs.list({ limit: 0 })).toEqual([]);
    await expect(runs.list({ limit: -1 })).rejects.toMatchObject({ code: 'BAD_INPUT' });
  });
}
