// What the workbook library would build from a file, judged before it starts, since it cannot be stopped midway.
// A few bytes can repeat a cell, or link a range, a billion times.
import { TramaError } from '@trama/model';
import { allowanceOf } from './allowance';
import { LONGEST_STRING } from './encoding';
import type { InputFile } from './input-file';
import { columnNumber } from './ranges';
import { damaged, type ZipEntry } from './zip';

/** The library makes an object of each stored cell, blank or not, which takes this many cells' worth of memory. */
const CELLS_IN_OBJECT = 4;

/** An array makes room for the columns that a row skips, unless they are more than this. */
const WIDEST_GAP = 1024;

/** Adds up the weight of a workbook, and refuses it as soon as that is too much. */
class Scale {
  private cells = 0;
  private readonly room: number;
  private lastColumn = -1;

  constructor(readonly file: InputFile) {
    this.room = allowanceOf(file).cells.roomFor(file);
  }

  addObjects(count: number): void {
    this.cells += CELLS_IN_OBJECT * Math.max(0, count);
    if (!(this.cells <= this.room)) allowanceOf(this.file).cells.check(this.file, this.cells);
  }

  /** A cell, repeated over `rows` and `columns`. One that is not right of the last opens a row. */
  addCell(column = this.lastColumn + 1, rows = 1, columns = 1): void {
    const gap = column > this.lastColumn ? column - this.lastColumn - 1 : column;
    this.lastColumn = column + columns - 1;
    this.addObjects(rows * (columns + Math.min(gap, WIDEST_GAP) / CELLS_IN_OBJECT));
  }

  addRange(top: number, bottom: number, left: number, right: number): void {
    this.addObjects(Math.max(0, bottom - top + 1) * Math.max(1, right - left + 1));
  }
}

/** The parts of an .xlsx or .ods by name, each inflated, verified and weighed. */
export function weighParts(file: InputFile, entries: readonly ZipEntry[]): Map<string, Uint8Array> {
  const scale = new Scale(file);
  const parts = new Map<string, Uint8Array>();
  for (const entry of entries) {
    if (entry.size > LONGEST_STRING) {
      const cause = `A sheet may unpack to 500 MB at most, and ${entry.name} is larger. Save it as CSV.`;
      throw new TramaError('TOO_LARGE', cause, { file: file.name });
    }
    const content = entry.bytes();
    const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    if (entry.name.endsWith('.bin')) {
      if (bytes[0] === 0x81 && bytes[1] === 0x01) weighXlsb(scale, bytes);
    } else {
      // A sheet's part may have any name. Without its zeros, UTF-16 shows its tags too.
      const xml = (bytes[0] >= 0xfe ? Buffer.from(bytes.filter(Boolean)) : bytes).toString('latin1');
      if (/(?:^|[/\\])content\.xml$/i.test(entry.name)) weighOds(scale, xml);
      else weighXlsx(scale, xml);
    }
    parts.set(entry.name, content);
  }
  return parts;
}

function weighXlsx(scale: Scale, xml: string): void {
  const isSheet = xml.includes('sheetData');
  const sheetLinks = new Set<string>();
  const tags = /<(?:\w+:)?(c|si|row|mergeCell|hyperlink|sheet|Relationship)(?=[\s/>])([^<>]*)/g;
  for (const [, tag, attributes] of xml.matchAll(tags)) {
    if (tag === 'c') {
      // The chain of calculations lists cells under the same tag.
      if (!isSheet) continue;
      const letters = /r=["']([A-Z]{1,7})/.exec(attributes)?.[1];
      scale.addCell(letters === undefined ? undefined : columnNumber(letters));
    } else if (tag === 'hyperlink') {
      for (const [, left, top, right, bottom] of attributes.matchAll(RANGE)) {
        scale.addRange(Number(top), Number(bottom), columnNumber(left), columnNumber(right));
      }
    } else if (tag === 'sheet' || (tag === 'Relationship' && attributes.includes('/worksheet"'))) {
      // A part that several sheets name would be parsed for each of them.
      const link = /(?::id|Target)=["']([^"']+)/.exec(attributes)?.[1].toLowerCase();
      if (link !== undefined && sheetLinks.size === sheetLinks.add(link).size) throw damaged(scale.file);
    } else {
      scale.addObjects(1);
    }
  }
}

const RANGE = /(?<=\sref=["'])([A-Z]*)(\d*)[^A-Z\d"']([A-Z]*)(\d+)/g;

function weighOds(scale: Scale, xml: string): void {
  let [rows, column, spaces, repeats] = [1, 0, 0, 1];
  let open: { column: number; columns: number } | undefined;
  const tags = /<(\/?)(?:[^\s<>:/]+:)?(table-row|table-cell|covered-table-cell|s|p)(?=[\s/>_])([^<>]*)/g;
  for (const [, closing, tag, attributes] of xml.matchAll(tags)) {
    const count = (pattern: RegExp): number => {
      const text = pattern.exec(attributes)?.[1] ?? '1';
      if (/^\d+$/.test(text)) return Math.max(1, Number(text));
      throw damaged(scale.file);
    };
    if (closing) continue;
    if (tag === 'table-row') {
      [rows, column] = [count(/number-rows-repeated\s*=\s*["']?([^"'\s]*)/i), 0];
    } else if (tag === 's') {
      spaces += repeats * count(/:c="([^"]*)/);
      allowanceOf(scale.file).bytes.check(scale.file, spaces);
    } else if (tag === 'p') {
      if (open) scale.addCell(open.column, rows, open.columns);
      open = undefined;
    } else {
      // Blank cells that fill the rest of the sheet are common, and are not built.
      const columns = count(/number-columns-repeated\s*=\s*["']?([^"'\s]*)/i);
      const isFilled = /value-type/i.test(attributes);
      if (isFilled) scale.addCell(column, rows, columns);
      open = isFilled || attributes.endsWith('/') ? undefined : { column, columns };
      [column, repeats] = [column + columns, rows * columns];
    }
  }
}

/** [MS-XLS]: the records of one cell (number, label, formula and so on), of a run of cells, and of a link. */
const BIFF_CELLS = new Set([
  0x02, 0x03, 0x04, 0x05, 0x06, 0xd6, 0xfd, 0x203, 0x204, 0x205, 0x206, 0x27e, 0x406,
]);
const [BIFF_RUN, BIFF_LINK, BIFF_TOOLTIP, BIFF_PASSWORD] = [0xbd, 0x1b8, 0x800, 0x2f];

export function weighBiff(file: InputFile, stream: Buffer): void {
  const scale = new Scale(file);
  for (let at = 0; at + 4 <= stream.length;) {
    const [type, length] = [stream.readUInt16LE(at), stream.readUInt16LE(at + 2)];
    const start = at + 4;
    at = start + length;
    if (type === BIFF_PASSWORD) return;
    if (length < 6 || at > stream.length) continue;
    const word = (index: number): number => stream.readUInt16LE(start + 2 * index);
    if (BIFF_CELLS.has(type)) scale.addCell(word(1));
    else if (type === BIFF_RUN) scale.addCell(word(1), 1, Math.floor(length / 6));
    else if (length >= 10 && type === BIFF_LINK) scale.addRange(word(0), word(1), word(2), word(3));
    else if (length >= 10 && type === BIFF_TOOLTIP) scale.addRange(word(1), word(2), word(3), word(4));
  }
}

/** [MS-XLSB]: records 1 to 11 are cells. A record's type and length take seven bits from each of their bytes. */
const [XLSB_LAST_CELL, XLSB_LINK] = [11, 494];

function weighXlsb(scale: Scale, part: Buffer): void {
  let at = 0;
  const next = (mostBytes: number): number => {
    const byte = part[at++] ?? 0;
    return (byte & 0x7f) + (byte >= 0x80 && mostBytes > 1 ? 0x80 * next(mostBytes - 1) : 0);
  };
  while (at < part.length) {
    const [type, length] = [next(2), next(4)];
    if (at + length > part.length) throw damaged(scale.file);
    const word = (index: number): number => part.readUInt32LE(at + 4 * index);
    if (type === XLSB_LINK && length >= 16) scale.addRange(word(0), word(1), word(2), word(3));
    else if (type >= 1 && type <= XLSB_LAST_CELL && length >= 4) scale.addCell(word(0));
    at += length;
  }
}
