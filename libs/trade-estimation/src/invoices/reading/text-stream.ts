// Text files of any size, as DuckDB wants them: UTF-8, with one kind of line break and nothing above the header.
import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { constants, createGunzip, gunzipSync } from 'node:zlib';
import { isGzip, pastLimit, wholeUtf8Length, type InputFile } from '@trama/files';
import { MEGABYTE, note, readLimits, TramaError, type Note } from '@trama/model';
import iconv from 'iconv-lite';
import { MOST_EXPANSION, plainPathOf } from './source';
import type { Workspace } from './workspace';

const HEAD_BYTES = 2 ** 17;

function headBytes(file: InputFile): Buffer {
  if (!isGzip(file)) return Buffer.from(file.head(HEAD_BYTES));
  try {
    return gunzipSync(file.head(HEAD_BYTES / 8), { finishFlush: constants.Z_SYNC_FLUSH }).subarray(
      0,
      HEAD_BYTES,
    );
  } catch {
    throw damaged(file);
  }
}

function damaged(file: InputFile): TramaError {
  return new TramaError('UNREADABLE_FILE', 'The file is cut short or damaged.', { file: file.name });
}

/** The encoding, if the bytes or the user settle it. */
function statedEncoding(head: Buffer, option?: string): string | undefined {
  if (option !== undefined && !iconv.encodingExists(option)) {
    throw new TramaError(
      'BAD_INPUT',
      `--encoding takes a name such as utf-8 or cp850, not "${String(option)}".`,
    );
  }
  if (head.subarray(0, 64).includes(Buffer.alloc(3))) return 'utf-32';
  return head.subarray(0, 64).includes(0) ? 'utf-16' : option;
}

/** The first whole lines. */
export function headText(file: InputFile, encoding?: string): string {
  const head = headBytes(file);
  const guess = isUtf8(head.subarray(0, wholeUtf8Length(head))) ? 'utf-8' : 'windows-1252';
  const text = iconv.decode(head, statedEncoding(head, encoding) ?? guess).replace(/\r\n?/g, '\n');
  return text.includes('\n') ? text.slice(0, text.lastIndexOf('\n') + 1) : text;
}

async function* chunksOf(file: InputFile, workspace: Workspace): AsyncIterable<Buffer> {
  const raw = file.path
    ? createReadStream(file.path, { highWaterMark: 2 ** 18 })
    : Readable.from([file.bytes()]);
  // A fault in either stream reaches the loop. `compose` would leave that of a cut file unheard, and crash.
  const content = isGzip(file) ? pipeline(raw, createGunzip({ chunkSize: 2 ** 18 }), () => undefined) : raw;
  let left = Math.max(readLimits(process.env).unpackedMegabytes * MEGABYTE, MOST_EXPANSION * file.size);
  try {
    for await (const chunk of content) {
      workspace.step();
      if ((left -= (chunk as Uint8Array).length) < 0) {
        const cause = `It unpacks to over ${MOST_EXPANSION} times its size, and past the limit. Unpack it first.`;
        throw pastLimit('unpackedMegabytes', cause, { file: file.name });
      }
      yield Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk as Uint8Array);
    }
  } catch (error) {
    throw error instanceof TramaError ? error : damaged(file);
  }
}

function occurrences(chunk: Buffer, byte: number): number {
  let count = 0;
  for (let at = chunk.indexOf(byte); at >= 0; at = chunk.indexOf(byte, at + 1)) count++;
  return count;
}

export interface PlainText {
  path: string;
  notes: Note[];
}

/** The file itself if DuckDB can read it as it is, and otherwise a copy without its first `skip` lines. */
export async function plainTextOf(
  workspace: Workspace,
  file: InputFile,
  skip: number,
  option?: string,
): Promise<PlainText> {
  let [valid, returns, feeds] = [true, 0, 0];
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunksOf(file, workspace)) {
    const joined = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    rest = joined.subarray(wholeUtf8Length(joined));
    valid &&= isUtf8(joined.subarray(0, joined.length - rest.length));
    returns += occurrences(chunk, 13);
    feeds += occurrences(chunk, 10);
  }
  valid &&= isUtf8(rest);
  const stated = statedEncoding(headBytes(file), option);
  if (valid && !stated && skip === 0 && !isGzip(file) && (returns === 0 || returns === feeds)) {
    return { path: await plainPathOf(workspace, file), notes: [] };
  }

  const decoder = iconv.getDecoder(stated ?? (valid ? 'utf-8' : 'windows-1252'));
  async function* rewritten(): AsyncIterable<string> {
    let [held, linesLeft] = ['', skip];
    for await (const chunk of chunksOf(file, workspace)) {
      const decoded = held + decoder.write(chunk);
      held = decoded.endsWith('\r') ? '\r' : '';
      let text = decoded.slice(0, decoded.length - held.length).replace(/\r\n?/g, '\n');
      for (; linesLeft > 0 && text.includes('\n'); linesLeft--) text = text.slice(text.indexOf('\n') + 1);
      if (linesLeft === 0) yield text;
    }
    yield decoder.end() ?? '';
  }
  const path = workspace.newPath();
  await writeFile(path, rewritten());
  const guessed = note(
    'ENCODING_GUESSED',
    'Text that is not UTF-8 was read as windows-1252; --encoding names another.',
  );
  return { path, notes: valid || stated ? [] : [guessed] };
}
