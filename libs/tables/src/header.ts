import {
  cellAt,
  isBlank,
  isDash,
  isRemark,
  labelAt,
  looksLikePeriod,
  looksNumeric,
  type Sheet,
} from '@trama/files';
import { filledColumns, firstText, isValue, isWord, labelOf, SAMPLE_ROWS, valueColumns } from './rows';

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
  // A column of row labels often has no name, which in a table of two leaves a header of one cell.
  const lacksCorner = (at: number): boolean =>
    counts[at] === width - 1 && isBlank(cellAt(sheet, sample[at], 0));
  const first = counts.findIndex((count, at) => count > width / 2 || lacksCorner(at));
  const body = sample.slice(Math.max(first + 1, Math.floor(sample.length / 2)));
  const valued = valueColumns(sheet, body);
  const holdsValues = (row: number): boolean => valued.some((column) => isValue(cellAt(sheet, row, column)));
  const namesValues = (row: number): boolean =>
    valued.length > 0 && !holdsValues(row) && valued.every((column) => isWord(cellAt(sheet, row, column)));

  const isBetter = (next: number, at: number): boolean => {
    const [row, current] = [sample[next], sample[at]];
    if (leavesColumnsUnnamed(sheet, current, sample.slice(next))) {
      return (
        counts[next] > counts[at] &&
        sheet.rows[row].every((cell) => !looksNumeric(cell) || looksLikePeriod(cell))
      );
    }
    if (lacksCorner(at) && counts[at] === 1) return namesValues(row);
    if (counts[next] < counts[at] || !namesValues(row) || isUnitRow(sheet, row, valued)) return false;
    // With one column of values, a word straight under the header is more likely a bad cell.
    const isApart = row > sample[next - 1] + 1;
    return (
      isApart ||
      isDetail(sheet, current) ||
      hasRepeats(sheet, current) ||
      (valued.length > 1 && next === at + 1)
    );
  };

  let at = first;
  for (let next = first + 1; next < Math.min(sample.length - 1, first + LOOK_AHEAD); next++) {
    if (counts[next] <= width / 2) continue;
    if (isBetter(next, at)) at = next;
    else if (
      counts[at] >= width &&
      namesValues(sample[at]) &&
      !isDetail(sheet, sample[at]) &&
      isData(sheet, sample[next], valued)
    )
      break;
  }

  const row = sample[at];
  const hasGroups = hasRepeats(sheet, row) && sample[at - 1] === row - 1 && counts[at - 1] > 1;
  const hasUnits = sample[at + 1] === row + 1 && isUnitRow(sheet, row + 1, valued);
  return { row, groupRow: hasGroups ? row - 1 : undefined, unitRow: hasUnits ? row + 1 : undefined };
}

function isData(sheet: Sheet, row: number, valued: readonly number[]): boolean {
  const cells = valued.map((column) => cellAt(sheet, row, column));
  return cells.some(looksNumeric) && cells.every((cell) => isValue(cell) || !isWord(cell));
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

/** A row without values, whose words look like units or stand over some columns of values and nowhere else. */
function isUnitRow(sheet: Sheet, row: number, valued: readonly number[]): boolean {
  const words = filledColumns(sheet, row).filter((column) =>
    [isWord, isDash].some((test) => test(cellAt(sheet, row, column))),
  );
  const units = words.filter((column) => valued.includes(column));
  if (units.length === 0 || sheet.rows[row].some(isValue)) return false;
  const unitLike = units.filter((column) => UNIT.test(labelOf(cellAt(sheet, row, column))));
  const hasNoLabel = units.length === words.length && words.length < filledColumns(sheet, row - 1).length;
  return unitLike.length >= units.length / 2 || hasNoLabel;
}
