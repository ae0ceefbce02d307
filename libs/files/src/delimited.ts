import { TramaError } from '@trama/model';
import { guessDelimiter, parseDelimiter } from './delimiter';
import { decodeText } from './encoding';
import type { InputFile } from './input-file';
import { splitRecords } from './records';
import { isRemark, type FileOptions, type Sheet } from './sheet';

export function openDelimited(file: InputFile, options: FileOptions): Sheet {
  const { text: decoded, notes } = decodeText(file, options.encoding);
  const unreadable = (cause: string, line?: number): TramaError =>
    new TramaError('UNREADABLE_FILE', cause, { file: file.name, ...(line && { line }) });
  if (!/\S/.test(decoded)) throw unreadable('The file is empty.');
  if (/^\s*(?:<(?:[?!]|html|table|head|body|meta)|%PDF|\{\s*"|\[\s*[{[])/i.test(decoded.slice(0, 200))) {
    throw unreadable('This is a web page, XML, JSON or PDF, not rows and columns. Save it as CSV or .xlsx.');
  }

  const declaration = /^"?sep=(.)"?[\t;,]*(?:\r\n?|\n)/i.exec(decoded);
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.slice(declaration?.[0].length, decoded.endsWith('\x1a') ? -1 : undefined);
  const delimiter =
    options.delimiter === undefined
      ? (declaration?.[1] ?? guessDelimiter(text))
      : parseDelimiter(options.delimiter);
  const { rows, lines, openQuoteLine } = splitRecords(text, delimiter, declaration ? 2 : 1);
  if (openQuoteLine) {
    throw unreadable(
      'A quote opens here and is not closed: the file is cut short or damaged.',
      openQuoteLine,
    );
  }
  const endsWithLineBreak = /[\r\n]/.test(text.slice(-1));
  if (!endsWithLineBreak && endsWithinRow(text, rows)) {
    const [expected, found] = rows.slice(-2).map((row) => row.length);
    throw unreadable(
      `The file ends after ${found} of this row's ${expected} fields, so it seems cut short. If it is whole, add a line break at its end.`,
      lines.at(-1),
    );
  }
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return {
    file: file.name,
    name: '',
    hidden: false,
    rows,
    width,
    merges: [],
    notes,
    text: { delimiter, lines, endsWithLineBreak },
  };
}

/** Whether the last row is shorter than the even rows above without being a footer. */
function endsWithinRow(text: string, rows: readonly (string | null)[][]): boolean {
  if (rows.length < 3) return false;
  const [earlier, previous, last] = rows.slice(-3);
  if (last.length >= previous.length || previous.length !== earlier.length) return false;
  const label = last[0] ?? '';
  if (isRemark(label) || /^total/i.test(label)) return false;
  if (last.length === 1) return /^\d\S*$/.test(label);
  const lastLine = text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
  const isSentence = /\p{L} \p{L}/u.test(label) && lastLine.split(/[,;] /).length >= last.length;
  return !isSentence;
}
