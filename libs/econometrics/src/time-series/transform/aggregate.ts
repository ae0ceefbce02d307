import {
  didYouMean,
  firstDayOf,
  formatPeriod,
  listSome,
  note,
  periodOfDate,
  PERIODS_PER_YEAR,
  TramaError,
  type Frequency,
  type Note,
  type Period,
  type Series,
} from '@trama/model';
import { sum } from '@trama/numerics';
import { mean, standardDeviation } from '../../common';

export type Observations = Pick<Series, 'frequency' | 'ordinals' | 'values'>;
type Coarse = keyof typeof PERIODS_PER_YEAR;

const SUMMARIES = new Map<string, (values: Float64Array) => number>([
  ['mean', mean],
  ['sum', sum],
  ['last', (values) => values[values.length - 1]],
  ['sd', standardDeviation],
]);

/** The ordinal of the period of this frequency that holds the first day of `period`. */
export function ordinalHolding(period: Period, frequency: Frequency): number {
  const [year, month, day] = firstDayOf(period).split('-').map(Number);
  return periodOfDate(frequency, year, month, day)?.ordinal ?? NaN;
}

/** Summarises each longer period. One that lacks a month or quarter is left out, since its sum would mislead. */
export function aggregate(
  name: string,
  { frequency, ordinals, values }: Observations,
  target: Coarse,
  summary = 'mean',
): Observations & { notes: Note[] } {
  const summarise = SUMMARIES.get(summary);
  if (!summarise) {
    throw new TramaError(
      'BAD_INPUT',
      `In "${name}", "${summary}" is not a summary.${didYouMean(summary, [...SUMMARIES.keys()])}`,
    );
  }
  const isDaily = frequency === 'DAILY';
  const needed = isDaily
    ? summary === 'sd'
      ? 2
      : 1
    : PERIODS_PER_YEAR[frequency] / PERIODS_PER_YEAR[target];
  if (!isDaily && needed <= 1) {
    throw new TramaError(
      'BAD_INPUT',
      `"${name}" needs shorter periods than it makes, and is given ${frequency.toLowerCase()} ones.`,
    );
  }
  const groups = new Map<number, number[]>();
  ordinals.forEach((ordinal, at) => {
    const holder = ordinalHolding({ frequency, ordinal }, target);
    if (!groups.get(holder)?.push(values[at])) groups.set(holder, [values[at]]);
  });
  const whole = [...groups].filter(([, group]) => group.length >= needed);
  const partial = [...groups].flatMap(([ordinal, group]) =>
    group.length < needed ? [formatPeriod({ frequency: target, ordinal })] : [],
  );
  const notes: Note[] = [];
  if (partial.length > 0)
    notes.push(note('PARTIAL_PERIODS', `"${name}" leaves out what is incomplete: ${listSome(partial)}.`));
  if (isDaily)
    notes.push(
      note(
        'DAYS_AS_GIVEN',
        `"${name}" uses the days that have values, so its first and last periods may be partial.`,
      ),
    );
  return {
    frequency: target,
    ordinals: Float64Array.from(whole, ([ordinal]) => ordinal),
    values: Float64Array.from(whole, ([, group]) => summarise(Float64Array.from(group))),
    notes,
  };
}
