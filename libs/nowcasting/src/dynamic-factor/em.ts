// Maximum likelihood by the EM algorithm, for any pattern of gaps (Bańbura and Modugno).
import { counted, figure, TramaError } from '@trama/model';
import { observedIn, stepOf, valueAt } from '../data/track';
import type { Settings } from '../models/model';
import { principalComponents } from '../models/standardise';
import { smooth } from '../state-space/kalman';
import { meanOf, type Moments } from '../state-space/system';
import type { Layout } from './layout';
import { maximise } from './maximise';
import { systemOf, type Parameters } from './system';

export interface Solution {
  parameters: Parameters;
  /** At the starting values, and after each iteration. */
  logLikelihoods: number[];
}

/** Stops when an iteration adds less than `tolerance` times the log-likelihood, or times the count of values if more. */
export function maximumLikelihood(
  layout: Layout,
  settings: Pick<Settings, 'tolerance' | 'maxIterations' | 'pulse'>,
): Solution {
  const observations = layout.tracks.reduce((count, track) => count + observedIn(track).length, 0);
  const logLikelihoods: number[] = [];
  let parameters = maximise(
    layout,
    startingStates(layout),
    layout.tracks.map(() => 0),
  );
  for (let iteration = 0; ; iteration++) {
    settings.pulse();
    const system = systemOf(layout, parameters);
    const { states, logLikelihood } = smooth(system);
    const current = logLikelihood + system.remainder;
    if (!Number.isFinite(current))
      throw new TramaError(
        'NO_SOLUTION',
        'The likelihood of the dynamic factor model is undefined. Use fewer factors or lags.',
      );
    const change =
      Math.abs(current - (logLikelihoods.at(-1) ?? Infinity)) / Math.max(Math.abs(current), observations);
    logLikelihoods.push(current);
    if (change < settings.tolerance) return { parameters, logLikelihoods };
    if (iteration >= settings.maxIterations) {
      throw new TramaError(
        'NOT_CONVERGED',
        `After ${counted(iteration, 'iteration')} the dynamic factor model's likelihood still changed by ${figure(change, 2)} ` +
          'of itself. Raise "maxIterations" or "tolerance", or use fewer factors.',
      );
    }
    parameters = maximise(
      layout,
      states,
      parameters.series.map(({ persistence }) => persistence),
    );
  }
}

/** Principal components of the monthly series, with zeros in their gaps, taken as if they were the factors. */
function startingStates(layout: Layout): Moments[] {
  const { factors, size, cohorts, firstMonth, tracks } = layout;
  const columns = tracks
    .filter((track) => stepOf(track) === 1)
    .map((track) => Float64Array.from(cohorts, (_, time) => valueAt(track, firstMonth + time) || 0));
  const components = principalComponents(columns, factors);
  const series = tracks.map(() => ({
    constant: 0,
    loadings: components.map(() => 0),
    noiseVariance: 1,
    persistence: 0,
  }));
  const system = systemOf(layout, { series, dynamics: components.map(() => []), shocks: new Float64Array() });
  const covariance = new Float64Array(size * size);
  // The shared errors start at their prior, or their variance would start at zero.
  for (const at of layout.sharedErrors.values())
    covariance[at * (size + 1)] = covariance[(at + 1) * (size + 1)] = system.initial[at * (size + 1)] / 2;
  let previous: Moments = { mean: new Float64Array(size), covariance };
  return cohorts.map((_, time) => {
    const mean = Float64Array.from(system.transitionAt(time + 11).rows, (row) => meanOf(previous, row));
    components.forEach(({ scores, variance }, at) => (mean[at] = scores[time] / Math.sqrt(variance)));
    return (previous = { mean, covariance });
  });
}
