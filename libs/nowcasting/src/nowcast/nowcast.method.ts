import { distinctNotes } from '@trama/econometrics';
import { note, TramaError, type Note } from '@trama/model';
import { checkWhole, defineMethod, periodRowOf } from '@trama/plugin-sdk';
import { Archive } from '../data/archive';
import { daysBetween, lastDayOfMonth } from '../data/days';
import { edgeNotes } from '../data/edge';
import type { Information } from '../data/information';
import { endOf, labelOf, lastOf, observedIn, periodsOf, stepOf, valueAt } from '../data/track';
import { currentPeriodOf, intervalOf, MOST_MONTHS_AHEAD, settingsOf } from '../input';
import { fittingWith } from '../models/fitting';
import { SAMPLE_INPUT } from '../sample-activity';
import { NowcastInput, NowcastResult, type NowcastEdgeRow, type NowcastRow } from './nowcast.types';

export const nowcastMethod = defineMethod({
  name: 'nowcast',
  description:
    'Estimates the growth of an annual or quarterly series, such as GDP, in the periods that are not published yet, ' +
    'from indicators that end in different months. It assumes that they move with it as they did before.',
  input: NowcastInput,
  result: NowcastResult,
  mainRows: 'estimates',
  charts: [
    {
      title: 'Growth, official and estimated',
      mark: 'LINE',
      rows: 'path',
      x: 'date',
      y: ['value'],
      lower: 'lower',
      upper: 'upper',
    },
    { title: 'The factors', mark: 'LINE', rows: 'factors', x: 'date', y: ['value'], series: 'factor' },
  ],
  example: SAMPLE_INPUT,
  async run(input, context) {
    let done = 0;
    const settings = settingsOf(input, () => context.progress(done));
    const archive = await Archive.open(input, context);
    const vintage = input.asOf === undefined ? archive.latest() : await archive.on(input.asOf);
    const { target } = vintage;
    const { frequency } = target;
    checkWhole('horizon', input.horizon, 0, MOST_MONTHS_AHEAD / stepOf(target));
    const fit = fittingWith(settings)(input.model, vintage);

    const current = currentPeriodOf(vintage);
    const last = current + input.horizon;
    if (last <= lastOf(target)) {
      throw new TramaError(
        'BAD_INPUT',
        `"${vintage.targetKey}" has values up to ${labelOf(target, lastOf(target))}, so on ${vintage.date} there is nothing to estimate. Raise "horizon", or give "asOf".`,
      );
    }
    const made = Array.from({ length: last - lastOf(target) }, (_, at) => {
      done = at / (last - lastOf(target));
      const ordinal = lastOf(target) + 1 + at;
      return { ordinal, when: periodRowOf({ frequency, ordinal }), estimate: fit.estimate(vintage, ordinal) };
    });
    const estimates = made.map(({ ordinal, when, estimate }): NowcastRow => ({
      ...when,
      kind: ordinal < current ? 'BACKCAST' : ordinal === current ? 'NOWCAST' : 'FORECAST',
      value: estimate.value,
      standardError: estimate.standardError,
      ...intervalOf(estimate, input.level),
    }));
    const official = periodsOf(target).map((ordinal): NowcastRow => ({
      ...periodRowOf({ frequency, ordinal }),
      kind: 'OFFICIAL',
      value: valueAt(target, ordinal),
      standardError: null,
      lower: null,
      upper: null,
    }));
    const { factors = [], loadings = [], parameters = [] } = fit.details?.(vintage, last) ?? {};
    return {
      asOf: vintage.date,
      estimates,
      path: [...official, ...estimates],
      edge: edgeOf(vintage, (await context.series(input.target)).name),
      weights: made.flatMap(({ when, estimate }) =>
        (estimate.parts ?? []).map(({ name, ...part }) => ({ ...when, member: name, ...part })),
      ),
      factors: () =>
        factors.map(({ month, ...row }) => ({
          ...periodRowOf({ frequency: 'MONTHLY', ordinal: month }),
          ...row,
        })),
      loadings,
      parameters,
      notes: distinctNotes([
        ...vintage.notes,
        ...targetNotes(vintage),
        ...edgeNotes(vintage, settings.firstMonth),
        ...fit.notes,
      ]),
    };
  },
});

function edgeOf({ target, targetKey, indicators, date }: Information, targetName: string): NowcastEdgeRow[] {
  return [{ key: targetKey, name: targetName, levels: target }, ...indicators]
    .filter(({ levels }) => levels.values.length > 0)
    .map(({ key, name, levels }) => ({
      key,
      name,
      isTarget: levels === target,
      frequency: levels.frequency,
      firstPeriod: labelOf(levels, levels.first),
      lastPeriod: labelOf(levels, lastOf(levels)),
      gaps: levels.values.length - observedIn(levels).length,
      ageDays: daysBetween(lastDayOfMonth(endOf(levels, lastOf(levels))), date),
    }));
}

/** Growth beyond this, in every period, is more likely a level taken for a rate. */
const IMPLAUSIBLE_GROWTH = 30;

function targetNotes({ target, targetKey }: Information): Note[] {
  const message = `The growth of "${targetKey}" is above ${IMPLAUSIBLE_GROWTH}% in every period. If it is a level, set "targetTransform" to GROWTH.`;
  return observedIn(target).every((rate) => rate > IMPLAUSIBLE_GROWTH)
    ? [note('TARGET_LOOKS_LIKE_LEVEL', message)]
    : [];
}
