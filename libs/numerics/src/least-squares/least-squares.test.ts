import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { expectClose, failureOf, plainProduct, randomMatrix, SEEDED } from '../__tests__/harness';
import { identity, matrixOf, rowView, transpose } from '../matrix';
import { dot } from '../vector';
import { leastSquares, residualsOf, triangularFactor } from './least-squares';

function randomColumns(count, rows, seed) {
  const matrix = randomMatrix(count, rows, seed);
  return Array.from({ length: count }, (_, j) => rowView(matrix, j));
}

test("R'R is X'X, and residuals are orthogonal to the columns, across blocks of rows", () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 11 }),
    fc.integer({ min: 20, max: 700 }),
    (size, rows) => {
      const [first, second, ...columns] = randomColumns(size + 2, rows, rows);
      const factor = triangularFactor(columns);
      expectClose(
        plainProduct(transpose(factor), factor).values,
        plainProduct(matrixOf(columns), transpose(matrixOf(columns))).values,
        rows * 1e-14, // The diagonal is about as large as the number of rows.
      );
      const { solutions, inverseFactor } = leastSquares(columns, [first, second]);
      expectClose(plainProduct(factor, inverseFactor).values, identity(size).values, 1e-12);
      [first, second].forEach((response, at) => {
        const residuals = residualsOf(columns, response, solutions[at].coefficients);
        for (const column of columns) expect(dot(column, residuals)).toBeCloseTo(0, 10);
        expect(solutions[at].residualSumOfSquares).toBeCloseTo(dot(residuals, residuals), 9);
      });
    },
  );
  fc.assert(property, SEEDED);
});

test('a polynomial whose normal equations are singular in doubles is recovered', () => {
  const x = Float64Array.from({ length: 30 }, (_, at) => 20 + at);
  const powers = Array.from({ length: 9 }, (_, power) => x.map((value) => (value / 32) ** power));
  const y = x.map((_, at) => powers.reduce((total, column) => total + column[at], 0));
  expectClose(leastSquares(powers, [y]).solutions[0].coefficients, Array(9).fill(1), 1e-6);
});

test('a dependent column is reported with those that it depends on, whatever their units', () => {
  const [a, b, c] = randomColumns(3, 100_000, 1);
  const [large, small] = [a.map((value) => 1e12 * value), c.map((value) => 1e-12 * value)];
  const mixed = a.map((value, at) => value - 3 * c[at]);
  expect(failureOf(() => leastSquares([large, b, small, mixed], []))).toMatchObject({
    index: 3,
    dependsOn: [0, 2],
  });
  expect(failureOf(() => leastSquares([a.map(() => 1), a.map(() => 0.1)], []))).toMatchObject({
    index: 1,
    dependsOn: [0],
  });
  expect(failureOf(() => leastSquares([a, a.map(() => 0)], []))).toMatchObject({ index: 1, dependsOn: [] });
  expect(failureOf(() => leastSquares([a.with(4, NaN)], [])).message).toContain('row 5');
});
