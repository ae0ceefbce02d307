// The layout of SIDRA's exports. Each dimension of a table is on a line of its own above a block, down the
// block's first columns, or across its header, whose first row names those ("Mês x Tipos de índice").
import { cellAt, isBlank, placeOf, span, type Sheet } from '@trama/files';
import { fold, TramaError } from '@trama/model';
import { labelOf } from '../publisher';

/** What a line, a row or a column says of one dimension. */
export interface Label {
  dimension: string;
  text: string;
  code?: string;
  /** The territorial level, abbreviated. */
  level?: string;
}

export interface Line {
  /** The row or column in the sheet. */
  index: number;
  labels: Label[];
}

export interface TableBlock {
  table?: string;
  header: number;
  /** The labels of the whole block. */
  above: Label[];
  rows: Line[];
  columns: Line[];
  /** Whether the line "Fonte: …" closes it. */
  isClosed: boolean;
}

const TITLE = /^Tabela (\d+) - /i;

export function blocksOf(sheet: Sheet): TableBlock[] {
  const filled = span(0, sheet.rows.length - 1).filter((row) => !sheet.rows[row].every(isBlank));
  const firstOf = (at: number): string => labelOf(cellAt(sheet, filled[at], 0));
  const isAlone = (at: number): boolean => sheet.rows[filled[at]].slice(1).every(isBlank);
  const opensBlock = (at: number): boolean =>
    isAlone(at) && (TITLE.test(firstOf(at)) || fold(firstOf(at)).startsWith('variavel - '));
  const closesBlock = (at: number): boolean => /^(?:fonte:|notas$|legenda$)/i.test(firstOf(at));

  const blocks: TableBlock[] = [];
  let table: string | undefined;
  for (let at = 0, followsBlock = false; at < filled.length;) {
    const isAbove = (): boolean => isAlone(at) && /^Brasil$| - /.test(firstOf(at)) && !closesBlock(at);
    if (!opensBlock(at) && !(followsBlock && isAbove())) {
      followsBlock = false;
      at++;
      continue;
    }
    const above: Label[] = [];
    for (; at < filled.length && isAbove(); at++) {
      const title = TITLE.exec(firstOf(at));
      const [dimension, ...rest] = firstOf(at).split(' - ');
      if (title) table = title[1];
      else above.push({ dimension, text: rest.join(' - ') || dimension });
    }
    const start = at;
    while (at < filled.length && !closesBlock(at) && !opensBlock(at)) at++;
    if (at - start < 2) {
      const place = placeOf(sheet, filled[Math.min(start, filled.length - 1)]);
      throw new TramaError('UNRECOGNISED_LAYOUT', 'The table has no values, so it may be cut short.', place);
    }
    const isClosed = at < filled.length && closesBlock(at);
    blocks.push({ table, above, isClosed, ...gridIn(sheet, filled.slice(start, at)) });
    followsBlock = isClosed && /^fonte/i.test(firstOf(at));
    if (isClosed) at++;
  }
  return blocks;
}

function gridIn(sheet: Sheet, lines: readonly number[]): Pick<TableBlock, 'header' | 'rows' | 'columns'> {
  const textAt = (row: number, column: number): string => labelOf(cellAt(sheet, row, column));
  const lastFilled = (row: number): number => sheet.rows[row].findLastIndex((cell) => !isBlank(cell));
  const [header, second] = lines;
  const width = 1 + lines.reduce((last, row) => Math.max(last, lastFilled(row)), 0);
  let corner = lastFilled(header);
  while (corner > 1 && textAt(header, corner - 1) === textAt(header, corner)) corner--;
  // Below the names of the first columns, a header of several rows repeats them or is blank.
  const hasAcross =
    corner > 0 &&
    span(0, corner - 1).every((column) => ['', textAt(header, column)].includes(textAt(second, column)));
  const across = hasAcross ? textAt(header, corner).split(/ x /i) : [];
  const firstValue = hasAcross ? corner : width - 1;
  const body = lines.slice(1 + across.length);
  if (body.length === 0) {
    throw new TramaError('UNRECOGNISED_LAYOUT', 'There are no values below this.', placeOf(sheet, header));
  }

  /** An outer label may be written only where it changes, but the innermost is always there. */
  const filledIn = (cells: readonly [number, number][], before: readonly string[]): string[] =>
    cells.map(([row, column], at) => {
      const text = textAt(row, column) || (at < cells.length - 1 && before[at]);
      if (text) return text;
      throw new TramaError('BAD_CELL', 'A label is missing here.', placeOf(sheet, row, column));
    });

  let texts: string[] = [];
  const columns = span(firstValue, width - 1).map((index) => {
    texts = filledIn(
      across.map((_, at) => [lines[1 + at], index]),
      texts,
    );
    return { index, labels: across.map((dimension, at) => ({ dimension, text: texts[at] })) };
  });
  const names = span(0, firstValue - 1).map((column) => textAt(header, column));
  texts = [];
  const rows = body.map((index) => {
    texts = filledIn(
      names.map((_, column) => [index, column]),
      texts,
    );
    return { index, labels: labelsOfRow(names, texts) };
  });
  return { header, rows, columns };
}

/** The columns "Nível" and "Cód." belong to the dimension that follows them. */
function labelsOfRow(names: readonly string[], texts: readonly string[]): Label[] {
  const labels: Label[] = [];
  let extras: Pick<Label, 'code' | 'level'> = {};
  for (const [at, dimension] of names.entries()) {
    if (/^n[ií]vel$/i.test(dimension)) extras.level = texts[at];
    else if (/^c[oó]d\.?$/i.test(dimension)) extras.code = texts[at];
    else {
      labels.push({ dimension, text: texts[at], ...extras });
      extras = {};
    }
  }
  return labels;
}
