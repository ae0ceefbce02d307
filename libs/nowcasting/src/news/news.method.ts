import { distinctNotes } from '@trama/econometrics';
import { note, releaseDateOf, TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import { checkWhole, defineMethod, periodRowOf } from '@trama/plugin-sdk';
import { Archive } from '../data/archive';
import { edgeNotes, rebaseNotes, rebasings } from '../data/edge';
import type { Vintage } from '../data/information';
import { labelOf, lastOf, stepOf } from '../data/track';
import { currentPeriodOf, MOST_MONTHS_AHEAD, settingsOf, targetPeriodOf } from '../input';
import { fittingWith } from '../models/fitting';
import { SAMPLE_INPUT } from '../sample-activity';
import { decompose } from './news';
import { NowcastNewsInput, NowcastNewsResult } from './news.types';

const IN_TURN = note(
  'ORDER_MATTERS',
  'This model expects nothing of its indicators, so new values are added in order of time, and each gets the change that it caused. Another order would share the same sum differently.',
);

export const newsMethod = defineMethod({
  name: 'news',
  description:
    'Which releases moved an estimate between two days, and by how much. With revised history and the new fit of the model, they add up to the change.',
  input: NowcastNewsInput,
  result: NowcastNewsResult,
  mainRows: 'series',
  charts: [
    { title: 'What moved the estimate', mark: 'BAR', rows: 'series', x: 'name', y: ['news', 'revisions'] },
  ],
  example: { ...SAMPLE_INPUT, since: '2024-07-31' },
  async run(input, context) {
    let done = 0;
    const settings = settingsOf(input, () => context.progress(done));
    const fitting = fittingWith(settings);
    const archive = await Archive.open(input, context);
    const later = input.asOf === undefined ? archive.latest() : await archive.on(input.asOf);
    const earlier = await earlierVintage(archive, input, later);
    const { target } = later;
    const period =
      input.period === undefined ? currentPeriodOf(later) : targetPeriodOf(later, 'period', input.period);
    if (period <= Math.max(lastOf(target), lastOf(earlier.target))) {
      throw new TramaError(
        'BAD_INPUT',
        `"${later.targetKey}" was official through ${labelOf(target, period)} by ${later.date}. Give a later "period".`,
      );
    }
    checkWhole(
      'period, in months after the later day',
      (period - currentPeriodOf(later)) * stepOf(target),
      -Infinity,
      MOST_MONTHS_AHEAD,
    );

    const fit = fitting(input.model, earlier);
    const before = fit.estimate(earlier, period).value;
    done = 0.5;
    const refit = fitting(input.model, later);
    const after = refit.estimate(later, period).value;
    // The earlier parameters belong to the earlier base.
    const factors = rebasings(earlier, later);
    const { revisions, releases, updated } = decompose(
      fit,
      earlier,
      archive.rescaled(later, factors),
      period,
    );

    const impactOf = (items: { key: string; impact: number }[], key?: string): number =>
      sum(items.filter((item) => key === undefined || item.key === key).map(({ impact }) => impact));
    const names = new Map(later.indicators.map(({ key, name }) => [key, name]));
    const targetName = (await context.series(input.target)).name;
    const series = [...new Set([...releases, ...revisions].map(({ key }) => key))].map((key) => {
      const [news, revised] = [impactOf(releases, key), impactOf(revisions, key)];
      return { key, name: names.get(key) ?? targetName, news, revisions: revised, total: news + revised };
    });
    return {
      period: labelOf(target, period),
      since: earlier.date,
      asOf: later.date,
      before,
      after,
      change: after - before,
      news: impactOf(releases),
      revisions: impactOf(revisions),
      reestimation: after - updated,
      series: series.sort((a, b) => Math.abs(b.total) - Math.abs(a.total)),
      releases: releases.map(({ track: { frequency }, period: ordinal, ...row }) => ({
        ...periodRowOf({ frequency, ordinal }),
        ...row,
      })),
      notes: distinctNotes([
        ...earlier.notes,
        ...later.notes,
        ...edgeNotes(later, settings.firstMonth),
        ...rebaseNotes(factors, later),
        ...refit.notes,
        ...(fit.linear ? [] : [IN_TURN]),
        ...(series.length > 0
          ? []
          : [note('NO_NEWS', 'No series that the earlier model reads changed between the two days.')]),
      ]),
    };
  },
});

async function earlierVintage(
  archive: Archive,
  { since, asOf }: NowcastNewsInput,
  later: Vintage,
): Promise<Vintage> {
  if (since !== undefined) {
    const earlier = await archive.on(since);
    if (since < later.date) return earlier;
    throw new TramaError('BAD_INPUT', `"since" is ${since}, and must come before ${later.date}.`);
  }
  const known = archive.versions.filter((version) => asOf === undefined || releaseDateOf(version) <= asOf);
  const previous = known.at(-2);
  if (previous) return archive.on(releaseDateOf(previous), known.at(-1));
  throw new TramaError(
    'BAD_INPUT',
    'There is no earlier version to compare with. Give "since", with "delayDays" and "targetDelayDays".',
  );
}
