import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { TramaError } from '@trama/model';

/** A file to import. Its bytes are read on demand, since some files are larger than memory. */
export interface InputFile {
  /** What messages and origins call it. */
  readonly name: string;
  readonly size: number;
  /** Where it lies on disk, for readers that stream it. Absent for a file held in memory. */
  readonly path?: string;
  /** At most `count` bytes from the start: enough to recognise a format. */
  head(count: number): Uint8Array;
  bytes(): Uint8Array;
}

export function fileOf(name: string, content: Uint8Array | string): InputFile {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { name, size: bytes.length, head: (count) => bytes.subarray(0, count), bytes: () => bytes };
}

export function fileAt(path: string, name = basename(path)): InputFile {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new TramaError('NOT_FOUND', 'There is no such file.', { file: path });
  let bytes: Uint8Array | undefined;
  return {
    name,
    path,
    size: stats.size,
    head: (count) => readPart(path, 0, Math.min(count, stats.size)),
    bytes() {
      checkFitsBuffer({ name, size: stats.size });
      return (bytes ??= readFileSync(path));
    },
  };
}

/** Node reads no more than 2 GB into one buffer. */
export function checkFitsBuffer({ name, size }: Pick<InputFile, 'name' | 'size'>): void {
  if (size < 2 ** 31) return;
  const cause = 'A workbook, or a file within an archive, must be under 2 GB. Unpack it, or save it as text.';
  throw new TramaError('TOO_LARGE', cause, { file: name });
}

/** Below this, one read of the whole file costs less than many of its parts. */
const SMALL_FILE_BYTES = 2 ** 24;

/** Up to `count` bytes from `start`, without holding the rest of a large file on disk. */
export function partOf(file: InputFile, start: number, count: number): Buffer {
  const part =
    file.path === undefined || file.size < SMALL_FILE_BYTES
      ? file.bytes().subarray(start, start + count)
      : readPart(file.path, start, Math.max(0, Math.min(count, file.size - start)));
  return Buffer.from(part.buffer, part.byteOffset, part.length);
}

export function* partsOf(file: InputFile, count: number): Iterable<Buffer> {
  for (let start = 0; start < file.size; start += count) yield partOf(file, start, count);
}

function readPart(path: string, start: number, count: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const part = new Uint8Array(count);
    return part.subarray(0, readSync(descriptor, part, 0, count, start));
  } finally {
    closeSync(descriptor);
  }
}
