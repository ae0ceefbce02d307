import {
  cellAt,
  isBlank,
  isRemark,
  numberReader,
  openSheets,
  placeOf,
  span,
  textOf,
  unpack,
  type FileOptions,
  type InputFile,
  type Sheet,
} from '@trama/files';
import { fold, TramaError, type Note, type Place } from '@trama/model';

/** A column, and the array that it fills. */
export type Target = [column: string, values: Float64Array];

/** Titles may stand above the header. */
const HEADER_DEPTH = 10;

/** A sheet with a header row and one record on each row below it. */
export class LongSheet {
  /** The headers in lower case, with underscores between their words. */
  readonly names: string[];

  constructor(
    readonly sheet: Sheet,
    private readonly header: number,
  ) {
    this.names = (sheet.rows[header] ?? []).map((cell) => fold(textOf(cell)).replace(/[\s-]+/g, '_'));
  }

  has(...names: string[]): boolean {
    return names.every((name) => this.names.includes(name));
  }

  /** The rows with a record: not the blank ones, nor the footnotes. */
  rows(): number[] {
    return span(this.header + 1, this.sheet.rows.length - 1).filter((row) => {
      const filled = this.sheet.rows[row].filter((cell) => !isBlank(cell));
      return filled.length > 0 && !(filled.length <= 2 && isRemark(textOf(filled[0])));
    });
  }

  text(row: number, name: string): string {
    return textOf(cellAt(this.sheet, row, this.names.indexOf(name)));
  }

  place(row?: number, name?: string): Place {
    return placeOf(this.sheet, row, name === undefined ? undefined : this.names.indexOf(name));
  }

  /** Reads these columns, in which a missing figure is an error. What was guessed is added to `notes`. */
  numbers(names: string[], options: FileOptions, notes: Note[]): (row: number, name: string) => number {
    const repeated = this.names.find((name, at) => name !== '' && this.names.indexOf(name) !== at);
    if (repeated)
      throw new TramaError(
        'DUPLICATE_CODE',
        `The column "${repeated}" appears twice.`,
        this.place(this.header),
      );
    const read = numberReader(
      this.sheet,
      { rows: this.rows(), columns: names.map((name) => this.names.indexOf(name)) },
      options,
    );
    notes.push(...this.sheet.notes, ...read.notes);
    return (row, name) => {
      const value = read(row, this.names.indexOf(name));
      if (value === null) throw new TramaError('BAD_CELL', `The ${name} is missing.`, this.place(row, name));
      return value;
    };
  }
}

/** The sheets with a header that `fits`. Files that do not open, such as a licence beside the tables, are passed over. */
export async function longSheetsOf(
  files: readonly InputFile[],
  options: FileOptions,
  fits: (sheet: LongSheet) => boolean,
): Promise<LongSheet[]> {
  const found: LongSheet[] = [];
  for (const file of unpack(files)) {
    const sheets = await openSheets(file, options).catch((error: unknown) => {
      const isUnreadable = error instanceof TramaError && error.code !== 'TOO_LARGE';
      if (isUnreadable && !/\.(?:csv|tsv|xlsx?|ods)$/i.test(file.name)) return [];
      throw error;
    });
    for (const sheet of sheets) {
      const match = span(0, HEADER_DEPTH)
        .map((row) => new LongSheet(sheet, row))
        .find(fits);
      if (match) found.push(match);
    }
  }
  return found;
}
