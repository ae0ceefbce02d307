// A regression with airline errors, (1 - L)(1 - Lˢ)(y - Xβ) = (1 - θL)(1 - ΘLˢ) e, by exact maximum likelihood.
import { checkObservations, nelderMead, type Term } from '@trama/econometrics';
import { TramaError } from '@trama/model';
import { dot, maxAbs, residualsOf, rowView } from '@trama/numerics';
import type { SeriesEffect } from '../benchmark/benchmark.types';
import { fitNamed } from '../benchmark/regression';

export interface Airline {
  theta: number;
  seasonalTheta: number;
  effects: SeriesEffect[];
  /** y - Xβ, and then its forecasts. */
  extended: Float64Array;
  /** The one-step errors, scaled to one variance, from period s + 1 on. Empty if the fit is exact. */
  errors: Float64Array;
}

const TOLERANCE = 1e-13;
const SPARE_OBSERVATIONS = 4;

export function fitAirline(
  values: Float64Array,
  regressors: readonly Term[],
  period: number,
  horizon: number,
): Airline {
  checkObservations(
    values.length,
    period + 1 + regressors.length + SPARE_OBSERVATIONS,
    'The airline model with these effects',
  );
  const difference = (x: Float64Array): Float64Array =>
    x.subarray(period + 1).map((value, t) => value - x[t + period] - (x[t + 1] - x[t]));
  const names = regressors.map(({ name }) => name);
  const response = difference(values);
  const columns = regressors.map((term) => difference(term.values));
  const size = response.length;

  const fitAt = ([theta, seasonalTheta]: number[]): Fit => {
    const factor = bandedFactor(theta, seasonalTheta, period, size + horizon);
    const [y, ...xs] = [response, ...columns].map((column) => whiten(factor, column));
    const fitted = xs.length > 0 ? fitNamed(names, xs, y) : undefined;
    const estimates = fitted?.solutions[0].coefficients ?? new Float64Array(0);
    const errors = residualsOf(xs, y, estimates);
    const variance = dot(errors, errors) / size;
    const effects = names.map((term, j) => {
      const row = fitted ? rowView(fitted.inverseFactor, j) : [];
      return { term, estimate: estimates[j], standardError: Math.sqrt(variance * dot(row, row)) };
    });
    let logDeterminant = 0;
    for (let t = 0; t < size; t++) logDeterminant += 2 * Math.log(factor[t][0]);
    return { factor, errors, effects, loss: variance * Math.exp(logDeterminant / size) };
  };

  const isExact = maxAbs(fitAt([0, 0]).errors) <= 1e-12 * maxAbs(values);
  // Searching over angles keeps both parameters within [-1, 1], where the likelihood often peaks at an end.
  const found = isExact
    ? { point: [0, 0] }
    : nelderMead((angles) => fitAt(angles.map(Math.sin)).loss, [0.3, 0.5], 0.2, TOLERANCE);
  if (!found) throw new TramaError('NOT_CONVERGED', 'The airline model did not converge.');
  const [theta, seasonalTheta] = found.point.map(Math.sin);
  const { factor, errors, effects } = fitAt([theta, seasonalTheta]);

  const extended = new Float64Array(values.length + horizon);
  extended.set(
    residualsOf(
      regressors.map((term) => term.values),
      values,
      effects.map(({ estimate }) => estimate),
    ),
  );
  for (let ahead = 0; ahead < horizon; ahead++) {
    const [t, row] = [values.length + ahead, size + ahead];
    extended[t] = extended[t - 1] + extended[t - period] - extended[t - period - 1];
    for (let lag = ahead + 1; lag < factor[row].length; lag++)
      extended[t] += factor[row][lag] * errors[row - lag];
  }
  return { theta, seasonalTheta, effects, extended, errors: isExact ? new Float64Array(0) : errors };
}

interface Fit {
  factor: number[][];
  errors: Float64Array;
  effects: SeriesEffect[];
  /** Falls as the likelihood rises, with the variance concentrated out. */
  loss: number;
}

/** Cholesky's factor of the moving average's covariance. Row t lists its cells from the diagonal leftwards. */
function bandedFactor(theta: number, seasonalTheta: number, period: number, size: number): number[][] {
  const weights = [
    1,
    -theta,
    ...new Array<number>(period - 2).fill(0),
    -seasonalTheta,
    theta * seasonalTheta,
  ];
  const covariances = weights.map((_, lag) =>
    dot(weights.slice(lag), weights.slice(0, weights.length - lag)),
  );
  const factor: number[][] = [];
  for (let t = 0; t < size; t++) {
    const row = covariances.slice(0, t + 1);
    factor.push(row);
    for (let lag = row.length - 1; lag >= 0; lag--) {
      const other = factor[t - lag];
      let rest = row[lag];
      for (let far = lag + 1; far < row.length; far++) rest -= row[far] * other[far - lag];
      row[lag] = lag === 0 ? Math.sqrt(rest) : rest / other[0];
    }
  }
  return factor;
}

function whiten(factor: readonly number[][], values: Float64Array): Float64Array {
  const white = values.slice();
  for (let t = 0; t < white.length; t++) {
    for (let lag = 1; lag < factor[t].length; lag++) white[t] -= factor[t][lag] * white[t - lag];
    white[t] /= factor[t][0];
  }
  return white;
}
