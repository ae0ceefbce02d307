import { TramaError, type Note } from '@trama/model';
import { indexOfSeries, TABLE, type MethodContext } from '@trama/plugin-sdk';
import {
  columnsIn,
  Frame,
  parseTerm,
  seriesSource,
  tableSource,
  type DataSource,
  type SampleInput,
} from '../common';
import { openSeries } from '../time-series/input';
import { distinctNotes, transformSeries } from '../time-series/transform/read-terms';

type Terms = readonly (string | undefined)[];

/** Opens a dataset that may be a table or time series, to read these terms from it. */
export async function openSource(
  context: MethodContext,
  input: SampleInput,
  terms: Terms,
): Promise<{ source: DataSource; notes: Note[] }> {
  const table = await context.dataset(TABLE, input.dataset).catch((error: unknown) => {
    if (error instanceof TramaError && error.code === 'WRONG_KIND') return undefined;
    throw error;
  });
  if (table) {
    if (input.include?.length)
      throw new TramaError('BAD_INPUT', '"include" adds series to series, and this dataset is a table.');
    return { source: tableSource(table.data), notes: [] };
  }

  // What is not a key is a function of a whole series, such as cycle(x), or else a slip that this reports.
  const { series } = await openSeries(input, context);
  const index = indexOfSeries(series);
  const isKey = (name: string): boolean => index.find(name) !== undefined;
  const names = terms.flatMap((term) => (term === undefined ? [] : columnsIn(parseTerm(term, isKey))));
  const derived = [...new Set(names)]
    .filter((name) => !isKey(name))
    .map((name) => transformSeries(series, name, input));
  return {
    source: seriesSource([...series, ...derived.map((each) => each.series)], terms),
    notes: distinctNotes(derived.flatMap(({ notes }) => notes)).filter(
      ({ code }) => code !== 'SAMPLE' && code !== 'DROPPED_ROWS',
    ),
  };
}

export async function openFrame(context: MethodContext, input: SampleInput, terms: Terms): Promise<Frame> {
  const { source, notes } = await openSource(context, input, terms);
  const frame = new Frame(source, terms, input);
  frame.notes.unshift(...notes);
  return frame;
}
