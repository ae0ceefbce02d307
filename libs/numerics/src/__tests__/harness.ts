import { expect } from '@jest/globals';
import { type Matrix, NumericalError, seededRandom, zeros } from '../index';

export const SEEDED = { seed: 2015, numRuns: 60 };

export function randomMatrix(rows: number, columns: number, seed: number): Matrix {
  const random = seededRandom(seed);
  return { rows, columns, values: new Float64Array(rows * columns).map(() => random.normal()) };
}

/** Skewed non-negative coefficients whose columns each add up to `columnSum`. */
export function randomCoefficients(size: number, columnSum: number, seed: number): Matrix {
  const values = randomMatrix(size, size, seed).values.map((value) => Math.exp(3 * value));
  const totals = new Float64Array(size);
  values.forEach((value, cell) => (totals[cell % size] += value));
  return {
    rows: size,
    columns: size,
    values: values.map((value, cell) => (value * columnSum) / totals[cell % size]),
  };
}

export function leontiefMatrix({ rows, values }: Matrix): Matrix {
  return {
    rows,
    columns: rows,
    values: values.map((value, cell) => Number(cell % (rows + 1) === 0) - value),
  };
}

export function asColumn(values: Float64Array): Matrix {
  return { rows: values.length, columns: 1, values };
}

/** The definition of the product, sharing no code with the kernels. */
export function plainProduct(a: Matrix, b: Matrix): Matrix {
  const { rows, columns: depth, values: left } = a;
  const { columns, values: right } = b;
  const product = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < depth; k++) {
      for (let j = 0; j < columns; j++)
        product.values[i * columns + j] += left[i * depth + k] * right[k * columns + j];
    }
  }
  return product;
}

export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number) {
  const { abs, max } = Math;
  expect(actual.length).toBe(expected.length);
  let gap = 0;
  for (let i = 0; i < actual.length; i++) gap = max(gap, abs(actual[i] - expected[i]));
  expect(gap).toBeLessThanOrEqual(tolerance);
}

export function failureOf(job: () => unknown): NumericalError {
  try {
    job();
  } catch (error) {
    if (error instanceof NumericalError) return error;
    throw error;
  }
  throw new Error('Expected a NumericalError.');
}
