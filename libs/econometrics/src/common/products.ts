// Products of long columns. Rows go in blocks that stay in cache, and columns four at a time to share loads.
import { zeros, type Matrix } from '@trama/numerics';
import { valuesOf, type LinearModel } from './linear-model';

const BLOCK_ROWS = 1024;

/** The columns of Q = X R⁻¹. */
export function orthonormalBasis({
  terms,
  inverseFactor,
}: Pick<LinearModel, 'terms' | 'inverseFactor'>): Float64Array[] {
  const columns = valuesOf(terms);
  const basis = columns.map(({ length }) => new Float64Array(length));
  const weights = columns.map((_, j) =>
    Float64Array.from({ length: j + 4 }, (_, i) =>
      i <= j ? inverseFactor.values[i * columns.length + j] : 0,
    ),
  );
  forEachTile(columns, (j, i, four, top, bottom) =>
    addFour(basis[j], four, weights[j].subarray(i), top, bottom),
  );
  return basis;
}

/** left' right, which must be symmetric. */
export function crossProducts(left: readonly Float64Array[], right = left): Matrix {
  const size = left.length;
  const products = zeros(size, size);
  forEachTile(right, (j, i, four, top, bottom) => {
    const sums = dotFour(left[j], four, top, bottom);
    for (let k = i; k <= Math.min(j, i + 3); k++)
      products.values[k * size + j] = products.values[j * size + k] += sums[k - i];
  });
  return products;
}

/** Visits each block of rows, each column j, and the columns up to j in fours from i. The last column pads a short four. */
function forEachTile(
  columns: readonly Float64Array[],
  visit: (j: number, i: number, four: Float64Array[], top: number, bottom: number) => void,
): void {
  const fours = columns.map((_, i) =>
    [0, 1, 2, 3].map((offset) => columns[Math.min(i + offset, columns.length - 1)]),
  );
  const rows = columns.at(0)?.length ?? 0;
  for (let top = 0; top < rows; top += BLOCK_ROWS) {
    for (let j = 0; j < columns.length; j++) {
      for (let i = 0; i <= j; i += 4) visit(j, i, fours[i], top, Math.min(rows, top + BLOCK_ROWS));
    }
  }
}

function addFour(
  target: Float64Array,
  [a, b, c, d]: Float64Array[],
  weights: Float64Array,
  top: number,
  bottom: number,
): void {
  const [p, q, r, s] = [weights[0], weights[1], weights[2], weights[3]];
  for (let row = top; row < bottom; row++) target[row] += p * a[row] + q * b[row] + (r * c[row] + s * d[row]);
}

function dotFour(column: Float64Array, [a, b, c, d]: Float64Array[], top: number, bottom: number): number[] {
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let row = top; row < bottom; row++) {
    const value = column[row];
    sumA += value * a[row];
    sumB += value * b[row];
    sumC += value * c[row];
    sumD += value * d[row];
  }
  return [sumA, sumB, sumC, sumD];
}
