// Takes out the known effects, decomposes what is left, and puts the shifts and outliers back.
import {
  checkList,
  checkObservations,
  notPositive,
  periodOfRow,
  positionOfPeriod,
  type DatedTerm,
  type Term,
} from '@trama/econometrics';
import { listSome, note, PERIODS_PER_YEAR, TramaError, type Note } from '@trama/model';
import { addScaled, quantile } from '@trama/numerics';
import { checkWhole } from '@trama/plugin-sdk';
import { fitAirline, type Airline } from './airline';
import { calendarTerms } from './calendar';
import { HENDERSON_RATIOS } from './filters';
import type { SeasonalOptions } from './seasonal.input';
import { stl, usualTrendWindow } from './stl';
import { x11, type Decomposition } from './x11';

/** The factors multiply to the series, or with `additive` add up to it: trend, seasonal, calendar and irregular. */
export interface Adjustment extends Decomposition {
  adjusted: Float64Array;
  calendar: Float64Array;
  irregular: Float64Array;
  model?: Airline;
  notes: Note[];
}

const [FEWEST_YEARS, STABLE_YEARS] = [3, 7];
/** In robust standard deviations of the airline model's errors. */
const BREAK_SIZE = 4;
const MEDIAN_TO_DEVIATION = 1.4826;

export function adjust(series: DatedTerm, options: SeasonalOptions): Adjustment {
  const { name, frequency, values } = series;
  const { additive, levelShifts = [], outliers = [] } = options;
  if (frequency !== 'QUARTERLY' && frequency !== 'MONTHLY')
    throw new TramaError(
      'BAD_INPUT',
      `Seasonal adjustment needs quarters or months, and "${name}" is ${frequency.toLowerCase()}.`,
    );
  const period = PERIODS_PER_YEAR[frequency];
  const size = values.length;
  checkObservations(size, FEWEST_YEARS * period, 'Seasonal adjustment');
  const low = additive ? -1 : values.findIndex((value) => value <= 0);
  if (low >= 0) throw notPositive(name, values[low], periodOfRow(series, low), ' Or set "additive".');
  checkWhole('forecastYears', options.forecastYears, 0, 3);
  checkList('levelShifts', levelShifts, 0);
  checkList('outliers', outliers, 0);

  const dummy = (label: string, text: string, holds: (t: number, at: number) => boolean): Term => {
    const at = positionOfPeriod(series, text);
    return {
      name: `${label} ${periodOfRow(series, at)}`,
      values: values.map((_, t) => Number(holds(t, at))),
    };
  };
  const shifts = levelShifts.map((text) => dummy('level shift', text, (t, at) => t >= at));
  const spikes = outliers.map((text) => dummy('outlier', text, (t, at) => t === at));
  const { terms: days, notes } = calendarTerms(series, period, options);
  const regressors = [...shifts, ...spikes, ...days];
  const horizon = options.method === 'X11' ? options.forecastYears * period : 0;
  const model =
    regressors.length > 0 || horizon > 0
      ? fitAirline(additive ? values : values.map(Math.log), regressors, period, horizon)
      : undefined;
  const levelsOf = (modelled: Float64Array): Float64Array => (additive ? modelled : modelled.map(Math.exp));
  const effectOf = (terms: readonly Term[]): Float64Array => {
    const effect = new Float64Array(size);
    for (const term of terms)
      addScaled(effect, model?.effects[regressors.indexOf(term)].estimate ?? 0, term.values);
    return levelsOf(effect);
  };

  const parts = decompose(model ? levelsOf(model.extended) : values, series, period, options, notes);
  const [seasonal, calendar, shift] = [parts.seasonal.slice(0, size), effectOf(days), effectOf(shifts)];
  const trend = shift.map((effect, t) => (additive ? parts.trend[t] + effect : parts.trend[t] * effect));
  const lost = additive ? -1 : trend.findIndex((value, t) => !(value > 0 && seasonal[t] > 0));
  if (lost >= 0)
    throw new TramaError(
      'NO_SOLUTION',
      `"${name}" swings so widely that its trend or season is not positive in ${periodOfRow(series, lost)}. Name its "outliers", or use STL or "additive".`,
    );
  const adjusted = values.map((value, t) =>
    additive ? value - seasonal[t] - calendar[t] : value / seasonal[t] / calendar[t],
  );
  const irregular = adjusted.map((value, t) => (additive ? value - trend[t] : value / trend[t]));
  if (size <= STABLE_YEARS * period)
    notes.push(
      note(
        'SHORT_SERIES',
        `With ${STABLE_YEARS} years or fewer the seasonal factors are unstable: expect large revisions.`,
      ),
    );
  if (model) notes.push(...breakNotes(model, series));
  return {
    adjusted,
    seasonal,
    calendar,
    trend,
    irregular,
    weights: parts.weights.slice(0, size),
    model,
    notes,
  };
}

/** @param values The series without its known effects, with any forecasts. */
function decompose(
  values: Float64Array,
  { ordinals }: DatedTerm,
  period: number,
  options: SeasonalOptions,
  notes: Note[],
): Decomposition {
  const { method, additive, robust } = options;
  const foreign = method === 'STL' ? 'seasonalFilter' : 'seasonalWindow';
  if (options[foreign] !== undefined)
    throw new TramaError('BAD_INPUT', `"${foreign}" does not apply to ${method}.`);
  const mode = additive ? 'additive' : 'multiplicative';
  if (method === 'STL') {
    const seasonalWindow = oddWindow('seasonalWindow', options.seasonalWindow ?? 7);
    const trendWindow = oddWindow(
      'trendWindow',
      options.trendWindow ?? usualTrendWindow(period, seasonalWindow),
    );
    notes.push(
      note(
        'SEASONAL_FILTERS',
        `STL, ${mode}, with a seasonal window of ${seasonalWindow} years and a trend window of ${trendWindow} periods.`,
      ),
    );
    const parts = stl(additive ? values : values.map(Math.log), {
      period,
      seasonalWindow,
      trendWindow,
      robust,
    });
    return additive
      ? parts
      : { ...parts, seasonal: parts.seasonal.map(Math.exp), trend: parts.trend.map(Math.exp) };
  }
  // The 3×5 filter spans seven years.
  const seasonalFilter = options.seasonalFilter ?? (ordinals.length < 7 * period ? 'S3X3' : 'S3X5');
  const trendTerms = options.trendWindow ?? period + 1;
  const offered = [...HENDERSON_RATIOS.keys()].filter((terms) => terms > 7 === (period === 12));
  if (!offered.includes(trendTerms))
    throw new TramaError(
      'BAD_INPUT',
      `For X11 at this frequency "trendWindow" is one of ${offered.join(', ')}, not ${trendTerms}.`,
    );
  notes.push(
    note(
      'SEASONAL_FILTERS',
      `X-11, ${mode}, with the seasonal filter ${seasonalFilter} and a Henderson trend of ${trendTerms} terms.`,
    ),
  );
  return x11(values, {
    period,
    firstSeason: ordinals[0] % period,
    additive,
    robust,
    seasonalFilter,
    trendTerms,
  });
}

function oddWindow(name: string, window: number): number {
  if (window >= 3 && window % 2 === 1) return window;
  throw new TramaError('BAD_INPUT', `"${name}" must be odd and at least 3, but it is ${window}.`);
}

function breakNotes({ errors }: Airline, series: DatedTerm): Note[] {
  if (errors.length === 0) return [];
  const limit = BREAK_SIZE * MEDIAN_TO_DEVIATION * quantile(errors.map(Math.abs).sort(), 0.5);
  const skipped = series.values.length - errors.length;
  const periods = [...errors.keys()]
    .filter((t) => Math.abs(errors[t]) > limit)
    .map((t) => periodOfRow(series, t + skipped));
  if (periods.length === 0) return [];
  return [
    note(
      'POSSIBLE_BREAK',
      `The series jumps in ${listSome(periods)}. Unless it is named in "levelShifts" or "outliers", a jump leaks into the season.`,
    ),
  ];
}
