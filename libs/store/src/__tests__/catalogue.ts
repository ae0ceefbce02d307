import { expect, test } from '@jest/globals';
import type { Catalogue, Frequency, MultiplierRow } from '@trama/model';
import fc from 'fast-check';
import { dataset, failure, newPlace } from './harness';

const TEXTS = [
  '0191',
  '191',
  '__proto__',
  'a\0b',
  'a',
  '\ud800',
  '\ufdd00000',
  `'"\\{,}?$1`,
  'NULL',
  '',
  '🌱',
  '2024-01-31T00:00:00.000Z',
];

// Number columns keep no sign on zero.
const doubles = (count: number) =>
  fc
    .sample(fc.noBias(fc.double({ noNaN: true, noDefaultInfinity: true })), { seed: 2, numRuns: count })
    .map((x) => x + 0);

function seriesOf(key: string, frequency: Frequency, ordinals: number[], values: number[]) {
  return {
    key,
    name: key,
    frequency,
    ordinals: Float64Array.from(ordinals),
    values: Float64Array.from(values),
  };
}

function economy(regionCodes: string[], sectorCodes: string[]) {
  const regions = regionCodes.map((code) => ({ code, name: `Region ${code}` }));
  const sectors = sectorCodes.map((code) => ({ code, name: `Sector ${code}` }));
  const numbers = doubles(regions.length * sectors.length);
  const rows = regions
    .flatMap((region) => sectors.map((sector) => ({ region, sector })))
    .map(({ region, sector }, index): MultiplierRow => ({
      regionCode: region.code,
      regionName: region.name,
      sectorCode: sector.code,
      sectorName: sector.name,
      variable: 'jobs',
      unit: sector.code,
      initial: 1,
      direct: index / 7,
      indirect: 2 ** 63 + index * 2048,
      induced: 0,
      total: numbers[index],
      local: index % 2 ? 0.1 : null,
      spillover: null,
      ratio: -1 - index,
    }));
  const key = { variable: 'jobs', closure: 'OPEN', computedBy: 'io@1' };
  return { key, rows, catalogue: { regions, sectors, multipliers: [{ ...key, rows }] } };
}

export function catalogueTests(database: string) {
  test('labels keep their order and their text', async () => {
    const store = await newPlace(database).open();
    const sectors = TEXTS.map((text) => ({ code: text, name: text, aliases: [text] }));
    const regions = [
      { code: 'BR', name: 'Brasil' },
      ...sectors.map((label) => ({ ...label, parentCode: label.code })),
    ];
    const a = await store.datasets.save(dataset('a', { catalogue: { regions, sectors } }));
    const b = await store.datasets.save(dataset('b', { catalogue: { regions: [regions[0]] } }));
    const unknown = Array.from({ length: 1500 }, (_, index) => `none${index}`);
    expect(await store.catalogue.regions([b.id, ...unknown, a.id, b.id])).toEqual([
      { ...regions[0], datasetId: b.id },
      ...regions.map((region) => ({ ...region, datasetId: a.id })),
    ]);
    expect(await store.catalogue.sectors([a.id, b.id])).toEqual(
      sectors.map((sector) => ({ ...sector, datasetId: a.id })),
    );
    expect(await store.catalogue.series([])).toEqual([]);
  });

  test('observations come back for each address, with their periods and exact values', async () => {
    const store = await newPlace(database).open();
    const values = doubles(1100);
    const series = [
      {
        ...seriesOf('gdp', 'QUARTERLY', [2023 * 4 + 3, 2024 * 4 + 1], [1.5, NaN]),
        unit: 'R$',
        regionCode: 'ES',
      },
      seriesOf('empty', 'MONTHLY', [], []),
      ...values.map((value, index) => seriesOf(`s${index}`, 'DAILY', [30], [value])),
    ];
    const { id: datasetId } = await store.datasets.save(dataset('t', { catalogue: { series } }));
    expect((await store.catalogue.series([datasetId])).slice(0, 2)).toEqual([
      {
        datasetId,
        position: 0,
        key: 'gdp',
        name: 'gdp',
        frequency: 'QUARTERLY',
        unit: 'R$',
        regionCode: 'ES',
      },
      { datasetId, position: 1, key: 'empty', name: 'empty', frequency: 'MONTHLY' },
    ]);
    const gdp = [
      { period: '2023-Q4', date: '2023-10-01', value: 1.5 },
      { period: '2024-Q2', date: '2024-04-01', value: null },
    ];
    const positions = [9999, ...series.keys(), 0];
    expect(
      await store.catalogue.observations(positions.map((position) => ({ datasetId, position }))),
    ).toEqual([
      [],
      gdp,
      [],
      ...values.map((value) => [{ period: '1970-01-31', date: '1970-01-31', value }]),
      gdp,
    ]);
  });

  test('multipliers are exact, and filter and page as a list does', async () => {
    const store = await newPlace(database).open();
    const regionCodes = Array.from({ length: 50 }, (_, index) => String(99 - index));
    const { key, rows, catalogue } = economy(regionCodes, TEXTS);
    catalogue.multipliers.push({ ...key, closure: 'HOUSEHOLDS', rows: [] });
    const { id: datasetId } = await store.datasets.save(dataset('io', { catalogue }));
    const read = (filter: object) => store.catalogue.multipliers({ datasetId, ...key, ...filter });

    expect(await read({})).toEqual(rows);
    expect(await read({ closure: 'HOUSEHOLDS' })).toEqual([]);
    expect(await read({ computedBy: 'io@2' })).toBeUndefined();
    expect(await read({ regionCodes: [] })).toEqual([]);
    expect(await read({ limit: 0 })).toEqual([]);
    expect(await read({ regionCodes: Array.from({ length: 70_000 }, (_, i) => String(i)) })).toHaveLength(
      600,
    );
    await expect(read({ limit: -1 })).rejects.toMatchObject(failure('BAD_INPUT', /limit/));

    const filters = {
      regionCodes: fc.subarray(regionCodes),
      sectorCodes: fc.shuffledSubarray(TEXTS),
      limit: fc.nat(40),
      offset: fc.nat(40),
    };
    await fc.assert(
      fc.asyncProperty(fc.record(filters, { requiredKeys: [] }), async (filter) => {
        const expected = rows
          .filter((row) => filter.regionCodes?.includes(row.regionCode) ?? true)
          .filter((row) => filter.sectorCodes?.includes(row.sectorCode) ?? true);
        expect(await read(filter)).toEqual(expected.slice(filter.offset).slice(0, filter.limit));
      }),
      { seed: 3, numRuns: 20 },
    );
  });

  test('a catalogue that rows could not give back is refused', async () => {
    const { datasets } = await newPlace(database).open();
    const { key, rows, catalogue } = economy(['ES'], ['01']);
    const withRow = (change: object) => ({ multipliers: [{ ...key, rows: [{ ...rows[0], ...change }] }] });
    const cases: [Catalogue, string, RegExp][] = [
      [{ sectors: [...catalogue.sectors, ...catalogue.sectors] }, 'DUPLICATE_CODE', /sector "01"/],
      [withRow({ regionCode: 'RJ' }), 'UNKNOWN_CODE', /"RJ".*has a region/],
      [withRow({ sectorCode: '1' }), 'UNKNOWN_CODE', /"1".*has a sector/],
      [withRow({ variable: 'output' }), 'BAD_INPUT', /labelled "output"/],
      [withRow({ ratio: NaN }), 'BAD_INPUT', /NaN as its ratio/],
      [{ series: [seriesOf('s', 'ANNUAL', [2000], [])] }, 'BAD_INPUT', /1 periods and 0 values/],
      [{ series: [seriesOf('s', 'ANNUAL', [2000, 2000], [1, 2])] }, 'BAD_INPUT', /observation 2/],
      [{ series: [seriesOf('s', 'ANNUAL', [10_000], [1])] }, 'BAD_INPUT', /beyond the years/],
      [{ series: [seriesOf('s', 'ANNUAL', [2000], [Infinity])] }, 'BAD_INPUT', /Infinity/],
    ];
    for (const [change, code, message] of cases) {
      const saving = datasets.save(dataset('d', { catalogue: { ...catalogue, ...change } }));
      await expect(saving).rejects.toMatchObject(failure(code, message));
    }
  });
}
