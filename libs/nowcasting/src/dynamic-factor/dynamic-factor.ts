// A mixed-frequency dynamic factor model of the target, which is series 0, and its indicators.
import { checkObservations } from '@trama/econometrics';
import { figure, listSome, note, type Note } from '@trama/model';
import type { Information } from '../data/information';
import { changesOf, ratesOf } from '../data/rates';
import { emptyTrack, endOf, lastOf, observedIn, stepOf, valueAt, within, type Track } from '../data/track';
import { factorRows, matrixParameters } from '../models/details';
import {
  leftOut,
  type Details,
  type Estimate,
  type Fitter,
  type LinearView,
  type Settings,
} from '../models/model';
import { checkFactorCount, LEAST_MONTHS, scaleOf } from '../models/standardise';
import { smooth } from '../state-space/kalman';
import { largestRoot } from '../state-space/spectrum';
import { maximumLikelihood, type Solution } from './em';
import { layOut, type Layout } from './layout';
import { LEAST_NOISE } from './monthly';
import { predictNext, predictSum } from './predict';
import { systemOf, type Parameters } from './system';

/** The fewest rates of a quarterly or annual indicator, beyond one for each factor. */
const LEAST_PERIODS = 7;

function indicatorRates({ indicators }: Information, { basis, differenced, firstMonth }: Settings): Track[] {
  return indicators.map((indicator) => {
    const rates = ratesOf(indicator, basis);
    return within(
      differenced && indicator.transform !== 'NONE' ? changesOf(rates) : rates,
      firstMonth,
      Infinity,
    );
  });
}

export const fitDynamicFactor: Fitter = (fitted, settings) => {
  const { factors, differenced } = settings;
  const offered = indicatorRates(fitted, settings);
  const used = [...offered.keys()].filter(
    (at) =>
      observedIn(offered[at]).length >= (stepOf(offered[at]) > 1 ? factors + LEAST_PERIODS : LEAST_MONTHS),
  );
  checkFactorCount(factors, used.filter((at) => stepOf(offered[at]) === 1).length, offered.length);
  const keys = [fitted.targetKey, ...used.map((at) => fitted.indicators[at].key)];
  const readRates = (information: Information): Track[] => {
    const rates = indicatorRates(information, settings);
    return [
      information.target,
      ...used.map((at) =>
        rates[at].frequency === offered[at].frequency ? rates[at] : emptyTrack(offered[at].frequency),
      ),
    ];
  };
  const modelled = ([target, ...rest]: readonly Track[]): Track[] => [
    within(differenced ? changesOf(target) : target, settings.firstMonth, Infinity),
    ...rest,
  ];

  const sample = modelled([fitted.target, ...used.map((at) => offered[at])]);
  const monthly = sample.filter((track) => stepOf(track) === 1);
  const covered = within(
    sample[0],
    Math.min(...monthly.map(({ first }) => first)),
    Math.max(...monthly.map(lastOf)),
  );
  const official = observedIn(covered).length;
  checkObservations(
    official,
    factors + 2,
    `To link the factors to "${fitted.targetKey}", the dynamic factor model`,
  );
  const scales = sample.map((track, at) => scaleOf(keys[at], observedIn(track)));
  const { factorLags, persistentErrors } = settings;
  const shape = {
    factors,
    factorLags,
    persistentErrors,
    triangular: differenced || settings.basis === 'PERIOD_ON_PERIOD',
  };
  const layoutOf = (tracks: readonly Track[], lastMonth?: number): Layout =>
    layOut(
      tracks.map((track, at) => ({
        ...track,
        values: track.values.map((value) => (value - scales[at].centre) / scales[at].spread),
      })),
      shape,
      lastMonth,
    );
  const solution = maximumLikelihood(layoutOf(sample), settings);
  const { parameters } = solution;

  const estimate = (rates: readonly Track[], period: number): Estimate => {
    const [target] = rates;
    const [first, base] = differenced ? [lastOf(target) + 1, valueAt(target, lastOf(target))] : [period, 0];
    const { mean, variance } = predictSum(layoutOf(modelled(rates), endOf(target, period)), parameters, 0, [
      first,
      period,
    ]);
    const value = base + (period - first + 1) * scales[0].centre + scales[0].spread * mean;
    // As in a regression with k coefficients on m figures, whose mean squared error is (m + k) / (m - k) times the fitted one.
    const degrees = official - factors - 1;
    const inflation = settings.parameterUncertainty ? (official + factors + 1) / degrees : 1;
    return {
      value,
      standardError: scales[0].spread * Math.sqrt(inflation * variance),
      degrees: settings.parameterUncertainty ? degrees : Infinity,
    };
  };
  const linear: LinearView = {
    keys,
    ratesOf: readRates,
    estimate: (rates, period) => estimate(rates, period).value,
    expected(rates, releases) {
      const layout = layoutOf(
        modelled(rates),
        Math.max(...releases.map(({ series, period }) => endOf(rates[series], period))),
      );
      const { states } = smooth(systemOf(layout, parameters));
      return releases.map(({ series, period }, at) => {
        if (series === 0) return estimate(rates, period).value;
        const periods = releases
          .slice(0, at + 1)
          .flatMap((each) => (each.series === series ? [each.period] : []));
        return (
          scales[series].centre +
          scales[series].spread * predictNext(layout, parameters, states, series, periods)[periods.length - 1]
        );
      });
    },
  };
  return {
    estimate: (information, period) => estimate(readRates(information), period),
    details(information, period) {
      const layout = layoutOf(modelled(readRates(information)), endOf(fitted.target, period));
      const { states } = smooth(systemOf(layout, parameters));
      return { factors: factorRows(states, layout.firstMonth, factors), ...parametersOf(keys, solution) };
    },
    linear,
    notes: [
      ...leftOut(
        'dynamic factor model',
        'what has too few rates',
        fitted.indicators.flatMap(({ key }, at) => (used.includes(at) ? [] : [key])),
      ),
      ...cautions(keys, parameters),
    ],
  };
};

function parametersOf(
  keys: readonly string[],
  { parameters, logLikelihoods }: Solution,
): Omit<Details, 'factors'> {
  return {
    loadings: parameters.series.flatMap(({ loadings, noiseVariance, persistence }, i) =>
      loadings.map((loading, at) => ({ key: keys[i], factor: at + 1, loading, noiseVariance, persistence })),
    ),
    parameters: [
      ...matrixParameters(parameters.dynamics, parameters.shocks),
      { name: 'targetConstant', value: parameters.series[0].constant },
      { name: 'logLikelihood', value: logLikelihoods[logLikelihoods.length - 1] },
      { name: 'iterations', value: logLikelihoods.length - 1 },
    ],
  };
}

function cautions(keys: readonly string[], { series, dynamics }: Parameters): Note[] {
  const notes: Note[] = [];
  const copied = keys.filter((_, at) => series[at].noiseVariance < 10 * LEAST_NOISE).map((key) => `"${key}"`);
  if (copied.length > 0) {
    const message = `The factors fit ${listSome(copied)} almost exactly, so other series count for little and the intervals may be too narrow. Look for series that repeat one another.`;
    notes.push(note('EXACT_FIT', message));
  }
  const root = largestRoot(dynamics);
  if (root >= 1) {
    notes.push(
      note(
        'UNSTABLE',
        `The dynamic factors have a root of ${figure(root, 3)}, so forecasts do not return to the mean.`,
      ),
    );
  }
  return notes;
}
