import { checkFinite, checkLength } from '../checks';
import { NumericalError } from '../errors';
import { type Matrix, zeros } from '../matrix';

/** Few enough rows that a block of some tens of columns stays in cache. */
const BLOCK_ROWS = 256;

/**
 * The upper triangle R of X = QR, for X given by its columns. Householder reflections fold one block of rows
 * at a time into R, so X is read once and never copied. The diagonal is not negative, which makes R' the
 * Cholesky factor of X'X.
 */
export function triangularFactor(columns: readonly Float64Array[]): Matrix {
  const width = columns.length;
  const rowCount = columns.at(0)?.length ?? 0;
  for (const column of columns) checkLength(column, rowCount);
  const factor = zeros(width, width);
  const r = factor.values;
  const block = new Float64Array(Math.min(BLOCK_ROWS, rowCount) * width);
  for (let top = 0; top < rowCount; top += BLOCK_ROWS) {
    const height = Math.min(BLOCK_ROWS, rowCount - top);
    for (let j = 0; j < width; j++) block.set(columns[j].subarray(top, top + height), j * height);
    for (let j = 0; j < width; j++) reflect(r, width, block, height, j);
  }
  if (!r.every(Number.isFinite)) {
    columns.forEach((column, j) => checkFinite(column, `value of column ${j + 1}`));
    throw new NumericalError('TOO_LARGE', 'The values are too large to be squared. Use larger units.');
  }
  for (let i = 0; i < width; i++) {
    if (r[i * width + i] < 0) for (let j = i; j < width; j++) r[i * width + j] *= -1;
  }
  return factor;
}

/** Applies I - τ v v', with v = (1, the block's column j scaled), which clears that column into row j of R. */
function reflect(r: Float64Array, width: number, block: Float64Array, height: number, j: number): void {
  const start = j * height;
  const end = start + height;
  let squares = 0;
  for (let i = start; i < end; i++) squares += block[i] * block[i];
  if (squares === 0) return;
  const row = j * width;
  const pivot = r[row + j];
  const diagonal = (pivot > 0 ? -1 : 1) * Math.sqrt(pivot * pivot + squares);
  const tau = (diagonal - pivot) / diagonal;
  const scale = 1 / (pivot - diagonal);
  for (let i = start; i < end; i++) block[i] *= scale;
  r[row + j] = diagonal;

  let k = j + 1;
  // Four columns at a time share each load of v, and their sums do not wait for each other.
  for (; k + 3 < width; k += 4) {
    const a = (k - j) * height;
    const b = a + height;
    const c = b + height;
    const d = c + height;
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let i = start; i < end; i++) {
      const v = block[i];
      sumA += v * block[i + a];
      sumB += v * block[i + b];
      sumC += v * block[i + c];
      sumD += v * block[i + d];
    }
    r[row + k] -= sumA = tau * (sumA + r[row + k]);
    r[row + k + 1] -= sumB = tau * (sumB + r[row + k + 1]);
    r[row + k + 2] -= sumC = tau * (sumC + r[row + k + 2]);
    r[row + k + 3] -= sumD = tau * (sumD + r[row + k + 3]);
    for (let i = start; i < end; i++) {
      const v = block[i];
      block[i + a] -= v * sumA;
      block[i + b] -= v * sumB;
      block[i + c] -= v * sumC;
      block[i + d] -= v * sumD;
    }
  }
  for (; k < width; k++) {
    const offset = (k - j) * height;
    let total = 0;
    for (let i = start; i < end; i++) total += block[i] * block[i + offset];
    total = tau * (total + r[row + k]);
    r[row + k] -= total;
    for (let i = start; i < end; i++) block[i + offset] -= block[i] * total;
  }
}
