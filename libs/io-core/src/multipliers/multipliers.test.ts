import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { runMethod } from '@trama/plugin-sdk/testing';
import { asDatasets, economies, randomEconomy, SEEDED, tableOf } from '../__tests__/economies';
import { impactMethod } from '../impact/impact.method';
import { privateMemo } from '../leontief/model';
import { totalFinalDemand } from '../table/flows';
import { IO_TABLE } from '../table/kind';
import { multipliersMethod } from './multipliers.method';

const multipliers = (table, input = {}) =>
  runMethod(multipliersMethod, { dataset: 't', ...input }, asDatasets(table));
const impact = (table, input) => runMethod(impactMethod, { dataset: 't', ...input }, asDatasets(table));
const account = (table, code) => table.accounts.find((each) => each.code === code).values;
const closeTo = (values, digits = 10) => [...values].map((value) => expect.closeTo(value, digits));
const codesOf = (notes) => notes.map(({ code }) => code);

/** The textbook inverse, by ml-matrix, with a row and a column for each region's households if it is closed. */
function textbookInverse(table, closed) {
  const [size, width] = [table.output.length, table.sectors.length];
  const extra = closed ? table.regions.length : 0;
  const a = Matrix.zeros(size + extra, size + extra);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) a.set(i, j, table.flows.matrix.values[i * size + j] / table.output[j]);
  }
  for (let r = 0; r < extra; r++) {
    const earned = account(table, 'income').slice(r * width, (r + 1) * width);
    const total = earned.reduce((x, y) => x + y);
    earned.forEach((income, s) => a.set(size + r, r * width + s, income / table.output[r * width + s]));
    table.finalDemand[r].values.forEach((bought, i) => a.set(i, size + r, bought / total));
  }
  return inverse(Matrix.eye(size + extra).sub(a));
}

// A = [[0.2, 0.3], [0.4, 0.1]]. By hand: det(I - A) = 0.6, so the inverse is [[3/2, 1/2], [2/3, 4/3]].
const BY_HAND = tableOf(
  [
    [20, 60],
    [40, 20],
  ],
  [100, 200],
);

describe('multipliers', () => {
  test('output multipliers are the column sums of the inverse, split into rounds', async () => {
    const { rows, datasets } = await multipliers(BY_HAND);
    expect(rows.map(({ total }) => total)).toEqual(closeTo([13 / 6, 11 / 6], 12));
    expect(rows[0]).toMatchObject({ initial: 1, induced: 0, spillover: 0, unit: '$ per $' });
    expect([rows[0].direct, rows[0].indirect]).toEqual(closeTo([0.6, 13 / 6 - 1.6], 12));
    expect(datasets).toEqual(['t@1']);
  });

  test('every variable, closure and regional split equals the textbook inverse', async () => {
    const choices = fc.tuple(economies, fc.constantFrom('valueAdded', 'income', 'jobs'), fc.boolean());
    const property = fc.asyncProperty(choices, async ([table, variable, closed]) => {
      const { rows } = await multipliers(table, { variable, closure: closed ? 'HOUSEHOLDS' : 'OPEN' });
      const [open, full] = [textbookInverse(table, false), textbookInverse(table, closed)];
      const effect = (l, j, keep = () => true) =>
        rows.reduce(
          (t, row, i) => t + (keep(row) ? (account(table, variable)[i] / table.output[i]) * l.get(i, j) : 0),
          0,
        );
      rows.forEach((row, j) => {
        const local = effect(full, j, (other) => other.regionCode === row.regionCode);
        const total = effect(full, j);
        expect([row.total, row.induced, row.local, row.spillover, row.ratio]).toEqual(
          closeTo([total, total - effect(open, j), local, total - local, total / row.initial], 9),
        );
      });
    });
    await fc.assert(property, SEEDED);
  });

  test('a unit of final demand ends up as value added or imports', async () => {
    const table = randomEconomy(5, 3, 4);
    const [added, imported] = await Promise.all(
      ['valueAdded', 'imports'].map((variable) => multipliers(table, { variable })),
    );
    expect(added.rows.map(({ total }, row) => total + imported.rows[row].total)).toEqual(
      closeTo(new Array(12).fill(1), 12),
    );
  });

  test('splitting one region by iteration agrees with splitting all by factors', async () => {
    const table = randomEconomy(8, 3, 70);
    const all = await multipliers(table, { closure: 'HOUSEHOLDS' });
    const one = await multipliers(table, { closure: 'HOUSEHOLDS', regions: ['r2'] });
    expect(one.rows.map(({ local }) => local)).toEqual(
      closeTo(all.rows.slice(70, 140).map(({ local }) => local)),
    );
  });

  test('splitting two regions side by side agrees with splitting all by factors', async () => {
    const table = randomEconomy(9, 4, 60);
    const all = await multipliers(table, { closure: 'HOUSEHOLDS' });
    const two = await multipliers(table, { closure: 'HOUSEHOLDS', regions: ['R2', 'R3'] });
    expect(two.rows.map(({ local }) => local)).toEqual(
      closeTo(all.rows.slice(60, 180).map(({ local }) => local)),
    );
  });

  test('a chain of suppliers too long for iteration is solved all the same', async () => {
    const size = 400;
    const flows = Array.from({ length: size }, (_, i) =>
      Array.from({ length: size }, (_, j) => (j === i + 1 ? 99 : 0)),
    );
    const { rows } = await multipliers(tableOf(flows, new Array(size).fill(100)));
    expect(rows[size - 1].total).toBeCloseTo((1 - 0.99 ** size) / 0.01, 9);
  });

  test('with a propensity of zero nothing is induced', async () => {
    const { rows } = await multipliers(randomEconomy(2), { closure: 'HOUSEHOLDS', propensityToConsume: 0 });
    expect(rows.map(({ induced }) => induced)).toEqual(closeTo(new Array(6).fill(0), 12));
  });

  test('one sector closed for households has the Keynesian multiplier', async () => {
    // x = f + 0.2 x + c (0.5 x), so x / f = 1 / (0.8 - 0.5 c). The table's own c is 30 / 50.
    const table = tableOf([[20]], [100], {
      finalDemand: [
        { code: 'c', name: 'Households', user: 'households', values: Float64Array.of(30) },
        { code: 'e', name: 'Exports', user: 'exports', values: Float64Array.of(50) },
      ],
      accounts: [{ code: 'income', name: 'Income', unit: '$', values: Float64Array.of(50) }],
    });
    expect((await multipliers(table, { closure: 'HOUSEHOLDS' })).rows[0].total).toBeCloseTo(2, 12);
    const chosen = await multipliers(table, { closure: 'HOUSEHOLDS', propensityToConsume: 0.8 });
    expect(chosen.rows[0].total).toBeCloseTo(2.5, 12);

    table.finalDemand[0].values[0] = 80;
    table.finalDemand[1].values[0] = 0;
    await expect(multipliers(table, { closure: 'HOUSEHOLDS' })).rejects.toMatchObject({
      code: 'NO_SOLUTION',
    });
    expect(IO_TABLE.catalogue(table).multipliers.map(({ closure }) => closure)).toEqual(['OPEN', 'OPEN']);
  });

  test.each([
    [{ variable: 'jobs' }, 'MISSING_DATA', /no "jobs" account/],
    [{ variable: 'outpt' }, 'UNKNOWN_CODE', /Did you mean "output"/],
    [{ sectors: ['S3'] }, 'UNKNOWN_CODE', /Unknown sector "S3"/],
    [{ closure: 'HOUSEHOLDS' }, 'MISSING_DATA', /"income"/],
    [{ propensityToConsume: 0.5 }, 'BAD_INPUT', /only with closure/],
    [{ closure: 'HOUSEHOLDS', propensityToConsume: 80 }, 'BAD_INPUT', /from 0 to 1/],
  ])('refuses %j', async (input, code, message) => {
    await expect(multipliers(BY_HAND, input)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe('impact', () => {
  test('shocks add up, and spread as the columns of the inverse', async () => {
    const shocks = [
      { sector: 'S1', amount: 4 },
      { sector: 's1', amount: 2 },
      { sector: 'S number 2', amount: -3 },
    ];
    const { rows, totals } = await impact(BY_HAND, { shocks });
    expect(rows.map(({ total }) => total)).toEqual(closeTo([9 - 1.5, 4 - 4], 12));
    expect(totals).toMatchObject([
      { variable: 'output', initial: 3, baseline: 300, percent: expect.closeTo(2.5, 12) },
    ]);
  });

  test("the table's own final demand gives back the table, in every grouping", async () => {
    const property = fc.asyncProperty(economies, async (table) => {
      const shocks = [...totalFinalDemand(table)].map((amount, row) => ({
        region: table.regions[Math.floor(row / table.sectors.length)].code,
        sector: table.sectors[row % table.sectors.length].code,
        amount,
      }));
      const result = await impact(table, { shocks });
      const all = [...result.totals, ...result.regions, ...result.sectors, ...result.rows];
      expect(all.map(({ percent }) => percent)).toEqual(
        closeTo(
          all.map(() => 100),
          9,
        ),
      );
      expect(result.totals.map(({ variable }) => variable)).toEqual([
        'output',
        'valueAdded',
        'income',
        'jobs',
      ]);
    });
    await fc.assert(property, SEEDED);
  });

  test('the totals are the sums of the rows, in every round and under either closure', async () => {
    const amounts = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1, maxLength: 12 });
    const closures = fc.constantFrom('OPEN', 'HOUSEHOLDS');
    const property = fc.asyncProperty(economies, amounts, closures, async (table, amounts, closure) => {
      const shocks = amounts.map((amount, at) => ({
        region: table.regions[at % table.regions.length].code,
        sector: table.sectors[at % table.sectors.length].code,
        amount,
      }));
      const { totals, rows } = await impact(table, { shocks, closure });
      for (const total of totals) {
        const parts = rows.filter(({ variable }) => variable === total.variable);
        const scale = parts.reduce((all, part) => all + Math.abs(part.initial) + Math.abs(part.total), 0);
        for (const round of ['initial', 'direct', 'indirect', 'induced', 'total']) {
          const added = parts.reduce((all, part) => all + part[round], 0);
          expect(Math.abs(total[round] - added)).toBeLessThanOrEqual(1e-12 * scale);
        }
      }
    });
    await fc.assert(property, SEEDED);
  });

  test('in a table large enough for sweeps, the totals are still the sums of the rows', async () => {
    const shocks = [{ region: 'R2', sector: 'S7', amount: 1 }];
    const input = { shocks, closure: 'HOUSEHOLDS', variables: ['jobs'] };
    const { totals, regions } = await impact(randomEconomy(4, 2, 513), input);
    for (const round of ['direct', 'indirect', 'induced']) {
      expect(totals[0][round]).toBeCloseTo(regions[0][round] + regions[1][round], 11);
    }
  });

  test('once the multipliers are remembered, the totals of a new shock do not read the flows', async () => {
    const table = randomEconomy(5, 3, 4);
    const choice = { dataset: 't', closure: 'HOUSEHOLDS' as const };
    const shocks = [{ region: 'R3', sector: 'S1', amount: 7 }];
    const expected = (await impact(table, { ...choice, shocks })).totals;
    const memo = privateMemo();
    const totalsOf = async (shocks) => {
      const context = { dataset: async () => ({ data: table, memo }) };
      return (await impactMethod.run({ ...choice, shocks }, context as never)).totals();
    };
    await totalsOf([{ region: 'R1', sector: 'S2', amount: 1 }]);
    table.flows.matrix.values.fill(NaN);
    expect(await totalsOf(shocks)).toEqual(expected);
  });

  test('a shock to a sector that buys nothing sets off exactly nothing', async () => {
    const table = tableOf(
      [
        [21, 0, 13],
        [7, 0, 31],
        [11, 0, 3],
      ],
      [97, 101, 103],
    );
    const { totals } = await impact(table, { shocks: [{ sector: 'S2', amount: 3 }] });
    expect(totals).toMatchObject([{ initial: 3, direct: 0, indirect: 0, total: 3 }]);
  });

  test('a unit shock has the rounds of its multiplier', async () => {
    const table = randomEconomy(3);
    const choice = { closure: 'HOUSEHOLDS' };
    const [row] = (
      await multipliers(table, { ...choice, variable: 'jobs', regions: ['R2'], sectors: ['S2'] })
    ).rows;
    const shocks = [{ region: 'R2', sector: 'S2', amount: 1 }];
    const { totals, regions } = await impact(table, { ...choice, shocks, variables: ['jobs'] });
    const rounds = ({ initial, direct, indirect, induced }) => [initial, direct, indirect, induced];
    expect(rounds(totals[0])).toEqual(closeTo(rounds(row)));
    expect(regions.map(({ total }) => total)).toEqual(closeTo([row.spillover, row.local]));
  });

  test('asks for the region when there are several, and warns of a shock in the wrong unit', async () => {
    await expect(impact(randomEconomy(1), { shocks: [{ sector: 'S1', amount: 1 }] })).rejects.toThrow(
      /needs a region/,
    );
    await expect(impact(BY_HAND, { shocks: [] })).rejects.toThrow(/at least one shock/);
    const { notes } = await impact(BY_HAND, { shocks: [{ sector: 'S1', amount: 1e6 }] });
    expect(codesOf(notes)).toEqual(['SHOCK_ABOVE_OUTPUT']);
  });
});

describe('the checks of a table', () => {
  const flows = (...values) => [values.slice(0, 2), values.slice(2)];

  test('a sector with no output works, with a note', async () => {
    const table = tableOf(flows(20, 0, 0, 0), [100, 0]);
    expect(codesOf(IO_TABLE.check(table))).toEqual(['ZERO_OUTPUT']);
    expect((await multipliers(table)).rows.map(({ total }) => total)).toEqual(closeTo([1.25, 1]));
  });

  test('inputs above output are allowed as long as the whole economy is productive', () => {
    expect(IO_TABLE.check(tableOf(flows(10, 15, 1, 0), [100, 10]))).toEqual([]);
  });

  test.each([
    ['uses more than it makes', tableOf(flows(10, 5, 5, 130), [100, 100]), 'NO_SOLUTION', 'S2'],
    ['uses exactly what it makes', tableOf(flows(30, 70, 70, 30), [100, 100]), 'NO_SOLUTION', 'S1'],
    ['has a negative output', tableOf(flows(1, 1, 1, 1), [10, -10]), 'BAD_CELL', 'S2'],
    ['has a cell that is no number', tableOf(flows(1, 1, NaN, 1), [10, 10]), 'BAD_CELL', 'S2'],
    ['does not close', { ...BY_HAND, output: Float64Array.of(100, 200.01) }, 'UNBALANCED', 'S2'],
  ])('an economy that %s is refused, with the sector', (_, table, code, sector) => {
    expect(() => IO_TABLE.check(table)).toThrow(
      expect.objectContaining({ code, place: { region: 'R1', sector } }),
    );
  });
});
