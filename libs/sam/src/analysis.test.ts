import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { columnSums, rowSums, sum } from '@trama/numerics';
import { runMethod } from '@trama/plugin-sdk/testing';
import { circuit, expectClose, randomSam, refusal, samOf, stored } from './__tests__/sams';
import { samBalanceMethod, samBalanceReportMethod } from './balancing/balancing.method';
import { samDecompositionMethod } from './decomposition/decomposition.method';
import { samImpactMethod, samRedistributionMethod } from './impact/impact.method';
import { linearGini, lorenzCurve, splineGini, theilIndex } from './inequality/inequality';
import { samMultipliersMethod } from './multipliers/multipliers.method';
import { samPathsMethod } from './paths/paths.method';

const run = (method, sam, input = {}) => runMethod(method, { dataset: 'sam', ...input }, stored(sam));
const forSeeds = (check) => fc.assert(fc.asyncProperty(fc.nat(2 ** 30), check), { seed: 6, numRuns: 15 });
const ORDERS = ['CLOSED_LOOP_FIRST', 'CROSS_GROUP_FIRST'];
const square = (cells, field) =>
  Matrix.from1DArray(
    Math.sqrt(cells.length),
    Math.sqrt(cells.length),
    cells.map((cell) => cell[field]),
  );
const expectSame = (a, b) => expectClose(a.to1DArray(), b.to1DArray());
const leontief = (a) => inverse(Matrix.eye(a.rows).sub(a));
const codesOf = (notes) => notes.map(({ code }) => code);

/** A and M by another library, for a SAM whose last account is the exogenous one. */
function reference({ accounts, flows }) {
  const whole = Matrix.from1DArray(flows.rows, flows.rows, flows.values);
  const last = flows.rows - 2;
  const a = whole.clone().divRowVector(whole.sum('column')).subMatrix(0, last, 0, last);
  const inGroup = (wanted) => accounts.flatMap(({ group }, at) => (group === wanted ? [at] : []));
  return { a, m: leontief(a), blocks: ['activity', 'factor', 'household'].map(inGroup) };
}

describe('invariants', () => {
  test('M x returns the totals, and every unit injected leaks out', () =>
    forSeeds(async (seed) => {
      const sam = randomSam(seed, { cyclic: seed % 2 === 0 });
      const { cells, accounts, groups } = await run(samMultipliersMethod, sam);
      const m = square(cells, 'value');
      expectSame(m, reference(sam).m);
      const totals = rowSums(sam.flows).slice(0, -1);
      expectClose(
        m.mmul(Matrix.columnVector(accounts.map(({ injection }) => injection))).to1DArray(),
        totals,
      );
      expectClose(
        accounts.map(({ reproduced }) => reproduced),
        totals,
      );
      expectSame(
        Matrix.rowVector(accounts.map(({ leakageShare }) => leakageShare)).mmul(m),
        Matrix.ones(1, m.rows),
      );
      expectClose([sum(groups.map(({ value }) => value))], [m.sum()]);
    }));

  test('both decompositions return M, in both orders, for any number of groups', () =>
    forSeeds(async (seed) => {
      const sam = randomSam(seed, { cyclic: seed % 4 === 0, groups: 1 + (seed % 7), most: 3 });
      const { m } = reference(sam);
      for (const order of ORDERS) {
        const { additive, multiplicative } = await run(samDecompositionMethod, sam, { order });
        const [mw, mc, mx] = ['withinGroup', 'closedLoop', 'crossGroup'].map((part) =>
          square(multiplicative, part),
        );
        expectSame(mx.mmul(mc).mmul(mw), m);
        expectSame(mc.mmul(mx).mmul(mw), m);
        expectClose(
          additive.map((cell) => cell.injection + cell.withinGroup + cell.closedLoop + cell.crossGroup),
          m.to1DArray(),
        );
        const lessOne = (factor) => factor.clone().sub(Matrix.eye(m.rows));
        expectSame(square(additive, 'closedLoop'), lessOne(mc).mmul(order === ORDERS[0] ? mw : mx.mmul(mw)));
      }
    }));

  test("Mw holds the Leontief inverse, and the blocks of M obey the circuit's identities", () =>
    forSeeds(async (seed) => {
      const sam = randomSam(seed);
      const { a, blocks } = reference(sam);
      const { additive, multiplicative } = await run(samDecompositionMethod, sam);
      const [m, mw] = [square(additive, 'total'), square(multiplicative, 'withinGroup')];
      const part = (matrix, i, j) => matrix.selection(blocks[i - 1], blocks[j - 1]);
      expectSame(part(mw, 1, 1), leontief(part(a, 1, 1)));
      expectSame(part(mw, 2, 2), Matrix.eye(blocks[1].length));
      expectSame(part(m, 2, 3), part(a, 2, 1).mmul(part(m, 1, 3)));
      expectSame(
        part(m, 3, 3),
        leontief(part(a, 3, 3)).mmul(Matrix.eye(blocks[2].length).add(part(a, 3, 2).mmul(part(m, 2, 3)))),
      );
    }));

  test('the closed loop stays in the shocked group, the cross-group effect avoids it, and effects are linear', () =>
    forSeeds(async (seed) => {
      const sam = randomSam(seed);
      const impact = (...shocks) => run(samImpactMethod, sam, { shocks });
      const [first, second] = [
        { account: 'n0', amount: 7 },
        { account: 'n2', amount: -3 },
      ];
      const [one, other, both] = [
        await impact(first),
        await impact(second),
        await impact(first, first, second),
      ];
      for (const { group, closedLoop, crossGroup } of one.rows)
        expect(group === sam.accounts[0].group ? crossGroup : closedLoop).toBe(0);
      for (const effect of ['withinGroup', 'closedLoop', 'crossGroup', 'total'])
        expectClose(
          both.rows.map((row) => row[effect]),
          one.rows.map((row, at) => 2 * row[effect] + other.rows[at][effect]),
        );
      expectClose(
        both.rows.map((row) => row.injection + row.withinGroup + row.closedLoop + row.crossGroup),
        both.rows.map(({ total }) => total),
      );
      expectClose([both.leakages[0].total], [11]);

      const shares = sam.accounts
        .filter(({ group }) => group === 'household')
        .map(({ code }) => ({ account: code }));
      const idle = await run(samRedistributionMethod, sam, {
        amount: 50,
        donors: shares,
        recipients: shares,
      });
      expect(new Set(idle.rows.map(({ total }) => total))).toEqual(new Set([0]));
    }));

  test('all structural paths add up to the multiplier, and a threshold loses none above it', () =>
    forSeeds(async (seed) => {
      const sam = randomSam(seed, { cyclic: false, most: 2 });
      const ends = { origin: 'n0', destination: 'n1' };
      const all = await run(samPathsMethod, sam, { ...ends, thresholdPercent: 0 });
      expectClose([all.listed], [reference(sam).m.get(1, 0)]);
      const some = await run(samPathsMethod, sam, { ...ends, thresholdPercent: 1, maxDepth: 3 });
      const wanted = all.rows.filter(({ percent, depth }) => Math.abs(percent) >= 1 && depth <= 3);
      expect(some.rows.map(({ path }) => path)).toEqual(wanted.map(({ path }) => path));
    }));
});

describe('scenarios', () => {
  const transfer = { amount: 9, donors: [{ account: 'rich' }], recipients: [{ account: 'poor' }] };

  test('a transfer, by hand', async () => {
    // Demand rises by 9 (1 - 28/45) = 3.4, and a unit of output returns 0.2 + 0.15 + 0.28 = 0.63 as demand.
    const output = 3.4 / 0.37;
    const families = [
      { account: 'poor', families: 3 },
      { account: 'rich', families: 1 },
    ];
    const { rows, groups, inequality, lorenz } = await run(samRedistributionMethod, circuit(), {
      ...transfer,
      families,
    });
    expectClose(
      rows.map(({ total }) => total),
      [output, 0.6 * output, 9 + 0.15 * output, -9 + 0.45 * output],
    );
    expectClose(
      [groups[2].total, rows[3].recoveryPercent],
      [0.6 * output, 100 * (45 / (36 + 0.45 * output) - 1)],
    );
    // With two classes the Gini index is the poor's share of families less their share of income.
    expectClose(
      inequality.map(({ gini }) => gini),
      [0.75 - 20 / 65, 0.75 - 29 / 65, 0.75 - (29 + 0.15 * output) / (65 + 0.6 * output)],
    );
    expect(lorenz.slice(0, 3).map(({ accountCode }) => accountCode)).toEqual([null, 'poor', 'rich']);
  });

  test('a tenth more from the one exogenous account raises everything by a tenth', async () => {
    const { rows } = await run(samImpactMethod, circuit(), { shocks: [{ account: 'gov', percent: 10 }] });
    expectClose(
      rows.map(({ percent }) => percent),
      [10, 10, 10, 10],
    );
  });

  test('demand for a constrained account leaks, and more of its supply spreads', async () => {
    const constrained = ['farm'];
    const moved = await run(samRedistributionMethod, circuit(), { ...transfer, constrained });
    expectClose(
      [...moved.rows, ...moved.leakages].map(({ total }) => total),
      [0, 0, 9, -9, -3.4, 3.4],
    );
    const grown = await run(samImpactMethod, circuit(), {
      constrained,
      supplyShocks: [{ account: 'farm', percent: 10 }],
    });
    expectClose(
      [...grown.rows, ...grown.leakages].map(({ total }) => total),
      [10, 6, 1.5, 4.5, 3.7, -3.7],
    );
    const { accounts } = await run(samMultipliersMethod, circuit(), { constrained });
    expectClose(
      accounts.map(({ reproduced }) => reproduced),
      [100, 60, 20, 45],
    );
  });

  test('the one path from the farm to the poor carries the whole circuit', async () => {
    const { rows } = await run(samPathsMethod, circuit(), { origin: 'farm', destination: 'poor' });
    expect(rows).toMatchObject([
      { path: 'farm > labour > poor', direct: 0.15, pathMultiplier: expect.closeTo(1 / 0.37, 10) },
    ]);
  });

  test('the spline is exact for a cubic Lorenz curve, and classes are sorted by income per family', () => {
    const edges = [0, 0.1, 0.45, 0.6, 0.9, 1];
    const order = [3, 0, 4, 2, 1];
    const curve = lorenzCurve(
      order.map((at) => edges[at + 1] ** 3 - edges[at] ** 3),
      order.map((at) => edges[at + 1] - edges[at]),
    );
    expect(splineGini(curve)).toEqual({ gini: expect.closeTo(0.5, 12), isConvex: true });
    const extreme = lorenzCurve([0, 8], [3, 1]);
    expectClose([linearGini(extreme), theilIndex(extreme)], [0.75, Math.log(4)]);
  });

  test.each([
    [{ recipients: [{ account: 'poor', weight: 0.9 }] }, 'BAD_INPUT', /recipients add up to 0.9/],
    [{ donors: [{ account: 'gov' }] }, 'BAD_INPUT', /gov, which is exogenous/],
    [{ donors: [{ account: 'ritch' }] }, 'UNKNOWN_CODE', /"rich"/],
    [{ families: [{ account: 'poor', families: 3 }] }, 'MISSING_DATA', /rich/],
    [{ blocks: [{ name: 'all', members: ['household', 'farm'] }] }, 'BAD_INPUT', /no block: labour/],
    [{ exogenous: [] }, 'BAD_INPUT', /No account is exogenous/],
  ])('%j is refused', (input, code, message) =>
    expect(run(samRedistributionMethod, circuit(), { ...transfer, ...input })).rejects.toMatchObject(
      refusal(code, message),
    ),
  );
});

describe('what has multipliers', () => {
  const three = (rows) =>
    run(samMultipliersMethod, samOf({ a: 'activity', b: 'household', out: 'world' }, rows));

  test('a column above 1 and negative cells are valid', async () => {
    const { cells, notes } = await three([
      [0, 19, 21],
      [10, 0, 0],
      [30, -9, 0],
    ]);
    expectClose(
      cells.map(({ value }) => value),
      [1, 1.9, 0.25, 1].map((value) => value / 0.525),
    );
    expect(codesOf(notes)).toContain('SPENDS_MORE_THAN_INCOME');
    // The shares are a rotation with radius 0.85, though their magnitudes have radius 1.2.
    expectClose(
      (
        await three([
          [6, -6, 10],
          [6, 6, -2],
          [-2, 10, 0],
        ])
      ).accounts.map(({ reproduced }) => reproduced),
      [10, 10],
    );
  });

  test.each([
    [
      'a closed loop',
      [
        [0, 5, 0],
        [5, 0, 0],
        [0, 0, 1],
      ],
      /radius .* is 1, .* among a, b/,
    ],
    [
      'an explosive loop',
      [
        [0, 20, -10],
        [20, 0, -10],
        [-10, -10, 0],
      ],
      /radius .* is 2,/,
    ],
    [
      'an oscillation with positive multipliers',
      [
        [-15, 0, 25],
        [0, 1, 9],
        [25, 9, 0],
      ],
      /is 1.5, .* among a never/,
    ],
    [
      'an empty account',
      [
        [1, 0, 4],
        [0, 0, 0],
        [4, 0, 0],
      ],
      /empty account.*: b\./,
    ],
  ])('%s is refused', (_, rows, message) =>
    expect(three(rows)).rejects.toMatchObject(refusal('NO_SOLUTION', message)),
  );
});

describe('balancing', () => {
  const disturbed = (sam) => ({
    ...sam,
    flows: {
      ...sam.flows,
      values: sam.flows.values.map((value, cell) => value * (1 + 0.05 * Math.sin(cell))),
    },
  });

  test('gaps are reported by account, and multipliers refuse them', async () => {
    const sam = circuit();
    sam.flows.values[2] += 4;
    const report = await run(samBalanceReportMethod, sam);
    expect(report.rows.map(({ gap, balanced }) => [gap, balanced])).toEqual([
      [4, false],
      [0, true],
      [-4, false],
      [0, true],
      [0, true],
    ]);
    await expect(run(samMultipliersMethod, sam)).rejects.toMatchObject(
      refusal('UNBALANCED', /farm receives 104 and pays 100.*poor/),
    );
  });

  test('cross-entropy gives two accounts the geometric mean of their payments, and GRAS the given totals', async () => {
    const pair = samOf({ a: 'activity', b: 'world' }, [
      [3, 4],
      [9, 0],
    ]);
    const { yielded, changes } = await run(samBalanceMethod, pair, { method: 'CROSS_ENTROPY' });
    expectClose(yielded.flows.values, [3, 6, 6, 0]);
    expect(changes.map(({ row, column }) => column + row)).toEqual(['ab', 'ba']);
    expectClose(
      (await run(samBalanceMethod, pair, { totals: [{ account: 'a', total: 10 }] })).yielded.flows.values,
      [3.5, 6.5, 6.5, 0],
      1e-8,
    );
  });

  test('both methods balance and keep signs, and agree when every total is given', () =>
    forSeeds(async (seed) => {
      const truth = randomSam(seed, { cyclic: false });
      const sam = disturbed(truth);
      const totals = truth.accounts.map(({ code }, at) => ({
        account: code,
        total: rowSums(truth.flows)[at],
      }));
      const balanced = async (method, given) =>
        (await run(samBalanceMethod, sam, { method, totals: given })).yielded.flows;
      expectClose(
        (await balanced('CROSS_ENTROPY', totals)).values,
        (await balanced('GRAS', totals)).values,
        1e-5,
      );
      for (const flows of [await balanced('GRAS', []), await balanced('CROSS_ENTROPY', totals.slice(0, 1))]) {
        expectClose(rowSums(flows), columnSums(flows), 1e-6);
        expect(flows.values.map(Math.sign)).toEqual(sam.flows.values.map(Math.sign));
      }
    }));

  test('means that contradict one another are freed, with a note, and the impossible fails', async () => {
    const ring = samOf({ a: 'activity', b: 'factor', c: 'world' }, [
      [0, 0, 1],
      [8, 0, 0],
      [0, 27, 0],
    ]);
    const { accounts, notes } = await run(samBalanceMethod, ring);
    expectClose(
      accounts.map(({ total }) => total),
      [6, 6, 6],
      1e-8,
    );
    expect(codesOf(notes)).toContain('MEANS_OUT_OF_REACH');
    await expect(run(samBalanceMethod, ring, { maxIterations: 1 })).rejects.toMatchObject({
      code: 'NOT_CONVERGED',
    });
    ring.flows.values[2] = 0;
    await expect(run(samBalanceMethod, ring)).rejects.toMatchObject(
      refusal('NO_SOLUTION', /^a cannot be balanced/),
    );
  });
});
