// Each shortcut against brute force, which here rebuilds the matrices and inverts them with ml-matrix.
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { inverse, Matrix } from 'ml-matrix';
import { runMethod } from '@trama/plugin-sdk/testing';
import { asDatasets, randomEconomy, tableOf } from '../__tests__/economies';
import { structuralDecompositionMethod } from '../decomposition/decomposition.method';
import { extractionMethod, groupExtractionMethod } from '../extraction/extraction.method';
import { ghoshMethod } from '../ghosh/ghosh.method';
import { highest } from '../influence/influence';
import { fieldOfInfluenceMethod } from '../influence/influence.method';
import { MATRIX_EXPORTS } from '../matrix/exports';
import { matrixMethod } from '../matrix/matrix.method';
import { structuralPathsMethod } from '../paths/paths.method';
import { IO_TABLE } from '../table/kind';
import {
  bruteForce,
  column,
  expectClose,
  forAllTables,
  pairOf,
  reordered,
  run,
  total,
} from './__tests__/brute-force';

const leontief = (a) => inverse(Matrix.eye(a.rows).sub(a));
const edited = (matrix, edit) =>
  new Matrix(matrix.to2DArray().map((row, i) => row.map((value, j) => edit(value, i, j))));
const times = (a, b) => a.map((value, at) => value * b[at]);
const apply = (matrix, vector) => matrix.mmul(Matrix.columnVector(vector)).to1DArray();

/** The loss of jobs in each row, by solving the altered models. */
function extracted(table, members, share = 1, keepInternal = false) {
  const { A, B, x, f, v } = bruteForce(table);
  const cut = (matrix, test) =>
    edited(matrix, (value, i, j) =>
      test(i, j) && !(keepInternal && members(i) && members(j)) ? value * (1 - share) : value,
    );
  const lost = (output) =>
    times(
      v,
      x.map((value, row) => value - output[row]),
    );
  const primary = apply(Matrix.eye(x.length).sub(B).transpose(), x);
  const gone = (i, j) => members(i) || (share === 1 || keepInternal ? members(j) : false);
  const kept = f.map((value, row) => (members(row) && !keepInternal ? value * (1 - share) : value));
  return {
    backward: lost(apply(leontief(cut(A, (_, j) => members(j))), f)),
    forward: lost(apply(leontief(cut(B, members)).transpose(), primary)),
    total: lost(apply(leontief(cut(A, gone)), kept)),
  };
}
const DIRECTIONS = ['backward', 'forward', 'total'];

describe('extraction', () => {
  test('of each sector equals solving again without it', () =>
    forAllTables(async (table) => {
      const { rows } = await run(extractionMethod, table, { variable: 'jobs' });
      rows.forEach((row, k) => {
        const losses = extracted(table, (at) => at === k);
        expectClose(
          DIRECTIONS.map((way) => row[way]),
          DIRECTIONS.map((way) => total(losses[way])),
        );
        const abroad = losses.total.filter((_, at) => rows[at].regionCode !== row.regionCode);
        expectClose([row.own, row.spillover], [losses.total[k], total(abroad)]);
      });
    }));

  test.each([
    [1, false],
    [0.3, false],
    [1, true],
    [0.3, true],
  ])('of a group does too: share %d, keepInternal %s', (share, keepInternal) =>
    forAllTables(async (table) => {
      const width = table.sectors.length;
      for (const [group, members] of [
        [{ regions: ['R1'] }, (row) => row < width],
        [{ sectors: ['S1'] }, (row) => row % width === 0],
      ]) {
        const { rows, totals } = await run(groupExtractionMethod, table, {
          variable: 'jobs',
          share,
          keepInternal,
          ...group,
        });
        const losses = extracted(table, members, share, keepInternal);
        for (const way of DIRECTIONS) expectClose(column(rows, way), losses[way]);
        expectClose([totals[1].total + totals[2].total], [total(losses.total)]);
      }
    }, 8),
  );

  test('needs something to extract', () =>
    expect(run(groupExtractionMethod, randomEconomy(1), {})).rejects.toThrow(
      'Name the regions or the sectors',
    ));
});

test("Ghosh's multipliers and impacts equal those of (I - B)^-1", () =>
  forAllTables(async (table) => {
    const { B, v } = bruteForce(table);
    const shocks = [{ region: 'R1', sector: 'S1', amount: 2 }];
    const { rows, impacts } = await run(ghoshMethod, table, { variable: 'jobs', shocks });
    expectClose(column(rows, 'total'), apply(leontief(B), v));
    expectClose(column(rows, 'direct'), apply(B, v));
    expectClose(
      column(impacts, 'total'),
      times(v, leontief(B).getRow(0)).map((value) => 2 * value),
    );
    expectClose(
      column(impacts, 'direct'),
      times(v, B.getRow(0)).map((value) => 2 * value),
    );
  }));

describe('field of influence', () => {
  test('equals an inverse for each cell', () =>
    forAllTables(async (table) => {
      const { A, L, f, v, positionOf } = bruteForce(table);
      const { rows } = await run(fieldOfInfluenceMethod, table, { variable: 'jobs', increment: 0.01 });
      expect(rows).toHaveLength(A.size);
      for (const cell of rows) {
        const [i, j] = [
          positionOf(cell.rowRegionCode, cell.rowSectorCode),
          positionOf(cell.columnRegionCode, cell.columnSectorCode),
        ];
        const changeBy = (rise) =>
          Matrix.diag(v).mmul(leontief(A.clone().set(i, j, A.get(i, j) + rise)).sub(L));
        const expected = [(changeBy(0.01).norm() / 0.01) ** 2, total(apply(changeBy(0.01 * A.get(i, j)), f))];
        expectClose([cell.influence, cell.effect], expected);
      }
      expect(column(rows, 'influence')).toEqual(column(rows, 'influence').sort((a, b) => b - a));
    }, 10));

  test('refuses an increment that makes the economy unproductive', () =>
    expect(run(fieldOfInfluenceMethod, tableOf([[5]], [10]), { increment: 0.6 })).rejects.toThrow(
      'what S1 buys from S1',
    ));

  test('top keeps what a full sort would', () =>
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 9972 }), fc.integer({ min: 1, max: 300 }), (step, most) => {
        const scores = Array.from({ length: 4000 }, (_, at) => ((at * step) % 9973) >> 3);
        const sorted = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
        expect(highest(scores.length, most, (at) => scores[at])).toEqual(sorted.slice(0, most));
      }),
      { seed: 1, numRuns: 10 },
    ));
});

describe('structural paths', () => {
  test('are exactly those that a full enumeration finds above the threshold', () =>
    forAllTables(async (table) => {
      const { A, f, v, x, names } = bruteForce(table);
      const result = await run(structuralPathsMethod, table, {
        variable: 'jobs',
        maxDepth: 3,
        thresholdPercent: 0.02,
      });
      const all = new Map();
      const walk = (chain, output) => {
        all.set(chain.map((row) => names[row]).join(' > '), output * v[chain[0]]);
        if (chain.length <= 3) f.forEach((_, row) => walk([row, ...chain], output * A.get(row, chain[0])));
      };
      f.forEach((demand, row) => walk([row], demand));
      const large = [...all].filter(([, value]) => Math.abs(value) >= result.cutoff);
      expect(column(result.rows, 'path').sort()).toEqual(large.map(([path]) => path).sort());
      expectClose(
        column(result.rows, 'value'),
        result.rows.map(({ path }) => all.get(path)),
      );
      expectClose(
        [result.total, result.listed + result.pruned, result.listed + result.pruned + result.deeper],
        [total(times(v, x)), total([...all.values()]), result.total],
      );
    }, 12));

  test('are found where positive and negative branches cancel', async () => {
    // S3 buys 0.2 from S2, which buys 0.5 from S1 and -0.5 from S4. Only S1 and S4 emit.
    const flows = [
      [0, 5, 0, 0],
      [0, 0, 2, 0],
      [0, 0, 0, 0],
      [0, -5, 0, 0],
    ];
    const accounts = [{ code: 'co2', name: 'CO2', unit: 't', values: Float64Array.of(10, 0, 0, 10) }];
    const input = { variable: 'co2', shocks: [{ sector: 'S3', amount: 10 }] };
    const { rows } = await run(structuralPathsMethod, tableOf(flows, [10, 10, 10, 10], { accounts }), input);
    expect(column(rows, 'path')).toEqual(['S1 > S2 > S3', 'S4 > S2 > S3']);
    expectClose(column(rows, 'value'), [1, -1]);
  });

  test('trace the demand of chosen users', async () => {
    const table = randomEconomy(3);
    const { L } = bruteForce(table);
    const result = await run(structuralPathsMethod, table, { users: ['Exports'] });
    expectClose([result.total], [total(apply(L, [...table.finalDemand[2].values]))]);
    await expect(run(structuralPathsMethod, table, { users: ['export'] })).rejects.toThrow(
      'Did you mean "exports"',
    );
  });
});

describe('structural decomposition', () => {
  const decompose = (base, later, input = {}) =>
    runMethod(
      structuralDecompositionMethod,
      { dataset: 't', base: 'b', variable: 'jobs', ...input },
      pairOf(later, base),
    );
  const ORDERS = ['012', '210', '021', '102', '120', '201'];

  test.each([
    ['ALL_ORDERS', ORDERS],
    ['POLAR', ORDERS.slice(0, 2)],
  ])('%s is the mean of changing one factor at a time', (average, orders) =>
    forAllTables(async (base) => {
      const later = randomEconomy(7, base.regions.length, base.sectors.length);
      const years = [base, later].map((table) => bruteForce(table));
      const levels = ([v, l, f]) => times(years[v].v, apply(years[l].L, years[f].f));
      const expected = [0, 1, 2].map(() => years[0].x.map(() => 0));
      for (const order of orders) {
        const state = [0, 0, 0];
        for (const factor of order) {
          const before = levels(state);
          state[factor] = 1;
          levels(state).forEach(
            (value, row) => (expected[factor][row] += (value - before[row]) / orders.length),
          );
        }
      }
      const { rows, causes, factors, users, change } = await decompose(reordered(base), later, { average });
      expectClose(column(rows, 'intensity'), expected[0]);
      expectClose(column(rows, 'technology'), expected[1]);
      expectClose(
        rows.map((row) => row.demandMix + row.demandLevel),
        expected[2],
      );
      expectClose(
        factors.map(({ factor }) => total(column(causes, factor))),
        column(factors, 'effect'),
      );
      expectClose([total(column(users, 'effect')), change], [total(expected[2]), total(expected.flat())]);
    }, 12),
  );

  const jobs = (...values) => ({
    accounts: [{ code: 'jobs', name: 'Jobs', unit: 'jobs', values: Float64Array.from(values) }],
  });
  const base = tableOf(
    [
      [1, 2],
      [3, 4],
    ],
    [10, 20],
    jobs(5, 8),
  );

  test('even growth is all level, and a new recipe is put down to its buyer', async () => {
    const grown = await decompose(
      base,
      tableOf(
        [
          [2, 4],
          [6, 8],
        ],
        [20, 40],
        jobs(10, 16),
      ),
    );
    expectClose(column(grown.factors, 'effect'), [0, 0, 0, 13]);
    expect(grown.notes[0].code).toBe('CURRENT_PRICES');
    const { causes, factors } = await decompose(
      base,
      tableOf(
        [
          [1, 5],
          [3, 4],
        ],
        [10, 20],
        jobs(5, 8),
      ),
    );
    expectClose(column(causes, 'technology'), [0, factors[1].effect]);
    expect(factors[1].effect).toBeGreaterThan(1);
  });

  test.each(['jobs', 'output'])('a change in prices alone explains no %s once deflated', async (variable) => {
    const dearer = tableOf(
      [
        [2, 4],
        [3.3, 4.4],
      ],
      [20, 22],
      jobs(5, 8),
    );
    const inflation = [{ percent: 10 }, { sectors: ['S1'], percent: 100 }];
    const { rows, causes } = await decompose(base, dearer, { variable, inflation });
    for (const row of [...rows, ...causes])
      expectClose([row.intensity, row.technology, row.demandMix, row.demandLevel], [0, 0, 0, 0]);
    await expect(decompose(base, dearer, { inflation: inflation.slice(1) })).rejects.toThrow(
      'no figure for S2',
    );
  });

  test('names the sectors that do not match', () =>
    expect(decompose(base, randomEconomy(1, 1, 3))).rejects.toThrow('Only dataset has S3.'));
});

describe('matrices', () => {
  test('every page holds the cells of the whole matrix', () =>
    forAllTables(async (table) => {
      const { Z, A, B, L } = bruteForce(table);
      const wholes = { FLOWS: Z, COEFFICIENTS: A, INVERSE: L, ALLOCATIONS: B, GHOSH_INVERSE: leontief(B) };
      for (const [matrix, whole] of Object.entries(wholes)) {
        const values = [];
        for (let offset = 0; offset !== null;) {
          const page = await run(matrixMethod, table, { matrix, offset, limit: offset ? 200 : 5 });
          values.push(...column(page.rows, 'value'));
          offset = page.nextOffset;
        }
        expectClose(values, whole.to1DArray());
      }
    }, 8));

  test('one column, for a variable', async () => {
    const table = randomEconomy(5, 3, 4);
    const { L, v } = bruteForce(table);
    const { rows, unit } = await run(matrixMethod, table, {
      variable: 'jobs',
      columnRegions: ['R2'],
      columnSectors: ['S1'],
    });
    expectClose(column(rows, 'value'), times(v, L.getColumn(4)));
    expect([unit, rows[11].rowRegionCode, rows[11].columnRegionCode]).toEqual(['jobs per $', 'R3', 'R2']);
  });

  test('too many cells are refused, not cut', () =>
    expect(runMethod(matrixMethod, { dataset: 't' }, asDatasets(randomEconomy(1, 1, 501)))).rejects.toThrow(
      '251,001 cells',
    ));

  test('export as squares', () => {
    const table = tableOf(
      [
        [2, 3],
        [4, 1],
      ],
      [10, 10],
    );
    const [coefficients, leontiefInverse] = MATRIX_EXPORTS.map((part) => [...part.rows(table)]);
    expect(coefficients[0]).toEqual(['regionCode', 'sectorCode', 'sectorName', 'S1', 'S2']);
    expectClose(coefficients[2].slice(3), [0.4, 0.1]);
    expectClose(leontiefInverse[2].slice(3), [2 / 3, 4 / 3]);
    expect(column(IO_TABLE.exports, 'name')).toEqual(expect.arrayContaining(['coefficients', 'inverse']));
  });
});
