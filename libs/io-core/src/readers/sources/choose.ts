import { cellAt, sheetNamed, textOf, type Cell, type Sheet } from '@trama/files';
import { listSome, TramaError } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';
import { sourceOf, type Layout } from '../layout/layout';
import { layoutOfRanges } from '../layout/ranges';
import { checkYear, oneYearOf } from './slices';
import { Evidence, noBlock, survey, type Candidate } from './survey';

/** The sheets that may hold the flows: the one that `--sheet` names, or all that are not hidden. */
export function eligible(sheets: readonly Sheet[], { sheet: name }: ImportOptions): Sheet[] {
  const inWorkbooks = sheets.filter(({ text }) => !text);
  return name !== undefined && inWorkbooks.length > 0
    ? [sheetNamed(inWorkbooks, name)]
    : sheets.filter(({ hidden }) => !hidden);
}

export function nameOf({ file, name }: Sheet): string {
  return name ? `sheet "${name}" of ${file}` : file;
}

/** The sheet that holds the table, among those of coefficients, inverses and notes. */
export function chooseLayout(
  all: readonly Sheet[],
  options: ImportOptions,
  year?: number,
): { sheet: Sheet; layout: Layout } {
  const sheets = eligible(all, options);
  if (sheets.length === 0)
    throw new TramaError('UNRECOGNISED_LAYOUT', 'There is no visible sheet to read. Name one with --sheet.');
  const { flows } = options;
  if (flows !== undefined) {
    const books = sheets.filter(({ file }) => file === sheets[0].file);
    if (books.length > 1)
      throw new TramaError(
        'AMBIGUOUS',
        `Name the sheet of --flows with --sheet: ${listSome(books.map(({ name }) => `"${name}"`))}.`,
      );
    return {
      sheet: sheets[0],
      layout: layoutOfRanges(oneYearOf(sourceOf(sheets[0]), year), { ...options, flows }),
    };
  }

  const candidates = sheets.flatMap((sheet) => survey(sheet, options) ?? []);
  if (candidates.length === 0) noBlock(sourceOf(sheets[0]));
  const most = Math.max(...candidates.map(({ evidence }) => evidence));
  let best = candidates.filter(({ evidence }) => evidence === most);
  if (most === Evidence.SQUARE && best.length > 1) best = [largest(best)];
  let layouts = best.map((candidate) => ({ sheet: candidate.sheet, layout: candidate.layout() }));
  if (layouts.length > 1 && layouts.some(({ layout }) => year !== undefined && layout.year === year)) {
    layouts = layouts.filter(({ layout }) => layout.year === year);
  }
  // Of two copies of one table, that with fewer extra columns leaves less to interpret.
  const [chosen] = layouts.sort((a, b) => a.layout.sideColumns.length - b.layout.sideColumns.length);
  if (layouts.some(({ layout }) => !hasSameFlows(layout, chosen.layout))) {
    const remedy = chosen.sheet.text ? 'Import one of them.' : 'Choose one with --sheet.';
    throw new TramaError(
      'AMBIGUOUS',
      `There are several tables: ${listSome(layouts.map(({ sheet }) => nameOf(sheet)))}. ${remedy}`,
    );
  }
  checkYear(chosen.layout.source, year);
  return chosen;
}

/** Flows are larger than their coefficients and their inverse. */
function largest(candidates: readonly Candidate[]): Candidate {
  const weight = (candidate: Candidate): number => {
    const { rows, columns } = candidate.layout();
    return Math.max(
      ...rows.map(
        (row, at) => textOf(cellAt(candidate.sheet, row, columns[at])).replace(/[.,]\d*$/, '').length,
      ),
    );
  };
  return candidates.reduce((a, b) => (weight(b) > weight(a) ? b : a));
}

function hasSameFlows(a: Layout, b: Layout): boolean {
  const flow = ({ source, rows, columns }: Layout, row: number, column: number): Cell =>
    cellAt(source.sheet, rows[row], columns[column]);
  const isSame = (x: Cell, y: Cell): boolean =>
    typeof x === 'number' && typeof y === 'number'
      ? Math.abs(x - y) <= 1e-9 * Math.max(1, Math.abs(x))
      : textOf(x) === textOf(y);
  const lines = [...a.rows.keys()];
  return (
    a === b ||
    (b.rows.length === lines.length &&
      lines.every((row) => lines.every((column) => isSame(flow(a, row, column), flow(b, row, column)))))
  );
}
