// Lima's (2009) model: smoothed factors of rates over a moving year, and a bridge from them to official growth.
import { note, type Note } from '@trama/model';
import type { Information } from '../data/information';
import { ratesOf } from '../data/rates';
import {
  emptyTrack,
  endOf,
  lastOf,
  monthLabel,
  observedIn,
  periodsOf,
  stepOf,
  valueAt,
  within,
  type Track,
} from '../data/track';
import { factorRows, matrixParameters } from '../models/details';
import { leftOut, type Details, type Estimate, type Fitter, type LinearView } from '../models/model';
import { regress, type Regression } from '../models/regression';
import { checkFactorCount, LEAST_MONTHS } from '../models/standardise';
import { smooth } from '../state-space/kalman';
import { covarianceOf, meanOf, type Moments } from '../state-space/system';
import { balancedBlock, firstStep, type FirstStep, type Keyed } from './first-step';

/** The factors in each month from `first` to `last`, given the rates up to `lastRead`. */
function smoothFactors(
  model: FirstStep,
  rates: readonly Track[],
  [first, last]: [number, number],
  lastRead = last,
): Moments[] {
  const indices = [...model.dynamics.keys()];
  const transition = { rows: model.dynamics.map((weights) => ({ indices, weights })), noise: model.shocks };
  const measurements = Array.from({ length: last - first + 1 }, (_, time) =>
    model.series.flatMap(({ centre, spread, loadings, noiseVariance }, i) => {
      const value = first + time > lastRead ? NaN : (valueAt(rates[i], first + time) - centre) / spread;
      return Number.isNaN(value) ? [] : [{ indices, weights: loadings, value, variance: noiseVariance }];
    }),
  );
  return smooth({
    size: indices.length,
    initial: model.initial,
    measurements,
    transitionAt: () => transition,
  }).states;
}

export const fitTwoStep: Fitter = (fitted, settings) => {
  const { target } = fitted;
  const monthlyRates = ({ indicators }: Information): Keyed[] =>
    indicators.map((each) => ({
      key: each.key,
      rates:
        each.levels.frequency === 'MONTHLY'
          ? within(ratesOf(each, settings.basis, stepOf(target)), settings.firstMonth, Infinity)
          : emptyTrack('MONTHLY'),
    }));
  const offered = monthlyRates(fitted);
  const long = offered.filter(({ rates }) => observedIn(rates).length >= LEAST_MONTHS);
  checkFactorCount(settings.factors, long.length, offered.length);
  const { kept, block } = balancedBlock(long, settings.factors);
  const model = firstStep(kept, block, settings.factors, settings.commonShocks);
  const indices = [...model.dynamics.keys()];
  const keys = kept.map(({ key }) => key);
  const start = Math.min(...kept.map(({ rates }) => rates.first));
  const readRates = (information: Information): Track[] =>
    monthlyRates(information).flatMap(({ key, rates }) => (keys.includes(key) ? [rates] : []));
  const factorsOf = (rates: readonly Track[], month: number, lastRead?: number): Moments[] =>
    smoothFactors(model, rates, [start, Math.max(month, ...rates.map(lastOf))], lastRead);
  const lastReadFor = (period: number): number =>
    settings.smoothBackcasts ? Infinity : endOf(target, period);

  const history = factorsOf(
    kept.map(({ rates }) => rates),
    start,
  );
  const cases = periodsOf(target)
    .filter((period) => kept.some(({ rates }) => !Number.isNaN(valueAt(rates, endOf(target, period)))))
    .map((period) => [valueAt(target, period), ...history[endOf(target, period) - start].mean]);
  const bridge = regress(cases, settings.factors, 'The bridge from the factors to the official figures');

  /** α + β'F, with variance β'Vβ + σ². */
  const estimate = (rates: readonly Track[], period: number): Estimate => {
    const month = endOf(target, period);
    const state = factorsOf(rates, month, lastReadFor(period))[month - start];
    const variance =
      covarianceOf(state, { indices, weights: bridge.coefficients.subarray(1) }) + bridge.variance;
    const value = bridge.predict([...state.mean]);
    return settings.parameterUncertainty
      ? {
          value,
          standardError: Math.sqrt(variance + bridge.coefficientVariance([...state.mean])),
          degrees: bridge.degrees,
        }
      : { value, standardError: Math.sqrt(variance), degrees: Infinity };
  };
  const linear: LinearView = {
    keys,
    ratesOf: readRates,
    estimate: (rates, period) => estimate(rates, period).value,
    expected(rates, releases, period) {
      const last = Math.max(start, ...releases.map((each) => each.period));
      const [read, whole] = [factorsOf(rates, last, lastReadFor(period)), factorsOf(rates, last)];
      return releases.map(({ series, period: month }) => {
        const { centre, spread, loadings } = model.series[series];
        const state = (month <= lastReadFor(period) ? read : whole)[Math.max(0, month - start)];
        return centre + spread * meanOf(state, { indices, weights: loadings });
      });
    },
  };
  const span = `${monthLabel(block.first)} to ${monthLabel(block.first + block.length - 1)}`;
  return {
    estimate: (information, period) => estimate(readRates(information), period),
    details: (information, period) => ({
      factors: factorRows(factorsOf(readRates(information), endOf(target, period)), start, settings.factors),
      ...parametersOf(keys, model, bridge),
    }),
    linear,
    notes: [
      note(
        'BALANCED_BLOCK',
        `The two-step model takes its loadings from ${span}, when every indicator has a rate.`,
      ),
      ...leftOut(
        'two-step model',
        `what is not monthly, or leaves no ${LEAST_MONTHS} months in common`,
        offered.filter((each) => !kept.includes(each)).map(({ key }) => key),
      ),
      ...cautions(model),
    ],
  };
};

function parametersOf(
  keys: readonly string[],
  model: FirstStep,
  bridge: Regression,
): Omit<Details, 'factors'> {
  const [constant, ...slopes] = bridge.coefficients;
  return {
    loadings: model.series.flatMap(({ loadings, noiseVariance }, i) =>
      loadings.map((loading, at) => ({
        key: keys[i],
        factor: at + 1,
        loading,
        noiseVariance,
        persistence: 0,
      })),
    ),
    parameters: [
      ...matrixParameters(model.dynamics, model.shocks),
      { name: 'varianceExplained', value: model.explained },
      { name: 'bridgeConstant', value: constant },
      ...slopes.map((value, at) => ({ name: `bridgeSlope[${at + 1}]`, value })),
      { name: 'bridgeVariance', value: bridge.variance },
      { name: 'bridgeRSquared', value: bridge.rSquared },
      { name: 'bridgeObservations', value: bridge.degrees + bridge.coefficients.length },
    ],
  };
}

function cautions({ isStationary }: FirstStep): Note[] {
  const overlap =
    'Moving windows overlap, which the two-step model ignores, so its intervals are approximate.';
  const root =
    "The two-step model's factors have a root of 1 or more, so they start from their sample covariance, and its forecasts do not return to the mean.";
  return [note('APPROXIMATE_INTERVALS', overlap), ...(isStationary ? [] : [note('UNSTABLE', root)])];
}
