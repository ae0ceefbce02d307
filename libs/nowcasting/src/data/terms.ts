// The terms of the econometrics plugin, read so that a gap is a missing value and not an error.
import {
  columnsIn,
  Frame,
  ordinalHolding,
  parseTerm,
  pick,
  seriesSource,
  transformSeries,
} from '@trama/econometrics';
import { firstDayOf, lastDayOf, parsePeriod, TramaError, type CodeIndex, type Series } from '@trama/model';
import { emptyTrack, mapTrack, trackOf, valueAt, type Track } from './track';

type Values = Pick<Series, 'frequency' | 'ordinals' | 'values'>;

/** A month of daily values is whole if it lacks no more days at either end than a long weekend has. */
const LONG_WEEKEND = 4;

/** The positions of the series that a term reads. An unknown name is an error. */
export function sourcesOf(index: CodeIndex, term: string): number[] {
  const has = (name: string): boolean => index.find(name) !== undefined;
  const positions = columnsIn(parseTerm(term, has)).flatMap((name) => {
    const inside = has(name) ? undefined : /^\w+\((.+)\)$/s.exec(name)?.[1];
    if (inside === undefined) return [index.positionOf(name)];
    return sourcesOf(index, has(inside) ? inside : inside.replace(/,[^(),]+$/s, '').trim());
  });
  return [...new Set(positions)];
}

/** Keeps the periods that had ended by a day. */
export function endedBy(series: Series, day: string): Series {
  const { frequency, ordinals, values } = series;
  const next = ordinalHolding({ frequency: 'DAILY', ordinal: parsePeriod(day).ordinal + 1 }, frequency);
  const count = ordinals.findLastIndex((ordinal) => ordinal < next) + 1;
  return { ...series, ordinals: ordinals.subarray(0, count), values: values.subarray(0, count) };
}

/** A term's values. They are empty if its sources are too short for it. */
export function readTerm(sources: readonly Series[], term: string): Track {
  const made = unlessTooShort(() => evaluate(sources, term));
  if (!made) return emptyTrack('MONTHLY');
  const { frequency } = made;
  if (frequency === 'DAILY') {
    throw new TramaError('BAD_INPUT', `"${term}" is daily. Write monthly(${term}, mean), or sum or last.`);
  }
  const track = trackOf(frequency, made);
  const spans = sources.flatMap(({ frequency: own, ordinals, values }) => {
    const days = own === 'DAILY' ? ordinals.filter((_, at) => !Number.isNaN(values[at])) : [];
    return days.length > 0 ? [[days[0], days[days.length - 1]]] : [];
  });
  if (spans.length === 0) return track;
  return mapTrack(track, (ordinal) => {
    const [start, end] = [firstDayOf, lastDayOf].map(
      (dayOf) => parsePeriod(dayOf({ frequency, ordinal })).ordinal,
    );
    const isWhole = spans.every(
      ([first, last]) => first <= start + LONG_WEEKEND && last >= end - LONG_WEEKEND,
    );
    return isWhole ? valueAt(track, ordinal) : NaN;
  });
}

function evaluate(sources: readonly Series[], term: string): Values {
  const has = (name: string): boolean => sources.some(({ key }) => key === name);
  if (has(term)) return sources[0];
  if (columnsIn(parseTerm(term, has)).every(has)) {
    const source = seriesSource(sources, [term]);
    const frame = new Frame({ ...source, isSeries: false }, [term]);
    if (!source.calendar) throw new RangeError('Series always have a calendar.');
    const { frequency, ordinals } = source.calendar;
    return { frequency, ordinals: pick(ordinals, frame.rows), values: frame.numbers(term).values };
  }
  try {
    return transformSeries(sources, term).series;
  } catch (error) {
    const halves = error instanceof TramaError && error.code === 'GAP' ? splitAtGap(sources) : [];
    const parts = halves.flatMap((half) => unlessTooShort(() => evaluate(half, term)) ?? []);
    if (parts.length === 0) throw error;
    const joined = (name: 'ordinals' | 'values'): Float64Array =>
      Float64Array.from(parts.flatMap((part) => [...part[name]]));
    return { frequency: parts[0].frequency, ordinals: joined('ordinals'), values: joined('values') };
  }
}

/** The functions of a whole series take no gaps, so they are applied on each side of one. */
function splitAtGap(sources: readonly Series[]): Series[][] {
  for (const { frequency, ordinals, values } of sources) {
    const observed = ordinals.filter((_, at) => !Number.isNaN(values[at]));
    const before = observed.find((ordinal, at) => observed[at + 1] > ordinal + 1);
    if (before === undefined || frequency === 'DAILY') continue;
    const heads = sources.map((each) => endedBy(each, lastDayOf({ frequency, ordinal: before })));
    const tails = sources.map((each, at) => ({
      ...each,
      ordinals: each.ordinals.subarray(heads[at].ordinals.length),
      values: each.values.subarray(heads[at].ordinals.length),
    }));
    return [heads, tails];
  }
  return [];
}

function unlessTooShort(read: () => Values): Values | undefined {
  try {
    const made = read();
    return made.values.every(Number.isNaN) ? undefined : made;
  } catch (error) {
    if (error instanceof TramaError && error.code === 'TOO_FEW_OBSERVATIONS') return undefined;
    throw error;
  }
}
