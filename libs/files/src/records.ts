import { unguardFormula } from './formula-guard';

export interface Records {
  rows: (string | null)[][];
  /** The line, from 1, on which each row starts. */
  lines: number[];
  width: number;
  /** What follows the last line break. */
  lastLine: string;
  /** Why reading stopped early, and where. */
  stop?: { cause: 'open quote' | 'long line'; line: number };
}

export interface Splitting {
  delimiter: string;
  /** The length of a first line that is not data. */
  skip: number;
  /** Whether to keep the rows, or only to measure them. */
  keep: boolean;
  /** Hears the size so far, and throws to refuse it. */
  checkSize(height: number, width: number): void;
}

const [QUOTE, SPACE, CR, LF] = [34, 32, 13, 10];
const LONGEST_ROW = 16_000_000;
/** The size is checked within a row too, after this many fields. */
const FIELDS_BETWEEN_CHECKS = 2 ** 16;

/**
 * Splits delimited text as RFC 4180 does, and accepts what people add: any line ending, rows of any length,
 * spaces around fields, and quotes within a field that is not quoted. csv-parse, asked for line numbers, takes
 * about six times as long. The text comes in pieces, cut anywhere, since a file may outgrow the longest string.
 */
export function splitRecords(pieces: Iterable<string>, splitting: Splitting): Records {
  const splitter = new Splitter(splitting);
  const { records } = splitter;
  let [rest, skip] = ['', splitting.skip];
  for (const piece of pieces) {
    // `join` gives one flat string, which is faster to scan than the pair that + gives.
    rest = splitter.takeRows([rest, piece.slice(skip)].join(''), false);
    skip = Math.max(0, skip - piece.length);
    if (records.stop) return records;
  }
  // DOS programs end a file with Ctrl-Z.
  if (rest.endsWith('\x1a')) rest = rest.slice(0, -1);
  splitter.takeRows(rest, true);
  records.lastLine = rest.slice(Math.max(rest.lastIndexOf('\n'), rest.lastIndexOf('\r')) + 1);
  return records;
}

class Splitter {
  readonly records: Records = { rows: [], lines: [], width: 0, lastLine: '' };
  private height = 0;
  private line: number;

  constructor(private readonly splitting: Splitting) {
    this.line = splitting.skip > 0 ? 2 : 1;
  }

  /** Takes the rows that are sure to be whole, and gives back the rest of the text. */
  takeRows(text: string, isLast: boolean): string {
    const { records, splitting } = this;
    const { keep } = splitting;
    const separator = splitting.delimiter.charCodeAt(0);
    const fields: (string | null)[] = [];
    const stop = (cause: 'open quote' | 'long line', line: number): string => {
      records.stop = { cause, line };
      return '';
    };

    for (let position = 0; position < text.length;) {
      const start = position;
      let [count, line] = [0, this.line];
      do {
        while (separator !== SPACE && text.charCodeAt(position) === SPACE) position++;
        let end = endOfField(text, position, separator);
        let field = '';
        if (text.charCodeAt(position) === QUOTE) {
          const close = closingQuote(text, position);
          if (close < 0) {
            return isLast || text.length - start > LONGEST_ROW ? stop('open quote', line) : text.slice(start);
          }
          field = text.slice(position + 1, close).replaceAll('""', '"');
          const breaks = field.match(/\r\n?|\n/g)?.length ?? 0;
          end = endOfField(text, close + 1, separator);
          if (text.slice(close + 1, end).trim() !== '') {
            // Two stray quotes would otherwise swallow the rows between them.
            if (breaks > 0 && (isLast || end < text.length)) return stop('open quote', line);
            field = text.slice(position, end).trim();
          }
          if (breaks > 0) field = field.replaceAll('\r\n', '\n');
          line += breaks;
        } else if (keep) {
          field = text.slice(position, end).trim();
        }
        if (keep) fields[count] = field === '' ? null : unguardFormula(field);
        if (++count % FIELDS_BETWEEN_CHECKS === 0) splitting.checkSize(this.height + 1, count);
        position = end + 1;
      } while (text.charCodeAt(position - 1) === separator);
      if (position - start > LONGEST_ROW) return stop('long line', this.line);
      // The row, or its line ending, may go on in the next piece.
      if (!isLast && position + 2 >= text.length) return text.slice(start);
      // Windows programs that translate line endings twice write CR CR LF.
      if (text.charCodeAt(position - 1) === CR) {
        if (text.charCodeAt(position) === LF) position++;
        else if (text.startsWith('\r\n', position)) position += 2;
      }
      records.width = Math.max(records.width, count);
      splitting.checkSize(++this.height, records.width);
      if (keep) {
        records.rows.push(fields.slice(0, count));
        records.lines.push(this.line);
      }
      this.line = line + 1;
    }
    return '';
  }
}

function endOfField(text: string, from: number, separator: number): number {
  for (let end = from; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === separator || code === LF || code === CR) return end;
  }
  return text.length;
}

function closingQuote(text: string, opening: number): number {
  let quote = text.indexOf('"', opening + 1);
  while (quote >= 0 && text.charCodeAt(quote + 1) === QUOTE) quote = text.indexOf('"', quote + 2);
  return quote;
}
