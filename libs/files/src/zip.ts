import { constants, crc32, inflateRawSync } from 'node:zlib';
import { TramaError } from '@trama/model';
import iconv from 'iconv-lite';
import { allowanceOf } from './allowance';
import { startsWith } from './encoding';
import { checkFitsBuffer, partOf, type InputFile } from './input-file';

export interface ZipEntry {
  name: string;
  size: number;
  packedSize: number;
  /** The first bytes, without inflating the rest. There may be fewer than `count`. */
  head(count: number): Uint8Array;
  /** Inflates the entry and verifies its checksum. */
  bytes(): Uint8Array;
}

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64 = 0xffffffff;
/** The end record, its longest comment, and the pointer to a ZIP64 record before it. */
const TAIL_BYTES = 2 ** 17;
/** What it takes to list an entry, however empty. */
const LEAST_ENTRY_BYTES = 512;

export function isZip(file: InputFile): boolean {
  return [
    [3, 4],
    [5, 6],
  ].some((kind) => startsWith(file.head(4), [0x50, 0x4b, ...kind]));
}

export function workbookKindOf(entries: readonly ZipEntry[]): 'xlsx' | 'ods' | undefined {
  const has = (pattern: RegExp): boolean => entries.some(({ name }) => pattern.test(name));
  if (has(/^xl[/\\]workbook\.(?:xml|bin)$/i)) return 'xlsx';
  return has(/^content\.xml$/) && has(/^META-INF\/manifest\.xml$/) ? 'ods' : undefined;
}

export function damaged(file: InputFile): TramaError {
  return new TramaError('UNREADABLE_FILE', 'The file is cut short or damaged. Download or save it again.', {
    file: file.name,
  });
}

export function needsPassword(file: InputFile): TramaError {
  return new TramaError('UNREADABLE_FILE', 'The workbook needs a password. Save it without one.', {
    file: file.name,
  });
}

/**
 * Lists an archive from its central directory, and counts the sizes that it declares, which no entry can then
 * exceed. The zip libraries at hand skip checksums, and so miss damage.
 */
export function zipEntries(file: InputFile): ZipEntry[] {
  const { bytes } = allowanceOf(file);
  const entries: ZipEntry[] = [];
  try {
    const { count, start } = directoryOf(file);
    if (46 * count > file.size - start) throw damaged(file);
    bytes.check(file, Math.max(count * LEAST_ENTRY_BYTES, file.size - start));
    const directory = partOf(file, start, file.size - start);
    for (let at = 0; entries.length < count;) {
      if (directory.readUInt32LE(at) !== DIRECTORY_ENTRY) throw damaged(file);
      entries.push(entryAt(file, directory, at));
      at += [28, 30, 32].reduce((length, offset) => length + directory.readUInt16LE(at + offset), 46);
    }
  } catch (error) {
    throw error instanceof TramaError ? error : damaged(file);
  }
  bytes.take(
    file,
    entries.reduce((sum, { size }) => sum + Math.max(size, LEAST_ENTRY_BYTES), 0),
  );
  // Only entries that overlap can add up to more than the archive.
  if (entries.reduce((sum, { packedSize }) => sum + packedSize, 0) > file.size) throw damaged(file);
  return entries;
}

function directoryOf(file: InputFile): { count: number; start: number } {
  const tail = partOf(file, Math.max(0, file.size - TAIL_BYTES), TAIL_BYTES);
  const end = tail.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw damaged(file);
  const [count, start] = [tail.readUInt16LE(end + 10), tail.readUInt32LE(end + 16)];
  if (count !== 0xffff && start !== ZIP64) return { count, start };
  const end64 = partOf(file, Number(tail.readBigUInt64LE(end - 12)), 56);
  return { count: Number(end64.readBigUInt64LE(32)), start: Number(end64.readBigUInt64LE(48)) };
}

function entryAt(file: InputFile, directory: Buffer, position: number): ZipEntry {
  const [flags, method, nameLength] = [8, 10, 28].map((offset) => directory.readUInt16LE(position + offset));
  const rawName = directory.subarray(position + 46, position + 46 + nameLength);
  const name = rawName.toString().includes('\uFFFD') ? iconv.decode(rawName, 'cp850') : rawName.toString();
  // Sizes that do not fit in 32 bits follow one another in the extra field of type 1.
  let extra = position + 46 + nameLength;
  const fields = [24, 20, 42].map((offset) => directory.readUInt32LE(position + offset));
  while (fields.includes(ZIP64) && directory.readUInt16LE(extra) !== 1)
    extra += 4 + directory.readUInt16LE(extra + 2);
  const [size, packedSize, header] = fields.map((field) =>
    field === ZIP64 ? Number(directory.readBigUInt64LE((extra += 8) - 4)) : field,
  );

  const checksum = directory.readUInt32LE(position + 16);

  /** Hands `inflate` up to `count` of the packed bytes. It gives nothing if they are wrong. */
  const read = (count: number, inflate: (packed: Buffer) => Uint8Array | undefined): Uint8Array => {
    if (flags & 1 || (method !== 0 && method !== 8)) {
      const cause = flags & 1 ? 'needs a password' : 'is packed by a method other than deflate';
      throw new TramaError('UNREADABLE_FILE', `${name} ${cause}. Unpack it first.`, { file: file.name });
    }
    try {
      const local = partOf(file, header, 30);
      const start = header + 30 + local.readUInt16LE(26) + local.readUInt16LE(28);
      const unpacked = inflate(partOf(file, start, Math.min(count, packedSize)));
      if (unpacked) return unpacked;
    } catch {
      // Reported below, like a wrong checksum.
    }
    throw damaged(file);
  };
  const bounds = { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) };
  return {
    name,
    size,
    packedSize,
    head: (count) =>
      read(count + 1024, (packed) => {
        const partly = { maxOutputLength: size + 1, finishFlush: constants.Z_SYNC_FLUSH };
        return Uint8Array.from((method === 0 ? packed : inflateRawSync(packed, partly)).subarray(0, count));
      }),
    bytes() {
      checkFitsBuffer({ name: `${file.name}/${name}`, size });
      return read(packedSize, (packed) => {
        const unpacked = method === 0 ? packed : inflateRawSync(packed, bounds);
        return unpacked.length === size && crc32(unpacked) === checksum ? unpacked : undefined;
      });
    },
  };
}
