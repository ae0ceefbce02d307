import { cellAt, isBlank, isRemark, labelAt, looksLikePeriod, looksNumeric, type Sheet } from '@trama/files';
import { filledColumns, firstText, isWord, labelOf, numericColumns, SAMPLE_ROWS } from './rows';

export interface Header {
  row: number;
  /** A row of group names just above, which tells apart the names that repeat. */
  groupRow?: number;
  /** A row of units just below. */
  unitRow?: number;
}

/** How far below the first wide row a better header is sought. */
const LOOK_AHEAD = 20;

const UNIT =
  /^[([].*[)\]]$|[%$€£]|^(?:units?|unidades?|index|indice|índice|percent|pct|mil|milh\S+|t|kg|km|ha)$/i;

/** Finds the header among a sheet's rows that are not blank. What lies above it is title. */
export function findHeader(sheet: Sheet, rows: readonly number[]): Header {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const counts = sample.map((row) => filledColumns(sheet, row).length);
  // The second widest, so that one ragged row does not set the width.
  const width = [...counts].sort((a, b) => b - a).at(sample.length > 2 ? 1 : 0) ?? 0;
  const first = counts.findIndex((count) => count > width / 2);
  const numeric = numericColumns(sheet, sample.slice(Math.max(first + 1, Math.floor(sample.length / 2))));
  const namesNumbers = (row: number): boolean =>
    numeric.length > 0 && numeric.every((column) => isWord(cellAt(sheet, row, column)));

  let at = first;
  for (let next = first + 1; next < Math.min(sample.length - 1, first + LOOK_AHEAD); next++) {
    const [current, row] = [sample[at], sample[next]];
    if (counts[next] <= width / 2) continue;
    const isApart = row > sample[next - 1] + 1;
    const isBetter = leavesColumnsUnnamed(sheet, current, sample.slice(next))
      ? counts[next] > counts[at] &&
        sheet.rows[row].every((cell) => !looksNumeric(cell) || looksLikePeriod(cell))
      : counts[next] >= counts[at] &&
        (namesNumbers(row) || width === 1) &&
        isWord(firstText(sheet, row)) &&
        ((isApart && width > 1) ||
          isDetail(sheet, current) ||
          (hasRepeats(sheet, current) && !isUnitRow(sheet, row, numeric)));
    if (isBetter) at = next;
    // Numbers straight under a row that names them: the data have begun.
    else if (next === at + 1 && namesNumbers(current) && !isDetail(sheet, current) && !namesNumbers(row)) {
      if (width > 2 || numeric.some((column) => looksNumeric(cellAt(sheet, row, column)))) break;
    }
  }
  // A single column has no width to tell a title by, only the blank row that follows it.
  if (width === 1 && sample[at + 1] > sample[at] + 1 && namesNumbers(sample[at + 1])) at++;

  const row = sample[at];
  const hasGroups = hasRepeats(sheet, row) && sample[at - 1] === row - 1 && counts[at - 1] > 1;
  const hasUnits = sample[at + 1] === row + 1 && isUnitRow(sheet, row + 1, numeric);
  return { row, groupRow: hasGroups ? row - 1 : undefined, unitRow: hasUnits ? row + 1 : undefined };
}

/** The name of a column, empty if it has none. */
export function nameOf(sheet: Sheet, { row, groupRow }: Header, column: number): string {
  const own = labelOf(labelAt(sheet, row, column));
  const group =
    groupRow === undefined ? [] : sheet.rows[groupRow].slice(0, column + 1).filter((cell) => !isBlank(cell));
  const prefix = labelOf(group.at(-1) ?? null);
  return (own && prefix && prefix !== own ? `${prefix} ${own}` : own).replace(/\s+/g, ' ');
}

/** Whether the first two rows below fill a column, other than their first, that `row` leaves blank. */
function leavesColumnsUnnamed(sheet: Sheet, row: number, below: readonly number[]): boolean {
  return filledColumns(sheet, below[0])
    .slice(1)
    .some((column) => isBlank(cellAt(sheet, row, column)) && !isBlank(cellAt(sheet, below[1], column)));
}

/** "Exported on:, 2024-05-01" or "# made by hand, twice". */
function isDetail(sheet: Sheet, row: number): boolean {
  const text = firstText(sheet, row);
  return text.endsWith(':') || (text !== '#' && isRemark(text));
}

function hasRepeats(sheet: Sheet, row: number): boolean {
  const names = filledColumns(sheet, row).map((column) => labelOf(cellAt(sheet, row, column)));
  return new Set(names).size < names.length;
}

/** Units have no numbers among them, and most of them look like units or stand where no label does. */
function isUnitRow(sheet: Sheet, row: number, numeric: readonly number[]): boolean {
  const filled = filledColumns(sheet, row).filter((column) => isWord(cellAt(sheet, row, column)));
  const units = filled.filter((column) => numeric.includes(column));
  if (units.length === 0 || sheet.rows[row].some((cell) => looksNumeric(cell) || looksLikePeriod(cell)))
    return false;
  const looksLikeUnit = (column: number): boolean => UNIT.test(labelOf(cellAt(sheet, row, column)));
  return (
    units.every(looksLikeUnit) ||
    (units.length > 1 && (units.length === filled.length || units.some(looksLikeUnit)))
  );
}
