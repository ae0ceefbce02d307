// What the model says of values that it has not seen, on the standardised scale.
import { endOf, lastOf, stepOf, valueAt } from '../data/track';
import { smooth } from '../state-space/kalman';
import { covarianceOf, meanOf, type Moments, type Row, type StateSpace } from '../state-space/system';
import { LONGEST_MEMORY, type Layout } from './layout';
import { periodSignal, systemOf, type Parameters } from './system';

/**
 * The sum of a quarterly or annual series over the periods from `first` to `last`. One more state adds up the
 * earlier periods, so the variance takes in their covariances.
 */
export function predictSum(
  layout: Layout,
  parameters: Parameters,
  series: number,
  [first, last]: [number, number],
): { mean: number; variance: number } {
  const signal = periodSignal(layout, parameters, series);
  const timeOf = (period: number): number => endOf(layout.tracks[series], period) - layout.firstMonth;
  const total: Row = {
    indices: [...signal.indices, layout.size],
    weights: [...Array.from(signal.weights), 1],
  };
  const step = stepOf(layout.tracks[series]);
  const system = widened(systemOf(layout, parameters), (time) =>
    time >= timeOf(first) && (time + 1) % step === 0 ? total : { indices: [layout.size], weights: [1] },
  );
  const state = smooth(system).states[timeOf(last)];
  const count = last - first + 1;
  return {
    mean: count * parameters.series[series].constant + meanOf(state, total),
    variance: count * signal.variance + covarianceOf(state, total),
  };
}

/** With one more state, which starts at zero and has no shock. */
function widened(system: StateSpace, rowAt: (time: number) => Row): StateSpace {
  const size = system.size + 1;
  const padded = (matrix: Float64Array): Float64Array => {
    const wider = new Float64Array(size * size);
    for (let i = 0; i < system.size; i++)
      wider.set(matrix.subarray(i * system.size, (i + 1) * system.size), i * size);
    return wider;
  };
  const noises = Array.from({ length: 12 }, (_, month) => padded(system.transitionAt(month).noise));
  return {
    size,
    initial: padded(system.initial),
    measurements: system.measurements,
    transitionAt: (time) => ({
      rows: [...system.transitionAt(time).rows, rowAt(time)],
      noise: noises[time % 12],
    }),
  };
}

/** A series in periods after its last value, in order. A monthly one keeps part of its last error. */
export function predictNext(
  layout: Layout,
  parameters: Parameters,
  states: readonly Moments[],
  series: number,
  periods: readonly number[],
): number[] {
  const track = layout.tracks[series];
  const { constant, loadings, persistence } = parameters.series[series];
  const row =
    stepOf(track) > 1
      ? periodSignal(layout, parameters, series)
      : { indices: [...loadings.keys()], weights: loadings };
  const commonAt = (period: number): number =>
    constant + meanOf(states[endOf(track, period) - layout.firstMonth], row);
  let previous = lastOf(track);
  let error = valueAt(track, previous) - commonAt(previous);
  return periods.map((period) => {
    error *= period - previous <= LONGEST_MEMORY ? persistence ** (period - previous) : 0;
    previous = period;
    return commonAt(period) + error;
  });
}
