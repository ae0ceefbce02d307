import type { Reading } from './axis';

interface Pairing {
  row: Reading;
  column: Reading;
  score: number;
  /** Where its block starts. */
  firstRow: number;
  firstColumn: number;
}

const innermost = ({ levels }: Reading): number => Math.max(...levels);

/** Works from the outside in. Figures can match by chance, so no level within a block already found is tried. */
export function bestPairing(
  rowReadings: readonly Reading[],
  columnReadings: readonly Reading[],
): Pairing | undefined {
  const [byRow, byColumn] = [rowReadings, columnReadings].map((readings) =>
    readings.toSorted((a, b) => innermost(a) - innermost(b)),
  );
  let best: Pairing | undefined;
  for (const column of byColumn) {
    const columnOf = new Map(column.keys.map((key, position) => [key, position]));
    columnOf.delete('');
    for (const row of byRow) {
      const [top, left] = [innermost(column), innermost(row)];
      if (best && (top >= best.firstRow || left >= best.firstColumn)) continue;
      const shared = new Set<string>();
      let firstRow = Infinity;
      for (let position = top + 1; position < row.keys.length; position++) {
        if ((columnOf.get(row.keys[position]) ?? -1) <= left) continue;
        shared.add(row.keys[position]);
        firstRow = Math.min(firstRow, position);
      }
      if (shared.size < 2) continue;
      // Regions at least double the labels that match, where a code beside its name adds none. Words break a tie.
      const isPaired = row.levels.length + column.levels.length > 2;
      const hasWords = [...shared].some((key) => /\p{L}/u.test(key));
      const score = shared.size / (isPaired ? 1.4 : 1) + (hasWords ? 0.1 : 0);
      // The line of a mistyped first sector lies outside the block, and its figures are not codes.
      const isSectorLine =
        best?.row.keys[top] &&
        best.column.keys[left] &&
        top > innermost(best.column) &&
        left > innermost(best.row);
      if (score <= (best?.score ?? 0) || (isSectorLine && !hasWords)) continue;
      const firstColumn = column.keys.findIndex((key, position) => position > left && shared.has(key));
      best = { row, column, score, firstRow, firstColumn };
    }
  }
  return best;
}
