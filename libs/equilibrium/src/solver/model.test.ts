import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { dot, sum } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { BETA, levelsPath, NU, observe, T } from '../__tests__/levels';
import { Choices } from '../dynamic/choices';
import { solveBaseline, solveReform } from '../dynamic/paths';
import { blockOf, routeOf } from '../economy/economy';
import { ECONOMY } from '../economy/kind';
import { regimesOf } from '../reform/plan';
import { reformFigures } from '../reform/reform-rows';
import { counterfactualMethod } from '../static/counterfactual.method';
import { EquilibriumSolver, forEachFlow } from './equilibrium';
import { Markets } from './markets';
import { basePolicy, originShareOf, reformPolicy, regimeOf } from './policy';

function expectClose(ours: ArrayLike<number | null>, expected: ArrayLike<number>, tolerance: number) {
  expect(ours.length).toBe(expected.length);
  expect(Math.max(...Array.from(ours, (value, at) => Math.abs((value ?? NaN) - expected[at])))).toBeLessThan(
    tolerance,
  );
}
const listed = <Row>(rows: Row[] | (() => Row[])) => (typeof rows === 'function' ? rows() : rows);

const inLevels = levelsPath();
const { economy, labour, mu } = observe(inLevels);
const tight = { tolerance: 1e-12, maxIterations: 2000 };
const everywhere = (rate: number) => new Float64Array(6).fill(rate);
const solve = (world: typeof economy, rate: number, phase: number) =>
  new EquilibriumSolver(world).solve(
    regimeOf(world, reformPolicy(world, basePolicy(world, true), everywhere(rate), phase)),
    tight,
  );
const base = solve(economy, 0, 0);
const run = (input: object) =>
  runMethod(
    counterfactualMethod,
    { dataset: 'e', tolerance: 1e-12, ...input },
    { e: { kind: ECONOMY, data: economy } },
  );

describe('one year of the reference economy', () => {
  test('with no shock it returns the data, which are the specified figures', () => {
    expectClose(
      base.point,
      base.point.map(() => 0),
      1e-10,
    );
    expectClose(base.valueAdded, [0.723617, 1.185254, 0.455444, 0.749639, 2.070073, 4.815973], 1e-6);
    expectClose(base.revenue, [0.673854, 0.416808, 0.052366], 1e-6);
    expectClose(
      mu.map((row, a) => row[a]),
      [0.28269, 0.531986, 0.554601, 0.278803, 0.48402, 0.589336],
      1e-6,
    );
  });

  test('the static reform, under both closures', async () => {
    expectClose(
      (await run({ rate: 0.2 })).regions.map((row) => row.gdpPercent),
      [1.681574, 1.365619, 0.469807],
      1e-6,
    );
    const iceberg = await run({ rate: 0.2, taxClosure: 'ICEBERG' });
    expectClose(
      iceberg.regions.slice(0, 2).map((row) => row.gdpPercent),
      [33.5, 32.0],
      0.05,
    );
  });

  test('the revenue-neutral rate', async () => {
    const { rate, totals, revenues, regions } = await run({ revenueNeutral: true });
    expectClose(
      [rate, totals[0].revenueShare, totals[0].baselineRevenueShare],
      [0.323971, 0.259396, 0.259396],
      1e-6,
    );
    expect(sum(revenues.slice(0, 4).map((row) => row.baselineRevenueShare))).toBeCloseTo(
      regions[0].baselineRevenueShare,
      10,
    );
    expect((await run({ revenueNeutral: true, revenueTarget: 'REAL' })).totals[0].revenuePercent).toBeCloseTo(
      0,
      6,
    );
  });

  test('a uniform tax on final use changes neither production, trade nor real income', async () => {
    const [low, high] = [await run({ rate: 0.1 }), await run({ rate: 0.6 })];
    expectClose(
      low.regions.map((row) => row.realIncomePercent),
      high.regions.map((row) => Number(row.realIncomePercent)),
      1e-8,
    );
    expectClose(
      low.trade.map((row) => row.value),
      high.trade.map((row) => row.value),
      1e-10,
    );
    expectClose(solve(economy, 0.1, 1).valueAdded, solve(economy, 0.6, 1).valueAdded, 1e-10);
  });

  test('productivity that rises 10% everywhere raises every real income 10%', async () => {
    const { regions } = await run({ shocks: [{ instrument: 'PRODUCTIVITY', fraction: 0.1 }] });
    expectClose(
      regions.map((row) => row.realIncomePercent),
      [10, 10, 10],
      1e-8,
    );
  });

  test('under ICEBERG a tariff is a trade cost', async () => {
    const route = { origin: 'A', destination: 'W' };
    const tariff = await run({
      taxClosure: 'ICEBERG',
      shocks: [{ instrument: 'TARIFF', ...route, fraction: 1.05 * 1.2 - 1 }],
    });
    const cost = await run({
      taxClosure: 'ICEBERG',
      shocks: [{ instrument: 'TRADE_COST', ...route, fraction: 0.2 }],
    });
    expect(tariff.regions[0].gdpPercent).toBeLessThan(-0.1);
    expectClose(
      tariff.regions.map((row) => row.gdpPercent),
      cost.regions.map((row) => Number(row.gdpPercent)),
      1e-8,
    );
  });

  test('payments balance and the numeraire is neutral, with transfers, credits and origin revenue', () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    const property = fc.property(share, share, share, (originShare, phase, rate) => {
      const world = {
        ...economy,
        originShare,
        transfers: Float64Array.of(0.1, 0.05, -0.15),
        inputWedges: Float64Array.of(-0.1, -0.05, -0.1, 0, 0, 0),
      };
      const solved = solve(world, rate, phase);
      const rents = [0, 1, 2].map((n) => 0.3 * sum(blockOf(solved.valueAdded, n, 2)));
      const balance = rents.map((paid, n) => world.rentShares[n] * sum(rents) - paid + world.transfers[n]);
      const gross = new Float64Array(6);
      forEachFlow(world, solved, (value, route, origin, destination, sector) => {
        const { tariffs, purchaseTaxes } = solved.regime.policy;
        const paid = value * (1 + purchaseTaxes[route] * originShareOf(world, origin, destination));
        balance[origin] += paid;
        balance[destination] -= paid;
        gross[2 * destination + sector] += value * (1 + tariffs[route] + purchaseTaxes[route]);
      });
      expectClose(balance, [0, 0, 0], 1e-9);
      expectClose(
        gross,
        solved.final.map((value, at) => value + solved.intermediate[at]),
        1e-10,
      );
      const scaled = solve(
        {
          ...world,
          valueAdded: world.valueAdded.map((v) => 7 * v),
          transfers: world.transfers.map((v) => 7 * v),
        },
        rate,
        phase,
      );
      expectClose(
        scaled.income,
        solved.income.map((value) => 7 * value),
        1e-8,
      );
      expectClose(scaled.logConsumerPrices, solved.logConsumerPrices, 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test('a route with no trade stays closed, however cheap it becomes', async () => {
    const tradeShares = economy.tradeShares.slice();
    for (const sector of [0, 1]) tradeShares.set([0.8, 0, 0.2], routeOf(economy, 0, 0, sector));
    const shocks = [{ instrument: 'TRADE_COST', fraction: -0.3 }];
    const { trade } = await runMethod(
      counterfactualMethod,
      { dataset: 'e', shocks },
      { e: { kind: ECONOMY, data: { ...economy, tradeShares } } },
    );
    expect(trade.filter(({ value }) => value === 0)).toMatchObject([
      { originCode: 'B', destinationCode: 'A', valuePercent: null },
    ]);
  });

  test("Walras's law holds away from the solution", () => {
    const markets = new Markets(economy);
    markets.valueAdded.set([1, 2, 0.5, 0.7, 3, 2]);
    markets.output.set(markets.valueAdded.map((value, at) => value / economy.valueAddedShares[at]));
    markets.logFactorCosts.set([0.1, -0.2, 0, 0.3, 0.05, 0.05]);
    const regime = regimeOf(economy, reformPolicy(economy, basePolicy(economy, true), everywhere(0.3), 0.5));
    markets.updatePrices(regime);
    markets.updateSales(regime);
    expect(sum(markets.sales)).toBeCloseTo(sum(markets.output), 11);
  });
});

describe('the paths of the reference economy', () => {
  const choices = new Choices(labour, { discountFactor: BETA, migrationElasticity: 1 / NU });
  const dynamics = {
    solver: new EquilibriumSolver(economy),
    choices,
    base,
    horizon: T,
    tolerance: 1e-10,
    maxIterations: 2000,
  };
  const plan = { transitionYears: 4, delayYears: 0, discountFactor: BETA, completion: 4, horizon: T };
  const baseline = solveBaseline(dynamics, () => undefined);
  const reform = solveReform(
    dynamics,
    baseline,
    regimesOf(economy, base.regime, everywhere(0.2), plan),
    () => undefined,
  );

  test('they give the specified figures', () => {
    const figures = reformFigures(dynamics, plan, baseline, reform, 10);
    expectClose(baseline.people[10], [0.133018, 0.419566, 0.518254, 0.121144, 0.339414, 0.468604], 1e-6);
    expectClose(reform.people[10], [0.124318, 0.446084, 0.50369, 0.112737, 0.359259, 0.453911], 1e-6);
    expectClose(
      listed(figures.regions)
        .slice(-3)
        .map((row) => row.gdpPercent),
      [2.272793, 1.266776, 0.629867],
      1e-6,
    );
    expectClose(
      listed(figures.welfare).map((row) => row.welfarePercent),
      [8.307398, 9.09966, 8.372594, 8.266546, 9.048814, 8.334425],
      1e-6,
    );
  });

  test('they agree with the solution in levels', () => {
    const reformed = levelsPath(inLevels.L[1]);
    for (const [ours, theirs] of [
      [baseline, inLevels],
      [reform, reformed],
    ] as const) {
      expectClose(
        ours.people.flatMap((year) => [...year]),
        theirs.L.flat(),
        1e-8,
      );
      expectClose(
        ours.years.flatMap((year) => [...year.valueAdded]),
        theirs.years.flatMap((year) => year.V),
        1e-8,
      );
    }
    expectClose(
      blockOf(reform.point, 0, 6),
      reformed.U[1].map((value, a) => value - inLevels.U[1][a]),
      1e-8,
    );
  });

  test('people are conserved, and nobody moves before the surprise', () => {
    expectClose(
      reform.people.map(sum),
      reform.people.map(() => 2),
      1e-12,
    );
    expectClose(reform.people[1], baseline.people[1], 1e-15);
  });

  test('a reform that changes nothing is worth nothing', () => {
    const { point } = solveReform(
      dynamics,
      baseline,
      () => base.regime,
      () => undefined,
    );
    expectClose(
      point,
      point.map(() => 0),
      1e-9,
    );
  });

  test('welfare is the discounted gain in real wages and in the option to move', () => {
    const discounts = reform.years.map((_, t) => (t === 0 ? 0 : BETA ** (t - 1) / (t === T ? 1 - BETA : 1)));
    const staying = ({ choices: made }: typeof reform, t: number, a: number) =>
      Math.log(made[t].weights[a] / made[t].totals[a]);
    const gains = mu.map((_, a) =>
      dot(
        discounts,
        discounts.map(
          (_d, t) =>
            reform.realWages[t][a] -
            baseline.realWages[t][a] -
            NU * (staying(reform, t, a) - staying(baseline, t, a)),
        ),
      ),
    );
    expectClose(blockOf(reform.point, 0, 6), gains, 1e-8);
  });
});
