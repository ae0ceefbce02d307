import { guardFormula } from './formula-guard';

export type OutputCell = string | number | boolean | null;

export interface OutputSheet {
  name: string;
  rows: Iterable<readonly OutputCell[]>;
}

export interface CsvOptions {
  /** `brazil` is what Excel opens under Brazilian settings: a byte-order mark, semicolons and decimal commas. */
  dialect?: 'standard' | 'brazil';
  /** The rows follow others, so they need no byte-order mark. */
  continued?: boolean;
}

/**
 * One line for each row, with its line break, made as it is asked for. Numbers keep every digit, and NaN is
 * blank. Text that a spreadsheet would run as a formula gets an apostrophe, which `openSheets` takes off.
 */
export function* csvLines(rows: Iterable<readonly OutputCell[]>, options: CsvOptions = {}): Iterable<string> {
  const isBrazilian = options.dialect === 'brazil';
  const fieldOf = (cell: OutputCell): string => {
    if (typeof cell === 'string') {
      const text = guardFormula(cell);
      // Any usual delimiter is quoted, so that a reader which guesses the delimiter cannot be misled.
      return /[",;|\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    }
    if (typeof cell === 'boolean') return String(cell);
    if (!Number.isFinite(cell)) return '';
    return isBrazilian ? String(cell).replace('.', ',') : String(cell);
  };
  let mark = isBrazilian && !options.continued ? '\uFEFF' : '';
  for (const row of rows) {
    const fields = row.map(fieldOf);
    yield isBrazilian ? `${mark}${fields.join(';')}\r\n` : `${fields.join(',')}\n`;
    mark = '';
  }
}
