// Finds the labels of a square matrix: a row across the top and a column down the side that hold the same codes.
import { isRemark, isTotalLabel, labelAt, looksNumeric, span, textOf, type Sheet } from '@trama/files';
import { looseCode } from '@trama/model';

/** A row or a column of the sheet. */
export interface Line {
  at: number;
  code: string;
  /** The label one level above the code, where the sheet has one on both axes. */
  set: string;
  key: string;
  isTotal: boolean;
}

export interface Axes {
  headerRow: number;
  labelColumn: number;
  rows: Line[];
  columns: Line[];
  /** The keys that both axes have. */
  shared: Set<string>;
  /** Whether codes repeat between sets, so that it takes both to name an account. */
  isNested: boolean;
}

const [MOST_TITLE_ROWS, MOST_LABEL_COLUMNS] = [30, 8];

export function findAxes(sheet: Sheet): Axes | undefined {
  // A square matrix is no taller than it is wide, but for titles and blank rows.
  const lastRow = Math.min(sheet.rows.length, 3 * sheet.width + 2 * MOST_TITLE_ROWS) - 1;
  const best = bestCorner(sheet, lastRow);
  if (!best) return undefined;
  const { row, column } = best;
  const text = (r: number, c: number): string => textOf(labelAt(sheet, r, c));
  const axesOf = (isNested: boolean): Axes => {
    const rows = linesOf(
      span(row + 1, lastRow),
      (at) => text(at, column),
      (at) => text(at, column - 1),
      isNested,
    );
    const columns = linesOf(
      span(column + 1, sheet.width - 1),
      (at) => text(row, at),
      (at) => text(row - 1, at),
      isNested,
    );
    const across = new Set(columns.map(({ key }) => key));
    const shared = new Set(
      rows.filter(({ key, code, isTotal }) => code && !isTotal && across.has(key)).map(({ key }) => key),
    );
    return { headerRow: row, labelColumn: column, rows, columns, shared, isNested };
  };
  const [plain, nested] = [axesOf(false), axesOf(true)];
  if (nested.shared.size > plain.shared.size) return nested;
  if (plain.shared.size < 2) return undefined;
  if (nested.shared.size === plain.shared.size) return plain;
  const bare = (lines: Line[]): Line[] => lines.map((line) => ({ ...line, set: '' }));
  return { ...plain, rows: bare(plain.rows), columns: bare(plain.columns) };
}

function linesOf(
  positions: number[],
  codeAt: (at: number) => string,
  setAt: (at: number) => string,
  isNested: boolean,
): Line[] {
  let set = '';
  return positions.map((at) => {
    const code = codeAt(at);
    // A set is often written only beside its first member.
    set = setAt(at) || set;
    const isTotal =
      isTotalLabel(code) || /^(?:tot|totals? .*)$/i.test(code) || (code === '' && isTotalLabel(setAt(at)));
    return {
      at,
      code,
      set,
      isTotal,
      key: isNested ? `${looseCode(set)}\n${looseCode(code)}` : looseCode(code),
    };
  });
}

/** The row and the column with the most labels in common. Between equals, words beat numbers and codes beat names. */
function bestCorner(sheet: Sheet, lastRow: number): { row: number; column: number } | undefined {
  const keyAt = (row: number, column: number): string => {
    const text = textOf(sheet.rows[row][column]);
    return text === '' || isTotalLabel(text) || isRemark(text) ? '' : looseCode(text);
  };
  const sides = span(0, Math.min(sheet.width, MOST_LABEL_COLUMNS) - 1).map(
    (column) => new Map(span(0, lastRow).map((row) => [keyAt(row, column), row])),
  );
  let best: { row: number; column: number; score: number } | undefined;
  for (const row of span(0, Math.min(lastRow, MOST_TITLE_ROWS))) {
    const head = sheet.rows[row].map((_, column) => keyAt(row, column));
    sides.forEach((side, column) => {
      const common = [...new Set(head.slice(column + 1))].filter(
        (key) => key !== '' && (side.get(key) ?? -1) > row,
      );
      if (common.length < 2) return;
      const words = common.filter((key) => !looksNumeric(key));
      // Figures match by chance, so numbers count as labels only when they are nearly all of the row.
      if (words.length === 0 && common.length < 0.7 * head.filter(looksNumeric).length) return;
      const score = common.length + (words.length > 0 ? 0.5 + 1 / (2 + words.join('').length) : 0);
      if (!best || score > best.score) best = { row, column, score };
    });
  }
  return best;
}
