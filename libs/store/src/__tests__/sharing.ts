import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { migrations } from '../generated/sqlite/migrations';
import { dataset, newPlace, startWriter } from './harness';

export function sharingTests(database: string) {
  test('stores that open together migrate once and never give a version twice', async () => {
    const place = newPlace(database);
    const stores = await Promise.all([place.open(), place.open(), place.open()]);
    const saved = await Promise.all(
      [...stores, ...stores].map(({ datasets }) => datasets.save(dataset('d'))),
    );
    expect(saved.map(({ version }) => version).sort()).toEqual([1, 2, 3, 4, 5, 6]);
    expect(await place.count('_prisma_migrations')).toBe(migrations.length);
  });

  test('three processes share a new store', async () => {
    const place = newPlace(database);
    const writers = [1, 2, 3].map(() => startWriter(place.options, 10, 10));
    expect(await Promise.all(writers.map(({ ended }) => ended))).toEqual([0, 0, 0]);

    const { datasets } = await place.open();
    const versions = (await datasets.versionsOf(['sample', 'shared'])).map(({ version }) => version);
    expect(versions).toEqual([1, ...Array.from({ length: 30 }, (_, index) => index + 1)]);
    expect(await place.count('_prisma_migrations')).toBe(migrations.length);
  });

  test('kill -9 loses no acknowledged save and leaves none half written', async () => {
    const place = newPlace(database);
    const writer = startWriter(place.options, 1000, 300_000);
    while (writer.lines().length < 2) await once(writer.child.stdout, 'data');
    await sleep(15);
    writer.child.kill('SIGKILL');
    await writer.ended;

    const { datasets, catalogue } = await place.open();
    const next = await datasets.save(dataset('shared'));
    const versions = (await datasets.versionsOf(['shared'])).slice(0, -1);
    expect(next.version).toBeGreaterThan(writer.lines().length);
    expect(await catalogue.sectors(versions.map(({ id }) => id))).toHaveLength(next.version - 1);
    for (const { id } of versions) expect(((await datasets.load(id)) as Float64Array)[299_999]).toBe(0.1);
  });
}
