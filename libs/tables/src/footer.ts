import { cellAt, isRemark, isTotalLabel, looksLikePeriod, textOf, type Sheet } from '@trama/files';
import { filledColumns, firstText, isValue, isWord, SAMPLE_ROWS, valueColumns } from './rows';

/** How many rows of notes may follow a table. */
const LONGEST_FOOTER = 60;
const LONGEST_LABEL = 120;

/** The rows at the end that are not data: sources, footnotes and prose. A row that could be data stays. */
export function findFooter(sheet: Sheet, rows: readonly number[], headerRow: number): number[] {
  const width = filledColumns(sheet, headerRow).length;
  const valued = valueColumns(sheet, rows.slice(0, Math.min(SAMPLE_ROWS, Math.ceil(rows.length / 2))));

  const isData = (row: number): boolean => {
    const [text, filled] = [firstText(sheet, row), filledColumns(sheet, row)];
    // A comma splits "Fonte: IBGE, 2020" into a label and a number.
    if (filled.length < 3 && /^\p{L}/u.test(text) && isRemark(text)) return false;
    // A legend explains a mark such as "0" in a long sentence.
    if (filled.length === 2 && width > 2 && textOf(cellAt(sheet, row, filled[1])).length > LONGEST_LABEL)
      return false;
    if (valued.length === 0) return width > 1 && filled.length >= width;
    const cells = valued.map((column) => cellAt(sheet, row, column));
    const words = cells.filter((cell) => !isValue(cell) && isWord(cell));
    return looksLikePeriod(text) || cells.filter(isValue).length > (filled.length > 2 ? 0 : words.length);
  };

  const opensFooter = (row: number, previous: number): boolean => {
    const [text, filled] = [firstText(sheet, row), filledColumns(sheet, row)];
    if (isRemark(text) || (valued.length > 0 && isRemark(`${text}:`))) return true;
    if (!isWord(text) || isTotalLabel(text)) return false;
    const [isApart, isProse] = [row > previous + 1, text.split(' ').length > 2];
    if (filled.length > 1 || width === 1)
      return isApart && isProse && valued.length > 0 && !sheet.rows[row].some(isValue);
    const isShortLine = sheet.text !== undefined && sheet.rows[row].length < width;
    return isApart || (isProse && (isShortLine || valued.includes(filled[0]) || /[:.]$|: /.test(text)));
  };

  let start = rows.length;
  for (let at = rows.length - 1; at > Math.max(0, rows.length - LONGEST_FOOTER) && !isData(rows[at]); at--) {
    if (opensFooter(rows[at], rows[at - 1])) start = at;
  }
  return rows.slice(start);
}
