// The sheets of SGS and Ipeadata, which write periods as dates or as numbered months.
import {
  cellAt,
  gridOf,
  isBlank,
  isRemark,
  numberReader,
  placeOf,
  readWrittenPeriods,
  span,
  textOf,
  type Block,
  type Sheet,
  type WrittenPeriod,
} from '@trama/files';
import { TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import type { Collector, SeriesHeading } from './collector';
import { labelOf } from './publisher';

/** The rows below a header that are neither blank nor a footer. */
export function bodyRows(sheet: Sheet, header: number): number[] {
  return span(header + 1, sheet.rows.length - 1).filter((row) => {
    const label = textOf(cellAt(sheet, row, 0));
    return !sheet.rows[row].every(isBlank) && !/^(?:fonte|source)$/i.test(label) && !isRemark(label);
  });
}

/** The columns from `first` on that have a heading. A value in any other means that its row has slipped. */
export function headedColumns(
  sheet: Sheet,
  header: number,
  first: number,
  rows: readonly number[],
): number[] {
  return span(first, sheet.width - 1).filter((column) => {
    if (!isBlank(cellAt(sheet, header, column))) return true;
    const row = rows.find((each) => !isBlank(cellAt(sheet, each, column)));
    if (row === undefined) return false;
    throw new TramaError('BAD_CELL', 'This value has no heading above it.', placeOf(sheet, row, column));
  });
}

/** Where the cells allow two readings, the publishers' holds: the day comes first, and `03/2012` is a month. */
export function periodsIn(
  sheet: Sheet,
  block: Block,
  options: ImportOptions,
  collector: Collector,
): WrittenPeriod[] {
  const { rows, columns } = gridOf(block);
  const isMonth = /^(?:\d\d\/\d{4}|\d{4}[.,]\d\d)$/.test(textOf(cellAt(sheet, rows[0], columns[0])));
  const read = (dateOrder?: string): WrittenPeriod[] => {
    const frequency = options.frequency ?? (isMonth ? 'monthly' : undefined);
    const { written, notes } = readWrittenPeriods(sheet, block, { dateOrder, frequency });
    collector.note(...notes);
    return written;
  };
  try {
    return read(options.dateOrder);
  } catch (error) {
    if (error instanceof TramaError && error.code === 'AMBIGUOUS') return read(options.dateOrder ?? 'dmy');
    throw error;
  }
}

/** The row whose first cell says "Data". */
export function dateHeaderOf(sheet: Sheet): number {
  const header = sheet.rows.findIndex((row) => /^dat[ae]$/i.test(textOf(row[0])));
  if (header >= 0) return header;
  throw new TramaError('UNRECOGNISED_LAYOUT', 'No row starts with the heading "Data".', placeOf(sheet));
}

/** Dates down the first column, and a series in each other column for which `headingOf` gives one. */
export function readDatedColumns(
  sheet: Sheet,
  headingOf: (text: string) => SeriesHeading | undefined,
  options: ImportOptions,
  collector: Collector,
): void {
  const header = dateHeaderOf(sheet);
  const rows = bodyRows(sheet, header);
  const series = headedColumns(sheet, header, 1, rows).flatMap((column) => {
    const heading = headingOf(labelOf(cellAt(sheet, header, column)));
    return heading ? [{ column, heading }] : [];
  });
  if (rows.length === 0 || series.length === 0) {
    throw new TramaError('UNRECOGNISED_LAYOUT', 'There are no values below this.', placeOf(sheet, header));
  }
  const periods = periodsIn(sheet, { rows, columns: [0] }, options, collector);
  const numberAt = numberReader(sheet, { rows, columns: series.map(({ column }) => column) }, options);
  for (const { column, heading } of series) {
    for (const [at, row] of rows.entries()) {
      collector.add(heading, periods[at], numberAt(row, column) ?? NaN, placeOf(sheet, row, column));
    }
  }
  collector.note(...sheet.notes, ...numberAt.notes);
}
