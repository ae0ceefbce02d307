import { describe, expect, test } from '@jest/globals';
import { csvLines, fileOf } from '@trama/files';
import { columnSums, rowSums, rowView, sum } from '@trama/numerics';
import { readFiles, runMethod } from '@trama/plugin-sdk/testing';
import fc from 'fast-check';
import { IO_TABLE } from '../table/kind';
import { economyOf, randomEconomy, type Layers } from './__tests__/economies';
import { fromSupplyUse } from './estimate';
import { fromSupplyUseMethod } from './from-supply-use.method';
import { SUPPLY_USE } from './kind';
import { LAYERS } from './layers';
import { sampleSupplyUse } from './sample';
import { supplyUseReader } from './template.reader';

function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  expect(actual.length).toBe(expected.length);
  expect(Math.max(...Array.from(actual, (value, at) => Math.abs(value - expected[at])))).toBeLessThan(1e-6);
}
const account = (table, code) => table.accounts.find((each) => each.code === code).values;
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });
const forSeeds = (check: (a: number, b: number) => void) =>
  fc.assert(fc.property(fc.nat(), fc.nat(), check), { seed: 2015, numRuns: 25, endOnFailure: true });
const eachMethod = (benchmarkSeed: number) => {
  const benchmark = randomEconomy(benchmarkSeed).official;
  return [{}, { benchmark }, { benchmark, method: 'GRIJO_BERNI' as const }];
};

describe('invariants', () => {
  test('layers meet use and supply, rows and columns close, and GDP is the same both ways', () =>
    forSeeds((seed, other) => {
      const { tables } = randomEconomy(seed);
      for (const options of eachMethod(other)) {
        for (const tableType of ['INDUSTRY', 'PRODUCT'] as const) {
          const { table, layers } = fromSupplyUse(tables, { ...options, tableType });
          for (const product of [0, 1, 2, 3]) {
            const use = rowView(tables.use, product);
            expectClose(
              use.map((_, user) => sum(LAYERS.map((layer) => rowView(layers[layer], product)[user]))),
              use,
            );
          }
          expectClose(rowSums(layers.domestic), columnSums(tables.make));
          expectClose(rowSums(layers.imports), tables.supply.imports);
          expectClose(rowSums(layers.taxes), tables.supply.taxes);
          expectClose(
            rowSums(layers.tradeMargin),
            tables.supply.tradeMargin.map((value) => Math.max(0, value)),
          );
          IO_TABLE.check(table);
          const primary = ['valueAdded', 'imports', 'productTaxes'].map((code) => account(table, code));
          const flows = columnSums(table.flows.matrix);
          expectClose(
            flows.map((inputs, at) => inputs + sum(primary.map((values) => values[at]))),
            table.output,
          );
          const spending = sum(columnSums(tables.use).slice(3)) - sum(rowSums(layers.imports));
          expectClose([sum(primary[0]) + sum(layers.taxes.values)], [spending]);
        }
      }
    }));

  test('the unit of money and the order of products make no difference', () =>
    forSeeds((seed, other) => {
      for (const options of eachMethod(other)) {
        const flows = (changes = {}) =>
          fromSupplyUse(randomEconomy(seed, changes).tables, options).table.flows.matrix.values;
        expectClose(
          flows({ scale: 2 ** 20 }).map((value) => value / 2 ** 20),
          flows(),
        );
        expectClose(flows({ order: [5, 2, 0, 4, 1, 3] }), flows());
      }
    }));

  test('a benchmark, official or estimated, updated to its own year is unchanged', () =>
    forSeeds((seed) => {
      const { tables, official } = randomEconomy(seed);
      for (const benchmark of [official, fromSupplyUse(tables).table]) {
        const { layers, repairs } = fromSupplyUse(tables, { benchmark });
        for (const layer of LAYERS)
          expectClose(layers[layer].values, benchmark.productDetail!.layers[layer].values);
        expect(repairs).toEqual([]);
      }
    }));
});

/** One sector and one product of interest, used by the sector, households, exports and inventories. */
function withProduct(rows: Partial<Record<keyof Layers, number[]>>) {
  const layers = Object.entries({ domestic: [0, 0, 0, 0], ...rows }).map(([layer, row]) => [
    layer,
    [row, [0, layer === 'domestic' ? 500 : 0, 0, 0]],
  ]);
  return economyOf(Object.fromEntries(layers), [[1, 1]]);
}
const first = (matrix) => rowView(matrix, 0);

describe('the proportional method', () => {
  const { tables } = withProduct({
    domestic: [20, 50, 20, -10],
    imports: [0, 16, 0, 0],
    taxes: [0, -6, 0, 0],
  });

  test('spares inventories, and gives exports no imports or duty', () => {
    // Use is 20, 60, 20 and -10. Of taxes of -6, 4 is duty.
    const { layers } = fromSupplyUse({
      ...tables,
      supply: { ...tables.supply, importDuty: Float64Array.of(4, 0) },
    });
    expectClose(first(layers.imports), [4, 12, 0, 0]);
    expectClose(first(layers.taxes), [-2 + 1, -6 + 3, -2, 0]);
    expectClose(first(layers.domestic), [17, 51, 22, -10]);
    expectClose(
      first(fromSupplyUse(tables, { exemptFromImports: ['inventories'] }).layers.imports),
      [3.2, 9.6, 3.2, 0],
    );
  });

  test('reports what it cannot do by the rule', () => {
    const reexported = fromSupplyUse(withProduct({ domestic: [0, 0, 5, 0], imports: [0, 0, 3, 0] }).tables);
    expect(reexported.repairs).toEqual([
      { rule: 'NO_ELIGIBLE_USER', product: 0, layer: 'imports', amount: 3 },
    ]);
    const foreign = fromSupplyUse(withProduct({ imports: [6, 2, 0, 2] }).tables);
    expectClose(first(foreign.layers.imports), [6, 2, 0, 2]);
    expect(foreign.repairs.map(({ rule }) => rule)).toEqual(['NO_DOMESTIC_SUPPLY']);
    const { notes } = fromSupplyUse(withProduct({ domestic: [1, 0, 5, 0], imports: [0, 0, 3, 0] }).tables);
    expect(notes.at(-1)).toEqual({
      code: 'NEGATIVE_DOMESTIC_USE',
      message: expect.stringContaining('p0 by s0 (-2)'),
    });
  });

  test("a product table spreads each sector's inputs over its products", () => {
    // The sector makes 80 and 500, and buys 17.2 of the first.
    const { table } = fromSupplyUse(tables, { tableType: 'PRODUCT' });
    expectClose(table.flows.matrix.values, [(17.2 * 80) / 580, (17.2 * 500) / 580, 0, 0]);
  });
});

describe('a benchmark update', () => {
  test.each<[string, object, object, object?]>([
    [
      'NEW_USE',
      { domestic: [8, 0, 0, 0], imports: [2, 0, 0, 0] },
      { domestic: [8, 4, 0, 0], imports: [2, 1, 0, 0] },
    ],
    [
      'SIGN_FLIP',
      { domestic: [8, 0, 0, 3], imports: [2, 0, 0, 0] },
      { domestic: [8, 0, 0, -4], imports: [2, 0, 0, -1] },
    ],
    [
      'CANCELLING_LAYERS',
      { domestic: [8, 0, 0, 2], imports: [4, 0, 0, -2] },
      { domestic: [8, 0, 0, 0], imports: [4, 0, 0, 0] },
    ],
    [
      'VANISHED_LAYER',
      { domestic: [8, 4, 0, 0], imports: [2, 0, 0, 0] },
      { domestic: [9, 5, 0, 0], imports: [0, 0, 0, 0] },
    ],
    ['NEW_LAYER', { domestic: [8, 4, 0, 0] }, { domestic: [8, 4, 0, 0], imports: [2, 1, 0, 0] }],
    [
      'IMPORTS_TO_PRODUCER',
      { domestic: [8, 4, 0, 0] },
      { domestic: [7, 5, 0, 0], imports: [3, 0, 0, 0] },
      { method: 'GRIJO_BERNI' },
    ],
    [
      'LAYER_SIGN_CHANGE',
      { domestic: [8, 4, 0, 0], taxes: [-2, -1, 0, 0] },
      { domestic: [8, 4, 0, 0], taxes: [2, 1, 0, 0] },
    ],
    [
      'VANISHED_LAYER STRANDED_USE',
      { domestic: [8, 0, 0, 0], imports: [0, 3, 0, 0] },
      { domestic: [8, 3, 0, 0] },
    ],
  ])('reports %s', (rules, before, after, options = {}) => {
    const now = withProduct(after);
    const { layers, repairs, notes } = fromSupplyUse(now.tables, {
      benchmark: withProduct(before).official,
      ...options,
    });
    expect(repairs.map(({ rule }) => rule).join(' ')).toBe(rules);
    expect(notes.map(({ code }) => code).join(' ')).toContain(rules);
    for (const layer of LAYERS) expectClose(layers[layer].values, now.layers[layer].values);
  });

  test('fills zeros once, and then fails with the product', () => {
    const benchmark = withProduct({ domestic: [8, 4, 0, 0], imports: [0, 1, 0, 0] }).official;
    const { tables } = withProduct({ domestic: [4, 1, 0, 0], imports: [4, 4, 0, 0] });
    const { repairs, layers } = fromSupplyUse(tables, { benchmark });
    expect(repairs.map(({ rule }) => rule)).toEqual(['ZEROS_FILLED']);
    expectClose(rowSums(layers.imports), [8, 0]);
    expect(() => fromSupplyUse(tables, { benchmark, maxIterations: 2 })).toThrow(
      failure('NOT_CONVERGED', /^Product p0 .* the layer of/),
    );
  });

  test('joins by code, and names the codes that differ', () => {
    const { tables, official } = randomEconomy(1);
    const renamed = (label) => ({ ...tables, sectors: [label, ...tables.sectors.slice(1)] });
    const { notes } = fromSupplyUse(renamed({ code: 'a', name: 'a', partOf: 's0' }), { benchmark: official });
    expect(notes).toContainEqual({ code: 'CODES_MERGED', message: expect.stringContaining('a into s0') });
    expect(() => fromSupplyUse(renamed({ code: 'a', name: 'a' }), { benchmark: official })).toThrow(
      failure('UNKNOWN_CODE', /tables: a\. .*benchmark: s0\./),
    );
    expect(() => fromSupplyUse(tables, { benchmark: { ...official, productDetail: undefined } })).toThrow(
      failure('MISSING_DATA', /benchmark/),
    );
    expect(() => fromSupplyUse(tables, { method: 'GRIJO_BERNI' })).toThrow(
      failure('BAD_INPUT', /needs a benchmark/),
    );
  });

  test("the method gives the seed's errors", async () => {
    const datasets = {
      old: { kind: IO_TABLE, data: withProduct({ domestic: [8, 5, 0, 0], imports: [2, 5, 0, 0] }).official },
      now: { kind: SUPPLY_USE, data: withProduct({ domestic: [5, 5, 0, 0], imports: [5, 5, 0, 0] }).tables },
    };
    const { layers, rounds, method } = await runMethod(
      fromSupplyUseMethod,
      { dataset: 'now', benchmark: 'old' },
      datasets,
    );
    expect([method, layers[1]]).toEqual([
      'PASSONI_FREITAS',
      { layer: 'imports', supply: 10, before: 7, percent: expect.closeTo(-30) },
    ]);
    expect(rounds.at(-1)!.residual).toBeLessThan(1e-9);
  });
});

describe('the dataset kind', () => {
  const csvOf = (data) => [...csvLines(SUPPLY_USE.exports[0].rows(data))].join('');
  const read = (text: string) => readFiles([supplyUseReader], [fileOf('tables.csv', text)]);

  test('the example runs on the sample', async () => {
    const datasets = { 'sample-supply-use': { kind: SUPPLY_USE, data: sampleSupplyUse() } };
    const { rows, repairs } = await runMethod(fromSupplyUseMethod, fromSupplyUseMethod.example!, datasets);
    expect([rows.map(({ output }) => output), repairs]).toEqual([[200, 700, 300, 800], []]);
  });

  test('its export imports back, and its cells add up', async () => {
    const data = { ...sampleSupplyUse(), year: 2020 };
    data.sectors[0].partOf = data.products[1].partOf = '__proto__';
    expect((await read(csvOf(data))).data).toEqual(data);
    const total = (block) =>
      sum(
        [...SUPPLY_USE.exports[1].rows(data)]
          .filter((row) => row[0] === block && row[3] !== 'importDuty')
          .map((row) => row[5] as number),
      );
    expect([total('supply'), total('use')]).toEqual([sum(data.use.values), sum(data.use.values)]);
  });

  test.each([
    ['use,FOOD,Food,15', 'use,FOOD,Food,16', 'UNBALANCED', /product: FOOD \(430 against 431\)/],
    ['added,115', 'added,116', 'UNBALANCED', /sector: AGR \(201 against 200\)/],
    ['20,-5,0,15,10', '20,-6,0,16,10', 'UNBALANCED', /trade margin adds up to 1 .*TRADE/],
    ['use,FOOD,Food,15', 'use,FOOD,Food,many', 'BAD_CELL', /cell D13/],
    ['use,FOOD', 'use,CROPS', 'DUPLICATE_CODE', /"CROPS" appears twice/],
    ['use,FOOD', 'uses,FOOD', 'UNRECOGNISED_LAYOUT', /Did you mean "use"/],
    ['account,valueAdded', 'account,added', 'MISSING_DATA', /valueAdded/],
  ])('refuses %s changed to %s', (from, to, code, message) =>
    expect(read(csvOf(sampleSupplyUse()).replace(from, to))).rejects.toEqual(failure(code, message)),
  );
});
