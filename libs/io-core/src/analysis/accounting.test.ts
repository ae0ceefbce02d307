import { describe, expect, test } from '@jest/globals';
import { Matrix, solve } from 'ml-matrix';
import { runMethod } from '@trama/plugin-sdk/testing';
import { randomEconomy, tableOf } from '../__tests__/economies';
import { aggregateMethod } from '../aggregate/aggregate.method';
import { productionComplexMethod } from '../complex/complex.method';
import { footprintsMethod } from '../footprints/footprints.method';
import { impactMethod } from '../impact/impact.method';
import { compareLinkagesMethod } from '../linkages/compare.method';
import { linkagesMethod } from '../linkages/linkages.method';
import { pricesMethod } from '../prices/prices.method';
import { uncertaintyMethod } from '../uncertainty/uncertainty.method';
import {
  bruteForce,
  column,
  expectClose,
  forAllTables,
  pairOf,
  reordered,
  run,
  total,
  withIdleSector,
} from './__tests__/brute-force';

const account = (code, unit, ...values) => ({ code, name: code, unit, values: Float64Array.from(values) });
/** A = [[0.2, 0.3], [0.4, 0.1]], so L = [[3/2, 1/2], [2/3, 4/3]]. */
const two = tableOf(
  [
    [2, 3],
    [4, 1],
  ],
  [10, 10],
  { accounts: [account('valueAdded', '$', 4, 6), account('co2', 't', 20, 0)] },
);
const codes = ({ notes }) => column(notes, 'code');

describe('linkages', () => {
  const sectorGroups = { groups: [{ code: 'A', members: ['S1'] }], restCode: 'B' };

  test('of a table solved by hand', async () => {
    const result = await run(linkagesMethod, two, {});
    const { rows } = result;
    expectClose(column(rows, 'power'), [13 / 12, 11 / 12]);
    expectClose(column(rows, 'backwardOwnShare'), [9 / 13, 8 / 11]);
    expectClose(column(rows, 'forwardVariation'), [Math.SQRT1_2, Math.SQRT2 / 3]);
    expectClose([result.pooledOthersShare, result.meanForwardOthersShare], [7 / 24, 7 / 24]);
    // Both sensitivities are exactly 1, which counts as reaching it.
    expect(column(rows, 'cell')).toEqual(['KEY/SPREAD/CONCENTRATED', 'FORWARD/CONCENTRATED/SPREAD']);
    expect(column(result.cells, 'members').filter(Boolean)).toEqual(['S1', 'S2']);
    expect(result.cells).toHaveLength(16);
  });

  test('a share of nothing is null, and out of the mean', async () => {
    const result = await run(linkagesMethod, two, { variable: 'co2' });
    expect(result.rows[1]).toMatchObject({ forwardOwnShare: null, cell: null, class: 'WEAK' });
    expectClose([result.meanForwardOthersShare], [1 / 4]);
    expect(codes(result)).toContain('UNDEFINED_SHARE');
  });

  test('hold their invariants', () =>
    forAllTables(async (table) => {
      const of = async (input) => (await run(linkagesMethod, table, input)).rows;
      const [jobs, output, valueAdded, imports] = await Promise.all(
        ['jobs', 'output', 'valueAdded', 'imports'].map((variable) => of({ variable })),
      );
      const { L, v, x } = bruteForce(table);
      expectClose(column(jobs, 'backward'), Matrix.diag(v).mmul(L).sum('column'));
      expectClose([total(column(jobs, 'power')), total(column(jobs, 'sensitivity'))], [x.length, x.length]);
      jobs.forEach((row, at) => {
        expect(output[at].backward).toBeGreaterThanOrEqual(1);
        expect(row.powerRank).toBe(1 + jobs.filter(({ power }) => power > row.power).length);
        if (x[at] === 0) return;
        expectClose([row.power * row.backwardOwnShare], [row.sensitivity * row.forwardOwnShare]);
        expectClose(
          [row.forwardOwnShare, valueAdded[at].backward + imports[at].backward],
          [output[at].forwardOwnShare, 1],
        );
      });
      for (const group of await of({ variable: 'jobs', sectorGroups, grouping: 'BLOCK_SUM' })) {
        const members = jobs.filter(
          (row) =>
            row.regionCode === group.regionCode && (row.sectorCode === 'S1') === (group.sectorCode === 'A'),
        );
        expectClose(
          [group.backward, group.forward, group.memberCount],
          [total(column(members, 'backward')), total(column(members, 'forward')), members.length],
        );
      }
      const inThousands = {
        ...table,
        accounts: table.accounts.map((each) => ({
          ...each,
          values: each.values.map((value) => value / 1000),
        })),
      };
      expectClose(
        column((await run(linkagesMethod, inThousands, { variable: 'jobs' })).rows, 'power'),
        column(jobs, 'power'),
      );
    }, 12));

  test('aggregating first equals the linkages of the aggregate', async () => {
    const table = randomEconomy(4, 2, 4);
    const { yielded } = await run(aggregateMethod, table, { sectorGroups });
    const [grouped, direct] = [
      await run(linkagesMethod, table, { sectorGroups }),
      await run(linkagesMethod, yielded, {}),
    ];
    expect(column(grouped.rows, 'power')).toEqual(column(direct.rows, 'power'));
    expect([grouped.grouping, direct.grouping]).toEqual(['AGGREGATE_FIRST', null]);
  });

  test('the pooled reference decides reach when chosen', async () => {
    const { rows, pooledOthersShare, meanForwardOthersShare } = await run(
      linkagesMethod,
      withIdleSector(randomEconomy(4, 2, 4)),
      { reference: 'POOLED', variable: 'jobs' },
    );
    const spreadBy = (share) => rows.map((row) => row.forwardOthersShare >= share);
    expect(rows.map((row) => row.forwardReach === 'SPREAD')).toEqual(spreadBy(pooledOthersShare));
    expect(spreadBy(pooledOthersShare)).not.toEqual(spreadBy(meanForwardOthersShare));
  });

  test('two years are compared by code', async () => {
    const compare = (table, base) =>
      runMethod(compareLinkagesMethod, { dataset: 't', base: 'b' }, pairOf(table, base));
    const table = randomEconomy(9, 3, 3);
    const same = await compare(table, reordered(table));
    expectClose(column(same.rows, 'powerChange'), Array(9).fill(0));
    expect(same.moves).toEqual([]);
    const { moves } = await compare({ ...two, sectors: [...two.sectors].reverse() }, two);
    expect(moves[0]).toMatchObject({
      sectorCode: 'S2',
      baseClass: 'FORWARD',
      class: 'KEY',
      powerRankGain: 1,
    });
    expectClose([moves[0].powerChange], [1 / 6]);
  });
});

describe('prices', () => {
  test('all rise by 10% when all primary inputs do', () =>
    forAllTables(async (table) => {
      const shocks = ['valueAdded', 'imports'].map((variable) => ({ variable, percent: 10 }));
      const { rows, householdPercent } = await run(pricesMethod, table, { shocks });
      expectClose(
        [householdPercent, ...column(rows, 'percent')],
        [10, ...[...table.output].map((x) => (x ? 10 : 0))],
      );
    }));

  test('a fixed price solves the partitioned system, and final users pay all but the margin', () =>
    forAllTables(async (table) => {
      const { A, v, x } = bruteForce(table, 'imports');
      const input = {
        shocks: [{ variable: 'imports', percent: 50 }],
        fixedPrices: [{ regions: ['R1'], sectors: ['S1'], percent: 3 }],
      };
      const { rows, users } = await run(pricesMethod, table, input);
      const equations = Matrix.eye(x.length)
        .sub(A.transpose())
        .setRow(
          0,
          x.map((_, at) => (at ? 0 : 1)),
        );
      expectClose(
        column(rows, 'percent'),
        solve(equations, Matrix.columnVector(v.map((share, at) => (at ? 50 * share : 3)))).to1DArray(),
      );
      expectClose(
        [total(column(users, 'costChange')) - rows[0].marginChange],
        [0.5 * total(v.map((share, at) => share * x[at]))],
      );
    }));

  test('a charge per tonne passes along the inverse', async () => {
    const { rows } = await run(pricesMethod, two, { shocks: [{ variable: 'co2', perUnit: 0.01 }] });
    expectClose([...column(rows, 'percent'), ...column(rows, 'direct')], [3, 1, 0.4, 0.6]);
    await expect(run(pricesMethod, two, { shocks: [{ variable: 'co2', percent: 1 }] })).rejects.toThrow(
      'Give perUnit',
    );
  });

  test('indexed wages rise by their share of household prices', async () => {
    const table = randomEconomy(6, 1, 4);
    const shock = { variable: 'imports', percent: 20 };
    const indexed = await run(pricesMethod, table, { shocks: [shock], wageIndexation: 0.5 });
    const explicit = await run(pricesMethod, table, {
      shocks: [shock, { variable: 'income', percent: indexed.householdPercent / 2 }],
    });
    expectClose(column(indexed.rows, 'percent'), column(explicit.rows, 'percent'));
  });
});

describe('footprints', () => {
  test('flows equal diag(v) L f, and both accounts add up to the total', () =>
    forAllTables(async (table) => {
      const { L, v } = bruteForce(table);
      const width = table.sectors.length;
      const result = await run(footprintsMethod, table, { variable: 'jobs' });
      const byUser = table.finalDemand.map(({ values }) =>
        Matrix.diag(v)
          .mmul(L)
          .mmul(Matrix.columnVector([...values]))
          .to1DArray(),
      );
      const flows = table.regions.map((_, at) =>
        byUser.map((jobs) => total(jobs.slice(at * width, (at + 1) * width))),
      );
      expectClose(column(result.flows, 'value'), flows.flat());
      result.regions.forEach((region, at) =>
        expectClose(
          [
            region.consumption,
            region.outflow,
            total(column(result.rows.slice(at * width, (at + 1) * width), 'consumption')),
          ],
          [total(byUser[at]), total(flows[at].slice(0, -1)) - flows[at][at], total(byUser[at])],
        ),
      );
      const sums = [
        total(column(result.rows, 'finalSales')),
        total(column(result.users, 'value')),
        total(column(result.regions, 'balance')),
      ];
      expectClose(sums, [result.total, result.total, 0]);
    }));

  test("demand of no region is nobody's consumption, unless there is one region", async () => {
    const table = randomEconomy(2);
    const pooled = {
      ...table,
      finalDemand: table.finalDemand.map((each) => ({ ...each, regionCode: undefined })),
    };
    const result = await run(footprintsMethod, pooled, {});
    expectClose(column(result.regions, 'consumption'), [0, 0]);
    expect(codes(result)).toContain('DEMAND_WITHOUT_REGION');
    expectClose(column((await run(footprintsMethod, two, { variable: 'co2' })).regions, 'consumption'), [20]);
  });
});

describe('production complex', () => {
  const definition = { core: ['S1'], mixed: [{ sector: 'S2', share: 0.25 }], services: ['S3'] };
  const farm = (scale, year) =>
    tableOf(
      [
        [10, 50, 0],
        [20, 0, 0],
        [10, 0, 10],
      ],
      [100, 100, 100],
      {
        year,
        accounts: [account('valueAdded', '$', 60 * scale, 50, 90), account('productTaxes', '$', 1, 2, 3)],
      },
    );

  test('of a table worked by hand', async () => {
    // Inputs to the core carry 6, 10 and 9. Final demand is 40, 80 and 80, and net services are 81.
    const input = { dataset: 't', base: 'b', variables: ['valueAdded'], ...definition };
    const { rows, totals } = await runMethod(
      productionComplexMethod,
      input,
      pairOf(farm(1, 2010), farm(0.5, 2000)),
    );
    expectClose(column(rows, 'value'), [25, 54, 10, 16.2, 8.1, 30, 24.3, 32.4]);
    expectClose(column(totals, 'percent'), [56.65, 43.35, 100]);
    expectClose([rows[1].growthPercent, rows[1].contributionPercent], [10 * Math.LN2, 90]);
    const taxed = await run(productionComplexMethod, farm(1), {
      ...definition,
      variables: ['valueAdded'],
      withProductTaxes: true,
    });
    expectClose([taxed.totals[2].value], [206]);
  });

  test('parts add up, and services keep their proportions for every variable', () =>
    forAllTables(async (table) => {
      if (table.sectors.length < 3) return;
      const { rows, totals, regions } = await run(productionComplexMethod, table, {
        ...definition,
        regions: ['R1'],
        variables: ['jobs', 'income'],
      });
      const values = column(rows, 'value');
      expectClose([total(values.slice(0, 8))], [total([...table.accounts[3].values])]);
      expectClose(
        [4, 6, 7].map((part) => values[part] * values[11]),
        [4, 6, 7].map((part) => values[8 + part] * values[3]),
      );
      expectClose([total(column(regions.slice(0, table.regions.length), 'value'))], [totals[0].value]);
    }));

  test('a sector has one role', () =>
    expect(run(productionComplexMethod, farm(1), { ...definition, processing: ['S3'] })).rejects.toThrow(
      '"S3" is in both processing and services',
    ));
});

describe('uncertainty', () => {
  const one = (coefficient) => tableOf([[coefficient]], [1], { accounts: [account('jobs', 'jobs', 4)] });
  /** The 5% and 95% points of a log-normal factor of mean 1. */
  const factors = (variation) => {
    const sigma = Math.sqrt(Math.log(1 + variation ** 2));
    return [-1.644854, 1.644854].map((z) => Math.exp(z * sigma - sigma ** 2 / 2));
  };
  const expectWithinOnePercent = ({ lower, upper }, limits) =>
    [lower, upper].forEach((value, at) => expect(Math.abs(value / limits[at] - 1)).toBeLessThan(0.01));

  test('one sector has the quantiles of 1 / (1 - a), and of its intensity', async () => {
    const input = { draws: 4000, level: 0.9, correlation: 0.5 };
    expectWithinOnePercent(
      (await run(uncertaintyMethod, one(0.5), input)).rows[0],
      factors(0.1).map((factor) => 1 / (1 - factor / 2)),
    );
    const jobs = await run(uncertaintyMethod, one(0.5), {
      ...input,
      variable: 'jobs',
      coefficientError: 0,
      intensityError: 0.1,
    });
    expectWithinOnePercent(
      jobs.rows[0],
      factors(0.1).map((factor) => 8 * factor),
    );
  });

  test('with no error, every draw is the impact itself', async () => {
    const [table, input] = [
      randomEconomy(3),
      { closure: 'HOUSEHOLDS', shocks: [{ region: 'R2', sector: 'S1', amount: 5 }] },
    ];
    const drawn = await run(uncertaintyMethod, table, {
      ...input,
      variable: 'jobs',
      coefficientError: 0,
      draws: 3,
    });
    const exact = await run(impactMethod, table, { ...input, variables: ['jobs'] });
    expectClose(
      column([...drawn.totals, ...drawn.regions, ...drawn.impacts], 'upper'),
      column([...exact.totals, ...exact.regions, ...exact.rows], 'total'),
    );
  });

  test('a seed repeats, and correlation widens the intervals', async () => {
    const spread = async (input) =>
      (await run(uncertaintyMethod, randomEconomy(1, 1, 9), { draws: 100, ...input })).rows[0]
        .standardDeviation;
    const independent = await spread({});
    expect(await spread({ seed: 1 })).toBe(independent);
    expect(await spread({ seed: 2 })).not.toBe(independent);
    expect(await spread({ correlation: 1 })).toBeGreaterThan(2 * independent);
  });

  test('unproductive draws are counted, and fail once they fill the tail', async () => {
    const result = await run(uncertaintyMethod, one(0.8), {});
    expect(result.unproductiveDraws).toBeGreaterThan(0);
    expect(result.unproductiveDraws + result.productiveDraws).toBe(1000);
    expect(codes(result)).toContain('UNPRODUCTIVE_DRAWS');
    await expect(run(uncertaintyMethod, one(0.95), {})).rejects.toThrow('has no upper limit');
  });
});
