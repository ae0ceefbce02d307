import { note, TramaError, type Note } from '@trama/model';
import { judgeDecimal } from './decimal';
import { isDash, isMissing, looksNumeric, parseNumber, type Decimal } from './number-text';
import { addressOf, type Block } from './ranges';
import { cellAt, placeOf, textOf, type FileOptions, type Sheet } from './sheet';

export interface NumberOptions extends FileOptions {
  /** What a lone dash means. Missing unless told. */
  dash?: 'zero' | 'missing';
  /** Whether `5%` is read as 0.05, with a note, or refused. Refused unless told. */
  percent?: 'fraction' | 'refuse';
  /** Further marks of a missing value, such as `X` for a suppressed one, in any letter case. */
  missingMarks?: readonly string[];
}

export interface NumberReader {
  /** The cell's number, or null if it is missing. Anything else is a `BAD_CELL` error. */
  (row: number, column: number): number | null;
  readonly decimal: Decimal;
  /** What was assumed. It grows as cells are read, so collect it last. */
  readonly notes: readonly Note[];
}

/** Decides the decimal convention once, from all the cells of a block, and reads any cell of the sheet by it. */
export function numberReader(sheet: Sheet, cellsToJudgeBy: Block, options: NumberOptions = {}): NumberReader {
  const { candidates, doubtful } = judgeDecimal(sheet, cellsToJudgeBy, options);
  const [decimal] = candidates;
  const notes: Note[] = [];
  if (doubtful) {
    const { row, column, text } = doubtful;
    if (candidates.length > 1) {
      const readings = candidates
        .map((each) => `${parseNumber(text, each)} (--decimal ${each})`)
        .join(' or ');
      throw new TramaError(
        'AMBIGUOUS',
        `"${text}" could be ${readings}, and no other number settles it.`,
        placeOf(sheet, row, column),
      );
    }
    const reading = `"${text}" in ${sheet.file} was read as ${parseNumber(text, decimal)}`;
    const other = decimal === 'point' ? 'comma' : 'point';
    notes.push(
      note('DECIMAL_ASSUMED', `${reading}. If its ${decimal} marks thousands, use --decimal ${other}.`),
    );
  }
  const missingMarks = new Set(options.missingMarks?.map((mark) => mark.toLowerCase()));
  const noteOnce = (code: string, row: number, column: number, what: string): void => {
    if (notes.some((each) => each.code === code)) return;
    notes.push(note(code, `${what} (first in ${sheet.name || sheet.file}, cell ${addressOf(row, column)}).`));
  };

  const refuse = (row: number, column: number, cause: string): TramaError => {
    const text = textOf(cellAt(sheet, row, column)).slice(0, 80);
    return new TramaError('BAD_CELL', `"${text}" ${cause}.`, placeOf(sheet, row, column));
  };

  const read = (row: number, column: number): number | null => {
    const cell = cellAt(sheet, row, column);
    if (missingMarks.size > 0 && missingMarks.has(textOf(cell).toLowerCase())) return null;
    if (typeof cell === 'number') return cell;
    const text = textOf(cell);
    const value = typeof cell === 'string' ? parseNumber(text, decimal) : undefined;
    if (value !== undefined) {
      if (!text.includes('%')) return value;
      if (options.percent !== 'fraction')
        throw refuse(row, column, 'is a percentage, and a plain number is needed');
      noteOnce(
        'PERCENT_AS_FRACTION',
        row,
        column,
        `Percentages were read as fractions: "${text}" is ${value}`,
      );
      return value;
    }
    if (isDash(cell)) {
      const meaning = options.dash ?? 'missing';
      noteOnce('DASH_READ', row, column, `A dash was read as ${meaning}`);
      return meaning === 'zero' ? 0 : null;
    }
    if (isMissing(cell)) return null;
    throw refuse(
      row,
      column,
      looksNumeric(cell) ? `is not a number with a decimal ${decimal} (see --decimal)` : 'is not a number',
    );
  };
  return Object.assign(read, { decimal, notes });
}
