import { didYouMean, TramaError, type CodeIndex, type DatasetVersion, type Frequency } from '@trama/model';
import { Dataset, Field, FrequencyType, indexOfSeries, ObjectType, TIME_SERIES } from '@trama/plugin-sdk';
import type { RequestContext } from '../context';

@ObjectType({ description: 'A stored time series.' })
export class TimeSeries {
  position!: number;

  @Field(() => String, { description: "Unique in its dataset. A column's key is its header." })
  key!: string;

  @Field(() => String, { description: 'dataset/key, as methods take it.' })
  reference!: string;

  @Field(() => String, { description: 'What it measures.' })
  name!: string;

  @Field(() => FrequencyType, { description: 'The length of its periods.' })
  frequency!: Frequency;

  @Field(() => String, { nullable: true, description: 'The unit of its values, if known.' })
  unit?: string;

  @Field(() => String, { nullable: true, description: 'The region that it describes, if known.' })
  regionCode?: string;

  @Field(() => Dataset, { description: 'The dataset that holds it.' })
  dataset!: Dataset;
}

export interface SeriesSelection {
  dataset?: string | null;
  keys?: string[] | null;
  regions?: string[] | null;
}

/** Series come in the order of `keys`, or else in their datasets' own. An unknown key or region is an error. */
export async function selectSeries(
  selection: SeriesSelection,
  context: RequestContext,
): Promise<TimeSeries[]> {
  const { dataset, keys, regions } = selection;
  const datasets =
    typeof dataset === 'string'
      ? [await context.version(dataset, TIME_SERIES)]
      : (await context.latest()).filter(({ kind }) => kind === TIME_SERIES.name);
  const scope = await Promise.all(datasets.map((each) => shelfOf(each, context, dataset ?? each.name)));

  const named = keys && (await Promise.all(keys.map((key) => seriesNamed(key, scope, !dataset, context))));
  const series = named ? [...new Set(named.flat())] : scope.flatMap((shelf) => shelf.series);
  if (!regions) return series;
  const { index } = await context.directory(dataset ? datasets[0] : undefined);
  const codes = new Set(regions.map((region) => index.get(region).code));
  return series.filter(({ regionCode }) => regionCode !== undefined && codes.has(regionCode));
}

/** One dataset's series, under the name that it was asked for by. */
interface Shelf {
  name: string;
  series: TimeSeries[];
  index: CodeIndex;
}

async function shelfOf(dataset: DatasetVersion, context: RequestContext, name: string): Promise<Shelf> {
  const stored = await context.series.load(dataset.id);
  const series = stored.map((each) => ({ ...each, dataset, reference: `${name}/${each.key}` }));
  return { name, series, index: indexOfSeries(series) };
}

async function seriesNamed(
  key: string,
  scope: Shelf[],
  mayLeaveScope: boolean,
  context: RequestContext,
): Promise<TimeSeries[]> {
  // A key may hold a slash of its own, so it is tried whole before it is read as dataset/key.
  const found = scope.flatMap(({ series, index }) => {
    const position = index.find(key);
    return position === undefined ? [] : [series[position]];
  });
  if (found.length > 0) return found;

  const [prefix, ...rest] = key.split('/');
  let shelf = scope.find(({ name }) => name === prefix);
  if (!shelf && mayLeaveScope && prefix.includes('@') && rest.length > 0) {
    shelf = await shelfOf(await context.version(prefix, TIME_SERIES), context, prefix);
  }
  if (shelf && rest.length > 0) return [shelf.series[shelf.index.positionOf(rest.join('/'))]];
  const known = scope.flatMap(({ series }) =>
    series.map((each) => (scope.length > 1 ? each.reference : each.key)),
  );
  throw new TramaError('UNKNOWN_CODE', `Unknown series "${key}".${didYouMean(key, known)}`);
}
