import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { asColumn, expectClose, failureOf, plainProduct, randomMatrix, SEEDED } from './__tests__/harness';
import {
  columnSums,
  dot,
  identity,
  matrixColumn,
  matrixOf,
  matrixRow,
  maxAbs,
  multiply,
  multiplyTransposedVector,
  multiplyVector,
  multiplyVectors,
  quantile,
  repeatedMultiplier,
  rowSums,
  scaleColumns,
  scaleRows,
  seededRandom,
  sum,
  transpose,
  zeros,
} from './index';
import { residenceOf } from './simd/resident';
import { createWorkspace } from './simd/workspace';

const small = matrixOf([
  [1, 2, 3],
  [4, 5, 6],
]);

describe('helpers', () => {
  test('rows, columns, sums and scalings of a small matrix', () => {
    expect([...matrixRow(small, 1)]).toEqual([4, 5, 6]);
    expect([...matrixColumn(small, 2)]).toEqual([3, 6]);
    expect([...rowSums(small)]).toEqual([6, 15]);
    expect([...columnSums(small)]).toEqual([5, 7, 9]);
    expect([...transpose(small).values]).toEqual([1, 4, 2, 5, 3, 6]);
    expect([...scaleRows(small, [2, -1]).values]).toEqual([2, 4, 6, -4, -5, -6]);
    expect([...scaleColumns(small, [0, 1, 2]).values]).toEqual([0, 2, 6, 0, 5, 12]);
  });

  test('sum keeps what cancellation would lose, and maxAbs does not hide a NaN', () => {
    expect([sum([1, 1e100, 1, -1e100]), sum([]), sum([Infinity, 1])]).toEqual([2, 0, Infinity]);
    expect([maxAbs([1, -3]), maxAbs([1, NaN, 2])]).toEqual([3, NaN]);
  });

  test.each([
    ['ragged rows', () => matrixOf([[1], [1, 2]])],
    ['a missing row', () => matrixRow(small, 2)],
    ['unequal vectors', () => dot([1], [1, 2])],
    ['a short vector', () => multiplyVector(small, new Float64Array(2))],
    ['unequal inner sizes', () => multiply(small, small)],
    ['too few cells', () => multiply(small, { ...identity(3), columns: 4 })],
  ])('%s: RangeError', (_name, job) => {
    expect(job).toThrow(RangeError);
  });
});

describe('products', () => {
  function expectProductsAgree(rows: number, depth: number, columns: number, seed = 1) {
    const a = randomMatrix(rows, depth, seed);
    const b = randomMatrix(depth, columns, seed + 1);
    const expected = plainProduct(a, b).values;
    const both = { transposeLeft: true, transposeRight: true };
    expectClose(multiply(a, b).values, expected, 1e-12);
    expectClose(multiply(transpose(a), transpose(b), both).values, expected, 1e-12);
    const vector = randomMatrix(depth, 1, seed + 2).values;
    const image = plainProduct(a, asColumn(vector)).values;
    expectClose(multiplyVector(a, vector), image, 1e-12);
    expectClose(multiplyTransposedVector(transpose(a), vector), image, 1e-12);
  }

  test('agree with the definition for any small shape, empty ones too', () => {
    const side = fc.integer({ min: 0, max: 19 });
    fc.assert(fc.property(side, side, side, fc.nat(1e6), expectProductsAgree), SEEDED);
  });

  test('agree with the definition across batches and panels', () => {
    expectProductsAgree(131, 259, 5);
    expectProductsAgree(6, 515, 1030);
  });

  test.each([
    [1027, 1023],
    [1024, 1026],
  ])('agree with the definition for a %i × %i matrix that is read in place', (rows, columns) => {
    const matrix = zeros(rows, columns);
    expect(residenceOf(matrix.values)).toBeDefined();
    const long = randomMatrix(4099, 1, 1).values;
    for (let cell = 0; cell < rows * columns; cell++) matrix.values[cell] = long[cell % 4099];
    const [right, left] = [long.slice(0, columns), long.slice(5, 5 + rows)];
    const lower = { rows: rows - 1, columns, values: matrix.values.subarray(columns) };
    const image = plainProduct(matrix, asColumn(right)).values;
    expectClose(multiplyVector(matrix, right), image, 1e-11);
    expectClose(multiplyVector(lower, right), image.subarray(1), 1e-11);
    expectClose(multiplyTransposedVector(matrix, left), plainProduct(matrixOf([left]), matrix).values, 1e-11);
    matrix.values[columns] = NaN;
    expect(
      [...multiplyVector(matrix, right)].flatMap((value, row) => (Number.isNaN(value) ? [row] : [])),
    ).toEqual([1]);
    // A clone is a copy, and not a second view of shared memory.
    structuredClone(matrix).values[0] = NaN;
    expect(matrix.values[0]).toBe(long[0]);
  });

  test('many vectors at once agree with the definition, across slabs', () => {
    const [weights, matrix] = [randomMatrix(18, 131, 1), randomMatrix(131, 517, 2)];
    const vectors = Array.from({ length: 18 }, (_, k) => matrixRow(weights, k));
    // The next product takes over this one's memory.
    multiplyVectors({ ...matrix, values: matrix.values.map(() => NaN) }, vectors, { transposed: true });
    const products = matrixOf(multiplyVectors(matrix, vectors, { transposed: true }));
    expectClose(products.values, plainProduct(weights, matrix).values, 1e-12);
  });

  test('a repeated multiplier is unaffected by its earlier products and by changes to the original', () => {
    const right = randomMatrix(7, 9, 3);
    const left = randomMatrix(2, 7, 4);
    const expected = plainProduct(left, right).values;
    const timesRight = repeatedMultiplier(right);
    right.values.fill(0);
    timesRight({ rows: 9, columns: 7, values: new Float64Array(63).fill(NaN) });
    expectClose(timesRight(left).values, expected, 1e-14);
  });

  test('an infinite cell reaches only its own row, and no later product', () => {
    const matrix = zeros(5, 1);
    matrix.values[1] = Infinity;
    expect([...multiply(matrix, identity(1)).values]).toEqual([0, Infinity, 0, 0, 0]);
    expect([...multiplyTransposedVector(matrix, new Float64Array(5).fill(1))]).toEqual([Infinity]);
    expect(multiply(small, identity(3))).toEqual(small);
  });

  test('a job beyond 32-bit addresses is refused', () => {
    expect(failureOf(() => createWorkspace(24_000 ** 2)).code).toBe('TOO_LARGE');
  });
});

describe('draws and quantiles', () => {
  test('draws are those of numpy.random.RandomState(42)', () => {
    const draw = (kind: 'uniform' | 'normal') => Array.from({ length: 3 }, seededRandom(42)[kind]);
    expect(draw('uniform')).toEqual([0.3745401188473625, 0.9507143064099162, 0.7319939418114051]);
    expectClose(draw('normal'), [0.4967141530112327, -0.13826430117118466, 0.6476885381006925], 1e-15);
  });

  test('integers cover their range evenly', () => {
    const random = seededRandom(1);
    const counts = [0, 0, 0];
    for (let i = 0; i < 9000; i++) counts[random.integer(3)]++;
    // Four standard deviations of a binomial count.
    expectClose(counts, [3000, 3000, 3000], 4 * Math.sqrt(2000));
  });

  test('quantiles are those of numpy.quantile', () => {
    expectClose(
      [0, 0.1, 0.5, 0.975, 1].map((p) => quantile([1, 2, 4, 8, 16], p)),
      [1, 1.4, 4, 15.2, 16],
      1e-14,
    );
  });

  test.each([
    ['a fractional seed', () => seededRandom(0.5)],
    ['an empty range', () => seededRandom(1).integer(0)],
    ['no values', () => quantile([], 0.5)],
    ['unsorted values', () => quantile([2, 1], 0.5)],
    ['a percentage', () => quantile([1, 2], 95)],
  ])('%s: RangeError', (_name, job) => {
    expect(job).toThrow(RangeError);
  });
});
