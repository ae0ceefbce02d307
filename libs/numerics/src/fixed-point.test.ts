import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  expectClose,
  failureOf,
  leontiefMatrix,
  randomCoefficients,
  randomMatrix,
  SEEDED,
} from './__tests__/harness';
import {
  columnSums,
  denseOperator,
  factorLu,
  matrixOf,
  maxAbs,
  scaleColumns,
  solveFixedPoint,
  solveFixedPoints,
  transposed,
  zeros,
} from './index';

const twoSectors = denseOperator(
  matrixOf([
    [0.2, 0.3],
    [0.4, 0.1],
  ]),
);

/** Each sector buys `share` from the next, round a ring: GMRES gains only that factor a step. */
function ring(size: number, share: number) {
  const shift = (by: number) => (v: Float64Array) => v.map((_, i) => share * v[(i + size + by) % size]);
  return { size, apply: shift(-1), applyTransposed: shift(1) };
}

test.each([1, 1e-200, 1e200])('two sectors solved by hand, in units of %p', (unit) => {
  // The inverse of I - A is [[3/2, 1/2], [2/3, 4/3]].
  const b = Float64Array.of(unit, unit);
  expectClose(solveFixedPoint(twoSectors, b).x, [2 * unit, 2 * unit], 1e-14 * unit);
  expectClose(solveFixedPoint(transposed(twoSectors), b).x, [(13 / 6) * unit, (11 / 6) * unit], 1e-14 * unit);
});

test('agrees with LU, alone or side by side', () => {
  const property = fc.property(fc.integer({ min: 1, max: 70 }), fc.nat(1e6), (size, seed) => {
    const coefficients = randomCoefficients(size, 0.8, seed);
    const factors = factorLu(leontiefMatrix(coefficients));
    const operator = denseOperator(coefficients);
    const bs = Array.from({ length: 1 + (seed % 20) }, (_, k) => randomMatrix(size, 1, seed + k).values);
    solveFixedPoints(transposed(operator), bs).forEach(({ x, residual }, k) => {
      expectClose(x, factors.solveTransposed(bs[k]), 1e-12 * maxAbs(x));
      expect(residual).toBeLessThanOrEqual(1e-13);
    });
    const { x } = solveFixedPoint(operator, bs[0]);
    expectClose(x, factors.solve(bs[0]), 1e-12 * maxAbs(x));
  });
  fc.assert(property, { ...SEEDED, numRuns: 25 });
});

test('a zero right-hand side needs no iteration, even beside others', () => {
  const [none, some] = solveFixedPoints(twoSectors, [new Float64Array(2), Float64Array.of(1, 0)]);
  expect(none).toEqual({ x: new Float64Array(2), iterations: 0, residual: 0 });
  expectClose(some.x, [3 / 2, 2 / 3], 1e-14);
});

test('restarts reach the geometric series of a ring', () => {
  const b = new Float64Array(400);
  b[0] = 1;
  const { x, iterations } = solveFixedPoint(ring(400, 0.92), b);
  expect(iterations).toBeGreaterThan(300);
  expectClose(
    x,
    b.map((_, i) => 0.92 ** i / (1 - 0.92 ** 400)),
    1e-12,
  );
});

test('a nearly closed economy is solved as well as rounding allows, unless more is demanded', () => {
  const coefficients = randomCoefficients(40, 0.9999, 3);
  const b = new Float64Array(40).fill(1);
  const { x } = solveFixedPoint(denseOperator(coefficients), b);
  expectClose(x, factorLu(leontiefMatrix(coefficients)).solve(b), 1e-10 * maxAbs(x));
  expect(failureOf(() => solveFixedPoint(denseOperator(coefficients), b, { tolerance: 1e-15 })).code).toBe(
    'NOT_CONVERGED',
  );
});

test('a closed economy has no solution, and none is returned', () => {
  const property = fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(1e6), (size, seed) => {
    const operator = denseOperator(randomCoefficients(size, 1, seed));
    for (const side of [operator, transposed(operator)]) {
      expect(failureOf(() => solveFixedPoint(side, new Float64Array(size).fill(1))).code).toBe(
        'NOT_CONVERGED',
      );
    }
  });
  fc.assert(property, SEEDED);
});

test('the limit on iterations ends in an error that gives the residual', () => {
  const heard: number[] = [];
  const options = { maxIterations: 3, onIteration: (iteration: number) => heard.push(iteration) };
  const error = failureOf(() => solveFixedPoint(ring(50, 0.9), randomMatrix(50, 1, 1).values, options));
  expect(error.code).toBe('NOT_CONVERGED');
  expect(error.residual).toBeGreaterThan(0.01);
  expect(heard).toEqual([1, 2, 3]);
});

test('bad input is refused', () => {
  const ones = Float64Array.of(1, 1);
  const broken = denseOperator(
    matrixOf([
      [0, 0],
      [NaN, 0],
    ]),
  );
  expect(failureOf(() => solveFixedPoint(broken, ones))).toMatchObject({ code: 'NO_SOLUTION', index: 1 });
  expect(failureOf(() => solveFixedPoint(twoSectors, Float64Array.of(NaN, 1))).index).toBe(0);
  expect(() => solveFixedPoint(twoSectors, new Float64Array(3))).toThrow(RangeError);
  expect(() => solveFixedPoint(twoSectors, ones, { tolerance: NaN })).toThrow(RangeError);
});

describe('sweeps over a large matrix', () => {
  const size = 1027;
  const ones = new Float64Array(size).fill(1);
  const pattern = randomMatrix(4099, 1, 1).values.map((value) => Math.exp(3 * value));
  const matrix = zeros(size, size);
  for (let cell = 0; cell < size ** 2; cell++) matrix.values[cell] = pattern[cell % 4099];
  const totals = columnSums(matrix);
  const withColumnSums = (total: number) => totals.map((own) => total / own);

  test.each([
    ['a productive economy', withColumnSums(0.7)],
    ['one with a diagonal cell of 1', withColumnSums(0.7).fill(1 / matrix.values[0], 0, 1)],
    ['an unproductive one', withColumnSums(1.7)],
  ])('solve %s as LU does', (_, factors) => {
    const operator = transposed(denseOperator(matrix, factors));
    const b = pattern.slice(0, size).map(Math.log);
    const { solved, rest } = operator.sweep(b);
    const image = operator.apply(solved);
    expectClose(
      solved.map((z, i) => z - image[i] + rest[i]),
      b,
      1e-13 * maxAbs(image),
    );
    const expected = factorLu(leontiefMatrix(scaleColumns(matrix, factors))).solveTransposed(b);
    expectClose(solveFixedPoint(operator, b).x, expected, 1e-11 * maxAbs(expected));
  });

  test('take fewer iterations than products, which take over if the sweeps blow up', () => {
    const operator = transposed(denseOperator(matrix, withColumnSums(0.7)));
    const b = pattern.slice(0, size);
    const plain = solveFixedPoint({ ...operator, sweep: undefined }, b);
    expect(solveFixedPoint(operator, b).iterations).toBeLessThan(plain.iterations);
    const sweep = () => ({ solved: ones, rest: ones.map(() => Infinity) });
    expect(solveFixedPoint({ ...operator, sweep }, b)).toEqual(plain);
  });
});
