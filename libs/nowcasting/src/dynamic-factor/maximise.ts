// The M step: the parameters that maximise the expected log-likelihood, given the smoothed states.
import { stepOf } from '../data/track';
import { coefficientsOf, eliminate } from '../state-space/normal-equations';
import { covarianceOf, meanOf, type Moments } from '../state-space/system';
import { periodRows, periodValues, sharedShare, type Layout } from './layout';
import { LEAST_NOISE, maximiseMonthly } from './monthly';
import type { Parameters, SeriesParameters } from './system';

export function maximise(
  layout: Layout,
  states: readonly Moments[],
  persistences: readonly number[],
): Parameters {
  const monthly = maximiseMonthly(layout, states, persistences);
  return {
    series: layout.tracks.map((_, series) => monthly.get(series) ?? maximisePeriodic(layout, states, series)),
    ...maximiseDynamics(layout, states),
  };
}

/** The regression of the factors on their lags. */
function maximiseDynamics(
  { factors, factorLags, size }: Layout,
  states: readonly Moments[],
): Omit<Parameters, 'series'> {
  const unknowns = factors * factorLags;
  const width = unknowns + factors;
  const products = new Float64Array(width * width);
  for (const { mean, covariance } of states.slice(1)) {
    for (let j = 0; j < width; j++) {
      for (let k = j; k < width; k++) {
        const a = (j + factors) % width;
        const b = (k + factors) % width;
        products[j * width + k] += mean[a] * mean[b] + covariance[a * size + b];
      }
    }
  }
  eliminate(products, width, unknowns);
  const shocks = new Float64Array(factors * factors).map((_, at) => {
    const [i, j] = [unknowns + Math.floor(at / factors), unknowns + (at % factors)];
    return products[Math.min(i, j) * width + Math.max(i, j)] / (states.length - 1);
  });
  return {
    dynamics: Array.from({ length: factors }, (_, at) =>
      coefficientsOf(products, width, unknowns, unknowns + at),
    ),
    shocks,
  };
}

/**
 * The regression of y - η - η(-1) on a constant and the period's factors. The constant is needed because official
 * figures end years before the indicators, so the two are centred over different spans.
 */
function maximisePeriodic(layout: Layout, states: readonly Moments[], series: number): SeriesParameters {
  const { factors, shared } = periodRows(layout, series);
  const negated = { ...shared, weights: Array.from(shared.weights, (weight) => -weight) };
  const rows = [{ indices: [], weights: [] }, ...factors, negated];
  const width = rows.length;
  const products = new Float64Array(width * width);
  const observed = periodValues(layout, series);
  for (const { time, value } of observed) {
    const means = rows.map((row) => meanOf(states[time], row));
    means[0] = 1;
    means[width - 1] += value;
    for (let j = 0; j < width; j++) {
      for (let k = j; k < width; k++)
        products[j * width + k] += means[j] * means[k] + covarianceOf(states[time], rows[j], rows[k]);
    }
  }
  eliminate(products, width, width - 1);
  const [constant, ...loadings] = coefficientsOf(products, width, width - 1);

  const step = stepOf(layout.tracks[series]);
  const share = sharedShare(layout, step);
  let [squares, count] = [products[width * width - 1] / (1 - 2 * share), observed.length];
  const at = layout.sharedErrors.get(series);
  if (at !== undefined) {
    const squareOf = ({ mean, covariance }: Moments, index: number): number =>
      mean[index] ** 2 + covariance[index * (layout.size + 1)];
    squares += squareOf(states[0], at + 1) / share;
    for (let time = 0; time < states.length; time += step) squares += squareOf(states[time], at) / share;
    count += 1 + Math.ceil(states.length / step);
  }
  return { constant, loadings, noiseVariance: Math.max(LEAST_NOISE, squares / count), persistence: 0 };
}
