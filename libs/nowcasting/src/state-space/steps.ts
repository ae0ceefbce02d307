// The steps of the filter (a, P) and of the smoother (s, N), in place.
import { meanOf, type Measurement, type Moments, type Row } from './system';

/** With e the surprise in a measurement, S its variance and K = P z / S. */
export interface Update {
  row: Row;
  gain: Float64Array;
  surprise: number;
  precision: number;
}

/** a += K e and P -= K K' S. */
export function absorb(state: Moments, row: Measurement, gain: Float64Array): Update {
  const { mean, covariance } = state;
  const size = mean.length;
  for (let k = 0; k < row.indices.length; k++) {
    const offset = row.indices[k] * size;
    for (let i = 0; i < size; i++) gain[i] += row.weights[k] * covariance[offset + i];
  }
  const precision = 1 / (meanOf({ mean: gain }, row) + row.variance);
  const surprise = row.value - meanOf(state, row);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) covariance[i * size + j] -= gain[i] * gain[j] * precision;
  }
  for (let i = 0; i < size; i++) mean[i] += (gain[i] *= precision) * surprise;
  return { row, gain, surprise, precision };
}

/** With L = I - K z': s = z e / S + L' s and N = z z' / S + L' N L. */
export function undo(
  update: Update,
  score: Float64Array,
  curvature: Float64Array,
  product: Float64Array,
): void {
  const { row, gain, surprise, precision } = update;
  const { indices, weights } = row;
  const size = score.length;
  let along = surprise * precision;
  let bend = precision;
  for (let i = 0; i < size; i++) {
    let total = 0;
    for (let j = 0; j < size; j++) total += curvature[i * size + j] * gain[j];
    product[i] = total;
    along -= gain[i] * score[i];
    bend += gain[i] * total;
  }
  for (let k = 0; k < indices.length; k++) {
    const at = indices[k];
    score[at] += weights[k] * along;
    for (let i = 0; i < size; i++) {
      curvature[at * size + i] -= weights[k] * product[i];
      curvature[i * size + at] -= weights[k] * product[i];
    }
    for (let l = 0; l < indices.length; l++)
      curvature[at * size + indices[l]] += weights[k] * weights[l] * bend;
  }
}

/** a += P s and P -= P N P. */
export function correct(
  { mean, covariance }: Moments,
  score: Float64Array,
  curvature: Float64Array,
  product: Float64Array,
): void {
  const size = mean.length;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let total = 0;
      for (let k = 0; k < size; k++) total += covariance[i * size + k] * curvature[j * size + k];
      product[i * size + j] = total;
      mean[i] += covariance[i * size + j] * score[j];
    }
  }
  // Row j of P N P needs only row j of P, so it is gathered in the spare row of `product` and then subtracted.
  for (let j = 0; j < size; j++) {
    for (let i = 0; i <= j; i++) {
      let total = 0;
      for (let k = 0; k < size; k++) total += product[i * size + k] * covariance[j * size + k];
      product[size * size + i] = total;
    }
    for (let i = 0; i <= j; i++) covariance[j * size + i] -= product[size * size + i];
  }
  for (let j = 0; j < size; j++)
    for (let i = 0; i < j; i++) covariance[i * size + j] = covariance[j * size + i];
}

/** into = (T M)'. Twice over, it gives T M T' for a symmetric M. */
export function pushForward(rows: readonly Row[], matrix: Float64Array, into: Float64Array): void {
  const size = rows.length;
  into.fill(0);
  for (let i = 0; i < size; i++) {
    const { indices, weights } = rows[i];
    for (let k = 0; k < indices.length; k++) {
      const weight = weights[k];
      const offset = indices[k] * size;
      for (let j = 0; j < size; j++) into[j * size + i] += weight * matrix[offset + j];
    }
  }
}

/** into = (T' M)'. Twice over, it gives T' M T for a symmetric M. */
export function pullBack(rows: readonly Row[], matrix: Float64Array, into: Float64Array): void {
  const size = rows.length;
  into.fill(0);
  for (let i = 0; i < size; i++) {
    const { indices, weights } = rows[i];
    for (let k = 0; k < indices.length; k++) {
      const weight = weights[k];
      const column = indices[k];
      for (let j = 0; j < size; j++) into[j * size + column] += weight * matrix[i * size + j];
    }
  }
}
