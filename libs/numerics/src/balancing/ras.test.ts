import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { expectClose, failureOf, randomMatrix, SEEDED } from '../__tests__/harness';
import { columnSums, gras, type Matrix, matrixOf, maxAbs, ras, rowSums } from '../index';

function scaled(seed: Matrix, rowFactors: Float64Array, columnFactors: Float64Array): Matrix {
  const values = seed.values.map((value, cell) => {
    const factor = rowFactors[Math.floor(cell / seed.columns)] * columnFactors[cell % seed.columns];
    return value > 0 ? value * factor : value / factor;
  });
  return { ...seed, values };
}

test('RAS of a uniform seed is the table of independence', () => {
  const { matrix } = ras(
    matrixOf([
      [1, 1],
      [1, 1],
    ]),
    [30, 70],
    [40, 60],
  );
  expectClose(matrix.values, [12, 18, 28, 42], 1e-12);
});

test.each([
  ['RAS', ras, Math.exp],
  ['GRAS', gras, (value: number) => Math.sign(value + 0.5) * (0.2 + Math.abs(value))],
])('%s recovers a scaled seed from its sums, as uniqueness requires', (_name, balance, shape) => {
  const side = fc.integer({ min: 1, max: 9 });
  const property = fc.property(side, side, fc.nat(1e6), (rows, columns, key) => {
    const values = randomMatrix(rows, columns, key).values.map((value, cell) =>
      cell % 7 === 6 ? 0 : shape(value),
    );
    const seed = { rows, columns, values };
    const factors = (count: number) =>
      randomMatrix(count, 1, key + count).values.map((value) => Math.exp(value / 2));
    const truth = scaled(seed, factors(rows), factors(columns));
    const result = balance(seed, rowSums(truth), columnSums(truth), { tolerance: 1e-13 });
    const size = maxAbs(truth.values);
    expectClose(result.matrix.values, truth.values, 1e-10 * size);
    expectClose(scaled(seed, result.rowFactors, result.columnFactors).values, truth.values, 1e-10 * size);
    expect(result.residual).toBeLessThan(1e-12 * size);
  });
  fc.assert(property, SEEDED);
});

test('GRAS scales a row of only negative cells, and one whose cells must cancel', () => {
  // The seed with row factors 2, 1/2 and 2.
  const { matrix } = gras(
    matrixOf([
      [1, 2],
      [-1, -3],
      [1, -4],
    ]),
    [6, -8, 0],
    [2, -4],
  );
  expectClose(matrix.values, [2, 4, -2, -6, 2, -2], 1e-8);
});

test('a zero target empties a line of one sign, and then the lines that this leaves with one sign', () => {
  const { matrix, rowFactors, columnFactors } = gras(
    matrixOf([
      [-1, -2],
      [3, 4],
    ]),
    [0, 5],
    [0, 5],
  );
  expectClose(matrix.values, [0, 0, 0, 5], 1e-14);
  expect([rowFactors[0], columnFactors[0]]).toEqual([Infinity, 0]);
});

test('a small row is balanced as exactly as a large one', () => {
  const { matrix } = ras(
    matrixOf([
      [1, 2],
      [3, 1],
    ]),
    [1e12, 1e-6],
    [4e11, 6e11],
  );
  expect(rowSums(matrix)[1] / 1e-6).toBeCloseTo(1, 9);
});

test('a stray target on an empty row passes only under an absolute tolerance, and shows in the residual', () => {
  const seed = matrixOf([[1], [0]]);
  expect(failureOf(() => ras(seed, [2, 1e-9], [2])).index).toBe(1);
  expect(ras(seed, [2, 1e-9], [2], { absoluteTolerance: 1e-6 }).residual).toBe(1e-9);
});

test.each([
  [
    'an empty row',
    [
      [1, 1],
      [0, 0],
    ],
    [1, 1],
    [1, 1],
    'row',
    1,
    /no positive cell/,
  ],
  [
    'the wrong sign',
    [
      [1, 1],
      [1, 1],
    ],
    [1, 1],
    [3, -1],
    'column',
    1,
    /no negative cell/,
  ],
  [
    'a column emptied by a row',
    [
      [1, 1],
      [1, 0],
    ],
    [0, 2],
    [1, 1],
    'column',
    1,
    /no positive cell/,
  ],
  [
    'unequal totals',
    [
      [1, 1],
      [1, 1],
    ],
    [1, 2],
    [2, 2],
    'row',
    1,
    /add up to 3, but the column targets to 4/,
  ],
  [
    'unequal totals in a block',
    [
      [1, 0],
      [0, 1],
    ],
    [1, 2],
    [2, 1],
    'row',
    0,
    /connect to row 1/,
  ],
  [
    'a NaN target',
    [
      [1, 1],
      [1, 1],
    ],
    [1, 1],
    [1, NaN],
    'column',
    1,
    /NaN/,
  ],
  [
    'a negative seed',
    [
      [1, 1],
      [-1, 1],
    ],
    [1, 1],
    [1, 1],
    'row',
    1,
    /GRAS/,
  ],
])('RAS names the place of %s', (_name, seed, rowTargets, columnTargets, axis, index, message) => {
  const error = failureOf(() => ras(matrixOf(seed), rowTargets, columnTargets));
  expect(error).toMatchObject({ code: 'NO_SOLUTION', axis, index });
  expect(error.message).toMatch(message);
});

test('targets that the zeros put out of reach do not converge', () => {
  // The second row needs 36 from a column that holds 20.
  const error = failureOf(() =>
    ras(
      matrixOf([
        [1, 1],
        [0, 1],
      ]),
      [64, 36],
      [80, 20],
    ),
  );
  expect(error).toMatchObject({ code: 'NOT_CONVERGED', axis: 'row', index: 1 });
  expect(error.residual).toBeCloseTo(16, 9);
});
