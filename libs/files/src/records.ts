import { unguardFormula } from './formula-guard';

export interface Records {
  rows: (string | null)[][];
  /** The line, from 1, on which each row starts. */
  lines: number[];
  /** Where a quote opens that is not properly closed. Reading stops there. */
  openQuoteLine?: number;
}

const [QUOTE, SPACE, CR, LF] = [34, 32, 13, 10];

/**
 * Splits delimited text as RFC 4180 does, and accepts what people add: any line ending, rows of any length,
 * spaces around fields, and quotes within a field that is not quoted. csv-parse, asked for line numbers, takes
 * about six times as long.
 */
export function splitRecords(text: string, delimiter: string, firstLine = 1): Records {
  const separator = delimiter.charCodeAt(0);
  const rows: Records['rows'] = [];
  const lines: number[] = [];
  const fields: (string | null)[] = [];
  let [position, line] = [0, firstLine];

  const endOfField = (from: number): number => {
    for (let end = from; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === separator || code === LF || code === CR) return end;
    }
    return text.length;
  };

  while (position < text.length) {
    lines.push(line);
    let count = 0;
    do {
      while (separator !== SPACE && text.charCodeAt(position) === SPACE) position++;
      let end = endOfField(position);
      let field: string;
      if (text.charCodeAt(position) === QUOTE) {
        const close = closingQuote(text, position);
        if (close < 0) return { rows, lines, openQuoteLine: line };
        field = text.slice(position + 1, close).replaceAll('""', '"');
        const breaks = field.match(/\r\n?|\n/g)?.length ?? 0;
        end = endOfField(close + 1);
        if (text.slice(close + 1, end).trim() !== '') {
          // Two stray quotes would otherwise swallow the rows between them.
          if (breaks > 0) return { rows, lines, openQuoteLine: line };
          field = text.slice(position, end).trim();
        }
        if (breaks > 0) field = field.replaceAll('\r\n', '\n');
        line += breaks;
      } else {
        field = text.slice(position, end).trim();
      }
      fields[count++] = field === '' ? null : unguardFormula(field);
      position = end + 1;
    } while (text.charCodeAt(position - 1) === separator);
    // Windows programs that translate line endings twice write CR CR LF.
    if (text.charCodeAt(position - 1) === CR) {
      if (text.charCodeAt(position) === LF) position++;
      else if (text.startsWith('\r\n', position)) position += 2;
    }
    line++;
    rows.push(fields.slice(0, count));
  }
  return { rows, lines };
}

function closingQuote(text: string, opening: number): number {
  let quote = text.indexOf('"', opening + 1);
  while (quote >= 0 && text.charCodeAt(quote + 1) === QUOTE) quote = text.indexOf('"', quote + 2);
  return quote;
}
