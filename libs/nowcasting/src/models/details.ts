import type { Moments } from '../state-space/system';
import type { Details } from './model';

/** The factors are the first states. */
export function factorRows(
  states: readonly Moments[],
  firstMonth: number,
  factors: number,
): Details['factors'] {
  return states.flatMap(({ mean, covariance }, time) =>
    Array.from({ length: factors }, (_, at) => ({
      month: firstMonth + time,
      factor: at + 1,
      value: mean[at],
      standardError: Math.sqrt(Math.max(0, covariance[at * mean.length + at])),
    })),
  );
}

/** A1[i,j] is the effect on factor i of factor j one month before, and Q the covariance of the shocks. */
export function matrixParameters(dynamics: readonly number[][], shocks: Float64Array): Details['parameters'] {
  const size = dynamics.length;
  return [
    ...dynamics.flatMap((row, i) =>
      row.map((value, at) => ({ name: `A${Math.floor(at / size) + 1}[${i + 1},${(at % size) + 1}]`, value })),
    ),
    ...Array.from(shocks, (value, at) => ({
      name: `Q[${Math.floor(at / size) + 1},${(at % size) + 1}]`,
      value,
    })),
  ];
}
