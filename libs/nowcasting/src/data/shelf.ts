import {
  parseSeriesReference,
  referenceOf,
  releaseDateOf,
  TramaError,
  type DatasetVersion,
  type Series,
} from '@trama/model';
import { TIME_SERIES, type MethodContext } from '@trama/plugin-sdk';

/** A series of the version that the input names, and the versions that led up to it. */
export interface Holding {
  series: Series;
  versions: DatasetVersion[];
}

export async function holdingOf(context: MethodContext, reference: string): Promise<Holding> {
  const versions = context.vintages(parseSeriesReference(reference).dataset);
  return { series: await context.series(reference), versions };
}

/** The series of a dataset, and those included from others. */
export async function holdingsOf(
  context: MethodContext,
  dataset: string,
  include: readonly string[] = [],
): Promise<Holding[]> {
  const versions = context.vintages(dataset);
  const holdings = (await context.dataset(TIME_SERIES, dataset)).data.series.map((series) => ({
    series,
    versions,
  }));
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
  const found = held?.find(({ key, frequency }) => key === series.key && frequency === series.frequency);
  return found ?? { ...series, ordinals: new Float64Array(), values: new Float64Array() };
}

export function noVintage({ series, versions: [first] }: Holding, day: string, argument: string): TramaError {
  return new TramaError(
    'NO_VINTAGE',
    `No version of "${first.name}" was known on ${day}: the first is of ${releaseDateOf(first)}. Import earlier ` +
      `versions with their release dates, or give "${argument}" to cut "${series.key}" by its delay in publication.`,
  );
}
