// The functions of a term that need a whole series, and not one row at a time.
import {
  counted,
  firstDayOf,
  formatPeriod,
  lastDayOf,
  note,
  parsePeriod,
  TramaError,
  type Note,
} from '@trama/model';
import { mean, notPositive, type PeriodRange } from '../../common';
import { aggregate, type Observations } from './aggregate';
import { hodrickPrescottCycle, smoothingFor } from './hodrick-prescott';

/** `name(subject, argument)`, as it was written in `text`. */
export interface SeriesCall {
  text: string;
  subject: string;
  argument?: string;
  /** Evaluates a term, by default within the sample's range. */
  read(term: string, range?: PeriodRange): Observations;
}

type SeriesFunction = (call: SeriesCall) => Observations & { notes?: Note[] };

export const SERIES_FUNCTIONS = new Map<string, SeriesFunction>([
  ['cycle', (call) => filtered(call, (_, cycle) => cycle)],
  ['trend', (call) => filtered(call, (value, cycle) => value - cycle)],
  ['growth', growth],
  ['rebase', rebase],
  ['monthly', (call) => aggregate(call.text, call.read(call.subject), 'MONTHLY', call.argument)],
  ['quarterly', (call) => aggregate(call.text, call.read(call.subject), 'QUARTERLY', call.argument)],
  ['annual', (call) => aggregate(call.text, call.read(call.subject), 'ANNUAL', call.argument)],
]);

function filtered(
  call: SeriesCall,
  part: (value: number, cycle: number) => number,
): ReturnType<SeriesFunction> {
  const { frequency, ordinals, values } = call.read(call.subject);
  const lambda = smoothingFor(frequency, call.argument === undefined ? undefined : Number(call.argument));
  const cycle = hodrickPrescottCycle(values, lambda);
  const span = [ordinals[0], ordinals[ordinals.length - 1]].map((ordinal) =>
    formatPeriod({ frequency, ordinal }),
  );
  const message = `"${call.subject}" was Hodrick-Prescott filtered over ${span.join(' to ')}, with lambda ${lambda}.`;
  return {
    frequency,
    ordinals,
    values: values.map((value, at) => part(value, cycle[at])),
    notes: [note('HP_FILTER', message)],
  };
}

/** 100 (x / lag(x, n) - 1). From a base of zero or less its sign would mislead. */
function growth(call: SeriesCall): Observations {
  const base = `lag(${call.subject}, ${call.argument ?? 1})`;
  const { frequency, ordinals, values } = call.read(base);
  const at = values.findIndex((value) => value <= 0);
  if (at >= 0)
    throw notPositive(
      base,
      values[at],
      formatPeriod({ frequency, ordinal: ordinals[at] }),
      ` "${call.text}" is undefined there.`,
    );
  const ratios = call.read(`(${call.subject})/${base}`);
  return { ...ratios, values: ratios.values.map((ratio) => 100 * (ratio - 1)) };
}

/** 100 in the first period, or on average over the given one. */
function rebase(call: SeriesCall): Observations {
  const series = call.read(call.subject);
  const base = call.argument === undefined ? series.values[0] : meanOver(call, call.argument);
  if (base <= 0) throw notPositive(call.subject, base, call.argument ?? 'its first period');
  return { ...series, values: series.values.map((value) => (100 * value) / base) };
}

function meanOver(call: SeriesCall, base: string): number {
  const { frequency, ordinals, values } = call.read(call.subject, { from: base, to: base });
  const isCovered =
    firstDayOf({ frequency, ordinal: ordinals[0] }) === firstDayOf(parsePeriod(base)) &&
    lastDayOf({ frequency, ordinal: ordinals[ordinals.length - 1] }) === lastDayOf(parsePeriod(base));
  if (isCovered || frequency === 'DAILY') return mean(values);
  throw new TramaError(
    'MISSING_DATA',
    `"${call.subject}" covers only ${counted(values.length, 'period')} of its base, ${base}.`,
  );
}
