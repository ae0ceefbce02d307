import {
  note,
  parseSeriesReference,
  referenceOf,
  releaseDateOf,
  TramaError,
  type DatasetVersion,
  type Note,
  type Series,
} from '@trama/model';
import { TIME_SERIES, type MethodContext } from '@trama/plugin-sdk';

/** A series of the version that the input names, and the versions that led up to it. */
export interface Holding {
  series: Series;
  versions: DatasetVersion[];
  /** It is stored by months, and read by quarters or years. */
  isRespaced: boolean;
}

/** With fewer values, their spacing may be chance. */
const LEAST_SPACED = 4;

/** A sheet of months often holds a quarterly or annual series too, in the same month of each period. */
function atOwnFrequency(series: Series): Series {
  if (series.frequency !== 'MONTHLY') return series;
  const months = series.ordinals.filter((_, at) => !Number.isNaN(series.values[at]));
  const step = [12, 3].find((length) => months.every((month) => (month - months[0]) % length === 0));
  if (!step || months.length < LEAST_SPACED) return series;
  return {
    ...series,
    frequency: step === 3 ? 'QUARTERLY' : 'ANNUAL',
    ordinals: months.map((month) => Math.floor(month / step)),
    values: series.values.filter((value) => !Number.isNaN(value)),
  };
}

function hold(stored: Series, versions: DatasetVersion[]): Holding {
  const series = atOwnFrequency(stored);
  return { series, versions, isRespaced: series !== stored };
}

export async function holdingOf(context: MethodContext, reference: string): Promise<Holding> {
  const versions = context.vintages(parseSeriesReference(reference).dataset);
  return hold(await context.series(reference), versions);
}

/** The series of a dataset, and those included from others. */
export async function holdingsOf(
  context: MethodContext,
  dataset: string,
  include: readonly string[] = [],
): Promise<Holding[]> {
  const versions = context.vintages(dataset);
  const holdings = (await context.dataset(TIME_SERIES, dataset)).data.series.map((series) =>
    hold(series, versions),
  );
  for (const reference of include) {
    const added = await holdingOf(context, reference);
    if (holdings.some(({ series }) => series.key === added.series.key)) {
      throw new TramaError(
        'DUPLICATE_CODE',
        `"${dataset}" already has a series with the key of "${reference}".`,
      );
    }
    holdings.push(added);
  }
  return holdings;
}

/** The version that was current on a day, leaving out `except`. */
export function currentOn(
  versions: readonly DatasetVersion[],
  day: string,
  except?: DatasetVersion,
): DatasetVersion | undefined {
  return versions.findLast((version) => version.id !== except?.id && releaseDateOf(version) <= day);
}

/** A series as a version had it: without values if it was not there yet. */
export async function seriesIn(
  context: MethodContext,
  { series }: Holding,
  version?: DatasetVersion,
): Promise<Series> {
  const held = version && (await context.dataset(TIME_SERIES, referenceOf(version))).data.series;
  const stored = held?.find(({ key }) => key === series.key);
  const found = stored && atOwnFrequency(stored);
  return found?.frequency === series.frequency
    ? found
    : { ...series, ordinals: new Float64Array(), values: new Float64Array() };
}

export function noVintage({ series, versions: [first] }: Holding, day: string, argument: string): TramaError {
  return new TramaError(
    'NO_VINTAGE',
    `No version of "${first.name}" was known on ${day}: the first is of ${releaseDateOf(first)}. Import earlier ` +
      `versions with their release dates, or give "${argument}" to cut "${series.key}" by its delay in publication.`,
  );
}

export function spacingNotes(holdings: readonly Holding[]): Note[] {
  return holdings
    .filter(({ isRespaced }) => isRespaced)
    .map(({ series: { key, frequency } }) =>
      note(
        'RESPACED',
        `"${key}" is stored by months, and is read as ${frequency.toLowerCase()}, since it has one value in each such period.`,
      ),
    );
}
