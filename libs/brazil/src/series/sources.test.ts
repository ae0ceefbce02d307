import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { fileOf, type InputFile } from '@trama/files';
import { observationsOf } from './__tests__/observations';
import { SGS_DAYS, startServices, state } from './__tests__/services';
import { ipeadataSource } from './ipeadata/ipeadata.source';
import { sgsSource } from './sgs/sgs.source';
import { sidraSource } from './sidra/sidra.source';

let stop: () => void;
beforeAll(async () => {
  stop = await startServices();
});
afterAll(() => stop());
beforeEach(() => {
  Object.assign(state, { requests: [], revision: 0, cap: 50_000, intercept: undefined });
});

const load = (source: typeof sgsSource, options: Record<string, string>, from?: readonly InputFile[]) =>
  source.load(options, {
    progress: () => undefined,
    cacheFolder: '',
    attachments: new Map(from && [['from', from]]),
  });

test('SGS gives a daily series whole, through windows of ten years and empty ones', async () => {
  const { data, files } = await load(sgsSource, { series: '7001,7002' });
  expect([...data.series[0].ordinals]).toEqual(SGS_DAYS[7001]);
  expect([...data.series[0].values]).toEqual(SGS_DAYS[7001].map((day) => day / 100));
  expect(data.series[1]).toMatchObject({ key: 'sgs_7002', frequency: 'QUARTERLY', values: { length: 60 } });
  expect((await load(sgsSource, {}, files)).data).toEqual(data);
});

test('a window of one quarter keeps its frequency, and loading again sees a revision', async () => {
  const options = { series: '7002', start: '2023-11-15', end: '2023' };
  const value = Date.UTC(2023, 9, 1) / 86_400_000 / 100;
  expect(observationsOf((await load(sgsSource, options)).data)).toEqual({ sgs_7002: { '2023-Q4': value } });
  state.revision = 1;
  expect((await load(sgsSource, options)).data.series[0].values[0]).toBeCloseTo(value + 1, 9);
});

test('a page in place of JSON is asked for again, and a 404 in other words is no empty window', async () => {
  state.intercept = () => (state.requests.length === 2 ? [200, '<?xml version="1.0"?><erro/>'] : undefined);
  expect((await load(sgsSource, { series: '7002' })).data.series[0].values).toHaveLength(60);
  expect(state.requests).toHaveLength(3);
  state.intercept = (path) => (path.includes('01/01/2010') ? [404, { error: 'No route' }] : undefined);
  await expect(load(sgsSource, { series: '7001' })).rejects.toThrow('SGS refused series 7001: "No route"');
});

test.each([30, 8, 4])('SIDRA gives the same table under a cap of %i values', async (cap) => {
  const options = {
    table: '900',
    regions: 'BR,es,SP',
    categories: '5:all',
    start: cap > 8 ? '2022' : '2023-10',
  };
  const whole = observationsOf((await load(sidraSource, options)).data);
  expect(Object.keys(whole)).toHaveLength(12);
  expect(whole['medida_2.produto_51.ES']['2023-12']).toBe(202312.32251);
  state.cap = cap;
  const { data, files } = await load(sidraSource, options);
  expect(files.length).toBeGreaterThan(5);
  expect(observationsOf(data)).toEqual(whole);
  expect(observationsOf((await load(sidraSource, {}, files)).data)).toEqual(whole);
});

test('Ipeadata gives each level its regions, and the day of its update', async () => {
  const { data, releaseDate } = await load(ipeadataSource, { series: 'TOY_PIB', start: '2020' });
  expect(observationsOf(data)).toEqual({
    'TOY_PIB.BR': { 2020: 2020, 2021: NaN },
    'TOY_PIB.SUDESTE': { 2020: 2023, 2021: NaN },
    'TOY_PIB.SE': { 2020: 2048, 2021: NaN },
    'TOY_PIB.3205309': { 2020: 3207329, 2021: NaN },
  });
  expect(data.series[2]).toMatchObject({ name: 'Produto - Sergipe', unit: 'R$ (mil)' });
  expect(releaseDate).toBe('2024-03-05');
});

test('what a service lacks is named', async () => {
  await expect(load(sgsSource, { series: '9' })).rejects.toThrow('SGS has no series 9');
  await expect(load(sgsSource, { series: '7001', start: '2001', end: '2002' })).rejects.toThrow(
    'no such values',
  );
  await expect(load(ipeadataSource, { series: 'NONE' })).rejects.toThrow('Ipeadata has no series NONE');
  await expect(load(sidraSource, { table: '900', variables: '3' })).rejects.toThrow(
    'no variable 3. It has 1, 2',
  );
  await expect(load(sidraSource, { table: '900', regions: 'n6:ES' })).rejects.toThrow(
    'no territorial level n6',
  );
  state.cap = 1;
  const options = { table: '900', regions: 'n3', categories: '5:51', end: '2022-01' };
  await expect(load(sidraSource, options)).rejects.toMatchObject({ code: 'TOO_LARGE' });
});

test('an option that is not a code is refused before any request', async () => {
  const cases: [typeof sgsSource, Record<string, string>][] = [
    [sgsSource, {}],
    [sgsSource, { series: '433/dados' }],
    [sgsSource, { series: '433', start: '2020&formato=csv' }],
    [sgsSource, { series: '433', start: '2021', end: '2020' }],
    [ipeadataSource, { series: "A')" }],
    [sidraSource, { table: '900/n1' }],
    [sidraSource, { table: '900', regions: 'XX' }],
    [sidraSource, { table: '900', regions: 'n3/all' }],
    [sidraSource, { table: '900', variables: '..' }],
    [sidraSource, { table: '900', categories: '5:51?' }],
  ];
  for (const [source, options] of cases) {
    await expect(load(source, options)).rejects.toMatchObject({ code: 'BAD_INPUT' });
  }
  await expect(load(sidraSource, { table: '900' }, [fileOf('a.json', '[]')])).rejects.toThrow(
    'downloads nothing',
  );
  expect(state.requests).toEqual([]);
});
