// The routes from a monthly, quarterly or annual series to quarters.
import {
  checkPositiveTerm,
  aggregate,
  ordinalHolding,
  periodOfRow,
  transformSeries,
  type DatedTerm,
  type PeriodRange,
} from '@trama/econometrics';
import { note, parsePeriod, TramaError, type Frequency, type Note, type Series } from '@trama/model';
import { sum } from '@trama/numerics';
import { checkWhole } from '@trama/plugin-sdk';
import type { GdpProxy } from './indicator.input';

/** Reads the terms of a recipe, and keeps what is worth a note. */
export class RecipeReader {
  readonly notes: Note[] = [];

  constructor(
    private readonly series: readonly Series[],
    readonly range: PeriodRange,
  ) {}

  read(term: string, frequencies: readonly Frequency[], range = this.range): DatedTerm {
    const { series, notes } = transformSeries(this.series, term, range);
    if (!frequencies.includes(series.frequency)) {
      const needed = frequencies.join(' or ').toLowerCase();
      throw new TramaError(
        'BAD_INPUT',
        `"${term}" is ${series.frequency.toLowerCase()}, and its place in the recipe needs ${needed} values.`,
      );
    }
    this.notes.push(...notes.filter(({ code }) => code !== 'SAMPLE' && code !== 'DROPPED_ROWS'));
    return { ...series, name: term };
  }

  /** Whole years, from two before the sample, since counts and their changes carry over into it. */
  years(term: string): DatedTerm {
    const yearOf = (period: string): number => ordinalHolding(parsePeriod(period), 'ANNUAL');
    const { from, to } = this.range;
    return this.read(term, ['ANNUAL'], {
      from: from && String(yearOf(from) - 2),
      to: to && String(yearOf(to)),
    });
  }

  quarters(term: string, summary = 'mean'): DatedTerm {
    return this.toQuarters(this.read(term, ['QUARTERLY', 'MONTHLY']), summary);
  }

  toQuarters(series: DatedTerm, summary = 'mean'): DatedTerm {
    if (series.frequency === 'QUARTERLY') return series;
    const { notes, ...quarters } = aggregate(series.name, series, 'QUARTERLY', summary);
    this.notes.push(...notes);
    if (quarters.values.length === 0)
      throw new TramaError('MISSING_DATA', `"${series.name}" has no whole quarter.`);
    return { ...quarters, name: series.name };
  }
}

/** NaN outside the series, which has no gaps. */
export function valueAt({ ordinals, values }: DatedTerm, ordinal: number): number {
  return values[ordinal - ordinals[0]] ?? NaN;
}

export function lastOf({ ordinals }: DatedTerm): number {
  return ordinals[ordinals.length - 1];
}

/** NaN marks the quarters that a multiplier or deflator does not cover. */
export function quartersOf(proxy: GdpProxy, reader: RecipeReader): DatedTerm {
  let series = routeOf(proxy, reader);
  for (const [term, power] of [
    [proxy.multiplier, 1],
    [proxy.deflator, -1],
  ] as const) {
    if (term === undefined) continue;
    const factor = reader.quarters(term);
    checkPositiveTerm(factor, factor);
    const { ordinals, values } = series;
    series = { ...series, values: values.map((value, t) => value * valueAt(factor, ordinals[t]) ** power) };
  }
  return series;
}

function routeOf(proxy: GdpProxy, reader: RecipeReader): DatedTerm {
  const { term, route, profile, census, extendYears, yearEnd } = proxy;
  const isInterpolated = route === 'LINEAR' || route === 'GEOMETRIC';
  const stray = [
    profile && route !== 'PROFILE' && 'profile',
    census && route !== 'STOCK' && 'census',
    extendYears !== 0 && !isInterpolated && 'extendYears',
    yearEnd && !isInterpolated && 'yearEnd',
  ].find(Boolean);
  if (stray)
    throw new TramaError('BAD_INPUT', `"${stray}" does not apply to "${term}", whose route is ${route}.`);
  if (route === 'MEAN' || route === 'SUM') return reader.quarters(term, route.toLowerCase());
  if (route === 'STOCK') return reader.toQuarters(stockOf(proxy, reader));
  const years = reader.years(term);
  const values = isInterpolated ? interpolate(years, proxy, reader.notes) : spread(years, profile);
  return {
    name: term,
    frequency: 'QUARTERLY',
    ordinals: values.map((_, t) => 4 * years.ordinals[0] + t),
    values,
  };
}

function spread({ name, values }: DatedTerm, profile = [0.25, 0.25, 0.25, 0.25]): Float64Array {
  if (profile.length !== 4 || profile.some((share) => share < 0) || Math.abs(sum(profile) - 1) > 0.005)
    throw new TramaError(
      'BAD_INPUT',
      `The profile of "${name}" needs four shares, none negative, that add up to 1.`,
    );
  return new Float64Array(4 * values.length).map(
    (_, t) => (values[Math.floor(t / 4)] * profile[t % 4]) / sum(profile),
  );
}

/** The value at the middle of each quarter. Beyond the first and last counts, the nearest change goes on. */
function interpolate(
  years: DatedTerm,
  { route, yearEnd, extendYears }: GdpProxy,
  notes: Note[],
): Float64Array {
  const { name, values } = years;
  checkWhole('extendYears', extendYears, 0, 10);
  if (values.length < 2)
    throw new TramaError('TOO_FEW_OBSERVATIONS', `Interpolating "${name}" needs two years.`);
  if (route === 'GEOMETRIC') checkPositiveTerm(years, years);
  if (extendYears > 0)
    notes.push(note('EXTENDED', `After ${lastOf(years)}, "${name}" repeats its last change.`));
  return new Float64Array(4 * (values.length + extendYears)).map((_, t) => {
    const position = (t + 0.5) / 4 - (yearEnd ? 1 : 0.5);
    const left = Math.max(0, Math.min(Math.floor(position), values.length - 2));
    const [from, to, share] = [values[left], values[left + 1], position - left];
    return route === 'LINEAR' ? from + share * (to - from) : from * (to / from) ** share;
  });
}

/** Last December's count plus the net flows since, bent month by month to meet the next count where there is one. */
function stockOf({ term, census }: GdpProxy, reader: RecipeReader): DatedTerm {
  if (census === undefined)
    throw new TramaError('BAD_INPUT', `The STOCK route of "${term}" needs a "census".`);
  const [flows, counts] = [reader.read(term, ['MONTHLY']), reader.years(census)];
  const firstYear = Math.max(Math.ceil(flows.ordinals[0] / 12), counts.ordinals[0] + 1);
  const size = lastOf(flows) + 1 - 12 * firstYear;
  let stock = valueAt(counts, firstYear - 1);
  if (size <= 0 || Number.isNaN(stock))
    throw new TramaError('MISSING_DATA', `"${term}" has no January that follows a count of "${census}".`);
  const ordinals = new Float64Array(size).map((_, t) => 12 * firstYear + t);
  const series: DatedTerm = { name: term, frequency: 'MONTHLY', ordinals, values: new Float64Array(size) };
  for (let january = 0; january < size; january += 12) {
    const months = series.values.subarray(january, january + 12);
    for (const month of months.keys()) {
      months[month] = stock += valueAt(flows, ordinals[january + month]);
      if (stock <= 0)
        throw new TramaError(
          'NOT_POSITIVE',
          `"${term}" takes the stock of "${census}" to ${stock} in ${periodOfRow(series, january + month)}.`,
        );
    }
    const count = valueAt(counts, firstYear + january / 12);
    if (months.length < 12 || Number.isNaN(count)) continue;
    const gap = count / stock - 1;
    months.set(months.map((value, month) => value * (1 + (gap * (month + 1)) / 12)));
    stock = count;
  }
  return series;
}
