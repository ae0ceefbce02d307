import { times, addScaled, denseOperator, rowView, type Matrix } from '@trama/numerics';
import { privateMemo } from '../leontief/model';
import { LeontiefSystem } from '../leontief/system';

/** The part of A that is diag(sellers) A diag(buyers). */
export interface Cut {
  sellers: Float64Array;
  buyers: Float64Array;
}

/** The sum of these parts of A, times a vector. */
export function applyCuts(
  { coefficients }: LeontiefSystem,
  cuts: readonly Cut[],
  vector: Float64Array,
  { transposed = false } = {},
): Float64Array {
  const total = new Float64Array(vector.length);
  for (const { sellers, buyers } of cuts) {
    const part = transposed
      ? times(buyers, coefficients.applyTransposed(times(sellers, vector)))
      : times(sellers, coefficients.apply(times(buyers, vector)));
    addScaled(total, 1, part);
  }
  return total;
}

/** The system without these parts of A. It needs no dense matrix, and shares no factors with the original. */
export function withoutCuts(system: LeontiefSystem, cuts: readonly Cut[]): LeontiefSystem {
  const { table, size, coefficients } = system;
  const less = (whole: Float64Array, vector: Float64Array, transposed: boolean): Float64Array => {
    addScaled(whole, -1, applyCuts(system, cuts, vector, { transposed }));
    return whole;
  };
  const makeDense = (): Matrix => {
    const matrix = system.newDenseCoefficients();
    for (let row = 0; row < size; row++) {
      const kept = new Float64Array(size).fill(1);
      for (const { sellers, buyers } of cuts) addScaled(kept, -sellers[row], buyers);
      rowView(matrix, row).set(times(rowView(matrix, row), kept));
    }
    return matrix;
  };
  return new LeontiefSystem({
    table,
    key: 'cut',
    memo: privateMemo(),
    coefficients: {
      size,
      apply: (vector) => less(coefficients.apply(vector), vector, false),
      applyTransposed: (vector) => less(coefficients.applyTransposed(vector), vector, true),
    },
    makeDense: system.isDense ? makeDense : undefined,
  });
}

/** A system for the same table with other coefficients. */
export function withCoefficients({ table }: LeontiefSystem, matrix: Matrix): LeontiefSystem {
  return new LeontiefSystem({
    table,
    key: 'given',
    memo: privateMemo(),
    coefficients: denseOperator(matrix),
    makeDense: () => ({ ...matrix, values: matrix.values.slice() }),
  });
}
