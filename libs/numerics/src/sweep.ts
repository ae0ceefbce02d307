import { checkLength } from './checks';
import { type Matrix, rowView } from './matrix';
import { residenceOf } from './simd/resident';
import { CELL_BYTES, TILE } from './simd/workspace';
import { addScaled, times } from './vector';

/** For a splitting I - A = M - N in which M is easy to solve: z = M⁻¹ v, and N z. So (I - A) z = v - N z. */
export interface Sweep {
  readonly solved: Float64Array;
  readonly rest: Float64Array;
}

/** A diagonal cell beyond this stays in N, so that M is never near singular. */
const LARGEST_DIAGONAL = 0.99;

/**
 * A Gauss-Seidel sweep for the transpose of A = matrix · diag(columnFactors), whose M is the lower triangle. It reads
 * the matrix once, as a product does. Undefined unless the kernels can read the matrix in place.
 */
export function transposedSweepOf(
  matrix: Matrix,
  columnFactors?: Float64Array,
): ((vector: Float64Array) => Sweep) | undefined {
  const residence = residenceOf(matrix.values);
  if (!residence) return undefined;
  const { rows: size, values } = matrix;
  const { kernels, cells } = residence.workspace;
  const factors = columnFactors ?? new Float64Array(size).fill(1);
  const weightsAt = residence.layout.reserve(size);
  const sumsAt = residence.layout.reserve(size + 1);
  const [solved, sums] = [weightsAt, sumsAt].map((start) => cells.subarray(start, start + size));
  const stride = size * CELL_BYTES;
  const own = new Float64Array(TILE);

  // sums[j] gathers column j of the rows done: first of those above j, for z[j], and then of those below, for N z.
  return (vector) => {
    checkLength(vector, size);
    sums.fill(0);
    for (let top = 0; top < size; top += TILE) {
      const end = Math.min(size, top + TILE);
      for (let j = top; j < end; j++) {
        let above = sums[j];
        for (let i = top; i < j; i++) above += values[i * size + j] * solved[i];
        const cell = values[j * size + j];
        const inM = Math.abs(cell * factors[j]) <= LARGEST_DIAGONAL ? cell : 0;
        solved[j] = (vector[j] + factors[j] * above) / (1 - factors[j] * inM);
        own[j - top] = (cell - inM) * solved[j];
        for (let k = top; k < j; k++) own[k - top] += values[j * size + k] * solved[j];
      }
      if (end - top === TILE) {
        const rows = residence.start * CELL_BYTES + top * stride;
        kernels.addRows(sumsAt * CELL_BYTES, rows, stride, (weightsAt + top) * CELL_BYTES, CELL_BYTES, size);
      } else {
        for (let i = top; i < end; i++) addScaled(sums, solved[i], rowView(matrix, i));
      }
      for (let j = top; j < end; j++) sums[j] = own[j - top];
    }
    return { solved: solved.slice(), rest: times(sums, factors) };
  };
}
