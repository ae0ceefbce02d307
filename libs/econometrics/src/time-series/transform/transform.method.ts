import { note } from '@trama/model';
import {
  defineMethod,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
  TIME_SERIES,
} from '@trama/plugin-sdk';
import { checkList, openSeries, SERIES_TERM_SYNTAX, TimeSeriesInput } from '../input';
import { distinctNotes, periodRowAt, transformSeries } from './read-terms';

@InputType({ description: 'A series to make.' })
class TransformedSeries {
  @Field(() => String, { description: `What to compute. ${SERIES_TERM_SYNTAX}` })
  term!: string;

  @Field(() => String, { nullable: true, description: 'Its key in the new dataset. By default, the term.' })
  key?: string;
}

@InputType()
class SeriesTransformInput extends TimeSeriesInput {
  @Field(() => [TransformedSeries], {
    description: 'The series to make. Each keeps its own span and frequency.',
  })
  series!: TransformedSeries[];
}

@ObjectType({ description: 'The value of a new series in one period.' })
class TransformedObservation extends PeriodRow {
  @Field(() => String, { description: 'The key of the series.' })
  key!: string;

  @Field(() => Float, { description: 'In the unit that the term gives it.' })
  value!: number;
}

@ResultType('Transformed series.')
class SeriesTransformResult extends MethodResult {
  @Field(() => [TransformedObservation], { description: 'By series and period.' })
  rows!: TransformedObservation[];
}

export const transformMethod = defineMethod({
  name: 'transform',
  description:
    'Makes new series from old: logs, differences, growth rates, ratios, indices, Hodrick-Prescott cycles and ' +
    'trends, and longer periods. It also cuts their span and joins datasets.',
  input: SeriesTransformInput,
  result: SeriesTransformResult,
  yields: TIME_SERIES,
  charts: [{ title: 'The new series', mark: 'LINE', rows: 'rows', x: 'date', y: ['value'], facets: ['key'] }],
  example: {
    dataset: 'es-gdp',
    series: [
      { term: 'growth(volume, 4)', key: 'growth' },
      { term: 'cycle(log(volume-adjusted))', key: 'cycle' },
    ],
  },
  async run(input, context) {
    const { series, regions } = await openSeries(input, context);
    const made = input.series.map(({ term, key }) => {
      const each = transformSeries(series, term, input);
      const notes = each.notes.map(({ code, message }) => note(code, `${key ?? term}: ${message}`));
      return { series: { ...each.series, key: key ?? each.series.key }, notes };
    });
    const yielded = { series: made.map((each) => each.series), regions };
    checkList(
      'series',
      yielded.series.map(({ key }) => key),
    );
    return {
      rows: () =>
        yielded.series.flatMap((each) =>
          Array.from(each.values, (value, at) => ({ key: each.key, ...periodRowAt(each, at), value })),
        ),
      yielded,
      notes: distinctNotes(made.flatMap(({ notes }) => notes)),
    };
  },
});
