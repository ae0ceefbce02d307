import { cellAt, looksNumeric, placeOf, span, textOf, type Sheet } from '@trama/files';
import { didYouMean, fold, listSome, note, TramaError, type Note } from '@trama/model';
import type { Axes, Line } from './axes';

/** Where a sheet's accounts are. Rows and columns are in the same order, that of the rows. */
export interface Square {
  rows: Line[];
  columns: Line[];
  /** The printed totals, if any. */
  totalRow?: number;
  totalColumn?: number;
  notes: Note[];
}

/** Lines that people keep beside a matrix. */
const NOT_AN_ACCOUNT =
  /^(?:checks?|diff(?:erence)?s?|diferen[cç]i?as?|errors?|erro|gaps?|(?:im)?balance|saldo|families|familias \(n\w*\)|no?\.?|#|id)$/;

export function squareOf(sheet: Sheet, axes: Axes): Square {
  const isShared = ({ key }: Line): boolean => axes.shared.has(key);
  const [down, across] = [untilTotal(axes.rows, isShared), untilTotal(axes.columns, isShared)];
  const [rows, columns] = [down.body.filter(isShared), across.body.filter(isShared)];
  const rowSide: Side = {
    noun: 'row',
    other: 'column',
    place: (at) => placeOf(sheet, at, axes.labelColumn),
    cells: (at) => columns.map((column) => textOf(cellAt(sheet, at, column.at))),
  };
  const columnSide: Side = {
    noun: 'column',
    other: 'row',
    place: (at) => placeOf(sheet, axes.headerRow, at),
    cells: (at) => rows.map((row) => textOf(cellAt(sheet, row.at, at))),
  };
  const strays = (body: Line[]): Line[] => body.filter((line) => !isShared(line) && !line.isTotal);
  checkUnique(rows, rowSide);
  checkUnique(columns, columnSide);
  const totalRow = down.total ?? unlabelledTotal(down.body, rows, rowSide);
  const totalColumn = across.total ?? unlabelledTotal(across.body, columns, columnSide);
  checkStrays(
    strays(down.body).filter((line) => line !== totalRow),
    strays(across.body),
    rowSide,
  );
  checkStrays(
    strays(across.body).filter((line) => line !== totalColumn),
    strays(down.body),
    columnSide,
  );

  const beyond = [
    ...[...down.beyond, ...down.body.filter(({ isTotal }) => isTotal)].filter((line) =>
      hasFigures(line, rowSide),
    ),
    ...[...across.beyond, ...across.body.filter(({ isTotal }) => isTotal)].filter((line) =>
      hasFigures(line, columnSide),
    ),
  ];
  const skipped = [...new Set(beyond.map(({ code }) => (code ? `"${code}"` : 'unlabelled figures')))];
  const columnOf = new Map(columns.map((line) => [line.key, line]));
  return {
    rows,
    columns: rows.flatMap(({ key }) => columnOf.get(key) ?? []),
    totalRow: totalRow?.at,
    totalColumn: totalColumn?.at,
    notes:
      skipped.length > 0
        ? [note('ROWS_SKIPPED', `Left out as subtotals, or as lying past the totals: ${listSome(skipped)}.`)]
        : [],
  };
}

interface Side {
  noun: string;
  other: string;
  place(at: number): ReturnType<typeof placeOf>;
  /** A line's cells under, or beside, the accounts. */
  cells(at: number): string[];
}

/** The matrix ends at the first total that follows all of its accounts. */
function untilTotal(
  lines: Line[],
  isShared: (line: Line) => boolean,
): { body: Line[]; total?: Line; beyond: Line[] } {
  const seen = new Set<string>();
  const lastNew = lines
    .map((line) => isShared(line) && !seen.has(line.key) && Boolean(seen.add(line.key)))
    .lastIndexOf(true);
  const end = lines.findIndex(({ isTotal }, at) => isTotal && at > lastNew);
  return end < 0
    ? { body: lines, beyond: [] }
    : { body: lines.slice(0, end), total: lines[end], beyond: lines.slice(end + 1) };
}

function hasFigures({ at }: Line, side: Side): boolean {
  const cells = side.cells(at).filter(Boolean);
  const isNumbering =
    cells.length > 2 && span(1, cells.length).every((count) => cells[count - 1] === String(count));
  return !isNumbering && cells.filter(looksNumeric).length > cells.length / 2;
}

/** Figures right after the last account, with no label. They are then checked as any printed total is. */
function unlabelledTotal(body: Line[], accounts: Line[], side: Side): Line | undefined {
  const last = accounts[accounts.length - 1].at;
  return body.find((line) => line.at > last && line.code === '' && hasFigures(line, side));
}

function checkUnique(lines: Line[], side: Side): void {
  const seen = new Set<string>();
  for (const { key, code, at } of lines) {
    if (seen.has(key))
      throw new TramaError(
        'DUPLICATE_CODE',
        `The account "${code}" has a second ${side.noun}.`,
        side.place(at),
      );
    seen.add(key);
  }
}

function checkStrays(strays: Line[], opposite: Line[], side: Side): void {
  const stray = strays.find((line) => !NOT_AN_ACCOUNT.test(fold(line.code)) && hasFigures(line, side));
  if (!stray) return;
  const candidates = opposite.map(({ code }) => code).filter(Boolean);
  const hint = didYouMean(stray.code, candidates);
  const cause =
    stray.code === ''
      ? `This ${side.noun} has figures and no label.`
      : `The account "${stray.code}" has a ${side.noun} and no ${side.other}.${hint.includes('Did you mean') ? hint : ''}`;
  throw new TramaError('UNRECOGNISED_LAYOUT', `${cause} A SAM is square.`, side.place(stray.at));
}
