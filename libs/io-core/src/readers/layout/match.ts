import { span, type Sheet } from '@trama/files';
import { columnRole, isNeverSector, rowRole } from '../vocabulary';
import { columnsOf, isFigure, isOrdinal, keyOf, readingsOf, rowsOf, type Axis, type Reading } from './axis';
import { bestPairing } from './pairing';

/** One axis of the square block. */
export interface Side {
  axis: Axis;
  reading: Reading;
  /** The positions whose label is on the other axis too, in the sheet's order and with any repeats. */
  matched: number[];
  /** Every level that holds labels. */
  levels: number[];
}

export interface Match {
  rows: Side;
  columns: Side;
}

/** Finds the square block: the labelling of rows and of columns under which most labels are on both. */
export function matchAxes(sheet: Sheet): Match | undefined {
  const [rows, columns] = [rowsOf(sheet), columnsOf(sheet)];
  // A block is no taller than the sheet is wide, which spares reading all of a long table.
  let length = 0;
  for (let filled = 0; length < rows.length && filled < 3 * sheet.width + 200; length++) {
    if (sheet.rows[length].length > 0) filled++;
  }
  const rowReadings = readingsOf(rows, length);
  const columnReadings = readingsOf(columns).map((reading) =>
    withoutNumberedUsers(reading, columns, rowReadings),
  );

  const best = bestPairing(rowReadings, columnReadings);
  if (!best) return undefined;
  const match = {
    rows: sideOf(rows, best.row, best.column),
    columns: sideOf(columns, best.column, best.row),
  };
  match.rows.levels = labelLevels(match.rows, match.columns, Infinity);
  match.columns.levels = labelLevels(match.columns, match.rows, 2);
  const totals = new Set(
    match.rows.matched
      .filter((_, at) => isTotalRow(match.rows, at))
      .map((row) => match.rows.reading.keys[row]),
  );
  for (const side of [match.rows, match.columns]) {
    side.matched = side.matched.filter((position) => !totals.has(side.reading.keys[position]));
  }
  return match.columns.matched.length > 1 ? match : undefined;
}

/** A total may have a code like any sector's. Its name gives it away, or for `GO` and `OUT`, its place apart. */
function isTotalRow(rows: Side, at: number): boolean {
  const labels = labelsAt(rows, rows.matched[at]);
  const isApart = at === rows.matched.length - 1 && rows.matched[at] > rows.matched[at - 1] + 1;
  if (!isApart && !labels.some(isNeverSector)) return false;
  const role = rowRole(labels);
  return role === 'output' || role === 'total' || role === 'valueAdded';
}

function sideOf(axis: Axis, reading: Reading, other: Reading): Side {
  const theirs = new Set(other.keys.slice(Math.max(...reading.levels) + 1));
  const matched = span(Math.max(...other.levels) + 1, reading.keys.length - 1).filter(
    (position) => reading.keys[position] !== '' && theirs.has(reading.keys[position]),
  );
  return { axis, reading, matched, levels: [] };
}

/** Numbering often runs on through final demand, and on through value added, which does not make them sectors. */
function withoutNumberedUsers(reading: Reading, columns: Axis, rowReadings: readonly Reading[]): Reading {
  const [level] = reading.levels;
  if (reading.levels.length > 1 || !isOrdinal(reading.keys.filter((key) => /^\d+$/.test(key))))
    return reading;
  const rowKeys = new Set(
    rowReadings.flatMap(({ levels, keys }) => (levels.length === 1 ? keys.slice(level + 1) : [])),
  );
  const keys = reading.keys.map((key, position) => {
    const labels = span(level - 2, level + 2).map((near) => columns.text(near, position));
    return labels.some((label) => columnRole([label]) && !rowKeys.has(keyOf(label))) ? '' : key;
  });
  return { ...reading, keys };
}

/** The levels up to `reach` before those that matched, and those after them that hold labels and not figures. */
function labelLevels({ axis, reading, matched }: Side, other: Side, reach: number): number[] {
  const textsOf = (level: number): string[] => matched.map((position) => axis.text(level, position));
  const between = span(Math.max(...reading.levels) + 1, other.matched[0] - 1);
  const holdsWords = (level: number): boolean =>
    textsOf(level).filter((text) => text && !isFigure(text)).length > matched.length / 2;
  const last = between.findLast(holdsWords) ?? Math.max(...reading.levels);
  const theirCodes = span(0, matched[0] - 1).map(
    (level) => new Set(other.matched.map((position) => keyOf(other.axis.text(level, position)))),
  );
  const holdsCodes = (level: number): boolean => {
    const texts = textsOf(level);
    if (
      !texts.some(isFigure) ||
      span(0, matched[0] - 1).every((position) => axis.text(level, position) === '')
    )
      return true;
    if (new Set(texts).size === 1) return false;
    return (
      isOrdinal([...new Set(texts)]) ||
      theirCodes.some((codes) => texts.every((text) => codes.has(keyOf(text))))
    );
  };
  return [
    ...span(Math.max(0, Math.min(...reading.levels) - reach), last),
    ...between.filter((level) => level > last && holdsCodes(level)),
  ];
}

/** The labels of one position, outermost first. */
export function labelsAt({ axis, levels }: Pick<Side, 'axis' | 'levels'>, position: number): string[] {
  return levels.map((level) => axis.text(level, position)).filter(Boolean);
}
