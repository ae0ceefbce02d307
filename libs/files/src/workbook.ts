import * as xlsx from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel';
import { zipSync } from 'fflate';
import { allowanceOf, cellsOfSheet, takeWhole } from './allowance';
import { workbookStreamOf } from './compound-file';
import type { InputFile } from './input-file';
import { isBlank, type Cell, type Sheet } from './sheet';
import { weighBiff, weighParts } from './workbook-weight';
import { damaged, needsPassword, type ZipEntry } from './zip';

xlsx.set_cptable(codePages);

/** The part of the library's number formatter that is used here; it ships without types. */
interface Formats {
  is_date(format: string): boolean;
  parse_date_code(
    serial: number,
    options: { date1904: boolean },
  ): Record<'y' | 'm' | 'd' | 'H' | 'M' | 'S', number> | null;
}

const formats = xlsx.SSF as Formats;

const ERROR_TEXTS = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
  [0x2a, '#N/A'],
]);

/** Parts that would send the library to its readers of other formats. */
const FOREIGN_PART = /(?:^|[/\\])(?:index\.zip|objectdata\.xml)$|\.iwa$/i;

// The library trusts the sizes and links of a container, so it is given only what has been verified and weighed.

export function openXls(file: InputFile): Sheet[] {
  takeWhole(file);
  const stream = workbookStreamOf(file);
  weighBiff(file, stream);
  return sheetsOf(file, parse(file, stream, 'xls'));
}

export function openZippedWorkbook(file: InputFile, kind: string, entries: readonly ZipEntry[]): Sheet[] {
  const parts = weighParts(
    file,
    entries.filter(({ name }) => !FOREIGN_PART.test(name)),
  );
  return sheetsOf(file, parse(file, zipSync(Object.fromEntries(parts), { level: 0 }), kind));
}

function sheetsOf(file: InputFile, book: xlsx.WorkBook): Sheet[] {
  const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
  const allowance = allowanceOf(file);
  let [cellsBefore, characters] = [0, 0];
  const sheets = book.SheetNames.map((name, position): Sheet => {
    if (typeof name !== 'string' || !Object.hasOwn(book.Sheets, name)) throw damaged(file);
    const source = book.Sheets[name] as xlsx.WorkSheet | undefined;
    if (!source) throw damaged(file);
    const place = { file: file.name, sheet: name };
    const rows: Cell[][] = [];
    let width = 0;
    forEachHeld(source['!data'], (cells, row) =>
      forEachHeld(cells, (stored, column) => {
        const cell = cellOf(stored, date1904);
        if (isBlank(cell)) return;
        if (typeof cell === 'string') characters += cell.length;
        if (row >= rows.length || column >= width) {
          width = Math.max(width, column + 1);
          allowance.cells.check(file, cellsBefore + cellsOfSheet(row + 1, width, place));
        }
        while (rows.length <= row) rows.push([]);
        while (rows[row].length < column) rows[row].push(null);
        rows[row].push(cell);
      }),
    );
    const merges = (source['!merges'] ?? [])
      .filter(Boolean)
      .map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c }))
      .filter(({ top, left, bottom }) => top >= 0 && left >= 0 && bottom >= top);
    // Merged ranges are indexed by row, and outnumber the cells only if they overlap.
    const merged = merges.reduce(
      (sum, { top, bottom }) => sum + Math.max(0, Math.min(bottom, rows.length) - top),
      0,
    );
    cellsBefore += Math.max(merged, cellsOfSheet(rows.length, width, place));
    allowance.cells.check(file, cellsBefore);
    const hidden = Boolean(book.Workbook?.Sheets?.[position]?.Hidden);
    return { file: file.name, name, hidden, rows, width, merges, notes: [] };
  });
  if (sheets.length === 0) throw damaged(file);
  // A shared string is stored once, but a dataset holds it for every cell that shows it.
  allowance.bytes.take(file, characters);
  allowance.cells.take(file, cellsBefore);
  return sheets;
}

/** Visits what a sparse array holds, in order, without walking its holes, of which there may be billions. */
function forEachHeld<Item>(items: Item[] | undefined, visit: (item: Item, at: number) => void): void {
  for (const key of Object.keys(items ?? [])) {
    const at = Number(key);
    if (items?.[at] && at >= 0) visit(items[at], at);
  }
}

function parse(file: InputFile, bytes: Uint8Array, kind: string): xlsx.WorkBook {
  try {
    return xlsx.read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
      type: 'buffer',
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      // An .xlsx that a program wrote may hold formulas without values, which only show as stubs.
      cellFormula: kind === 'xlsx',
      sheetStubs: kind === 'xlsx',
    });
  } catch (error) {
    throw /password|encrypt/i.test(String(error)) ? needsPassword(file) : damaged(file);
  }
}

function cellOf({ t: type, v: value, f: formula, z }: xlsx.CellObject, date1904: boolean): Cell {
  if (type === 'e' && value !== undefined)
    return { type: 'error', text: ERROR_TEXTS.get(Number(value)) ?? '#ERROR!' };
  if (type === 'z' || value === undefined) {
    return formula ? { type: 'error', text: `=${formula} (a formula saved without its value)` } : null;
  }
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) return { type: 'error', text: '#VALUE!' };
    return { type: 'date', text: value.toISOString().slice(0, 10) };
  }
  if (typeof value !== 'number') return value;
  if (!Number.isFinite(value)) return { type: 'error', text: '#NUM!' };
  const format = typeof z === 'string' ? z : 'General';
  if (format === 'General') return value;
  // The format 0000 is how a spreadsheet keeps the leading zeros of a code.
  if (/^00+$/.test(format) && Number.isInteger(value) && value >= 0 && String(value).length < format.length) {
    return String(value).padStart(format.length, '0');
  }
  return formats.is_date(format) ? dateOf(value, date1904) : value;
}

/** Counts days on the calendar alone, so that no time zone can shift them. */
function dateOf(serial: number, date1904: boolean): Cell {
  const parts = formats.parse_date_code(serial, { date1904 });
  if (!parts) return { type: 'error', text: `${serial} (formatted as a date)` };
  const join = (values: number[], mark: string): string =>
    values.map((value) => String(value).padStart(2, '0')).join(mark);
  const [date, time] = [join([parts.y, parts.m, parts.d], '-'), join([parts.H, parts.M, parts.S], ':')];
  if (serial < 1) return { type: 'date', text: time };
  return { type: 'date', text: time === '00:00:00' ? date : `${date} ${time}` };
}
