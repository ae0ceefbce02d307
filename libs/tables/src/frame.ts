import {
  cellAt,
  isBlank,
  looksLikePeriod,
  looksNumeric,
  parseRange,
  placeOf,
  span,
  splitDeclaredType,
  textOf,
  type Cell,
  type CellRange,
  type InputFile,
  type Sheet,
} from '@trama/files';
import { counted, note, TramaError, type Note } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { nameColumns, typeColumns, type FrameColumn } from './columns';
import { dataSheetOf } from './data-sheet';
import { findFooter } from './footer';
import { findHeader, type Header } from './header';
import { filledColumns, firstText, isValue, isWord, quoteRows, rowName } from './rows';
import { findTotalLabels } from './totals';

/** A sheet's table, located and typed but not yet read. */
export interface Frame {
  sheet: Sheet;
  headerRow: number;
  columns: FrameColumn[];
  /** The rows of data, those that may be totals among them. */
  rows: number[];
  /** For each row that may be a total, the column that says so. */
  totalLabels: Map<number, number>;
  notes: Note[];
}

const frames = new WeakMap<Sheet, { key: string; frame: Frame }>();

/** Made once for a file, though both readers detect with it and one then reads. */
export async function frameOf(file: InputFile, options: ImportOptions): Promise<Frame> {
  const { sheet, notes } = await dataSheetOf(file, options);
  const key = JSON.stringify(options);
  const known = frames.get(sheet);
  if (known?.key === key) return known.frame;
  const frame = buildFrame(options.range ? crop(sheet, parseRange(options.range)) : sheet, options, notes);
  frames.set(sheet, { key, frame });
  return frame;
}

/** Blanks all that lies outside a range, so that cells keep their addresses. */
function crop(sheet: Sheet, { top, left, bottom, right }: CellRange): Sheet {
  const rows = sheet.rows
    .slice(0, bottom + 1)
    .map((cells, row) => (row < top ? [] : cells.slice(0, right + 1).fill(null, 0, left)));
  return { ...sheet, rows };
}

function buildFrame(sheet: Sheet, options: ImportOptions, notes: Note[]): Frame {
  const filled = span(0, sheet.rows.length - 1).filter((row) => !sheet.rows[row].every(isBlank));
  if (filled.length === 0)
    throw new TramaError('UNRECOGNISED_LAYOUT', 'There are no values.', placeOf(sheet));
  // A file that declares its types was made with care, and is taken row for row.
  const isDeclared = sheet.rows[filled[0]].some((cell) => splitDeclaredType(textOf(cell)).declared);
  const isExact = isDeclared || options.range !== undefined;
  const header: Header = isExact ? { row: filled[0] } : findHeader(sheet, filled);
  if (!isExact) checkIsHeader(sheet, header.row, filled[filled.indexOf(header.row) + 1]);

  const below = filled.filter((row) => row > (header.unitRow ?? header.row));
  const footer = isExact ? [] : findFooter(sheet, below, header.row);
  const isComment = (row: number): boolean =>
    sheet.rows[row].length < sheet.rows[header.row].length &&
    filledColumns(sheet, row).length === 1 &&
    firstText(sheet, row).startsWith('#');
  const skipped = new Set([...filled.filter((row) => row < (header.groupRow ?? header.row)), ...footer]);
  if (!isExact) for (const row of below) if (isComment(row)) skipped.add(row);
  const rows = below.filter((row) => !skipped.has(row));
  if (rows.length === 0 && !isDeclared) {
    throw new TramaError(
      'UNRECOGNISED_LAYOUT',
      'No rows of data follow the header.',
      placeOf(sheet, header.row),
    );
  }

  if (skipped.size > 0) {
    const quoted = quoteRows(
      sheet,
      [...skipped].sort((a, b) => a - b),
    );
    notes.push(
      note('ROWS_SKIPPED', `Skipped as titles and notes: ${quoted}. --range names the cells to read.`),
    );
  }
  if (header.unitRow !== undefined)
    notes.push(note('UNIT_ROW', `Read as units: ${quoteRows(sheet, [header.unitRow])}.`));
  const blanks = (rows.at(-1) ?? 0) - (header.unitRow ?? header.row) - (below.length - footer.length);
  if (blanks > 0) notes.push(note('BLANK_ROWS', `Skipped ${counted(blanks, 'blank row')} within the table.`));

  if (sheet.text?.endsWithLineBreak === false && rows.at(-1) === sheet.text.lines.length - 1) {
    const last = quoteRows(sheet, rows.slice(-1));
    notes.push(note('NO_FINAL_LINE_BREAK', `No line break ends the file. Check that ${last} is whole.`));
  }

  const named = nameColumns(sheet, header, rows);
  notes.push(...checkRowLengths(sheet, rows, (named.at(-1)?.index ?? 0) + 1, isExact));
  const totalLabels =
    isDeclared || options.totals === 'keep' ? new Map<number, number>() : findTotalLabels(sheet, rows);
  const columns = typeColumns(sheet, named, rows, totalLabels, options);
  return { sheet, headerRow: header.row, columns, rows, totalLabels, notes };
}

/** Taking a row of data for the header would lose it. Years and codes may be names. */
function checkIsHeader(sheet: Sheet, row: number, next: number): void {
  const namesValues = (cell: Cell, column: number): boolean =>
    isWord(cell) && !isValue(cell) && isValue(cellAt(sheet, next, column));
  if (
    sheet.rows[row].some(namesValues) ||
    sheet.rows[row].slice(1).some((cell) => /^0\d+$/.test(textOf(cell)))
  )
    return;
  const cells = sheet.rows[row].filter((cell) => !isBlank(cell));
  const values = cells.filter((cell) => looksNumeric(cell) && !looksLikePeriod(cell));
  if (
    values.length === 0 ||
    values.length < cells.slice(1).filter((cell) => !looksLikePeriod(cell)).length / 2
  )
    return;
  if (cells.filter(looksLikePeriod).length > Math.max(1, values.length)) return;
  throw new TramaError(
    'UNRECOGNISED_LAYOUT',
    'The table starts with numbers, not with the names of its columns. Add a header, or if this is one, name the cells with --range.',
    placeOf(sheet, row),
  );
}

/** Some programs leave out a row's last empty fields. When only the last row is short, the file was cut. */
function checkRowLengths(sheet: Sheet, rows: readonly number[], width: number, isExact: boolean): Note[] {
  const short = sheet.text ? rows.filter((row) => sheet.rows[row].length < width) : [];
  if (short.length === 0) return [];
  if (!isExact && rows.length > 2 && short[0] === rows.at(-1) && findTotalLabels(sheet, short).size === 0) {
    const cause = `The last row has ${sheet.rows[short[0]].length} of ${width} fields, so the file seems cut short. If it is whole, name its cells with --range.`;
    throw new TramaError('UNREADABLE_FILE', cause, placeOf(sheet, short[0]));
  }
  const count = `${counted(short.length, 'row has', 'rows have')} fewer fields than the header`;
  return [
    note(
      'SHORT_ROWS',
      `${count}, first on ${rowName(sheet, short[0])}. The last columns were read as missing there.`,
    ),
  ];
}
