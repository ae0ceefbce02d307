import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { dataset, failure, newPlace } from './harness';

const ordinals = new Float64Array([1, 2]);
const holding = (text: string, count = 1) => ({
  summary: text,
  data: { text: text.repeat(count) },
  catalogue: {
    sectors: Array.from({ length: Math.min(count, 300) }, (_, at) => ({ code: `${at}`, name: text })),
    series: [{ key: text, name: 'n', frequency: 'DAILY' as const, ordinals, values: ordinals }],
  },
});

export function deletionTests(database: string) {
  test('a version goes with its rows, a late read says so, and its number is not given again', async () => {
    const place = newPlace(database);
    const { datasets, catalogue } = await place.open();
    const first = await datasets.save(dataset('d', holding('a')));
    const second = await datasets.save(dataset('d', holding('b')));
    await Promise.all([datasets.delete([second]), datasets.delete([second])]);
    expect(await datasets.latest()).toEqual([first]);
    expect(await Promise.all(['dataset_chunks', 'sectors', 'observations'].map(place.count))).toEqual([
      1, 1, 2,
    ]);
    const datasetId = second.id;
    for (const read of [
      () => datasets.load(datasetId),
      () => catalogue.sectors([first.id, datasetId]),
      () => catalogue.observations([{ datasetId, position: 0 }]),
      () => catalogue.multipliers({ datasetId, variable: 'v', closure: 'OPEN', computedBy: 'c' }),
    ]) {
      await expect(read()).rejects.toMatchObject(failure('NOT_FOUND', /"d@2" was deleted/));
    }
    await datasets.delete([first]);
    expect((await datasets.deletedOf('d')).map(({ version }) => version)).toEqual([1, 2]);
    expect((await datasets.save(dataset('d'))).version).toBe(3);
  });

  if (database !== 'SQLite') return;
  test('deleted text is in none of the files, and its space is given back', async () => {
    const place = newPlace(database);
    const { datasets } = await place.open();
    const { dataFolder } = place.options;
    const isReadable = () =>
      readdirSync(dataFolder).some((name) => readFileSync(join(dataFolder, name)).includes('TAXPAYER'));
    await datasets.save(dataset('before', holding('public', 300)));
    const secret = await datasets.save(dataset('secret', holding('TAXPAYER', 300_000)));
    const after = await datasets.save(dataset('after', holding('public', 300)));
    expect(isReadable()).toBe(true);
    await datasets.delete([secret]);
    expect(isReadable()).toBe(false);
    expect(statSync(place.file).size).toBeLessThan(500_000);
    expect(await datasets.load(after.id)).toEqual({ text: 'public'.repeat(300) });
  });
}
