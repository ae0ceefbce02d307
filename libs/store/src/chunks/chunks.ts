// A stored value is one stream of bytes cut into chunks: the outline's length (4 bytes), the outline (UTF-8),
// then each Float64Array. Numbers are little-endian, as is every platform that libsql is built for.
import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { TramaError } from '@trama/model';
import { putTogether, takeApart } from './outline';

export const CHUNK_BYTES = 2 ** 20;

export interface Chunk {
  position: number;
  checksum: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** The pieces of a value's stream. The arrays among them are views of the value's own memory. */
export type Encoded = Uint8Array[];

/** @param subject What the value is, for messages: `the data of "brazil"`. */
export function encode(value: unknown, subject: string): Encoded {
  const { json, arrays } = takeApart(value, subject);
  const outline = Buffer.from(json);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(outline.length);
  return [length, outline, ...arrays.map(bytesOf)];
}

/** Hands over one chunk at a time, in a buffer that is used again once `put` has finished. */
export async function writeChunks(
  ownerId: string,
  encoded: Encoded,
  put: (chunk: Chunk) => Promise<unknown>,
): Promise<void> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let position = 0;
  let filled = 0;
  async function flush(): Promise<void> {
    const bytes = buffer.subarray(0, filled);
    await put({ position, checksum: checksumOf(ownerId, position, bytes), bytes });
    position++;
    filled = 0;
    await nextTurn();
  }
  for (const piece of encoded) {
    for (let start = 0; start < piece.length;) {
      if (filled === CHUNK_BYTES) await flush();
      const part = piece.subarray(start, start + CHUNK_BYTES - filled);
      buffer.set(part, filled);
      filled += part.length;
      start += part.length;
    }
  }
  await flush();
}

/** Reads one chunk at a time, straight into the value's arrays, and trusts none before checking it. */
export async function readChunks(
  ownerId: string,
  subject: string,
  get: (position: number) => Promise<Chunk | null>,
): Promise<unknown> {
  let position = 0;
  let unread: Uint8Array = new Uint8Array(0);
  async function nextChunk(): Promise<Uint8Array> {
    if (position > 0) await nextTurn();
    const chunk = await get(position);
    if (!chunk || chunk.checksum !== checksumOf(ownerId, position, chunk.bytes)) {
      const fault = chunk ? 'does not match its checksum' : 'is missing';
      throw new TramaError(
        'STORE_ERROR',
        `The store is damaged: chunk ${position} of ${subject} ${fault}. Restore a backup, or make it again.`,
      );
    }
    position++;
    return chunk.bytes;
  }
  async function fill<Target extends Uint8Array>(target: Target): Promise<Target> {
    for (let filled = 0; filled < target.length;) {
      if (unread.length === 0) unread = await nextChunk();
      const part = unread.subarray(0, target.length - filled);
      target.set(part, filled);
      filled += part.length;
      unread = unread.subarray(part.length);
    }
    return target;
  }
  const length = (await fill(Buffer.alloc(4))).readUInt32LE();
  const { value, arrays } = putTogether((await fill(Buffer.alloc(length))).toString());
  for (const array of arrays) await fill(bytesOf(array));
  return value;
}

/** Covers the owner and the position too, so that a sound chunk in the wrong place is caught. */
function checksumOf(ownerId: string, position: number, bytes: Uint8Array): string {
  return createHash('sha256').update(`${ownerId}/${position}/`).update(bytes).digest('hex');
}

function bytesOf(array: Float64Array): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
