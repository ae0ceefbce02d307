// Benchmarks that read the target alone. They are estimated again whenever they are applied.
import { rootMeanSquare } from '@trama/numerics';
import { checkObservations, mean, standardDeviation } from '@trama/econometrics';
import { lastOf, observedIn, periodsOf, valueAt, within, type Track } from '../data/track';
import type { Estimate, Fitter } from './model';
import { regress } from './regression';

function naive(estimate: (target: Track, ahead: number) => Estimate): Fitter {
  return (_, { firstMonth }) => ({
    estimate: ({ target }, period) => estimate(within(target, firstMonth, Infinity), period - lastOf(target)),
    notes: [],
  });
}

/** An estimate that has no parameters, with the spread of the errors that it made before. */
export function withPastErrors(value: number, errors: readonly number[], purpose: string): Estimate {
  const known = errors.filter((error) => !Number.isNaN(error));
  checkObservations(known.length, 2, purpose);
  return { value, standardError: rootMeanSquare(known), degrees: known.length };
}

export const fitMean = naive((target) => {
  const values = observedIn(target);
  checkObservations(values.length, 2, 'The mean of the official figures');
  const standardError = standardDeviation(values) * Math.sqrt(1 + 1 / values.length);
  return { value: mean(values), standardError, degrees: values.length - 1 };
});

export const fitLastValue = naive((target, ahead) =>
  withPastErrors(
    valueAt(target, lastOf(target)),
    periodsOf(target).map((period) => valueAt(target, period) - valueAt(target, period - ahead)),
    'The error of the last official figure',
  ),
);

/** y = c + φ y(-1), iterated. The variance grows as σ² (1 + φ² + φ⁴ + …). */
export const fitAutoregression = naive((target, ahead) => {
  const cases = periodsOf(target).map((period) => [valueAt(target, period), valueAt(target, period - 1)]);
  const regression = regress(cases, 1, 'The autoregression of the official figures');
  let [value, variance] = [valueAt(target, lastOf(target)), 0];
  for (let step = 0; step < ahead; step++) {
    value = regression.predict([value]);
    variance = regression.variance + regression.coefficients[1] ** 2 * variance;
  }
  return { value, standardError: Math.sqrt(variance), degrees: regression.degrees };
});
