import {
  indexOfCodes,
  formatPeriod,
  rowCountOf,
  type Column,
  type Frequency,
  type Series,
  type Table,
} from '@trama/model';
import { indexOfSeries, TABLE, type MethodContext } from '@trama/plugin-sdk';
import { columnsIn, parseTerm } from './expression';
import { layOutSeries } from './series-frame';

/** Rows that terms can be read from: a table, a panel, or series side by side. */
export interface DataSource {
  table: Table;
  rowCount: number;
  has(name: string): boolean;
  column(name: string): Column;
  /** For messages: "row 3 (Vitória)" or "2024-Q1". */
  placeOf(row: number): string;
  /** The period of each row, when rows have periods. */
  calendar?: { frequency: Frequency; ordinals: Float64Array };
  /** The row that lies so many periods earlier, or -1. Absent if the rows have no order in time. */
  earlier?(row: number, periods: number): number;
  /** The rows are consecutive periods, so none may be dropped from the middle. */
  isSeries?: boolean;
}

export function tableSource(table: Table): DataSource {
  const index = indexOfCodes(
    table.columns.map(({ name }) => name),
    'column',
  );
  const labels = table.columns.find(({ type }) => type === 'text')?.values;
  return {
    table,
    rowCount: rowCountOf(table),
    has: (name) => index.find(name) !== undefined,
    column: (name) => table.columns[index.positionOf(name)],
    placeOf: (row) => `row ${row + 1}${labels?.[row] ? ` (${labels[row]})` : ''}`,
  };
}

export async function openTable(
  context: MethodContext,
  { dataset }: { dataset: string },
): Promise<DataSource> {
  return tableSource((await context.dataset(TABLE, dataset)).data);
}

/** Only the series that the terms name are laid out, so a dataset may hold others of any frequency. */
export function seriesSource(series: readonly Series[], terms: readonly (string | undefined)[]): DataSource {
  const index = indexOfSeries(series);
  const has = (name: string): boolean => index.find(name) !== undefined;
  const names = terms.flatMap((term) => (term === undefined ? [] : columnsIn(parseTerm(term, has))));
  const used = [...new Set(names.map((name) => index.positionOf(name)))];
  const { columns, ...calendar } = layOutSeries(used.map((at) => series[at]));
  const rowCount = calendar.ordinals.length;
  return {
    table: { columns },
    rowCount,
    has,
    column: (name) => columns[used.indexOf(index.positionOf(name))],
    placeOf: (row) => formatPeriod({ frequency: calendar.frequency, ordinal: calendar.ordinals[row] }),
    calendar,
    earlier: (row, periods) => (row - periods >= 0 && row - periods < rowCount ? row - periods : -1),
    isSeries: true,
  };
}
