// A factored table must answer as its dense twin does, and one too large for a twin must answer or refuse.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  denseTableOf,
  flowsOperator,
  impedanceBetween,
  IO_TABLE,
  ioCorePlugin,
  purchasesOfRegion,
  regionalDemandOf,
  salesOfRegion,
  tradeTotalsOf,
} from '@trama/io-core';
import { runMethod } from '@trama/plugin-sdk/testing';
import { expectClose, randomCase, range, SEEDED, total } from './__tests__/economies';
import { iioas } from './iioas';

const REGIONS = ['COAST', 'VALLEY', 'HIGHLAND', 'FRONTIER'];
const SECTORS = ['AGR', 'MIN', 'FOOD', 'MAN', 'UTIL', 'CONS', 'TRADE', 'TRANS', 'SERV', 'GOV'];
const methods = ioCorePlugin.methods!.filter(({ example }) => example?.['dataset'] === 'sample');
const runOn = (data, method, input = {}) =>
  runMethod(
    method,
    { ...method.example, ...input },
    { sample: { kind: { ...IO_TABLE, check: () => [] }, data } },
  );
const methodNamed = (name: string) => methods.find((method) => method.name === name);

function factored({ nation, data, goods }, options = {}) {
  return iioas(nation, data, { goods, form: 'FACTORED', ...options }).table;
}

test('products, trade and final demand by region are those of the dense table', () =>
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 5 }),
      fc.integer({ min: 1, max: 4 }),
      (seed, regions, sectors) => {
        const table = factored(randomCase(seed, regions, sectors));
        const [byRow, byRegion] = [
          table.output.map((_, row) => Math.sin(row + 1)),
          Float64Array.from(range(regions), Math.cos),
        ];
        const answersOf = (each) => {
          const [flows, demand] = [flowsOperator(each), regionalDemandOf(each, ['households', 'investment'])];
          return [
            [
              flows.apply(byRow),
              flows.applyTransposed(byRow),
              demand.apply(byRegion),
              demand.applyTransposed(byRow),
              tradeTotalsOf(each),
            ],
            range(regions).map((region) => [
              demand.ofRegion(region),
              purchasesOfRegion(each, region),
              salesOfRegion(each, region),
            ]),
          ];
        };
        expectClose(answersOf(table), answersOf(denseTableOf(table)));
      },
    ),
    SEEDED,
  ));

test('a quarter of the equator and a degree of a meridian have their known lengths', () => {
  const between = impedanceBetween({
    form: 'coordinates',
    latitudes: Float64Array.of(0, 0, -1),
    longitudes: Float64Array.of(-45, 45, 45),
  });
  expectClose([between(0, 1), between(1, 2)], [(6371 * Math.PI) / 2, (6371 * Math.PI) / 180]);
});

const small = factored(randomCase(3, REGIONS, SECTORS));

test.each(methods.map((method) => [method.name, method]))(
  'io.%s gives the same for both forms',
  async (_, method) => {
    const input = 'draws' in method.example ? { draws: 40 } : {};
    const [ours, dense] = [
      await runOn(small, method, input),
      await runOn(denseTableOf(small), method, input),
    ];
    if (ours.yielded) ours.yielded = denseTableOf(ours.yielded);
    expectClose(ours, dense);
  },
);

test('every export is the same for both forms', () => {
  for (const part of IO_TABLE.exports)
    expectClose([...part.rows(small)], [...part.rows(denseTableOf(small))]);
});

test('a factored table whose parts disagree is not stored', () => {
  const [households, ...rest] = small.finalDemand;
  const doubled = { ...households, demandByRegion: households.demandByRegion!.map((value) => 2 * value) };
  expect(() => IO_TABLE.check({ ...small, finalDemand: [doubled, ...rest] })).toThrow(
    'not the sum of what the regions buy',
  );
  expect(() =>
    IO_TABLE.check({ ...small, flows: { ...small.flows, purchases: new Float64Array(3) } }),
  ).toThrow('3 values for 40 rows');
});

// More regions than one band of the kernel holds, and more rows than can be written out.
const COUNT = 1030;
const many = randomCase(
  3,
  [...REGIONS, ...range(COUNT - REGIONS.length).map((at) => `R${at}`)],
  SECTORS.slice(0, 6),
);
const coordinates = (step: number) => Float64Array.from(range(COUNT), (at) => 20 * Math.sin(step * at));
const large = factored(
  {
    ...many,
    data: {
      ...many.data,
      impedance: { form: 'coordinates', latitudes: coordinates(1), longitudes: coordinates(1.7) },
    },
  },
  { form: 'AUTO', mode: 'CONSISTENT' },
);

test('a large table closes for households, and its multipliers agree with its impacts', async () => {
  const closure = 'HOUSEHOLDS';
  const { rows } = await runOn(large, methodNamed('multipliers'), {
    regions: ['COAST'],
    sectors: ['MAN'],
    variable: 'jobs',
    closure,
  });
  const { totals, regions } = await runOn(large, methodNamed('impact'), { closure, variables: ['jobs'] });
  expectClose([100 * rows[0].total, 100 * rows[0].local], [totals[0].total, regions[0].total]);
  expect(rows[0].induced).toBeGreaterThan(0);
});

test('a large table aggregates to the sums of what its regions buy', async () => {
  const last = COUNT - 1;
  const regionGroups = { groups: [{ code: 'LAST', members: [large.regions[last].code] }], restCode: 'REST' };
  const { yielded } = await runOn(large, methodNamed('aggregate'), { regionGroups, sectorGroups: null });
  const grouped = (values: Float64Array) => [
    ...values.slice(-6),
    ...range(6).map((i) => total(range(last).map((region) => values[6 * region + i]))),
  ];
  for (const side of [purchasesOfRegion, salesOfRegion]) {
    expectClose(Object.values(side(yielded, 0)), Object.values(side(large, last)).map(grouped));
  }
});

test('what needs every cell of a large table says to aggregate it', async () => {
  for (const name of ['extraction', 'fieldOfInfluence'])
    await expect(runOn(large, methodNamed(name))).rejects.toThrow('io.aggregate');
  for (const part of IO_TABLE.exports.filter(({ name }) => name !== 'multipliers'))
    expect(() => [...part.rows(large)]).toThrow('io.aggregate');
});
