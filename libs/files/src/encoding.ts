import { isUtf8 } from 'node:buffer';
import { note, TramaError, type Note } from '@trama/model';
import iconv from 'iconv-lite';
import { takeWhole } from './allowance';
import { partsOf, type InputFile } from './input-file';

/** Just under the longest string that Node can hold. */
export const LONGEST_STRING = 500 * 2 ** 20;

const PIECE_BYTES = 2 ** 22;

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Other code pages as Windows-1252 shows them: signs within words, or long runs of accented letters. */
const OTHER_CODE_PAGE = /\uFFFD|[¡-ÿ]{4}|\p{L}[‚ƒ„†‡ˆ‰‹›˜¡¢£¤]\p{L}|\p{Ll}[ÆŽŒ]\p{Ll}/u;

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, position) => bytes[position] === byte);
}

export interface DecodedText {
  /** The text in order. It can be walked again, and throws where it meets a fault. */
  pieces: () => Iterable<string>;
  notes: Note[];
}

/** A file's text as one string, for formats that cannot be read in pieces. */
export function decodeText(file: InputFile, encoding?: string): { text: string; notes: Note[] } {
  const { pieces, notes } = decodeInPieces(file, encoding);
  if (file.size <= LONGEST_STRING) return { text: [...pieces()].join(''), notes };
  const cause = 'Text that is not in rows and columns may hold up to 500 MB. Split it.';
  throw new TramaError('TOO_LARGE', cause, { file: file.name });
}

/** A byte-order mark settles the encoding; failing that the option does, and then the bytes. */
export function decodeInPieces(file: InputFile, encoding?: string): DecodedText {
  const place = { file: file.name };
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    throw new TramaError(
      'BAD_INPUT',
      `--encoding takes a name such as utf-8 or cp850, not "${String(encoding)}".`,
    );
  }
  const stated = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(file.head(4), mark))?.[0] ?? encoding;
  const wide = stated ?? wideEncodingOf(file.head(4096));
  if (!wide && file.head(4096).some((byte) => byte < 7 || (byte > 13 && byte < 26))) {
    throw new TramaError(
      'UNREADABLE_FILE',
      'This is neither text nor a workbook (.xlsx, .xls, .ods).',
      place,
    );
  }
  takeWhole(file);
  const isValid = (!wide || /^utf-?8$/i.test(wide)) && isAllUtf8(file);
  const chosen = wide ?? (isValid ? 'utf-8' : 'windows-1252');
  const faults: Fault[] = [[/\0/, 'UNREADABLE_FILE', 'The text is damaged: it holds zero bytes.']];
  let isCut = /^utf-?16/i.test(chosen) && file.size % 2 === 1;
  if (/^utf-?8$/i.test(chosen) && !isValid) {
    faults.push([/\uFFFD/, 'UNREADABLE_FILE', 'This is not valid UTF-8: the file is damaged or cut short.']);
  }
  if (!stated && chosen === 'windows-1252') {
    const { hasAccents, failsAtEndOnly } = seenAsUtf8(file);
    isCut = hasAccents && failsAtEndOnly;
    const cause =
      'The text is neither all UTF-8 nor all Windows-1252. Name its encoding with --encoding (such as cp850 or macintosh), or save it as UTF-8.';
    if (!isCut) faults.push([hasAccents ? /Ã[\u00a0-¼]/ : OTHER_CODE_PAGE, 'AMBIGUOUS', cause]);
  }

  function* pieces(): Iterable<string> {
    const fail = (code: string, position: number, cause: string): never => {
      throw new TramaError(code, cause, { ...place, line: lineAt(decoded(file, chosen), position) });
    };
    let [start, overlap] = [0, ''];
    for (const piece of decoded(file, chosen)) {
      // A fault of several characters may straddle two pieces.
      const seam = overlap + piece.slice(0, 3);
      for (const [pattern, code, cause] of faults) {
        const at = pattern.test(seam) ? 0 : piece.search(pattern);
        if (at >= 0) fail(code, start + at, cause);
      }
      [start, overlap] = [start + piece.length, piece.slice(-3)];
      yield piece;
    }
    if (isCut) fail('UNREADABLE_FILE', start, 'The file ends within a character, so it was cut short.');
  }
  const guessed = note('ENCODING_GUESSED', `${file.name} was read as ${chosen}; --encoding names another.`);
  return { pieces, notes: stated || chosen === 'utf-8' ? [] : [guessed] };
}

type Fault = [pattern: RegExp, code: string, cause: string];

function* decoded(file: InputFile, encoding: string): Iterable<string> {
  const decoder = iconv.getDecoder(encoding);
  for (const part of partsOf(file, PIECE_BYTES)) yield decoder.write(part);
  yield decoder.end() ?? '';
}

function isAllUtf8(file: InputFile): boolean {
  let held: Buffer = Buffer.alloc(0);
  for (const part of partsOf(file, PIECE_BYTES)) {
    const bytes = held.length > 0 ? Buffer.concat([held, part]) : part;
    const whole = wholeUtf8Length(bytes);
    if (!isUtf8(bytes.subarray(0, whole))) return false;
    held = bytes.subarray(whole);
  }
  return isUtf8(held);
}

/** The length of the bytes without a last character that may go on beyond them. */
export function wholeUtf8Length(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

function seenAsUtf8(file: InputFile): { hasAccents: boolean; failsAtEndOnly: boolean } {
  let [hasAccents, length, firstFault] = [false, 0, -1];
  for (const piece of decoded(file, 'utf-8')) {
    hasAccents ||= /[à-ü]/.test(piece);
    if (firstFault < 0 && piece.includes('\uFFFD')) firstFault = length + piece.indexOf('\uFFFD');
    length += piece.length;
  }
  return { hasAccents, failsAtEndOnly: firstFault === length - 1 };
}

/** The line, from 1, of the character at `position`. */
function lineAt(pieces: Iterable<string>, position: number): number {
  let [line, left, previous] = [1, position, ''];
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) {
      if (left-- === 0) return line;
      if (piece[at] === '\r' || (piece[at] === '\n' && previous !== '\r')) line++;
      previous = piece[at];
    }
  }
  return line;
}

/** In UTF-16, every other byte of Latin text is zero. */
function wideEncodingOf(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, position) => (zeros[position % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros.map((count) => count / (head.length / 2));
  if (odd > 0.5 && even < 0.05) return 'utf-16le';
  return even > 0.5 && odd < 0.05 ? 'utf-16be' : undefined;
}
