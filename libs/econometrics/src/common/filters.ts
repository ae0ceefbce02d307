import { indexOfCodes, codesOf, counted, note, TramaError, type Note } from '@trama/model';
import { numbersIn } from './evaluate';
import type { SampleFilter } from './input.types';
import { positionsUpTo } from './moments';
import { positionsWithin, type PeriodRange } from './series-frame';
import type { DataSource } from './source';

export interface SampleChoice extends PeriodRange {
  filters?: readonly SampleFilter[];
  dropNonPositive?: boolean;
}

/** The rows that the filters and the range of periods choose. */
export function chooseRows(source: DataSource, choice: SampleChoice): { rows: Int32Array; notes: Note[] } {
  const { filters = [], from, to } = choice;
  let rows = positionsUpTo(source.rowCount);
  if (from !== undefined || to !== undefined) {
    if (!source.calendar) {
      throw new TramaError(
        'BAD_INPUT',
        '"from" and "to" need periods. Choose the rows of a table with "filters".',
      );
    }
    rows = positionsWithin(source.calendar, choice);
  }
  if (filters.length === 0) return { rows, notes: [] };
  if (source.isSeries)
    throw new TramaError('BAD_INPUT', 'Cut time series with "from" and "to", not with "filters".');
  const before = rows.length;
  for (const filter of filters) rows = rows.filter(predicateOf(source, filter));
  return { rows, notes: [note('FILTERED', `The filters keep ${rows.length} of ${counted(before, 'row')}.`)] };
}

function predicateOf(source: DataSource, filter: SampleFilter): (row: number) => boolean {
  const column = source.column(filter.column);
  const { atLeast = -Infinity, atMost = Infinity } = filter;
  const numbers = atLeast > -Infinity || atMost < Infinity ? numbersIn(column) : undefined;
  const codes = codesOf(column);
  // A value that the column never holds is taken for a slip: ignoring it would keep rows meant to be left out.
  const setOf = (values?: readonly string[]): Set<string> | undefined => {
    if (!values) return undefined;
    const index = indexOfCodes(
      [...new Set(codes)].filter((code) => code !== null),
      `value of ${column.name}`,
    );
    return new Set(values.map((value) => index.get(value).code));
  };
  const [wanted, unwanted] = [setOf(filter.in), setOf(filter.notIn)];
  return (row) => {
    const code = codes[row];
    if (code === null || wanted?.has(code) === false || unwanted?.has(code)) return false;
    return !numbers || (numbers[row] >= atLeast && numbers[row] <= atMost);
  };
}
