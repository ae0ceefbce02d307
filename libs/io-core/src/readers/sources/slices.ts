import { cellAt, span, textOf, type Sheet } from '@trama/files';
import { listSome, note, TramaError } from '@trama/model';
import type { Source } from '../layout/layout';
import { TITLES, wordsOf } from '../vocabulary';

const DEEPEST_TITLE = 12;

/** The first cell near the top left whose text is such a title. */
export function findTitle(sheet: Sheet, title: RegExp): { row: number; column: number } | undefined {
  for (const row of span(0, DEEPEST_TITLE)) {
    const column = span(0, Math.min(sheet.width, 24) - 1).find((at) =>
      title.test(wordsOf(textOf(cellAt(sheet, row, at)))),
    );
    if (column !== undefined) return { row, column };
  }
  return undefined;
}

/** The same sheet with some rows blank, so that every other cell keeps its address. */
export function keeping(source: Source, isKept: (row: number) => boolean): Source {
  return {
    ...source,
    sheet: { ...source.sheet, rows: source.sheet.rows.map((cells, row) => (isKept(row) ? cells : [])) },
  };
}

/** The years in a sheet's column of years, and the year of each row. */
export function yearsOf(sheet: Sheet): { years: number[]; ofRow: (number | undefined)[] } {
  const title = findTitle(sheet, TITLES.year);
  if (!title) return { years: [], ofRow: [] };
  const ofRow = sheet.rows.map((_, row) => {
    const year =
      row > title.row
        ? /^(?:19|20)\d\d(?=(?:[.,]0+)?$|-01-01)/.exec(textOf(cellAt(sheet, row, title.column)))
        : null;
    return year ? Number(year[0]) : undefined;
  });
  return { years: [...new Set(ofRow)].filter((year) => year !== undefined).sort(), ofRow };
}

/** One year of a sheet that stacks several: the one wanted if it is there, and else the latest. */
export function oneYearOf(source: Source, wanted?: number): Source {
  const { years, ofRow } = yearsOf(source.sheet);
  if (years.length === 0) return source;
  const year = years.find((each) => each === wanted) ?? years[years.length - 1];
  if (years.length === 1) return { ...source, year };
  const message = `The file holds ${years.length} years, ${years[0]} to ${year}. The latest was read; --year chooses another.`;
  const notes = [...source.notes, ...(wanted === undefined ? [note('YEAR_CHOSEN', message)] : [])];
  return { ...keeping(source, (row) => (ofRow[row] ?? year) === year), year, years, notes };
}

export function checkYear({ year, years, placeAt }: Source, wanted?: number): void {
  if (wanted === undefined || year === undefined || year === wanted) return;
  throw new TramaError(
    'NOT_FOUND',
    `There is no table for ${wanted}, only for ${listSome((years ?? [year]).map(String), 30)}.`,
    placeAt(),
  );
}
