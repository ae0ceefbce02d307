import { createRequire } from 'node:module';
import type * as MlMatrix from 'ml-matrix';

/** Loaded at first use, since every command loads every plugin. */
function decompose(rows: number[][], assumeSymmetric: boolean): MlMatrix.EigenvalueDecomposition {
  const { EigenvalueDecomposition } = createRequire(import.meta.url)('ml-matrix') as typeof MlMatrix;
  return new EigenvalueDecomposition(rows, { assumeSymmetric });
}

/** The largest eigenvalues of a symmetric matrix, with unit vectors whose largest entry is positive. */
export function leadingEigenpairs(rows: number[][], count: number): { value: number; vector: number[] }[] {
  const { realEigenvalues, eigenvectorMatrix } = decompose(rows, true);
  return [...realEigenvalues.entries()]
    .sort(([, a], [, b]) => b - a)
    .slice(0, count)
    .map(([at, value]) => {
      const vector = eigenvectorMatrix.getColumn(at);
      const sign = Math.sign(
        vector.reduce((most, entry) => (Math.abs(entry) > Math.abs(most) ? entry : most)),
      );
      return { value, vector: vector.map((entry) => sign * entry) };
    });
}

/** The largest modulus among the roots of a vector autoregression, given a row of coefficients for each variable. */
export function largestRoot(coefficients: number[][]): number {
  const companion = coefficients[0].map(
    (_, i, row) => coefficients.at(i) ?? row.map((_cell, j) => Number(j === i - coefficients.length)),
  );
  const { realEigenvalues, imaginaryEigenvalues } = decompose(companion, false);
  return Math.max(...realEigenvalues.map((real, at) => Math.hypot(real, imaginaryEigenvalues[at])));
}
