import { TramaError } from '@trama/model';
import { allowanceOf, cellsOfSheet } from './allowance';
import { guessDelimiter, parseDelimiter } from './delimiter';
import { decodeInPieces } from './encoding';
import type { InputFile } from './input-file';
import { splitRecords, type Records } from './records';
import { isRemark, type FileOptions, type Sheet } from './sheet';

/** A larger file is measured before any of it is kept, so that a refusal costs little memory. */
const MEASURED_FIRST_BYTES = 2 ** 24;

export function openDelimited(file: InputFile, options: FileOptions): Sheet {
  const { pieces, notes } = decodeInPieces(file, options.encoding);
  const place = { file: file.name };
  const unreadable = (cause: string, line?: number): TramaError =>
    new TramaError('UNREADABLE_FILE', cause, { ...place, ...(line && { line }) });
  const [opening = ''] = pieces();
  if (!/\S/.test(opening) && opening.length < 2 ** 20) throw unreadable('The file is empty.');
  if (/^\s*(?:<(?:[?!]|html|table|head|body|meta)|%PDF|\{\s*"|\[\s*[{[])/i.test(opening.slice(0, 200))) {
    throw unreadable('This is a web page, XML, JSON or PDF, not rows and columns. Save it as CSV or .xlsx.');
  }

  const declaration = /^"?sep=([^"\r\n])"?[\t;,]*(?:\r\n?|\n)/i.exec(opening);
  const delimiter =
    options.delimiter === undefined
      ? (declaration?.[1] ?? guessDelimiter(opening))
      : parseDelimiter(options.delimiter);
  const { cells } = allowanceOf(file);
  const split = (keep: boolean): Records => {
    const records = splitRecords(pieces(), {
      delimiter,
      keep,
      skip: declaration?.[0].length ?? 0,
      checkSize: (height, width) => cells.check(file, cellsOfSheet(height, width, place)),
    });
    if (records.stop?.cause === 'long line') {
      const cause = 'A row may hold 16 million characters at most. Check the line breaks.';
      throw new TramaError('TOO_LARGE', cause, { ...place, line: records.stop.line });
    }
    if (!records.stop) return records;
    throw unreadable(
      'A quote opens here and is not closed: the file is cut short or damaged.',
      records.stop.line,
    );
  };
  if (file.size > MEASURED_FIRST_BYTES) split(false);
  const { rows, lines, width, lastLine } = split(true);
  cells.take(file, cellsOfSheet(rows.length, width, place));

  const endsWithLineBreak = lastLine === '' && rows.length > 0;
  if (!endsWithLineBreak && endsWithinRow(lastLine, rows)) {
    const [expected, found] = rows.slice(-2).map((row) => row.length);
    throw unreadable(
      `The file ends after ${found} of this row's ${expected} fields, so it seems cut short. If it is whole, add a line break at its end.`,
      lines.at(-1),
    );
  }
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
function endsWithinRow(lastLine: string, rows: readonly (string | null)[][]): boolean {
  if (rows.length < 3) return false;
  const [earlier, previous, last] = rows.slice(-3);
  if (last.length >= previous.length || previous.length !== earlier.length) return false;
  const label = last[0] ?? '';
  if (isRemark(label) || /^total/i.test(label)) return false;
  if (last.length === 1) return /^\d\S*$/.test(label);
  const isSentence = /\p{L} \p{L}/u.test(label) && lastLine.split(/[,;] /, last.length).length >= last.length;
  return !isSentence;
}
