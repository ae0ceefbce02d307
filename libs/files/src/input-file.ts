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
    head: (count) => readHead(path, Math.min(count, stats.size)),
    bytes: () => (bytes ??= readFileSync(path)),
  };
}

function readHead(path: string, count: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const head = new Uint8Array(count);
    return head.subarray(0, readSync(descriptor, head, 0, count, 0));
  } finally {
    closeSync(descriptor);
  }
}
