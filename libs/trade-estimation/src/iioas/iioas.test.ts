import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  IO_TABLE,
  kernelOf,
  openModel,
  sumBySector,
  totalFinalDemand,
  variableOf,
  weightBetween,
  wholeFlowsOf,
} from '@trama/io-core';
import { tableOfRows } from '@trama/model';
import { columnSums, matrixOf } from '@trama/numerics';
import { TABLE } from '@trama/plugin-sdk';
import { runMethod } from '@trama/plugin-sdk/testing';
import { expectClose, nationFrom, randomCase, range, SEEDED, total } from './__tests__/economies';
import { literalIioas } from './__tests__/literal';
import { iioas } from './iioas';
import { iioasMethod } from './iioas.method';
import { IIOAS_SAMPLES } from './samples';
import { tradeMatrices } from './trade-matrices';

const cases = fc
  .tuple(fc.nat(), fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 4 }))
  .map((sizes) => randomCase(...sizes));
const modes = fc.constantFrom('PAPER' as const, 'CONSISTENT' as const);
const valuesOf = (table, code) => variableOf(table, code).values;

test('three regions give the trade matrix that was worked out separately', () => {
  const decay = {
    impedance: {
      form: 'matrix' as const,
      matrix: matrixOf([
        [0, 2, 4],
        [2, 0, 3],
        [4, 3, 0],
      ]),
    },
    exponent: 1,
  };
  const market = {
    sector: { code: 'S', name: 'S' },
    supply: Float64Array.of(100, 50, 10),
    demand: Float64Array.of(60, 60, 40),
    ceiling: 0.5,
  };
  const [{ origin, destination, local }] = tradeMatrices([market], kernelOf(decay), {
    tolerance: 1e-10,
    maxIterations: 100,
  });
  const cells = range(3).flatMap((s) =>
    range(3).map((d) => (s === d ? local[d] : origin[s] * weightBetween(decay)(s, d) * destination[d])),
  );
  expect(cells.map((cell) => cell.toFixed(4)).join(' ')).toBe(
    '36.3371 39.0198 24.6431 20.8568 18.7705 10.3727 2.8061 2.2097 4.9842',
  );
});

describe('for any economy', () => {
  test('the table is what the equations give, cell by cell', () =>
    fc.assert(
      fc.property(cases, modes, fc.constantFrom(0, 1, 1.7), (given, mode, exponent) => {
        const { table } = iioas(given.nation, given.data, {
          goods: given.goods,
          mode,
          exponent,
          tolerance: 1e-12,
        });
        const final = table.finalDemand.filter(({ regionCode }) => regionCode).map(({ values }) => values);
        expectClose(
          {
            flows: wholeFlowsOf(table).values,
            final,
            imports: valuesOf(table, 'imports'),
            taxes: valuesOf(table, 'productTaxes'),
          },
          literalIioas(given, mode, exponent),
        );
      }),
      SEEDED,
    ));

  test('costs close, accounts add up to the nation, and final demand calls for the output', () =>
    fc.assert(
      fc.property(cases, modes, ({ nation, data, goods }, mode) => {
        const { table } = iioas(nation, data, { goods, mode });
        IO_TABLE.check(table);
        const costs = columnSums(wholeFlowsOf(table)).map(
          (inputs, row) =>
            inputs +
            total(['imports', 'productTaxes', 'valueAdded'].map((code) => valuesOf(table, code)[row])),
        );
        expectClose(costs, data.output);
        expectClose(openModel({ data: table }).requiredOutput(totalFinalDemand(table)), data.output);
        for (const code of ['valueAdded', 'income', 'jobs', 'productTaxes'])
          expectClose(sumBySector(table, valuesOf(table, code)), valuesOf(nation, code));
      }),
      SEEDED,
    ));

  test('CONSISTENT keeps national imports and inventories, sector by sector', () =>
    fc.assert(
      fc.property(cases, ({ nation, data, goods, imports, size }) => {
        const { table, markets, inventories, importShares } = iioas(nation, data, {
          goods,
          mode: 'CONSISTENT',
        });
        expectClose(sumBySector(table, inventories), nation.finalDemand[4].values, 1e-7);
        expectClose(
          inventories,
          markets.supply.map((supply, row) => supply * (1 - 1 / markets.scale[row % size])),
          1e-7,
        );
        const bought = importShares.map(
          (share, row) => share * (markets.domestic[row] + markets.imported[row]),
        );
        expectClose(sumBySector(table, bought), imports.map(total));
      }),
      SEEDED,
    ));

  test('the unit of impedance and the order of regions change nothing', () =>
    fc.assert(
      fc.property(cases, modes, ({ nation, data, goods, count, size }, mode) => {
        const reversed = (values: Float64Array) =>
          values.map((_, row) => values[(count - 1 - Math.floor(row / size)) * size + (row % size)]);
        const { matrix } = data.impedance;
        const turned = {
          regions: data.regions.toReversed(),
          impedance: {
            ...data.impedance,
            matrix: { ...matrix, values: matrix.values.toReversed().map((value) => 1000 * value) },
          },
          output: reversed(data.output),
          valueAdded: reversed(data.valueAdded),
          exports: reversed(data.exports),
          spending: new Map([...data.spending].map(([user, values]) => [user, values.toReversed()])),
        };
        const [one, other] = [data, turned].map((each) =>
          openModel({ data: iioas(nation, each, { goods, mode }).table }).embodied(data.output.map(() => 1)),
        );
        expectClose(reversed(other), one);
      }),
      SEEDED,
    ));
});

describe('trade.iioas', () => {
  // Users: S1, S2, households, government, investment, exports, inventories. S2 buys nothing.
  const DOMESTIC = [
    [20, 0, 50, 0, 0, 30, 0],
    [10, 0, 50, 0, 0, 0, 0],
  ];
  const NONE = [
    [0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0],
  ];
  const rowsOf = (columns: object) =>
    ['A/S1', 'A/S2', 'B/S1', 'B/S2'].map((key, at) => ({
      region: key[0],
      sector: key.slice(2),
      ...Object.fromEntries(
        Object.entries({ output: [60, 20, 40, 40], ...columns }).map(([name, values]) => [name, values[at]]),
      ),
    }));
  const stored = (rows) => ({ kind: TABLE, data: tableOfRows(rows) });
  const run = ({
    columns = {},
    rows = rowsOf(columns),
    domestic = DOMESTIC,
    imports = NONE,
    taxes = NONE,
    far = [{ origin: 'A', destination: 'B', impedance: 5 }],
    places = undefined,
    ...input
  } = {}) =>
    runMethod(
      iioasMethod,
      {
        dataset: 'n',
        production: 'p',
        goods: ['S1'],
        cellSectors: ['S1', 'S2'],
        ...(far && { impedances: 'i' }),
        ...(places && { regionData: 'r' }),
        ...input,
      },
      {
        n: { kind: IO_TABLE, data: nationFrom(domestic, imports, taxes) },
        p: stored(rows),
        i: stored(far ?? []),
        r: stored(places ?? []),
      },
    );
  const cellsOf = ({ cells }, sector, field = 'value') =>
    Object.fromEntries(
      cells
        .filter(({ sectorCode }) => sectorCode === sector)
        .map((cell) => [`${cell.originCode ?? 'abroad'}>${cell.destinationCode}`, cell[field]]),
    );
  const codesOf = ({ notes }) => notes.map(({ code }) => code);
  const noImports = { 'abroad>A': 0, 'abroad>B': 0 };

  test('runs its example on its samples', async () => {
    const samples = Object.fromEntries(
      await Promise.all(IIOAS_SAMPLES.map(async ({ name, make }) => [name, await make()])),
    );
    const { yielded, regions, form } = await runMethod(iioasMethod, iioasMethod.example!, samples);
    expect([form, yielded.regions[0].name, valuesOf(yielded, 'jobs')[0]]).toEqual(['DENSE', 'North', 3000]);
    expectClose(
      regions.map(({ output }) => output),
      [340, 1030, 430],
    );
  });

  test('a region with no output of a sector sells none, buys nothing for it, and has multiplier 1', async () => {
    const result = await run({ rows: rowsOf({ output: [100, 20, 0, 40] }).filter(({ output }) => output) });
    // Households spend by value added, 90 to 40, and A's factories take the other 20.
    expectClose(cellsOf(result, 'S1'), {
      'A>A': 20 + 450 / 13,
      'A>B': 200 / 13,
      'B>A': 0,
      'B>B': 0,
      ...noImports,
    });
    expectClose(
      openModel({ data: result.yielded })
        .embodied(Float64Array.of(1, 1, 1, 1))
        .slice(1),
      [1, 1, 1],
    );
    expect(codesOf(result)).toContain('MISSING_AS_ZERO');
  });

  test('a region with no demand has an empty column', async () => {
    const result = await run({
      columns: { output: [100, 20, 0, 40] },
      places: [
        { region: 'A', households: 100 },
        { region: 'B', households: 0 },
      ],
    });
    expectClose(cellsOf(result, 'S2', 'share'), {
      'A>A': 1 / 3,
      'B>A': 2 / 3,
      'A>B': 0,
      'B>B': 0,
      ...noImports,
    });
  });

  test('a good that is all exported is all imported at home', async () => {
    const result = await run({
      domestic: [DOMESTIC[0], [0, 0, 0, 0, 0, 60, 0]],
      imports: [NONE[0], [5, 0, 5, 0, 0, 0, 0]],
    });
    expectClose(cellsOf(result, 'S2', 'share'), {
      'A>A': 0,
      'B>A': 0,
      'A>B': 0,
      'B>B': 0,
      'abroad>A': 1,
      'abroad>B': 1,
    });
    expectClose(valuesOf(result.yielded, 'imports'), [3, 0, 2, 0]);
  });

  test('supply that nobody demands goes to inventories', async () => {
    const result = await run({ domestic: [DOMESTIC[0], [0, 0, 0, 0, 0, 0, 60]] });
    expectClose(
      result.regions.map(({ inventories }) => inventories),
      [20, 40],
      1e-7,
    );
    expect([
      result.sectors[1].scale,
      result.sectors[1].iterations,
      codesOf(result).includes('NO_HOME_DEMAND'),
    ]).toEqual([null, 0, true]);
  });

  test('capExports keeps the total, and says what moved', async () => {
    const result = await run({
      columns: { output: [80, 20, 20, 40], exports: [5, 0, 25, 0] },
      capExports: true,
    });
    expectClose(result.yielded.finalDemand.find(({ user }) => user === 'exports')!.values, [10, 0, 20, 0]);
    expect(result.notes.find(({ code }) => code === 'EXPORTS_CAPPED')!.message).toContain('B/S1 (5)');
  });

  test('rescale lets any indicator stand for output', async () => {
    expectClose(
      (await run({ columns: { output: [3, 1, 2, 2] }, rescale: true })).yielded.output,
      [60, 20, 40, 40],
    );
  });

  test('negative value added and net subsidies are kept, and heavy inputs draw a warning', async () => {
    const result = await run({
      columns: { output: [90, 20, 10, 40], valueAdded: [80, 20, -5, 40] },
      taxes: [[-5, 0, 0, 0, 0, 0, 0], NONE[0]],
    });
    expectClose(valuesOf(result.yielded, 'productTaxes'), [-2, 0, -3, 0]);
    expectClose(valuesOf(result.yielded, 'income'), [40.5, 12, 4.5, 24]);
    expect(codesOf(result)).toContain('INPUTS_ABOVE_OUTPUT');
  });

  test('a square table of impedances reads as the list of pairs does, and a ceiling of 1 converges', async () => {
    const square = [
      { from: 'B', A: 5, B: 0 },
      { from: 'A', A: null, B: 5 },
    ];
    expectClose(
      (await run({ far: square, goodsCeiling: 1 })).cells,
      (await run({ ceilings: [{ sector: 'S1', ceiling: 1 }] })).cells,
    );
  });

  const impedance = (value) => ({ far: [{ origin: 'A', destination: 'B', impedance: value }] });
  const at = (latitude) => ({
    far: null,
    places: [
      { region: 'A', latitude: 1, longitude: 2 },
      { region: 'B', latitude, longitude: 2 },
    ],
  });
  test.each([
    ['Exports are above output in B/S1', { columns: { output: [80, 20, 20, 40], exports: [5, 0, 25, 0] } }],
    ['exports leave none of it', { domestic: [DOMESTIC[0], [10, 0, 50, 0, 0, 60, -60]] }],
    [
      'more than the whole nation makes',
      { domestic: [DOMESTIC[0], [10, 0, 50, 0, 0, 70, -70]], capExports: true },
    ],
    [
      'value added but no output in B/S1',
      { columns: { output: [100, 20, 0, 40], valueAdded: [60, 20, 10, 40] } },
    ],
    ['Exports are above output in B/S1', { columns: { output: [100, 20, 0, 40], exports: [29, 0, 1, 0] } }],
    ['buys no inputs, in A/S2', { columns: { valueAdded: [40, 20 - 1e-5, 30, 40] } }],
    ['Value added is above output in B/S1', { columns: { valueAdded: [25, 20, 45, 40] } }],
    ['Output is negative in A/S1', { columns: { output: [-10, 20, 110, 40] } }],
    ['Output is not a number in A/S2', { columns: { output: [60, null, 40, 40] } }],
    [
      'domestic good is negative in A/S2',
      {
        domestic: [DOMESTIC[0], [10, 0, -50, 70, 0, 0, 30]],
        places: [
          { region: 'A', government: 0 },
          { region: 'B', government: 70 },
        ],
        ...{ imports: [[0, 0, 9, 0, 0, 0, 0], NONE[0]] },
      },
    ],
    ['imported good is negative in A/S1', { imports: [[0, 0, -1, 0, 0, 0, 0], NONE[0]] }],
    ['sector S1 (101 against 100)', { columns: { output: [61, 20, 40, 40] } }],
    [
      '"households" (99 against 100)',
      {
        places: [
          { region: 'A', households: 50 },
          { region: 'B', households: 49 },
        ],
      },
    ],
    ['No positive factor', { columns: { output: [60, 0, 40, 0] }, rescale: true }],
    ['from A to B is 0', impedance(0)],
    ['from A to B is -1', impedance(-1)],
    ['from A to B is missing', impedance(null)],
    ['A and B have the same coordinates', at(1)],
    ['latitude 91', at(91)],
    ['Give impedances', { far: null }],
    ['goodsCeiling is 0', { goodsCeiling: 0 }],
    ['ceiling of sector S2 is 1.1', { ceilings: [{ sector: 'S2', ceiling: 1.1 }] }],
    ['exponent is -1', { exponent: -1 }],
    ['sector S2 is not balanced after 1 iterations', { maxIterations: 1 }],
    ['Rows 1 and 5 of production are both A/S1', { rows: [...rowsOf({}), rowsOf({})[0]] }],
    ['Unknown sector "S3"', { goods: ['S3'] }],
    ['needs a column "output"', { rows: [{ region: 'A', sector: 'S1' }] }],
    [
      'uses up at least as much as it makes',
      {
        domestic: [
          [90, 0, 10, 0, 0, 0, 0],
          [0, 0, 60, 0, 0, 0, 0],
        ],
        columns: { valueAdded: [55, 20, -45, 40] },
        goodsCeiling: 1,
      },
    ],
  ])('refuses: %s', (message, change) => expect(run(change)).rejects.toThrow(message));
});
