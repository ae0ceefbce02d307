// The container of .xls ([MS-CFB], section 2). The workbook library reads a cut one as far as it goes, without a
// word, and follows a chain that loops for ever.
import { TramaError } from '@trama/model';
import { startsWith } from './encoding';
import type { InputFile } from './input-file';
import { damaged, needsPassword } from './zip';

const LAST_REGULAR_SECTOR = 0xfffffffa;
const END_OF_CHAIN = 0xfffffffe;
const TABLE_SECTORS_IN_HEADER = 109;
const ENTRY_BYTES = 128;
/** A shorter stream lies in small sectors, within the root entry's own stream. */
const [SHORT_STREAM_BYTES, SMALL_SECTOR_BYTES] = [4096, 64];

export function isCompoundFile(file: InputFile): boolean {
  return startsWith(file.head(8), [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]);
}

/** The records of the workbook within the file. */
export function workbookStreamOf(file: InputFile): Buffer {
  const bytes = file.bytes();
  try {
    const streams = streamsOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    if (streams.has('encryptedpackage')) throw needsPassword(file);
    const stream = (streams.get('workbook') ?? streams.get('book'))?.();
    // The library tells formats by their first bytes, and these are those of a BOF record.
    if (stream?.[0] === 0x09 && stream[1] <= 0x08) return stream;
  } catch (error) {
    if (error instanceof TramaError) throw error;
  }
  throw damaged(file);
}

/** Sectors of one size, and the table that gives the next of each. */
interface Sectors {
  content: Buffer;
  size: number;
  table: Buffer;
}

/** The streams of the root folder, by their names in lower case. Anything out of bounds throws a RangeError. */
function streamsOf(bytes: Buffer): Map<string, () => Buffer> {
  const sectors = sectorsOf(bytes);
  const directory = chainOf(sectors, bytes.readUInt32LE(48));
  const smallSectors = (): Sectors => ({
    content: chainOf(sectors, directory.readUInt32LE(116)),
    size: SMALL_SECTOR_BYTES,
    table: chainOf(sectors, bytes.readUInt32LE(60)),
  });
  const streams = new Map<string, () => Buffer>();
  // The root's child and its siblings. A set also visits what is added meanwhile, and each entry once.
  const siblings = new Set([directory.readUInt32LE(76)]);
  for (const index of siblings) {
    if (index > LAST_REGULAR_SECTOR) continue;
    const entry = directory.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES);
    siblings.add(entry.readUInt32LE(68)).add(entry.readUInt32LE(72));
    const [start, length] = [entry.readUInt32LE(116), entry.readUInt32LE(120)];
    streams.set(entry.toString('utf16le', 0, 64).split('\0')[0].toLowerCase(), () => {
      const stream = chainOf(length < SHORT_STREAM_BYTES ? smallSectors() : sectors, start);
      if (stream.length < length) throw new RangeError('The stream is cut short.');
      return stream.subarray(0, length);
    });
  }
  return streams;
}

function sectorsOf(bytes: Buffer): Sectors {
  const size = 2 ** bytes.readUInt16LE(30);
  const tableLength = bytes.readUInt32LE(44);
  if ((size !== 512 && size !== 4096) || tableLength * size > bytes.length)
    throw new RangeError('The header is wrong.');
  const content = bytes.subarray(size);
  const parts: Buffer[] = [];
  // The list of the table's own sectors starts in the header and goes on in a chain of sectors.
  let [list, left, nextList] = [76, TABLE_SECTORS_IN_HEADER, bytes.readUInt32LE(68)];
  for (; parts.length < tableLength; list += 4, left--) {
    if (left === 0) {
      [list, left] = [(nextList + 1) * size, size / 4 - 1];
      nextList = bytes.readUInt32LE(list + 4 * left);
    }
    parts.push(sectorAt({ content, size }, bytes.readUInt32LE(list)));
  }
  const table = Buffer.concat(parts);
  // A cut shows even where it spares the workbook's own stream.
  for (let sector = 0; 4 * sector < table.length; sector++) {
    const next = table.readUInt32LE(4 * sector);
    if (next <= LAST_REGULAR_SECTOR) sectorAt({ content, size }, next);
    else if (next === END_OF_CHAIN && sector * size < content.length) sectorAt({ content, size }, sector);
  }
  return { content, size, table };
}

function sectorAt({ content, size }: Omit<Sectors, 'table'>, sector: number): Buffer {
  if ((sector + 1) * size > content.length) throw new RangeError('The sector lies beyond the end.');
  return content.subarray(sector * size, (sector + 1) * size);
}

function chainOf(sectors: Sectors, first: number): Buffer {
  const parts: Buffer[] = [];
  for (let sector = first; sector <= LAST_REGULAR_SECTOR; sector = sectors.table.readUInt32LE(4 * sector)) {
    if (parts.length * sectors.size >= sectors.content.length) throw new RangeError('The chain loops.');
    parts.push(sectorAt(sectors, sector));
  }
  return Buffer.concat(parts);
}
