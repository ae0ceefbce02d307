import { isUtf8 } from 'node:buffer';
import { note, TramaError, type Note } from '@trama/model';
import iconv from 'iconv-lite';
import type { InputFile } from './input-file';

/** Just under the longest string that Node can hold. */
const MOST_TEXT_BYTES = 500 * 2 ** 20;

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

/** A file's text. A byte-order mark settles the encoding; failing that the option does, and then the bytes. */
export function decodeText(file: InputFile, encoding?: string): { text: string; notes: Note[] } {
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
  if (file.size > MOST_TEXT_BYTES) {
    throw new TramaError('TOO_LARGE', 'A text file may hold up to 500 MB. Split it.', place);
  }
  const bytes = file.bytes();
  const chosen = wide ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const text = iconv.decode(bytes, chosen);
  const fail = (code: string, position: number, cause: string): never => {
    throw new TramaError(code, cause, { ...place, line: text.slice(0, position).split(/\r\n?|\n/).length });
  };

  if (text.includes('\0'))
    fail('UNREADABLE_FILE', text.indexOf('\0'), 'The text is damaged: it holds zero bytes.');
  if (/^utf-?16/i.test(chosen) && bytes.length % 2 === 1) {
    fail('UNREADABLE_FILE', text.length, 'The file ends within a character, so it was cut short.');
  }
  if (/^utf-?8$/i.test(chosen) && !isUtf8(bytes)) {
    fail(
      'UNREADABLE_FILE',
      text.indexOf('\uFFFD'),
      'This is not valid UTF-8: the file is damaged or cut short.',
    );
  }
  if (stated || chosen === 'utf-8') return { text, notes: [] };
  if (chosen === 'windows-1252') {
    const asUtf8 = new TextDecoder().decode(bytes);
    if (/[à-ü]/.test(asUtf8) && asUtf8.indexOf('\uFFFD') === asUtf8.length - 1) {
      fail('UNREADABLE_FILE', text.length, 'The file ends within a character, so it was cut short.');
    }
    const odd = /[à-ü]/.test(asUtf8) ? text.search(/Ã[\u00a0-¼]/) : text.search(OTHER_CODE_PAGE);
    if (odd >= 0) {
      const advice = 'Name its encoding with --encoding (such as cp850 or macintosh), or save it as UTF-8.';
      fail('AMBIGUOUS', odd, `The text is neither all UTF-8 nor all Windows-1252. ${advice}`);
    }
  }
  return {
    text,
    notes: [note('ENCODING_GUESSED', `${file.name} was read as ${chosen}; --encoding names another.`)],
  };
}

/** In UTF-16, every other byte of Latin text is zero. */
function wideEncodingOf(head: Uint8Array): string | undefined {
  const zeros = [0, 0];
  head.forEach((byte, position) => (zeros[position % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros.map((count) => count / (head.length / 2));
  if (odd > 0.5 && even < 0.05) return 'utf-16le';
  return even > 0.5 && odd < 0.05 ? 'utf-16be' : undefined;
}
