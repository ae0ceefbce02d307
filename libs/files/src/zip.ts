import { crc32, inflateRawSync } from 'node:zlib';
import { TramaError } from '@trama/model';
import iconv from 'iconv-lite';
import { startsWith } from './encoding';
import type { InputFile } from './input-file';

/** The most that one archive or workbook may unpack to. */
export const MOST_UNPACKED_BYTES = 2 ** 30;

export interface ZipEntry {
  name: string;
  size: number;
  /** Inflates the entry and verifies its checksum. */
  bytes(): Uint8Array;
}

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64 = 0xffffffff;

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

export function tooLargeUnpacked(file: InputFile): TramaError {
  return new TramaError('TOO_LARGE', 'The file unpacks to more than 1 GB. Unpack or split it first.', {
    file: file.name,
  });
}

/** Lists an archive from its central directory. The zip libraries at hand skip checksums, and so miss damage. */
export function zipEntries(file: InputFile): ZipEntry[] {
  const content = file.bytes();
  const zip = Buffer.from(content.buffer, content.byteOffset, content.length);
  try {
    const end = zip.lastIndexOf(END_OF_DIRECTORY);
    let [count, position] = [zip.readUInt16LE(end + 10), zip.readUInt32LE(end + 16)];
    if (end < 0) throw damaged(file);
    if (count === 0xffff || position === ZIP64) {
      const end64 = Number(zip.readBigUInt64LE(end - 12));
      [count, position] = [32, 48].map((offset) => Number(zip.readBigUInt64LE(end64 + offset)));
    }
    const entries: ZipEntry[] = [];
    while (entries.length < count) {
      if (zip.readUInt32LE(position) !== DIRECTORY_ENTRY) throw damaged(file);
      entries.push(entryAt(file, zip, position));
      position += [28, 30, 32].reduce((length, offset) => length + zip.readUInt16LE(position + offset), 46);
    }
    return entries;
  } catch {
    throw damaged(file);
  }
}

function entryAt(file: InputFile, zip: Buffer, position: number): ZipEntry {
  const [flags, method, nameLength] = [8, 10, 28].map((offset) => zip.readUInt16LE(position + offset));
  const rawName = zip.subarray(position + 46, position + 46 + nameLength);
  const name = rawName.toString().includes('\uFFFD') ? iconv.decode(rawName, 'cp850') : rawName.toString();
  // Sizes that do not fit in 32 bits follow one another in the extra field of type 1.
  let extra = position + 46 + nameLength;
  const fields = [24, 20, 42].map((offset) => zip.readUInt32LE(position + offset));
  while (fields.includes(ZIP64) && zip.readUInt16LE(extra) !== 1) extra += 4 + zip.readUInt16LE(extra + 2);
  const [size, packedSize, header] = fields.map((field) =>
    field === ZIP64 ? Number(zip.readBigUInt64LE((extra += 8) - 4)) : field,
  );

  const bytes = (): Uint8Array => {
    if (flags & 1 || (method !== 0 && method !== 8)) {
      const cause = flags & 1 ? 'needs a password' : 'is packed by a method other than deflate';
      throw new TramaError('UNREADABLE_FILE', `${name} ${cause}. Unpack it first.`, { file: file.name });
    }
    try {
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      const packed = zip.subarray(start, start + packedSize);
      const unpacked = method === 0 ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
      if (unpacked.length === size && crc32(unpacked) === zip.readUInt32LE(position + 16)) return unpacked;
    } catch {
      // Reported below, like a wrong checksum.
    }
    throw damaged(file);
  };
  return { name, size, bytes };
}
