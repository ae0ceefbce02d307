import { labelAt, looksNumeric, placeOf, span, textOf, type NumberReader, type Sheet } from '@trama/files';
import { fold, TramaError } from '@trama/model';
import { Group, type SamAccount } from '../matrix/sam';
import type { Axes } from './axes';
import type { Square } from './square';
import { groupNamed, groupOfHeading } from './vocabulary';

const GROUP_COLUMN = /^(?:(?:account )?(?:group|type)|grupo|tipo)$/;

/** The accounts, with the groups that the sheet states or that their labels suggest. */
export function accountsOf(sheet: Sheet, axes: Axes, square: Square, book: readonly Sheet[]): SamAccount[] {
  const text = (row: number, column?: number): string =>
    column === undefined ? '' : textOf(labelAt(sheet, row, column));
  const groupColumn = labelColumns(axes, square).find((column) =>
    GROUP_COLUMN.test(fold(text(axes.headerRow, column))),
  );
  const nameColumn = labelColumns(axes, square).find((column) => {
    const names = square.rows.map(({ at }) => text(at, column)).filter((name) => name && !looksNumeric(name));
    const isSet = axes.isNested && column === axes.labelColumn - 1;
    return column !== groupColumn && !isSet && new Set(names).size > 0.75 * square.rows.length;
  });
  const legend = nameColumn === undefined ? legendOf(square, book) : undefined;
  return square.rows.map(({ at, code: short, set }) => {
    const code = axes.isNested && set ? `${set}.${short}` : short;
    const name = text(at, nameColumn) || (legend?.get(short) ?? code);
    const stated = text(at, groupColumn);
    const group = stated
      ? (groupNamed(stated) ?? stated)
      : (groupOfHeading(name, set === name ? '' : set) ??
        groupNamed(short) ??
        groupNamed(name) ??
        Group.UNKNOWN);
    return { code, name, group, ...(code !== short && { aliases: [short] }) };
  });
}

/** Adds the figures of a column headed `families`. */
export function withFamilies(
  accounts: SamAccount[],
  sheet: Sheet,
  axes: Axes,
  square: Square,
  read: NumberReader,
): SamAccount[] {
  const column = labelColumns(axes, square).find(
    (at) => fold(textOf(labelAt(sheet, axes.headerRow, at))) === 'families',
  );
  if (column === undefined) return accounts;
  return accounts.map((account, at) => {
    const families = read(square.rows[at].at, column);
    if (families === null || families === 0) return account;
    if (families > 0) return { ...account, families };
    throw new TramaError(
      'BAD_CELL',
      `${account.code} has ${families} families.`,
      placeOf(sheet, square.rows[at].at, column),
    );
  });
}

function labelColumns({ labelColumn }: Axes, { columns }: Square): number[] {
  return span(0, Math.min(...columns.map(({ at }) => at)) - 1).filter((column) => column !== labelColumn);
}

/** Names from another sheet that lists nearly every code with words to its right. */
function legendOf({ rows }: Square, book: readonly Sheet[]): Map<string, string> | undefined {
  const codes = new Set(rows.map(({ code }) => code));
  for (const sheet of book) {
    const names = new Map<string, string>();
    for (const cells of sheet.rows) {
      cells.forEach((cell, at) => {
        const [code, name] = [textOf(cell), textOf(cells[at + 1])];
        if (codes.has(code) && !codes.has(name) && /\p{L}{2}/u.test(name) && !names.has(code))
          names.set(code, name);
      });
    }
    if (names.size >= 0.8 * codes.size) return names;
  }
  return undefined;
}
