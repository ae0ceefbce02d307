import { expect, test } from '@jest/globals';
import { dataset, newPlace } from './harness';

const regions = [
  { code: 'BR', name: 'Brasil' },
  { code: '032', name: 'Espírito Santo', parentCode: 'BR' },
];
const sectors = [{ code: '0191', name: 'Farming' }];
const effects = {
  initial: 1,
  direct: 0.1,
  indirect: 0.2,
  induced: 0,
  local: 1.25,
  spillover: null,
  ratio: 1.3,
};

function catalogue(figure) {
  const labels = {
    regionCode: '032',
    regionName: '',
    sectorCode: '0191',
    sectorName: '',
    variable: 'jobs',
    unit: 'jobs',
  };
  const points = { ordinals: Float64Array.of(2024), values: Float64Array.of(figure) };
  return {
    regions,
    sectors,
    series: [{ key: 'gdp', name: 'GDP', frequency: 'ANNUAL', regionCode: '032', ...points }],
    multipliers: [
      {
        variable: 'jobs',
        closure: 'OPEN',
        computedBy: 'test',
        rows: [{ ...labels, ...effects, total: figure }],
      },
    ],
  };
}

export function viewTests(database: string) {
  test('the views have their published columns, for the latest version or for all', async () => {
    const place = newPlace(database);
    const store = await place.open();
    for (const figure of [9, 1.3]) await store.datasets.save(dataset('d', { catalogue: catalogue(figure) }));
    const latest = { dataset: 'd', version: 2 };
    const region = { region_code: '032', region_name: 'Espírito Santo' };
    const sector = { sector_code: '0191', sector_name: 'Farming' };
    const series = { series_key: 'gdp', series_name: 'GDP', frequency: 'ANNUAL', unit: null, ...region };
    const expected = {
      datasets: [{ kind: 'table', summary: 'A test', created_at: expect.anything() }],
      regions: [
        { position: 0, region_code: 'BR', region_name: 'Brasil', parent_code: null, parent_name: null },
        { position: 1, ...region, parent_code: 'BR', parent_name: 'Brasil' },
      ],
      sectors: [{ position: 0, ...sector }],
      multipliers: [
        {
          variable: 'jobs',
          closure: 'OPEN',
          position: 0,
          ...region,
          ...sector,
          unit: 'jobs',
          ...effects,
          total: 1.3,
        },
      ],
      series: [{ position: 0, ...series }],
      observations: [{ ...series, period: '2024', date: expect.anything(), value: 1.3 }],
    };
    for (const [name, rows] of Object.entries(expected)) {
      expect(await place.sql(`SELECT * FROM bi_${name} ORDER BY 3`)).toEqual(
        rows.map((row) => ({ ...latest, ...row })),
      );
      expect(await place.count(`bi_${name}_history`)).toBe(2 * rows.length);
    }
    expect(await place.count("bi_observations WHERE date = '2024-01-01'")).toBe(1);
    expect(await place.count("bi_datasets WHERE created_at > '2020-01-01'")).toBe(1);
  });
}
