/** A sparse linear combination of the states. */
export interface Row {
  indices: readonly number[];
  weights: ArrayLike<number>;
}

/** value = row · state + noise, independent of every other noise. */
export interface Measurement extends Row {
  value: number;
  variance: number;
}

/** next state = rows · state + a shock with covariance `noise`. Matrices are square and row-major. */
export interface Transition {
  rows: readonly Row[];
  noise: Float64Array;
}

export interface StateSpace {
  size: number;
  /** The covariance of the first state, whose mean is zero. */
  initial: Float64Array;
  /** For each time. */
  measurements: readonly (readonly Measurement[])[];
  transitionAt(time: number): Transition;
}

/** The distribution of the state at one time. */
export interface Moments {
  mean: Float64Array;
  covariance: Float64Array;
}

export interface Smoothed {
  /** Given all the measurements. */
  states: Moments[];
  logLikelihood: number;
}

export const LOG_TWO_PI = Math.log(2 * Math.PI);

export function meanOf({ mean }: Pick<Moments, 'mean'>, { indices, weights }: Row): number {
  let total = 0;
  for (let k = 0; k < indices.length; k++) total += weights[k] * mean[indices[k]];
  return total;
}

export function covarianceOf({ mean, covariance }: Moments, first: Row, second = first): number {
  let total = 0;
  for (let j = 0; j < first.indices.length; j++) {
    const offset = first.indices[j] * mean.length;
    for (let k = 0; k < second.indices.length; k++)
      total += first.weights[j] * second.weights[k] * covariance[offset + second.indices[k]];
  }
  return total;
}
