import { checkList, checkObservations } from '@trama/econometrics';
import { note, TramaError, type Note } from '@trama/model';
import { checkWhole, defineMethod, periodRowOf } from '@trama/plugin-sdk';
import { Archive } from '../data/archive';
import { lastDayOfMonth, monthOf } from '../data/days';
import type { Vintage } from '../data/information';
import { endOf, labelOf, lastOf, valueAt } from '../data/track';
import { intervalOf, MOST_MONTHS_AHEAD, settingsOf, targetPeriodOf } from '../input';
import { SAMPLE_INPUT } from '../sample-activity';
import { replay, type Origin } from './backtest';
import {
  NowcastBacktestInput,
  NowcastBacktestResult,
  type NowcastScoreRow,
  type NowcastTrialRow,
} from './backtest.types';
import { BENCHMARKS, scoresOf } from './scores';

/** With fewer periods, luck decides much of a ranking. */
const FEW_PERIODS = 20;

export const backtestMethod = defineMethod({
  name: 'backtest',
  description:
    'How well models would have estimated past periods, from real vintages or from delays in publication. Every ' +
    'transform, scale, parameter and weight comes from what was known on the day.',
  input: NowcastBacktestInput,
  result: NowcastBacktestResult,
  mainRows: 'scores',
  charts: [
    {
      title: 'Root mean squared error',
      mark: 'BAR',
      rows: 'scores',
      x: 'model',
      y: ['rmse'],
      facets: ['monthsAfter'],
    },
    {
      title: 'Estimates and official figures',
      mark: 'LINE',
      rows: 'rows',
      x: 'date',
      y: ['value', 'official'],
      facets: ['model', 'monthsAfter'],
    },
  ],
  example: { ...SAMPLE_INPUT, models: ['TWO_STEP', 'BRIDGE'], firstPeriod: '2015', monthsAfter: [-3, 3] },
  async run(input, context) {
    let done: [number, string?] = [0];
    const settings = settingsOf(input, () => context.progress(...done));
    checkList('models', input.models);
    checkWhole('refitMonths', input.refitMonths, 1);
    const archive = await Archive.open(input, context);
    const latest = archive.latest();
    const { target } = latest;
    const models = [...new Set([...input.models, ...BENCHMARKS])];
    const planned = originsOf(input, latest);
    const origins = planned.filter(({ month }) => month <= monthOf(latest.date));
    const { trials, notes, failure } = await replay(archive, settings, {
      origins,
      models,
      refitMonths: input.refitMonths,
      onOrigin: (...step) => context.progress(...(done = step)),
    });
    if (!trials.some(({ model }) => input.models.includes(model))) {
      throw (
        failure ??
        new TramaError(
          'BAD_INPUT',
          `On each of the days asked for, the period was already official or the day is after ${latest.date}. Check "monthsAfter" and "targetDelayDays".`,
        )
      );
    }
    if (origins.length < planned.length)
      notes.push(note('DAYS_SKIPPED', `The days after that of the data, ${latest.date}, are left out.`));

    const rows = trials.map(({ period, model, monthsAfter, month, released, estimate }): NowcastTrialRow => {
      const official = valueAt(target, period);
      const { lower, upper } = intervalOf(estimate, input.level);
      return {
        ...periodRowOf({ frequency: target.frequency, ordinal: period }),
        model,
        monthsAfter,
        asOf: lastDayOfMonth(month),
        vintage: released,
        value: estimate.value,
        lower,
        upper,
        ...(Number.isNaN(official)
          ? { official: null, error: null, covered: null }
          : { official, error: estimate.value - official, covered: lower <= official && official <= upper }),
      };
    });
    const scores = scoresOf(rows, input.monthsAfter, models);
    return { scores, rows, notes: [...notes, ...scoreNotes(rows, scores)] };
  },
});

function originsOf(input: NowcastBacktestInput, latest: Vintage): Origin[] {
  const { target } = latest;
  checkObservations(target.values.length, 1, `The growth of "${latest.targetKey}"`);
  checkList('monthsAfter', input.monthsAfter);
  for (const months of input.monthsAfter)
    checkWhole('monthsAfter', months, -MOST_MONTHS_AHEAD, MOST_MONTHS_AHEAD);
  const first = targetPeriodOf(latest, 'firstPeriod', input.firstPeriod);
  const last =
    input.lastPeriod === undefined ? lastOf(target) : targetPeriodOf(latest, 'lastPeriod', input.lastPeriod);
  if (first > last || first < target.first)
    throw new TramaError(
      'BAD_INPUT',
      `"firstPeriod" must lie from ${labelOf(target, target.first)} to ${labelOf(target, last)}, but it is ${input.firstPeriod}.`,
    );
  return Array.from({ length: last - first + 1 }, (_, at) => first + at)
    .flatMap((period) =>
      input.monthsAfter.map((monthsAfter) => ({
        period,
        monthsAfter,
        month: endOf(target, period) + monthsAfter,
      })),
    )
    .sort((a, b) => a.month - b.month);
}

function scoreNotes(rows: readonly NowcastTrialRow[], scores: readonly NowcastScoreRow[]): Note[] {
  const notes: Note[] = [];
  const most = Math.max(0, ...scores.map(({ periods }) => periods));
  if (rows.some(({ official }) => official === null))
    notes.push(
      note('NOT_SCORED', 'Estimates of periods without an official figure are listed, and not scored.'),
    );
  if (scores.some((a) => scores.some((b) => a.monthsAfter === b.monthsAfter && a.periods !== b.periods)))
    notes.push(
      note(
        'UNEQUAL_PERIODS',
        'Some models are scored on fewer periods than others. Compare them by "relativeRmse", or start later.',
      ),
    );
  if (most > 0 && most < FEW_PERIODS)
    notes.push(
      note(
        'FEW_PERIODS',
        `The scores rest on ${most} periods at most, so small differences between models mean little.`,
      ),
    );
  return notes;
}
