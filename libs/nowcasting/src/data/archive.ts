// What was known on a day. A series with a delay is cut from the version named; any other comes from its vintage.
import {
  checkDay,
  listSome,
  note,
  releaseDateOf,
  TramaError,
  type DatasetVersion,
  type Note,
  type Series,
} from '@trama/model';
import { checkWhole, indexOfSeries, type MethodContext } from '@trama/plugin-sdk';
import { daysBefore, lastDayOfMonth } from './days';
import type { Basis, Indicator, Transform, Vintage } from './information';
import { ratesOf } from './rates';
import { currentOn, holdingOf, holdingsOf, noVintage, seriesIn, spacingNotes, type Holding } from './shelf';
import { endedBy, readTerm, sourcesOf } from './terms';
import { endOf, lastOf, trackOf, type Track } from './track';

export interface DataChoice {
  dataset: string;
  include?: string[];
  indicators: { term: string; transform: Transform; delayDays?: number }[];
  delayDays?: number;
  target: string;
  targetTransform: Transform;
  targetDelayDays?: number;
  basis: Basis;
}

interface Recipe {
  term: string;
  transform: Transform;
  delayDays?: number;
  holdings: Holding[];
}

const LONGEST_DELAY = 3660;

export class Archive {
  private constructor(
    private readonly context: MethodContext,
    private readonly choice: DataChoice,
    private readonly target: Holding,
    private readonly recipes: Recipe[],
  ) {}

  static async open(choice: DataChoice, context: MethodContext): Promise<Archive> {
    const holdings = await holdingsOf(context, choice.dataset, choice.include);
    const target = await holdingOf(context, choice.target);
    const index = indexOfSeries(holdings.map(({ series }) => series));
    checkWhole('targetDelayDays', choice.targetDelayDays ?? 0, 0, LONGEST_DELAY);
    const recipes = choice.indicators.map(({ term, transform, delayDays = choice.delayDays }) => {
      checkWhole('delayDays', delayDays ?? 0, 0, LONGEST_DELAY);
      const used = sourcesOf(index, term).map((at) => holdings[at]);
      const isTarget = ({ series, versions }: Holding): boolean =>
        series.key === target.series.key && versions[0].name === target.versions[0].name;
      if (used.some(isTarget))
        throw new TramaError('BAD_INPUT', `The indicator "${term}" reads the target itself.`);
      return { term, transform, delayDays, holdings: used };
    });
    return new Archive(context, choice, target, recipes);
  }

  /** The versions of the indicators' dataset, up to the one named. */
  get versions(): DatasetVersion[] {
    return this.context.vintages(this.choice.dataset);
  }

  /** The versions named, whole. Their day is that of the last release, or else the end of the month after the data. */
  latest(): Vintage {
    const sources = this.recipes.map(({ holdings }) => holdings.map(({ series }) => series));
    const indicators = this.indicatorsOf(sources);
    const target = this.ratesOfTarget(this.target.series);
    const ends = [target, ...indicators.map(({ levels }) => levels)].map((track) =>
      endOf(track, lastOf(track)),
    );
    const [released, targetReleased] = [this.versions, this.target.versions].map(
      (all) => all.at(-1)?.origin.releaseDate,
    );
    const notes = spacingNotes(this.holdings);
    let date = released ?? lastDayOfMonth(Math.max(...ends) + 1);
    if (!released)
      notes.push(note('DATE_ASSUMED', `The indicators have no release date, and are taken as of ${date}.`));
    if (targetReleased && targetReleased > date) {
      const message = `The target is of ${targetReleased}, and the indicators of ${date}. To replay a past day, give "asOf".`;
      notes.push(note('LATER_TARGET', message));
      date = targetReleased;
    }
    const targetKey = this.target.series.key;
    return {
      date,
      released: released ?? date,
      targetKey,
      target,
      indicators,
      sources: sources.flat(),
      notes,
    };
  }

  /** Series are cut before their terms are evaluated, so no filter, lead or mean reaches past the day. */
  async on(date: string, except?: DatasetVersion): Promise<Vintage> {
    checkDay(date);
    const known = async (holding: Holding, delayDays?: number): Promise<Series> =>
      delayDays === undefined
        ? endedBy(await seriesIn(this.context, holding, currentOn(holding.versions, date, except)), date)
        : endedBy(holding.series, daysBefore(date, delayDays));
    const { targetDelayDays } = this.choice;
    const undelayed = this.recipes.filter(({ delayDays }) => delayDays === undefined);
    const version = currentOn(this.versions, date, except);
    if (undelayed.length > 0 && !version)
      throw noVintage({ ...undelayed[0].holdings[0], versions: this.versions }, date, 'delayDays');
    if (targetDelayDays === undefined && !currentOn(this.target.versions, date, except))
      throw noVintage(this.target, date, 'targetDelayDays');

    const sources: Series[][] = [];
    for (const { holdings, delayDays } of this.recipes)
      sources.push(await Promise.all(holdings.map((holding) => known(holding, delayDays))));
    return {
      date,
      released: undelayed.length > 0 && version ? releaseDateOf(version) : date,
      targetKey: this.target.series.key,
      target: this.ratesOfTarget(await known(this.target, targetDelayDays)),
      indicators: this.indicatorsOf(sources),
      sources: sources.flat(),
      notes: [...spacingNotes(this.holdings), ...this.delayNotes()],
    };
  }

  /** A vintage whose series are divided by these factors, by key: back on an earlier base. */
  rescaled(vintage: Vintage, factors: ReadonlyMap<string, number>): Vintage {
    const all = vintage.sources.map((each) => ({
      ...each,
      values: each.values.map((value) => value / (factors.get(each.key) ?? 1)),
    }));
    let taken = 0;
    const sources = this.recipes.map(({ holdings }) => all.slice(taken, (taken += holdings.length)));
    return { ...vintage, indicators: this.indicatorsOf(sources), sources: all };
  }

  private get holdings(): Holding[] {
    return [this.target, ...this.recipes.flatMap(({ holdings }) => holdings)];
  }

  private indicatorsOf(sources: readonly Series[][]): Indicator[] {
    return this.recipes.map(({ term, transform, holdings: [{ series }] }, at) => ({
      key: term,
      name: term === series.key ? series.name : term,
      transform,
      levels: readTerm(sources[at], term),
    }));
  }

  private ratesOfTarget(series: Series): Track {
    const { key, frequency } = series;
    if (frequency !== 'ANNUAL' && frequency !== 'QUARTERLY') {
      throw new TramaError(
        'BAD_INPUT',
        `The target "${key}" is ${frequency.toLowerCase()}, and must be annual or quarterly.`,
      );
    }
    const { targetTransform: transform, basis } = this.choice;
    return ratesOf({ key, transform, levels: trackOf(frequency, series) }, basis);
  }

  private delayNotes(): Note[] {
    const delayed = this.recipes.filter(({ delayDays }) => delayDays !== undefined).map(({ term }) => term);
    if (this.choice.targetDelayDays !== undefined) delayed.unshift(this.target.series.key);
    const message =
      `Cut by their delays in publication: ${listSome(delayed)}. Their values are the revised ones, which ` +
      'usually makes a model look better than it would have been at the time.';
    return delayed.length > 0 ? [note('REVISED_DATA', message)] : [];
  }
}
