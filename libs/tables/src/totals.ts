import {
  addressOf,
  cellAt,
  isTotalLabel,
  looksNumeric,
  mayLabelTotal,
  textOf,
  type NumberReader,
  type Sheet,
} from '@trama/files';
import { figure, listSome, note, type Note } from '@trama/model';
import type { FrameColumn } from './columns';
import type { Frame } from './frame';
import { quoteRows } from './rows';

/** However coarse the rounding, a total this far from its sum is reported. */
const MOST_ROUNDING = 0.01;

interface Verdict {
  /** Whether some column adds up. Others may hold means or ratios. */
  agrees: boolean;
  mismatches: string[];
}

/** The rows with a cell such as "Total" or "Total Brasil", and its column. */
export function findTotalLabels(sheet: Sheet, rows: readonly number[]): Map<number, number> {
  const labels = new Map<number, number>();
  for (const row of rows) {
    const column = sheet.rows[row].findIndex((cell) => typeof cell === 'string' && mayLabelTotal(cell));
    if (column >= 0) labels.set(row, column);
  }
  return labels;
}

/**
 * Leaves out the total rows. "Total" may also be a category like any other, so the rows that one column labels
 * go only if each adds up, is a subtotal, closes the table, or has its label where only a value could stand.
 */
export function dropTotals(
  frame: Frame,
  summed: readonly FrameColumn[],
  read: NumberReader,
): { rows: number[]; notes: Note[] } {
  const { sheet, totalLabels } = frame;
  if (totalLabels.size === 0) return { rows: frame.rows, notes: [] };
  const mismatches: string[] = [];
  const [dropped, kept] = [new Set<number>(), [] as number[]];
  for (const { index, type } of frame.columns) {
    // The dropped totals of other columns must not count twice.
    const rest = { ...frame, rows: frame.rows.filter((row) => !dropped.has(row)) };
    const labelled = [...totalLabels].flatMap(([row, column]) => (column === index ? [row] : []));
    if (labelled.length === 0) continue;
    const verdicts = judgeTotals(rest, labelled, summed, read);
    const label = (row: number): string => textOf(cellAt(sheet, row, index));
    const plain = labelled.filter((row) => isTotalLabel(label(row)));
    const isTotal = (row: number): boolean =>
      verdicts.get(row)?.agrees || /^sub/i.test(label(row)) || row === frame.rows.at(-1);
    const holdsValues = type === 'number' || type === 'period';
    const areTotals = labelled.length < frame.rows.length && (holdsValues || plain.every(isTotal));
    for (const row of labelled) {
      const isPlain = isTotalLabel(label(row));
      if (areTotals && (holdsValues || isPlain || verdicts.get(row)?.agrees)) {
        dropped.add(row);
        mismatches.push(...(verdicts.get(row)?.mismatches ?? []));
      } else if (isPlain) kept.push(row);
    }
  }

  const notes = [
    dropped.size > 0 &&
      note(
        'TOTALS_DROPPED',
        `Left out as totals: ${quoteRows(sheet, [...dropped])}. --totals keep reads them as data.`,
      ),
    mismatches.length > 0 &&
      note(
        'TOTALS_DIFFER',
        `Totals differ from the sums of their rows: ${listSome(mismatches)}. Unless these are means or rates, check the file.`,
      ),
    kept.length > 0 &&
      note('TOTALS_KEPT', `Kept as data, since they do not all add up as totals: ${quoteRows(sheet, kept)}.`),
  ].filter((each) => each !== false);
  return { rows: frame.rows.filter((row) => !dropped.has(row)), notes };
}

/** Compares each total with the rows since the previous total, and with all the rows. */
function judgeTotals(
  { sheet, rows }: Frame,
  totals: readonly number[],
  summed: readonly FrameColumn[],
  read: NumberReader,
): Map<number, Verdict> {
  const verdicts = new Map(totals.map((row) => [row, { agrees: false, mismatches: [] as string[] }]));
  for (const { index, name } of summed) {
    const valueAt = (row: number): number | null =>
      looksNumeric(cellAt(sheet, row, index)) ? read(row, index) : null;
    const all = { sum: 0, count: 0 };
    let [section, decimals] = [{ ...all }, 0];
    const sections = new Map<number, typeof all>();
    for (const row of rows) {
      if (verdicts.has(row)) {
        sections.set(row, section);
        section = { sum: 0, count: 0 };
        continue;
      }
      const value = valueAt(row);
      if (value === null) continue;
      while (decimals < 12 && Number(value.toFixed(decimals)) !== value) decimals++;
      for (const tally of [all, section]) [tally.sum, tally.count] = [tally.sum + value, tally.count + 1];
    }
    for (const [row, verdict] of verdicts) {
      const [total, own] = [valueAt(row), sections.get(row) ?? all];
      if (total === null) continue;
      // Each figure, the total too, may be off by half its last digit.
      const match = [own, all].find(({ sum, count }) => {
        const rounding = Math.min(((count + 1) * 10 ** -decimals) / 2, MOST_ROUNDING * Math.abs(total));
        return Math.abs(sum - total) <= rounding + 1e-9 * Math.max(1, Math.abs(total));
      });
      verdict.agrees ||= match !== undefined && match.count > 1 && total !== 0;
      const sum = figure((own.count > 0 ? own : all).sum, 12);
      if (!match) verdict.mismatches.push(`"${name}" in ${addressOf(row, index)} is ${total} against ${sum}`);
    }
  }
  return verdicts;
}
