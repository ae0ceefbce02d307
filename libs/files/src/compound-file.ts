import { startsWith } from './encoding';
import type { InputFile } from './input-file';

const LAST_REGULAR_SECTOR = 0xfffffffa;
const END_OF_CHAIN = 0xfffffffe;
const TABLE_SECTORS_IN_HEADER = 109;

/** Whether the file is in the container format of .xls. */
export function isCompoundFile(file: InputFile): boolean {
  return startsWith(file.head(8), [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]);
}

/**
 * Whether every sector that the allocation table points to lies within the file ([MS-CFB], section 2). The
 * workbook library reads a cut file as far as it goes, without a word.
 */
export function hasAllSectors(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const word = (offset: number): number => view.getUint32(offset, true);
  try {
    const sectorSize = 2 ** view.getUint16(30, true);
    const perSector = sectorSize / 4;
    const startOf = (sector: number): number => (sector + 1) * sectorSize;
    const tableLength = word(44);
    if (startOf(tableLength) > bytes.length) return false;

    // The list of the table's own sectors starts in the header and goes on in a chain of sectors.
    let [list, left, nextList] = [76, TABLE_SECTORS_IN_HEADER, word(68)];
    for (let index = 0; index < tableLength; index++, list += 4, left--) {
      if (left === 0) {
        [list, left] = [startOf(nextList), perSector - 1];
        nextList = word(list + 4 * left);
      }
      for (let entry = 0; entry < perSector; entry++) {
        const next = word(startOf(word(list)) + 4 * entry);
        if (next <= LAST_REGULAR_SECTOR && startOf(next + 1) > bytes.length) return false;
        // Nothing in the table points to a chain of one sector.
        const start = startOf(index * perSector + entry);
        if (next === END_OF_CHAIN && start < bytes.length && start + sectorSize > bytes.length) return false;
      }
    }
    return true;
  } catch {
    return false;
  }
}
