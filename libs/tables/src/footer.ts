import { cellAt, isRemark, isTotalLabel, looksLikePeriod, looksNumeric, type Sheet } from '@trama/files';
import { filledColumns, firstText, isWord, numericColumns, SAMPLE_ROWS } from './rows';

/** How many rows of notes may follow a table. */
const LONGEST_FOOTER = 60;

/** The rows at the end that are not data: sources, footnotes and prose. A row that could be data stays. */
export function findFooter(sheet: Sheet, rows: readonly number[], headerRow: number): number[] {
  const width = filledColumns(sheet, headerRow).length;
  const body = rows.slice(0, Math.min(SAMPLE_ROWS, Math.ceil(rows.length / 2)));
  const numeric = numericColumns(sheet, body);
  const holdsNumbers = (row: number): boolean => {
    const cells = numeric.map((column) => cellAt(sheet, row, column));
    return cells.filter(looksNumeric).length > cells.filter(isWord).length;
  };
  const isCredit = (row: number): boolean =>
    /^\p{L}/u.test(firstText(sheet, row)) && isRemark(firstText(sheet, row));
  const couldEnd = (row: number): boolean =>
    isCredit(row) ||
    (!holdsNumbers(row) && !looksLikePeriod(firstText(sheet, row)) && (numeric.length > 0 || !isFull(row)));
  const isFull = (row: number): boolean => width > 1 && filledColumns(sheet, row).length >= width;

  const opensFooter = (row: number, previous: number): boolean => {
    const text = firstText(sheet, row);
    const filled = filledColumns(sheet, row);
    if (isRemark(text) || (numeric.length > 0 && isRemark(`${text}:`))) return true;
    if (!isWord(text) || isTotalLabel(text)) return false;
    const [isApart, isProse] = [row > previous + 1, text.split(' ').length > 2];
    if (filled.length > 1 || width === 1)
      return isApart && isProse && numeric.length > 0 && !sheet.rows[row].some(looksNumeric);
    const labelsAreValues = body.every((each) => {
      const label = cellAt(sheet, each, filled[0]);
      return looksNumeric(label) || looksLikePeriod(label);
    });
    const isShortLine = sheet.text !== undefined && sheet.rows[row].length < width;
    return isApart || (isProse && (isShortLine || labelsAreValues || /[:.]$|: /.test(text)));
  };

  let start = rows.length;
  for (let at = rows.length - 1; at > Math.max(0, rows.length - LONGEST_FOOTER) && couldEnd(rows[at]); at--) {
    if (opensFooter(rows[at], rows[at - 1])) start = at;
  }
  return rows.slice(start);
}
