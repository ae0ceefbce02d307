// The one way to transform series and cut their sample: the plugin's terms, with the functions of a whole series.
import { note, parsePeriod, TramaError, type Note, type Series } from '@trama/model';
import { indexOfSeries, periodRowOf, type PeriodRow } from '@trama/plugin-sdk';
import {
  columnsIn,
  Frame,
  notPositive,
  parseTerm,
  periodOfRow,
  pick,
  seriesSource,
  type Calendar,
  type PeriodRange,
  type Term,
} from '../../common';
import { SERIES_FUNCTIONS } from './series-functions';

/** Terms side by side over the span that they share, with nothing missing. */
export interface SeriesSample extends Calendar {
  /** In the order asked for, each under the text of its term. */
  terms: Term[];
  notes: Note[];
}

/** Evaluates terms such as `cycle(log(gdp))` within a range. A gap, or a mix of frequencies, is an error. */
export function readTerms(
  series: readonly Series[],
  terms: readonly string[],
  { from, to }: PeriodRange = {},
): SeriesSample {
  const derived = deriveSeries(series, terms, { from, to });
  const source = seriesSource([...series, ...derived.series], terms);
  const frame = new Frame(source, terms, { from, to });
  if (!source.calendar) throw new RangeError('Series always have a calendar.');
  return {
    frequency: source.calendar.frequency,
    ordinals: pick(source.calendar.ordinals, frame.rows),
    terms: terms.map((term) => ({ name: term, values: frame.numbers(term).values })),
    notes: distinctNotes([...derived.notes, ...frame.notes]),
  };
}

/** A term with the periods of its values. */
export type DatedTerm = Term & Calendar;

/** As `readTerms`, but each term keeps its own span. */
export function readEach(
  series: readonly Series[],
  terms: readonly string[],
  range?: PeriodRange,
): { samples: DatedTerm[]; notes: Note[] } {
  const read = terms.map((term) => readTerms(series, [term], range));
  return {
    samples: read.map(({ frequency, ordinals, terms: [term] }) => ({ ...term, frequency, ordinals })),
    notes: read.flatMap(({ notes }, at) =>
      notes.map(({ code, message }) => note(code, `${terms[at]}: ${message}`)),
    ),
  };
}

/** One term as a series of its own. It keeps the region if all its sources share one. */
export function transformSeries(
  series: readonly Series[],
  term: string,
  range?: PeriodRange,
): { series: Series; notes: Note[] } {
  const { frequency, ordinals, terms, notes } = readTerms(series, [term], range);
  const index = indexOfSeries(series);
  const sourcesOf = (text: string): Series[] =>
    namesIn(series, [text]).flatMap((name) => {
      const call = index.find(name) === undefined ? parseCall(series, name) : undefined;
      return call ? sourcesOf(call.subject) : [series[index.positionOf(name)]];
    });
  const [first, ...others] = sourcesOf(term);
  const regionCode = others.every((other) => other.regionCode === first.regionCode)
    ? first.regionCode
    : undefined;
  const labels =
    index.find(term) === undefined ? { key: term, name: term, ...(regionCode && { regionCode }) } : first;
  return { series: { ...labels, frequency, ordinals, values: terms[0].values }, notes };
}

export function periodRowAt({ frequency, ordinals }: Calendar, at: number): PeriodRow {
  return periodRowOf({ frequency, ordinal: ordinals[at] });
}

/** Where a period that the user names lies in a sample. */
export function positionOfPeriod(sample: Calendar, text: string): number {
  const { frequency, ordinal } = parsePeriod(text);
  const at = frequency === sample.frequency ? sample.ordinals.indexOf(ordinal) : -1;
  if (at >= 0) return at;
  throw new TramaError(
    'BAD_INPUT',
    `"${text}" is not a period of the sample, ${periodOfRow(sample, 0)} to ${periodOfRow(sample, sample.ordinals.length - 1)}.`,
  );
}

export function distinctNotes(notes: readonly Note[]): Note[] {
  return [...new Map(notes.map((each) => [each.message, each])).values()];
}

function namesIn(series: readonly Series[], terms: readonly string[]): string[] {
  const index = indexOfSeries(series);
  return [
    ...new Set(terms.flatMap((term) => columnsIn(parseTerm(term, (name) => index.find(name) !== undefined)))),
  ];
}

function parseCall(
  series: readonly Series[],
  text: string,
): { name: string; subject: string; argument?: string } | undefined {
  const [, name, inside] = /^(\w+)\((.+)\)$/s.exec(text) ?? [];
  if (!name || !SERIES_FUNCTIONS.has(name)) return undefined;
  const split = indexOfSeries(series).find(inside) === undefined ? /^(.+),([^(),]+)$/s.exec(inside) : null;
  return { name, subject: (split?.[1] ?? inside).trim(), argument: split?.[2].trim() };
}

/** To the parser of terms a call of a series function is an unknown name, so each becomes a series of that name. */
function deriveSeries(
  series: readonly Series[],
  terms: readonly string[],
  sample: PeriodRange,
): { series: Series[]; notes: Note[] } {
  const index = indexOfSeries(series);
  const notes: Note[] = [];
  const read = (term: string, range = sample): Pick<Series, 'frequency' | 'ordinals' | 'values'> => {
    const inner = readTerms(series, [term], range);
    notes.push(...inner.notes.filter(({ code }) => code !== 'SAMPLE' && code !== 'DROPPED_ROWS'));
    return { frequency: inner.frequency, ordinals: inner.ordinals, values: inner.terms[0].values };
  };
  const derived = namesIn(series, terms).flatMap((text): Series[] => {
    const call = index.find(text) === undefined ? parseCall(series, text) : undefined;
    const made = call && SERIES_FUNCTIONS.get(call.name)?.({ ...call, text, read });
    if (!made) return [];
    notes.push(...(made.notes ?? []));
    return [
      { key: text, name: text, frequency: made.frequency, ordinals: made.ordinals, values: made.values },
    ];
  });
  return { series: derived, notes };
}

/** Fails on the first value that is not above zero or, with `mayBeZero`, on the first below it. */
export function checkPositiveTerm(sample: Calendar, { name, values }: Term, mayBeZero = false): void {
  const at = values.findIndex((value) => (mayBeZero ? value < 0 : value <= 0));
  if (at < 0) return;
  if (!mayBeZero) throw notPositive(name, values[at], periodOfRow(sample, at));
  throw new TramaError(
    'NOT_POSITIVE',
    `"${name}" is ${values[at]} in ${periodOfRow(sample, at)}, and it cannot be negative.`,
  );
}
