import { cellAt, isBlank, isTotalLabel, placeOf, span, textOf } from '@trama/files';
import { fold, TramaError } from '@trama/model';
import { tidy, type Column, type Line } from './columns';
import type { IbgeSheet } from './sheets';

/** Some editions leave the codes without a heading. */
export function codeColumnOf({ sheet, corner, firstRow }: IbgeSheet): number | undefined {
  const left = span(0, corner.column - 1);
  return (
    left.find((at) => fold(textOf(cellAt(sheet, corner.row, at))).startsWith('cod')) ??
    left.findLast((at) => !isBlank(cellAt(sheet, firstRow, at)))
  );
}

export function rowsOf(
  { sheet, corner, firstRow }: IbgeSheet,
  columns: readonly Column[],
  codeColumn?: number,
): { rows: Line[]; totalRow?: number } {
  const rows: Line[] = [];
  const totals: number[] = [];
  for (const at of span(firstRow, sheet.rows.length - 1)) {
    const name = tidy(textOf(cellAt(sheet, at, corner.column)));
    const code = codeColumn === undefined ? name : tidy(textOf(cellAt(sheet, at, codeColumn))).toUpperCase();
    const figures = columns.map((column) => textOf(cellAt(sheet, at, column.at))).filter(Boolean);
    const isProduct = codeColumn !== undefined && code !== '' && name !== '';
    // Footnotes have no figures, and the spacer above the total may hold zeros.
    if (figures.length === 0 && !isProduct) continue;
    if (!code && !name && figures.every((text) => /^(?:0[.,]?0*|[-–])$/.test(text))) continue;
    // Level 51 leaves some of its total rows without a label.
    if (isTotalLabel(code || name) || (!code && !name)) totals.push(at);
    else if (code) rows.push({ at, code, name: name || code });
    else throw new TramaError('BAD_CELL', `"${name}" has no code.`, placeOf(sheet, at, codeColumn));
  }
  if (totals.length > 1) {
    const cause = `Rows ${totals[0] + 1} and ${totals[1] + 1} both have figures and name no product. Only the total may.`;
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, placeOf(sheet, totals[0], corner.column));
  }
  if (rows.length === 0)
    throw new TramaError('UNRECOGNISED_LAYOUT', 'The table has no rows.', placeOf(sheet));
  return { rows: withLeadingZeros(rows), totalRow: totals.at(0) };
}

/** The numeric codes of a level have one length, so a shorter one has lost its zeros to a spreadsheet. */
function withLeadingZeros(rows: Line[]): Line[] {
  const digitsOf = ({ code }: Line): string | undefined => /^(\d+)(?:\.0)?$/.exec(code)?.[1];
  const width = Math.max(...rows.map((row) => digitsOf(row)?.length ?? 0));
  return rows.map((row) => ({ ...row, code: digitsOf(row)?.padStart(width, '0') ?? row.code }));
}
