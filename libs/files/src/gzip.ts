import { gunzipSync } from 'node:zlib';
import { Gunzip } from 'fflate';
import { TramaError } from '@trama/model';
import { allowanceOf } from './allowance';
import { startsWith } from './encoding';
import { checkFitsBuffer, partsOf, type InputFile } from './input-file';
import { damaged } from './zip';

/** Content up to this size is inflated without being measured first. */
const SMALL_CONTENT_BYTES = 2 ** 25;

/** Deflate expands by 1,032 at most, so this much gives 8 MB at a time. */
const STEP_BYTES = 2 ** 13;

export function isGzip(file: InputFile): boolean {
  return startsWith(file.head(2), [0x1f, 0x8b]);
}

/** The size in a gzip trailer is noise if the file is cut, so the content is the only sure measure. */
export function gunzipped(file: InputFile): Uint8Array {
  const { bytes } = allowanceOf(file);
  try {
    let content = file.size < SMALL_CONTENT_BYTES ? inflatedUpTo(file, SMALL_CONTENT_BYTES) : undefined;
    content ??= inflatedUpTo(file, measured(file));
    if (!content) throw damaged(file);
    bytes.take(file, content.length);
    return content;
  } catch (error) {
    throw error instanceof TramaError ? error : damaged(file);
  }
}

function inflatedUpTo(file: InputFile, size: number): Uint8Array | undefined {
  try {
    // With the size known, one buffer takes it all and nothing is copied.
    const chunkSize = size > SMALL_CONTENT_BYTES ? size + 1 : undefined;
    return gunzipSync(file.bytes(), { maxOutputLength: Math.max(size, 1), chunkSize });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}

/** Inflates without keeping anything, which Node's zlib cannot do synchronously, and stops at the limit. */
function measured(file: InputFile): number {
  let size = 0;
  const stream = new Gunzip(({ length }) => void (size += length));
  try {
    for (const part of partsOf(file, STEP_BYTES)) {
      stream.push(part);
      allowanceOf(file).bytes.check(file, size);
    }
    stream.push(new Uint8Array(0), true);
  } catch (error) {
    // Zeros may pad the end. Whether the file is damaged is for zlib to say, which checks the sums too.
    if (error instanceof TramaError) throw error;
  }
  checkFitsBuffer({ name: file.name, size });
  return size;
}
