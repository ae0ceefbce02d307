import { TramaError } from '@trama/model';
import * as xlsx from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel';
import type { InputFile } from './input-file';
import { isBlank, type Cell, type Sheet } from './sheet';
import { damaged } from './zip';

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

export function openWorkbook(file: InputFile, kind: 'xls' | 'xlsx' | 'ods'): Sheet[] {
  const book = parse(file, kind);
  const date1904 = Boolean(book.Workbook?.WBProps?.date1904);
  return book.SheetNames.map((name, position): Sheet => {
    const source = book.Sheets[name] as xlsx.WorkSheet | undefined;
    if (!source) throw damaged(file);
    const rows: Cell[][] = [];
    // `forEach` skips the holes of these sparse arrays, of which an .ods may have a million.
    (source['!data'] as (xlsx.CellObject | undefined)[][] | undefined)?.forEach((cells, row) =>
      cells.forEach((stored, column) => {
        const cell = stored ? cellOf(stored, date1904) : null;
        if (isBlank(cell)) return;
        while (rows.length <= row) rows.push([]);
        while (rows[row].length < column) rows[row].push(null);
        rows[row].push(cell);
      }),
    );
    return {
      file: file.name,
      name,
      hidden: Boolean(book.Workbook?.Sheets?.[position]?.Hidden),
      rows,
      width: rows.reduce((widest, row) => Math.max(widest, row.length), 0),
      merges: (source['!merges'] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
      notes: [],
    };
  });
}

function parse(file: InputFile, kind: string): xlsx.WorkBook {
  const bytes = file.bytes();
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
    if (!/password|encrypt/i.test(String(error))) throw damaged(file);
    throw new TramaError('UNREADABLE_FILE', 'The workbook needs a password. Save it without one.', {
      file: file.name,
    });
  }
}

function cellOf({ t: type, v: value, f: formula, z }: xlsx.CellObject, date1904: boolean): Cell {
  if (type === 'e' && value !== undefined)
    return { type: 'error', text: ERROR_TEXTS.get(Number(value)) ?? '#ERROR!' };
  if (type === 'z' || value === undefined) {
    return formula ? { type: 'error', text: `=${formula} (a formula saved without its value)` } : null;
  }
  if (value instanceof Date) return { type: 'date', text: value.toISOString().slice(0, 10) };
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
