import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { dataset, newPlace } from './harness';

const newRun = { method: 'io.impact', input: { z: 1e300, a: ['\0'] } };
const error = { code: 'BAD_CELL', message: 'Text \0', place: { cell: 'C7' } };

export function runTests(database: string) {
  test('a run goes from queued to its result and its dataset', async () => {
    const { runs, datasets } = await newPlace(database).open();
    const { id, ...created } = await runs.create({ ...newRun, saveAs: 'd' });
    expect(created).toEqual({
      ...newRun,
      saveAs: 'd',
      status: 'QUEUED',
      progress: 0,
      createdAt: expect.anything(),
    });
    expect([await runs.start(id), await runs.start(id)]).toEqual([true, false]);
    await runs.beat(id, { fraction: 0.25, step: 'Solving' });
    expect(await runs.beat(id)).toBe(true);
    expect(await runs.find([id, 'none'])).toMatchObject([
      { status: 'RUNNING', progress: 0.25, step: 'Solving' },
    ]);
    expect(await runs.result(id)).toBeUndefined();

    const result = { text: 'é'.repeat(700_000), total: 1.2345678901234566e25 };
    expect(await runs.succeed(id, result, dataset('d', { data: 7 }))).toBe(true);
    const [ended] = await runs.find([id]);
    expect(ended).toMatchObject({ status: 'SUCCEEDED', progress: 1, savedAs: 'd@1' });
    const times = [ended.createdAt, ended.startedAt, ended.finishedAt, new Date()].map((date) =>
      date!.getTime(),
    );
    expect(times).toEqual(times.toSorted());
    expect(await runs.result(id)).toEqual(result);
    expect(await datasets.load((await datasets.find({ name: 'd' }))!.id)).toBe(7);
  });

  test('of rival endings from two stores exactly one holds, for good', async () => {
    const place = newPlace(database);
    const stores = [await place.open(), await place.open()];
    const { runs, datasets } = stores[0];
    for (const first of [0, 1, 2]) {
      const { id } = await runs.create(newRun);
      const endings = [
        { status: 'SUCCEEDED', end: (by: typeof runs) => by.succeed(id, null, dataset(id)) },
        { status: 'FAILED', end: (by: typeof runs) => by.fail(id, error) },
        { status: 'CANCELLED', end: (by: typeof runs) => by.cancel(id) },
      ];
      endings.push(...endings.splice(0, first));
      const won = await Promise.all(endings.map(({ end }, index) => end(stores[index % 2].runs)));
      expect(won.filter(Boolean)).toHaveLength(1);
      const { status } = endings[won.indexOf(true)];

      const later = [runs.start(id), runs.beat(id), ...endings.map(({ end }) => end(runs))];
      expect(await Promise.all(later)).not.toContain(true);
      const [run] = await runs.find([id]);
      expect([run.status, run.error]).toEqual([status, status === 'FAILED' ? error : undefined]);
      expect(await runs.result(id)).toBe(status === 'SUCCEEDED' ? null : undefined);
      expect(await datasets.versionsOf([id])).toHaveLength(status === 'SUCCEEDED' ? 1 : 0);
    }
  });

  test('runs list newest first, and only the silent unfinished ones are abandoned', async () => {
    const { runs } = await newPlace(database).open();
    const ids = [];
    for (let count = 0; count < 4; count++) ids.push((await runs.create(newRun)).id);
    const [queued, silent, alive, cancelled] = ids;
    await Promise.all([runs.start(silent), runs.start(alive), runs.cancel(cancelled)]);
    await sleep(3);
    const since = new Date();
    await runs.beat(alive);
    expect([await runs.failAbandoned(since), await runs.failAbandoned(since)]).toEqual([2, 0]);

    const interrupted = { error: { code: 'INTERRUPTED' } };
    expect(await runs.list({ status: 'FAILED' })).toMatchObject([
      { id: silent, ...interrupted },
      { id: queued, ...interrupted },
    ]);
    expect(await runs.list({ limit: 2, offset: 1 })).toMatchObject([{ id: alive }, { id: silent }]);
    expect(await runs.list({ offset: 3 })).toMatchObject([{ id: queued }]);
    expect(await runs.list({ limit: 0 })).toEqual([]);
    await expect(runs.list({ limit: -1 })).rejects.toMatchObject({ code: 'BAD_INPUT' });
  });
}
