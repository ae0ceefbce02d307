import { TramaError, type Frequency } from '@trama/model';
import { maxAbs } from '@trama/numerics';
import { checkPositive } from '@trama/plugin-sdk';
import { checkObservations } from '../../common';

const USUAL_LAMBDA = { ANNUAL: 100, QUARTERLY: 1600, MONTHLY: 14400, DAILY: undefined };

export function smoothingFor(
  frequency: Frequency,
  lambda: number | undefined = USUAL_LAMBDA[frequency],
): number {
  if (lambda === undefined)
    throw new TramaError('BAD_INPUT', 'Daily series have no usual "lambda". Give one.');
  checkPositive('lambda', lambda);
  return lambda;
}

/**
 * The cycle y - g, where the trend solves (I + λ K'K) g = y and K takes second differences. It is found as
 * K' (I/λ + KK')⁻¹ K y, which the level of y cannot blur. That matrix has five diagonals, so L D L' takes linear time.
 */
export function hodrickPrescottCycle(values: Float64Array, lambda: number): Float64Array {
  checkObservations(values.length, 3, 'The Hodrick-Prescott filter');
  const size = values.length - 2;
  const z = new Float64Array(size).map((_, t) => values[t] - values[t + 1] - (values[t + 1] - values[t + 2]));
  const cycle = new Float64Array(values.length);
  // Rounding along a straight line must not pass for a cycle.
  if (maxAbs(z) <= 4 * Number.EPSILON * maxAbs(values)) return cycle;

  // Row t of L holds 1 / pivots[t - 2], then below[t], then 1.
  const pivots = new Float64Array(size);
  const below = new Float64Array(size);
  for (let t = 0; t < size; t++) {
    pivots[t] = 6 + 1 / lambda;
    if (t > 0) {
      below[t] = (-4 - below[t - 1]) / pivots[t - 1];
      pivots[t] -= below[t] ** 2 * pivots[t - 1];
      z[t] -= below[t] * z[t - 1];
    }
    if (t > 1) {
      pivots[t] -= 1 / pivots[t - 2];
      z[t] -= z[t - 2] / pivots[t - 2];
    }
  }
  for (let t = size - 1; t >= 0; t--) {
    if (t + 2 < size) z[t] -= z[t + 2];
    z[t] /= pivots[t];
    if (t + 1 < size) z[t] -= below[t + 1] * z[t + 1];
    cycle[t] += z[t];
    cycle[t + 1] -= 2 * z[t];
    cycle[t + 2] += z[t];
  }
  return cycle;
}
