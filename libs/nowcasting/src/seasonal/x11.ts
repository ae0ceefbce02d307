// The three rounds of X-11 (tables B, C and D). Each round starts from the series less the extremes of the one before.
import { extremeWeights, replaceExtremes, type Seasons } from './extremes';
import { centredAverage, henderson, smoothSeasons } from './filters';
import type { SeasonalFilter } from './seasonal.input';

export interface Decomposition {
  seasonal: Float64Array;
  trend: Float64Array;
  /** From 0 for an extreme value to 1 for an ordinary one. */
  weights: Float64Array;
}

export interface X11Settings extends Seasons {
  additive: boolean;
  robust: boolean;
  seasonalFilter: SeasonalFilter;
  trendTerms: number;
}

export function x11(values: Float64Array, settings: X11Settings): Decomposition {
  const { period, additive, robust, seasonalFilter, trendTerms } = settings;
  const neutral = additive ? 0 : 1;
  const without = (whole: Float64Array, part: Float64Array): Float64Array =>
    whole.map((value, t) => (additive ? value - part[t] : value / part[t]));
  const weightsOf = (irregular: Float64Array): Float64Array =>
    extremeWeights(
      irregular.map((value) => value - neutral),
      settings,
    );

  const factorsOf = (detrended: Float64Array, filter: SeasonalFilter): Float64Array => {
    const smooth = smoothSeasons(detrended, period, filter);
    return without(smooth, fillEnds(centredAverage(smooth, period), 1));
  };
  const seasonalOf = (detrended: Float64Array, filter: SeasonalFilter, replace: boolean): Float64Array => {
    const cleaned = replace
      ? replaceExtremes(detrended, weightsOf(without(detrended, factorsOf(detrended, filter))), period)
      : detrended;
    return fillEnds(factorsOf(cleaned, filter), period);
  };
  const round = (series: Float64Array, replace: boolean): Omit<Decomposition, 'weights'> => {
    const rough = seasonalOf(without(series, centredAverage(series, period)), seasonalFilter, replace);
    const trend = henderson(without(series, rough), trendTerms);
    return { trend, seasonal: seasonalOf(without(series, trend), seasonalFilter, replace) };
  };

  let series = values;
  let weights: Float64Array = values.map(() => 1);
  for (const isFirst of robust ? [true, false] : []) {
    const { seasonal, trend } = round(series, isFirst);
    const irregular = without(without(values, seasonal), trend);
    weights = weightsOf(irregular);
    const damped = irregular.map((value, t) => neutral + weights[t] * (value - neutral));
    series = without(values, without(irregular, damped));
  }
  const { seasonal } = round(series, false);
  return { seasonal, trend: henderson(without(series, seasonal), trendTerms), weights };
}

/** Fills the NaN at each end with the value `step` periods further in. */
function fillEnds(values: Float64Array, step: number): Float64Array {
  const filled = values.slice();
  for (let t = step; t < filled.length; t++) if (Number.isNaN(filled[t])) filled[t] = filled[t - step];
  for (let t = filled.length - step - 1; t >= 0; t--)
    if (Number.isNaN(filled[t])) filled[t] = filled[t + step];
  return filled;
}
