// Bridge equations on the months that are known. Past periods are cut at the same point as the one to estimate,
// so no month has to be forecast, and the residuals are errors at this very horizon.
import { note, TramaError } from '@trama/model';
import type { Indicator, Information } from '../data/information';
import { growthOf } from '../data/rates';
import { endOf, lastOf, periodsOf, stepOf, sumTo, valueAt, within } from '../data/track';
import { attempt, leftOut, pooled, type Estimate, type Fitter, type Settings } from './model';
import { withPastErrors } from './naive';
import { regress } from './regression';

/** An indicator's reading for each period of the target, from as much of that period as is known of `period`. */
function readingsOf(
  indicator: Indicator,
  { target }: Information,
  period: number,
  settings: Settings,
): (past: number) => number {
  const { levels, transform } = indicator;
  const length = stepOf(target) / stepOf(levels);
  if (length < 1) return () => NaN;
  const isYearly = settings.basis === 'YEAR_ON_YEAR';
  const distance = isYearly ? 12 / stepOf(levels) : length;
  const lacking = Math.max(0, (period + 1) * length - 1 - lastOf(levels));
  // With nothing of the period known, the latest stretch of its length stands in.
  const count = lacking < length ? length - lacking : length;
  return (past) => {
    const last = (past + 1) * length - 1 - lacking;
    if (transform === 'CUMULATED') return sumTo(levels, last, distance);
    if (transform === 'GROWTH')
      return growthOf(indicator, [last, count], isYearly ? [last - distance, count] : [last - count, length]);
    if (isYearly && !settings.differenced) return sumTo(levels, last, count) / count;
    // Changes from month to month add up to the change between two means of levels.
    let total = 0;
    for (let back = 0; back < count; back++) total += sumTo(levels, last - back, length);
    return total / count;
  };
}

/** `error` and `degrees` decide its weight, whichever intervals were asked for. */
interface Equation {
  name: string;
  estimate: Estimate;
  error: number;
  degrees: number;
}

function bridgeOn(
  indicator: Indicator,
  information: Information,
  period: number,
  settings: Settings,
): Equation {
  const { target } = information;
  const readingAt = readingsOf(indicator, information, period, settings);
  const ahead = period - lastOf(target);
  const predictorsAt = (past: number): number[] =>
    settings.differenced ? [readingAt(past), valueAt(target, past - ahead)] : [readingAt(past)];
  const current = predictorsAt(period);
  if (current.some(Number.isNaN)) throw noReading(indicator);
  const cases = periodsOf(within(target, settings.firstMonth, Infinity)).map((past) => [
    valueAt(target, past),
    ...predictorsAt(past),
  ]);
  const regression = regress(cases, current.length, `The bridge equation on "${indicator.key}"`);
  const { variance, degrees } = regression;
  const error = Math.sqrt(variance + regression.coefficientVariance(current));
  const spread = settings.parameterUncertainty
    ? { standardError: error, degrees }
    : { standardError: Math.sqrt(variance), degrees: Infinity };
  return { name: indicator.key, estimate: { value: regression.predict(current), ...spread }, error, degrees };
}

function noReading({ key }: Indicator): TramaError {
  return new TramaError('TOO_FEW_OBSERVATIONS', `"${key}" lacks the periods that its latest reading needs.`);
}

/** Among several equations, one with fewer degrees of freedom would win its weight by luck. */
const LEAST_DEGREES = 3;

/** One equation for each indicator, weighted by the inverse of its variance. */
export const fitBridge: Fitter = (fitted, settings) => {
  const equationsOf = (information: Information, period: number): Equation[] => {
    const tried = information.indicators.map((each) =>
      attempt(() => bridgeOn(each, information, period, settings)),
    );
    const made = tried.flatMap((equation) => (equation instanceof Error ? [] : [equation]));
    if (made.length === 0) throw tried[0] as Error;
    const sound = made.filter(({ degrees }) => degrees >= LEAST_DEGREES);
    return sound.length > 0 ? sound : made;
  };
  const used = new Set(equationsOf(fitted, lastOf(fitted.target) + 1).map(({ name }) => name));
  const unused = fitted.indicators.map(({ key }) => key).filter((key) => !used.has(key));
  return {
    estimate: (information, period) => pooled(equationsOf(information, period)),
    notes: leftOut('bridge', 'what is constant, too short or has a gap in its latest reading', unused),
  };
};

/** The first indicator's growth to date, taken as it is. */
export const fitIndicator: Fitter = ({ indicators: [{ key, transform }] }, settings) => {
  if (transform === 'CUMULATED')
    throw new TramaError(
      'BAD_INPUT',
      `INDICATOR takes the first indicator as a growth rate, and "${key}" is a cumulated flow.`,
    );
  return {
    estimate(information, period) {
      const { target, indicators } = information;
      const readingAt = readingsOf(indicators[0], information, period, settings);
      if (Number.isNaN(readingAt(period))) throw noReading(indicators[0]);
      const errors = periodsOf(target)
        .filter((past) => endOf(target, past - 1) + 1 >= settings.firstMonth)
        .map((past) => readingAt(past) - valueAt(target, past));
      return withPastErrors(readingAt(period), errors, `The error of "${key}"`);
    },
    notes: [
      note('FIRST_INDICATOR', `INDICATOR takes the growth to date of "${key}" for that of the target.`),
    ],
  };
};
