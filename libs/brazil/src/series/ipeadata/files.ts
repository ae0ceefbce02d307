// The exports of Ipeadata's site: dates down the rows, or places down the rows and periods across.
import { cellAt, numberReader, openSheets, placeOf, textOf, type InputFile, type Sheet } from '@trama/files';
import { fold, TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import type { Collector, SeriesHeading } from '../collector';
import { bodyRows, headedColumns, periodsIn, readDatedColumns } from '../dated-sheet';
import { baseNameOf, keyPartOf, namedAfterFile } from '../keys';
import { FREQUENCY_OPTION, isJson, type Publisher } from '../publisher';
import { inTerritory, IPEADATA_CODE, readReplies, replyIn, unitOf } from './replies';

/** Name, unit, source and code. */
const FULL_HEADING = /^(.+) - (.+?) - (.+?) - ([A-Za-z][A-Za-z\d]*_\w+|[A-Z][A-Z\d]{2,})$/;

const MARKS = [
  /^[[{][^]*"(?:VALDATA|SERCODIGO)"\s*:/,
  /^"?Data"?[;,\t](?!"?\d+ - ).+ - .+ - [A-Z][A-Z\d]*_\w+"?(?:[;,\t]|$)/im,
  /^"?Sigla"?[;,\t]"?C.{1,3}digo"?[;,\t][^;,\t]+[;,\t]"?\d{4}/im,
];

/** All that is left of an export whose heading was renamed: each line of the one series ends in a separator. */
const RENAMED = /^data([;,])[^;,\n]+\1\n\d\d\/\d\d\/\d{4}\1.*\1\n/i;

export const IPEADATA: Publisher = {
  format: 'ipeadata',
  description: 'Series of Ipeadata, from its site (CSV or workbook) or its service (JSON).',
  citation: 'Ipea, Ipeadata',
  options: [
    { name: 'series', description: 'the code of the series, if the files do not say' },
    FREQUENCY_OPTION,
  ],
  recognises: (opening, file) =>
    MARKS.some((mark) => mark.test(opening)) ||
    (RENAMED.test(opening) && file.head(1)[0] === 0xef) ||
    (/^ipeadata/i.test(baseNameOf(file)) && /^"?data"?[;,\t]/i.test(opening)),
  async read(files, options, collector) {
    const { series } = options;
    if (series !== undefined && !IPEADATA_CODE.test(series)) {
      const cause = `--series takes the code of one series, such as BM12_TJOVER12, not "${series}".`;
      throw new TramaError('BAD_INPUT', cause);
    }
    const replies = files.filter(isJson).map((file) => replyIn(file, options.encoding));
    readReplies(replies, series, collector);
    for (const file of files.filter((each) => !isJson(each))) {
      const [sheet] = await openSheets(file, options);
      const header = sheet.rows.findIndex((row) => fold(textOf(row[0])) === 'sigla');
      if (header >= 0) readRegional(sheet, header, file, options, collector);
      else readDatedColumns(sheet, (text) => headingOf(text, series), options, collector);
    }
  },
};

function headingOf(text: string, statedCode?: string): SeriesHeading {
  const match = FULL_HEADING.exec(text);
  if (match) return { key: match[4].toUpperCase(), name: match[1], unit: unitOf(match[2]) };
  return { key: statedCode?.toUpperCase() ?? keyPartOf(text), name: text };
}

function readRegional(
  sheet: Sheet,
  header: number,
  file: InputFile,
  options: ImportOptions,
  collector: Collector,
): void {
  const textAt = (row: number, column: number): string => textOf(cellAt(sheet, row, column));
  const rows = bodyRows(sheet, header);
  const columns = headedColumns(sheet, header, 3, rows);
  if (rows.length === 0 || columns.length === 0) {
    throw new TramaError('UNRECOGNISED_LAYOUT', 'There are no values below this.', placeOf(sheet, header));
  }
  // A comma in the title, which is not quoted, splits it into cells.
  const title = sheet.rows
    .slice(0, header)
    .map((row) => row.map(textOf).filter(Boolean).join(', '))
    .find(Boolean);
  if (!title && !options.series) collector.note(namedAfterFile(file).note);
  const series = headingOf(title ?? namedAfterFile(file).name, options.series);
  const periods = periodsIn(sheet, { rows: [header], columns }, options, collector);
  const numberAt = numberReader(sheet, { rows, columns }, options);
  for (const row of rows) {
    const [code, name] = [textAt(row, 1), textAt(row, 2)];
    if (!name) throw new TramaError('BAD_CELL', 'The place has no name.', placeOf(sheet, row, 2));
    const heading = inTerritory(series, { code, name, levels: [textAt(header, 2)] });
    for (const [at, column] of columns.entries()) {
      collector.add(heading, periods[at], numberAt(row, column) ?? NaN, placeOf(sheet, row, column));
    }
  }
  collector.note(...sheet.notes, ...numberAt.notes);
}
