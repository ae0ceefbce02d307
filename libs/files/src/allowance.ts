// What one import may take of the limits on unpacked bytes and cells.
import { MEGABYTE, readLimits, statedLimit, TramaError, type Limits, type Place } from '@trama/model';
import type { InputFile } from './input-file';

/** A row takes this many cells' worth of memory, however short it is. */
const LEAST_CELLS_IN_ROW = 8;

/** Three times as wide as a spreadsheet, and few enough to pass as the arguments of one call. */
const MOST_COLUMNS = 50_000;

const inDigits = (count: number): string => Math.ceil(count).toLocaleString('en-US');

/** The refusal of something that passes a limit. */
export function pastLimit(name: 'cells' | 'unpackedMegabytes', cause: string, place?: Place): TramaError {
  return new TramaError('TOO_LARGE', `${cause} ${statedLimit(name, readLimits(process.env))}`, place);
}

/** Refuses to build `what`, such as "A table of 9 regions and 70 sectors", if it has too many cells. */
export function checkCells(count: number, what: string, place?: Place): void {
  if (count <= readLimits(process.env).cells) return;
  throw pastLimit('cells', `${what} would take ${inDigits(count)} cells.`, place);
}

/** What a sheet counts for: its whole rectangle, since readers walk the blanks too. */
export function cellsOfSheet(rows: number, columns: number, place: Place): number {
  if (columns <= MOST_COLUMNS) return rows * Math.max(columns, LEAST_CELLS_IN_ROW);
  throw new TramaError('TOO_LARGE', `A sheet may have ${inDigits(MOST_COLUMNS)} columns at most.`, place);
}

/** A running total, in which a file that is opened twice counts once. */
class Tally {
  private total = 0;
  private readonly shares = new WeakMap<InputFile, number>();

  constructor(
    private readonly most: number,
    private readonly refusal: (isWithOthers: boolean, place: Place) => TramaError,
  ) {}

  /** The most that this file may count for. */
  roomFor(file: InputFile): number {
    return this.most - this.total + (this.shares.get(file) ?? 0);
  }

  check(file: InputFile, amount: number): void {
    const room = this.roomFor(file);
    if (!(amount <= room)) throw this.refusal(room < this.most && amount <= this.most, { file: file.name });
  }

  /** Counts the file for `amount`, unless it already counts for more. */
  take(file: InputFile, amount: number): void {
    this.check(file, amount);
    const before = this.shares.get(file) ?? 0;
    if (amount <= before) return;
    this.total += amount - before;
    this.shares.set(file, amount);
  }
}

export interface Allowance {
  /** Of the files that are opened whole: their own bytes, or for an archive or workbook what it unpacks to. */
  bytes: Tally;
  cells: Tally;
}

function newAllowance({ unpackedMegabytes, cells }: Limits = readLimits(process.env)): Allowance {
  const subject = (isWithOthers: boolean): string =>
    isWithOthers ? 'With the other files of the import, it' : 'It';
  return {
    bytes: new Tally(unpackedMegabytes * MEGABYTE, (isWithOthers, place) =>
      pastLimit('unpackedMegabytes', `${subject(isWithOthers)} is too large once unpacked.`, place),
    ),
    cells: new Tally(cells, (isWithOthers, place) =>
      pastLimit('cells', `${subject(isWithOthers)} has too many cells, blank ones included.`, place),
    ),
  };
}

const allowances = new WeakMap<InputFile, Allowance>();
const counted = new WeakSet<InputFile>();

/** Makes these files count together against the limits, as those of one import. */
export function countTogether(files: readonly InputFile[]): void {
  const shared = files.map((file) => allowances.get(file)).find(Boolean) ?? newAllowance();
  for (const file of files) if (!allowances.has(file)) allowances.set(file, shared);
}

export function allowanceOf(file: InputFile): Allowance {
  const allowance = allowances.get(file) ?? newAllowance();
  allowances.set(file, allowance);
  return allowance;
}

/** A member shares the allowance of its archive, which has already counted its bytes. */
export function asMemberOf(archive: InputFile, member: InputFile): InputFile {
  allowances.set(member, allowanceOf(archive));
  counted.add(member);
  return member;
}

/** Counts a file that is about to be read whole. */
export function takeWhole(file: InputFile): void {
  if (!counted.has(file)) allowanceOf(file).bytes.take(file, file.size);
}
