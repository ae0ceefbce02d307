import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  asColumn,
  expectClose,
  failureOf,
  leontiefMatrix,
  plainProduct,
  randomCoefficients,
  randomMatrix,
  SEEDED,
} from '../__tests__/harness';
import { factorLu, identity, invert, matrixOf, maxAbs, scaleColumns, scaleRows, transpose } from '../index';

const seeds = fc.nat(1e6);

describe('solutions', () => {
  test('the inverse of the 4 × 4 Hilbert matrix is the known one of integers', () => {
    const hilbert = matrixOf([1, 2, 3, 4].map((i) => [0, 1, 2, 3].map((j) => 1 / (i + j))));
    const known = [
      16, -120, 240, -140, -120, 1200, -2700, 1680, 240, -2700, 6480, -4200, -140, 1680, -4200, 2800,
    ];
    expectClose(invert(hilbert).values, known, 1e-8);
  });

  test('every solve multiplies back to its right-hand side', () => {
    const property = fc.property(fc.integer({ min: 0, max: 45 }), seeds, (size, seed) => {
      const a = randomMatrix(size, size, seed);
      const b = randomMatrix(size, 1, seed + 1).values;
      const many = randomMatrix(size, seed % 7, seed + 2);
      const factors = factorLu(a);
      const inverse = invert(a);
      const tolerance = 1e-14 * size * maxAbs(inverse.values);
      expectClose(plainProduct(a, inverse).values, identity(size).values, tolerance);
      expectClose(factors.inverse().values, inverse.values, 0);
      expectClose(plainProduct(a, asColumn(factors.solve(b))).values, b, tolerance);
      expectClose(plainProduct(transpose(a), asColumn(factors.solveTransposed(b))).values, b, tolerance);
      expectClose(plainProduct(a, factors.solveMatrix(many)).values, many.values, tolerance);
      expect(a).toEqual(randomMatrix(size, size, seed));
    });
    fc.assert(property, SEEDED);
  });

  test('so does a matrix of several batches, in memory of its own', () => {
    const a = randomMatrix(1031, 1031, 5);
    const probe = randomMatrix(1031, 1, 6);
    const factors = factorLu(a);
    for (const inverse of [factors.inverse(), factors.solveMatrix(identity(1031))]) {
      expectClose(plainProduct(a, plainProduct(inverse, probe)).values, probe.values, 1e-9);
    }
  });

  test('the units of rows and columns do not matter', () => {
    const a = randomMatrix(6, 6, 7);
    const rowUnits = [1e-30, 1, 1e30, 1e-5, 1e12, 1];
    const columnUnits = [1, 1e-9, 1e9, 1, 1e3, 1e-20];
    const inverse = invert(scaleColumns(scaleRows(a, rowUnits), columnUnits));
    expectClose(
      plainProduct(a, scaleColumns(scaleRows(inverse, columnUnits), rowUnits)).values,
      identity(6).values,
      1e-12,
    );
  });

  test('a Leontief inverse keeps exact zeros where no sector buys from another', () => {
    const coefficients = randomCoefficients(30, 0.7, 8);
    coefficients.values.fill(0, 90, 120);
    const { values } = invert(leontiefMatrix(coefficients));
    expect(values.subarray(90, 120).filter((value) => value !== 0)).toHaveLength(1);
    expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
  });
});

describe('failures', () => {
  test('a matrix of lower rank is singular, though rounding hides it', () => {
    const property = fc.property(fc.integer({ min: 2, max: 40 }), seeds, (size, seed) => {
      const deficient = plainProduct(
        randomMatrix(size, size - 1, seed),
        randomMatrix(size - 1, size, seed + 1),
      );
      expect(failureOf(() => factorLu(deficient)).code).toBe('NO_SOLUTION');
    });
    fc.assert(property, { ...SEEDED, numRuns: 200 });
  });

  test('so is I - A for an economy without value added, but not with a little', () => {
    expect(failureOf(() => invert(leontiefMatrix(randomCoefficients(67, 1, 9)))).code).toBe('NO_SOLUTION');
    const multipliers = factorLu(leontiefMatrix(randomCoefficients(67, 1 - 1e-6, 9))).solveTransposed(
      new Float64Array(67).fill(1),
    );
    expectClose(multipliers, new Float64Array(67).fill(1e6), 1e-2);
  });

  test.each([
    [
      'a zero row',
      [
        [1, 2],
        [0, 0],
      ],
      'row',
      1,
    ],
    [
      'a zero column',
      [
        [0, 2],
        [0, 1],
      ],
      'column',
      0,
    ],
    [
      'a NaN',
      [
        [1, 2],
        [NaN, 1],
      ],
      'row',
      1,
    ],
    [
      'an infinity',
      [
        [1, -Infinity],
        [3, 1],
      ],
      'row',
      0,
    ],
  ])('%s is named', (_name, rows, axis, index) => {
    expect(failureOf(() => invert(matrixOf(rows)))).toMatchObject({ code: 'NO_SOLUTION', axis, index });
  });

  test('bad right-hand sides and solutions that overflow are refused', () => {
    const factors = factorLu(matrixOf([[1e-200]]));
    expect(() => factors.solve(new Float64Array(2))).toThrow(RangeError);
    expect(() => factors.solveMatrix(identity(2))).toThrow(RangeError);
    expect(() => factorLu(matrixOf([[1, 2]]))).toThrow(RangeError);
    for (const value of [NaN, 1e200]) {
      expect(failureOf(() => factors.solve(Float64Array.of(value))).code).toBe('NO_SOLUTION');
      expect(failureOf(() => factors.solveMatrix(matrixOf([[value]]))).code).toBe('NO_SOLUTION');
    }
  });
});

test('progress rises to 1, and its callback may compute or cancel', () => {
  const a = randomMatrix(90, 90, 10);
  const expected = invert(a).values;
  const fractions: number[] = [];
  const onProgress = (fraction: number) => {
    fractions.push(fraction);
    invert(identity(20));
  };
  expectClose(invert(a, { onProgress }).values, expected, 0);
  expect(fractions.length).toBeGreaterThan(10);
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
  expect(fractions.at(-1)).toBe(1);

  const cancel = () => {
    throw new Error('Cancelled');
  };
  expect(() => invert(a, { onProgress: cancel })).toThrow('Cancelled');
  expectClose(invert(a).values, expected, 0);
});
