import { TramaError, type Series } from '@trama/model';
import { maxAbs } from '@trama/numerics';
import { ifEstimable, type Term, type Calendar, periodOfRow } from '../../common';
import { deterministicTerms, seasonalTerms } from '../choices';
import { positionOfPeriod, readTerms, type SeriesSample } from '../transform/read-terms';
import type { VarInput } from './var.input';

/** The sample's periods and then the forecast's, with every exogenous term over them all. */
export function exogenousTerms(
  input: VarInput,
  series: readonly Series[],
  sample: SeriesSample,
): Calendar & { terms: Term[] } {
  const { frequency, ordinals } = sample;
  if (frequency === 'DAILY' && input.forecastHorizon > 0) {
    throw new TramaError(
      'BAD_INPUT',
      'Daily series cannot be forecast, since their future days are not known. Use monthly(x).',
    );
  }
  const ahead = Array.from(
    { length: input.forecastHorizon },
    (_, at) => ordinals[ordinals.length - 1] + at + 1,
  );
  const calendar = { frequency, ordinals: Float64Array.from([...ordinals, ...ahead]) };
  const dummy = (kind: 'pulse' | 'step', text: string): Term => {
    const start = positionOfPeriod(sample, text);
    return {
      name: `${kind}[${periodOfRow(sample, start)}]`,
      values: calendar.ordinals.map((_, at) => Number(kind === 'pulse' ? at === start : at >= start)),
    };
  };
  const given = sample.terms.slice(input.variables.length);
  const terms = [
    ...deterministicTerms(input.deterministic, calendar.ordinals.length),
    ...(input.seasonalDummies ? seasonalTerms(calendar) : []),
    ...(input.pulses ?? []).map((text) => dummy('pulse', text)),
    ...(input.steps ?? []).map((text) => dummy('step', text)),
    ...(ahead.length === 0 ? given : given.map((term) => extended(term, series, calendar, input.from))),
  ];
  return { ...calendar, terms };
}

function extended(
  { name, values }: Term,
  series: readonly Series[],
  calendar: Calendar,
  from?: string,
): Term {
  const length = calendar.ordinals.length;
  const to = periodOfRow(calendar, length - 1);
  const longer = ifEstimable(() => readTerms(series, [name], { from, to }));
  if (!longer || longer.ordinals.at(-1) !== calendar.ordinals[length - 1]) {
    throw new TramaError('MISSING_DATA', `A forecast to ${to} needs the exogenous "${name}" up to then.`);
  }
  const whole = longer.terms[0].values.slice(-length);
  if (maxAbs(values.map((value, at) => value - whole[at])) > 0) {
    throw new TramaError(
      'BAD_INPUT',
      `The past of "${name}" changes as periods are added. Save it with econometrics.transform first.`,
    );
  }
  return { name, values: whole };
}
