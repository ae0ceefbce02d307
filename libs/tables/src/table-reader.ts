import { cellAt, isBlank, openSheets, readWrittenPeriods, unpack } from '@trama/files';
import {
  formatPeriod,
  listSome,
  note,
  periodOfDate,
  TramaError,
  type Column,
  type Note,
  type Table,
} from '@trama/model';
import { defineReader, Fit, TABLE, type ImportOptions } from '@trama/plugin-sdk';
import { checkPercentages, numbersIn, readLabels, readNumbers } from './cells';
import type { FrameColumn } from './columns';
import { frameOf, type Frame } from './frame';
import { TABLE_OPTIONS } from './options';
import { isHeader, seriesLayoutOf } from './series-layout';
import { dropTotals } from './totals';

export const tableReader = defineReader<Table>({
  format: 'table',
  description: 'Any table with a header row, as columns of numbers or text.',
  options: TABLE_OPTIONS,
  async detect(files, options) {
    for (const file of unpack(files)) await openSheets(file, options);
    return Fit.FALLBACK;
  },
  async read(given, options) {
    const files = unpack(given);
    if (files.length !== 1) {
      const names = listSome(files.map(({ name }) => name));
      throw new TramaError('BAD_INPUT', `A plain table is one file. Import these one at a time: ${names}.`);
    }
    const frame = await frameOf(files[0], options);
    const numeric = frame.columns.filter(({ type }) => type === 'number');
    const read = numbersIn(frame, numeric, options);
    const { rows, notes } = dropTotals(frame, numeric, read);

    const columns = frame.columns.map((column): Column => {
      const { name, type, index } = column;
      if (type === 'period')
        return { name, type: 'text', values: periodLabels(frame, column, rows, options, notes) };
      if (type !== 'number') return { name, type: 'text', values: readLabels(frame, column, rows) };
      const values = readNumbers(column, rows, read);
      checkPercentages(frame, rows, [index], read);
      return { name, type, values };
    });

    const texts = columns.filter(({ type }) => type === 'text').map(({ name }) => `"${name}"`);
    if (texts.length > 0)
      notes.push(note('TEXT_COLUMNS', `Read as text: ${listSome(texts, 30)}; see --number-columns.`));
    if (seriesLayoutOf(frame)?.isLabelledAsSeries) {
      notes.push(note('OTHER_FORMAT', 'Read as a plain table. For time series, add --format time-series.'));
    }
    return { kind: TABLE, data: { columns }, notes: [...frame.notes, ...notes, ...read.notes] };
  },
});

/** Periods in the forms that sort by time. Those that cannot be read with certainty stay as written. */
function periodLabels(
  frame: Frame,
  column: FrameColumn,
  rows: readonly number[],
  options: ImportOptions,
  notes: Note[],
): (string | null)[] {
  const labels = readLabels(frame, column, rows);
  const dated = rows.filter((row) => !isBlank(cellAt(frame.sheet, row, column.index)));
  try {
    const found = readWrittenPeriods(frame.sheet, { rows: dated, columns: [column.index] }, options);
    // Under a header that does not speak of time, `sep30` is more likely a label than a month of 2030.
    if (found.notes.some(({ code }) => code === 'CENTURY_ASSUMED') && !isHeader('period', column))
      return labels;
    const standard = new Map<string | null, string>();
    let next = 0;
    rows.forEach((row, at) => {
      if (row !== dated[next]) return;
      const { frequency, year, month, day } = found.written[next++];
      const period = standard.has(labels[at]) ? undefined : periodOfDate(frequency, year, month, day);
      if (period) standard.set(labels[at], formatPeriod(period));
    });
    const changed = [...standard].find(([written, rewritten]) => written !== rewritten);
    if (changed) {
      const message = `In "${column.name}", periods such as "${changed[0]}" are stored as ${changed[1]}; --text-columns keeps them as written.`;
      notes.push(note('PERIODS_REWRITTEN', message), ...found.notes);
    }
    return labels.map((label) => standard.get(label) ?? label);
  } catch (error) {
    if (!(error instanceof TramaError)) throw error;
    notes.push(note('PERIODS_AS_WRITTEN', `"${column.name}" was kept as written. ${error.message}`));
    return labels;
  }
}
