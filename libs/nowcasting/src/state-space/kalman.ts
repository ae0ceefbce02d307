// The Kalman filter and smoother, one measurement at a time (Durbin and Koopman's univariate form). Nothing is
// inverted, so a singular state covariance does no harm, and a missing value is just a measurement left out.
import { absorb, correct, pullBack, pushForward, undo, type Update } from './steps';
import { LOG_TWO_PI, meanOf, type Moments, type Smoothed, type StateSpace } from './system';

export function smooth(system: StateSpace): Smoothed {
  const { size } = system;
  const { states, updates, logLikelihood } = filter(system);
  const score = new Float64Array(size);
  const [curvature, scratch] = [new Float64Array(size * size), new Float64Array(size * (size + 1))];
  for (let time = states.length - 1; time >= 0; time--) {
    for (let k = updates[time].length - 1; k >= 0; k--) undo(updates[time][k], score, curvature, scratch);
    correct(states[time], score, curvature, scratch);
    if (time === 0) break;
    const { rows } = system.transitionAt(time - 1);
    scratch.fill(0);
    for (let i = 0; i < size; i++) {
      const { indices, weights } = rows[i];
      for (let k = 0; k < indices.length; k++) scratch[indices[k]] += weights[k] * score[i];
    }
    for (let i = 0; i < size; i++) score[i] = scratch[i];
    pullBack(rows, curvature, scratch);
    pullBack(rows, scratch, curvature);
  }
  return { states, logLikelihood };
}

/** The states are those predicted before each time's measurements. */
function filter(system: StateSpace): Smoothed & { updates: Update[][] } {
  const { size, measurements } = system;
  const allocate = pool(measurements.reduce((cells, { length }) => cells + size * (size + 1 + length), 0));
  const current = { mean: new Float64Array(size), covariance: system.initial.slice() };
  const { mean, covariance } = current;
  const scratch = new Float64Array(size * size);
  const states: Moments[] = [];
  let logLikelihood = 0;
  const updates = measurements.map((atTime, time) => {
    const predicted = { mean: allocate(size), covariance: allocate(size * size) };
    if (time > 0) {
      const { rows, noise } = system.transitionAt(time - 1);
      for (let i = 0; i < size; i++) predicted.mean[i] = meanOf(current, rows[i]);
      mean.set(predicted.mean);
      pushForward(rows, covariance, scratch);
      pushForward(rows, scratch, covariance);
      for (let cell = 0; cell < noise.length; cell++) covariance[cell] += noise[cell];
    }
    predicted.covariance.set(covariance);
    states.push(predicted);
    return atTime.map((measurement) => {
      const update = absorb(current, measurement, allocate(size));
      logLikelihood -=
        (LOG_TWO_PI - Math.log(update.precision) + update.surprise ** 2 * update.precision) / 2;
      return update;
    });
  });
  return { states, updates, logLikelihood };
}

/** Hands out parts of one buffer, which is several times faster than an allocation for each. */
function pool(cells: number): (length: number) => Float64Array {
  const { buffer, BYTES_PER_ELEMENT: bytes } = new Float64Array(cells);
  let used = 0;
  return (length) => new Float64Array(buffer, ((used += length) - length) * bytes, length);
}
