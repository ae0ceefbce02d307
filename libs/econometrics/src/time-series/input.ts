import { TramaError, type SeriesCollection } from '@trama/model';
import {
  DatasetField,
  Field,
  InputType,
  SeriesField,
  TIME_SERIES,
  type MethodContext,
} from '@trama/plugin-sdk';
import { readTerms, type SeriesSample } from './transform/read-terms';

/** How a field that takes terms of series ends its description. */
export const SERIES_TERM_SYNTAX =
  'A term is a key, or log(x), diff(x, 1), lag(x, 1), x/z, growth(x, 1), rebase(x, 2020), cycle(x, 1600), ' +
  'trend(x, 1600), monthly(x, mean), quarterly(x, sum) or annual(x, last). Terms nest.';

@InputType()
export abstract class TimeSeriesInput {
  @DatasetField(TIME_SERIES, { description: 'The time series whose keys the terms use.' })
  dataset!: string;

  @SeriesField({
    list: true,
    nullable: true,
    description: 'Series of other datasets, as dataset/key, for terms to use by key.',
  })
  include?: string[];

  @Field(() => String, {
    nullable: true,
    description: 'The first period to use. diff and lag may reach before it.',
  })
  from?: string;

  @Field(() => String, { nullable: true, description: 'The last period to use.' })
  to?: string;
}

/** The series that an input's terms may name. */
export async function openSeries(input: TimeSeriesInput, context: MethodContext): Promise<SeriesCollection> {
  const { data } = await context.dataset(TIME_SERIES, input.dataset);
  const series = [...data.series];
  for (const reference of input.include ?? []) {
    const { regionCode, ...added } = await context.series(reference);
    if (series.some(({ key }) => key === added.key)) {
      throw new TramaError(
        'DUPLICATE_CODE',
        `The key of "${reference}" is taken. Give it another with econometrics.transform.`,
      );
    }
    series.push(data.regions.some(({ code }) => code === regionCode) ? { ...added, regionCode } : added);
  }
  return { series, regions: data.regions };
}

export async function openSample(
  input: TimeSeriesInput,
  context: MethodContext,
  terms: readonly string[],
): Promise<SeriesSample> {
  return readTerms((await openSeries(input, context)).series, terms, input);
}

export function checkList(name: string, items: readonly (string | number)[], least = 1): void {
  if (items.length < least)
    throw new TramaError('BAD_INPUT', `"${name}" needs at least ${least}, and lists ${items.length}.`);
  const repeated = items.find((item, at) => items.indexOf(item) !== at);
  if (repeated !== undefined) throw new TramaError('BAD_INPUT', `"${name}" lists "${repeated}" twice.`);
}
