// The ways in which people lay out a figure by state and activity.
import {
  cellAt,
  isBlank,
  isRemark,
  isTotalLabel,
  labelAt,
  mayLabelTotal,
  placeOf,
  span,
  textOf,
  type NumberReader,
  type Sheet,
} from '@trama/files';
import { fold, TramaError } from '@trama/model';
import { STATE_INDEX, STATES } from '../states/states';

/** One figure: its state, the texts that name its activity, and its cell. */
export interface Entry {
  state: number;
  labels: string[];
  row: number;
  column: number;
}

const HEADER_WITHIN_ROWS = 30;
const STATE_HEADING =
  /^(?:(?:sg|co|no|sigla|cod|codigo|nome)(?: d[ao])? )?(?:uf|estado|state|region|regioncode|unidade da federacao)\b/;
const ACTIVITY_HEADING = /atividade|setor|activity|sector|^(?:code|codigo|scn)$/;
const LABEL_HEADING = new RegExp(`${ACTIVITY_HEADING.source}|^(?:name|nome|descri)`);
const NATION = /^(?:br|bra[sz]il)$/i;
const VALUE_HEADING = /jobs|employ|wage|emprego|vinculo|ocupa|salari|remunera|export|^val(?:or|ue)/;

/** The headings of a row, folded, with spaces for underscores. */
function headingsOf(sheet: Sheet, row: number): string[] {
  return (sheet.rows[row] ?? []).map((cell) => fold(textOf(cell).replaceAll('_', ' ')));
}

/** The first row near the top that heads a column of states and passes `test`. */
export function longHeaderOf(
  sheet: Sheet,
  test: (headings: string[]) => boolean,
): { row: number; headings: string[]; stateColumn: number } | undefined {
  for (const row of span(0, HEADER_WITHIN_ROWS)) {
    const headings = headingsOf(sheet, row);
    const stateColumn = headings.findIndex((heading) => STATE_HEADING.test(heading));
    if (stateColumn >= 0 && test(headings)) return { row, headings, stateColumn };
  }
  return undefined;
}

/** The rows below a header, without blank ones, totals and footnotes. */
export function bodyRowsOf(sheet: Sheet, header: number): number[] {
  return span(header + 1, sheet.rows.length - 1).filter((row) => {
    const texts = sheet.rows[row].filter((cell) => !isBlank(cell)).map(textOf);
    const isFootnote = texts.length === 1 && isRemark(texts[0]);
    return texts.length > 0 && !isFootnote && !texts.some(isTotalLabel);
  });
}

/** A blank is zero, as pivot tables leave it. A mark such as `n/a` says that the figure is unknown, and is refused. */
export function amountAt(sheet: Sheet, read: NumberReader, row: number, column: number): number {
  const [cell, value] = [cellAt(sheet, row, column), read(row, column)];
  if (value === null ? isBlank(cell) : value >= 0) return value ?? 0;
  const fault = value === null ? 'not a figure. Write 0 if there is nothing' : 'negative';
  throw new TramaError('BAD_CELL', `"${textOf(cell)}" is ${fault}.`, placeOf(sheet, row, column));
}

/** `SP`, `35`, `São Paulo` or `35 - São Paulo`. */
export function stateOf(text: string): number | undefined {
  const coded = /^(\d\d|[A-Z]{2}) ?[-–] ?(.+)$/.exec(text);
  const [byCode, byName] = (coded?.slice(1) ?? [text, text]).map((part) => STATE_INDEX.find(part));
  return byCode === byName ? byCode : undefined;
}

/** Each table in the sheet: one row for each figure, or states across, or states down. */
export function layoutsOf(sheet: Sheet): Entry[][] {
  const long = longEntries(sheet);
  return (long ? [long] : [...wideTables(sheet, false), ...wideTables(sheet, true)]).filter(
    (entries) => entries.length > 0,
  );
}

function longEntries(sheet: Sheet): Entry[] | undefined {
  const isValue = (heading: string): boolean => VALUE_HEADING.test(heading);
  const isActivity = (heading: string): boolean => ACTIVITY_HEADING.test(heading) && !isValue(heading);
  const header = longHeaderOf(
    sheet,
    (headings) => headings.length < STATES.length && headings.some(isActivity) && headings.some(isValue),
  );
  if (!header) return undefined;
  const { headings, stateColumn } = header;
  const labelColumns = [...headings.keys()].filter((at) => isActivity(headings[at]));
  return bodyRowsOf(sheet, header.row).flatMap((row) => {
    const text = textOf(labelAt(sheet, row, stateColumn));
    if (NATION.test(text)) return [];
    const state = stateOf(text) ?? STATE_INDEX.positionOf(text, placeOf(sheet, row, stateColumn));
    const labels = labelColumns.map((column) => textOf(labelAt(sheet, row, column)));
    return { state, labels, row, column: headings.findIndex(isValue) };
  });
}

/** A line is a row, or a column if `isTurned`. A table runs from one line of states to the next. */
function wideTables(sheet: Sheet, isTurned: boolean): Entry[][] {
  const [lineCount, length] = isTurned ? [sheet.width, sheet.rows.length] : [sheet.rows.length, sheet.width];
  if (length < STATES.length / 2) return [];
  const cellOf = (line: number, at: number): { row: number; column: number } =>
    isTurned ? { row: at, column: line } : { row: line, column: at };
  const tables: Entry[][] = [];
  let states: { state: number; at: number }[] = [];
  let labelPlaces: number[] = [];
  for (let line = 0; line < lineCount; line++) {
    const texts = span(0, length - 1).map((at) =>
      textOf(isTurned ? cellAt(sheet, at, line) : cellAt(sheet, line, at)),
    );
    const named = texts.flatMap((text, at) => {
      const state = text === '' ? undefined : stateOf(text);
      return state === undefined ? [] : { state, at };
    });
    // Small counts can look like IBGE's numbers, but not most of a line of them, each once.
    if (
      new Set(named.map(({ state }) => state)).size >
      Math.max(STATES.length, texts.filter(Boolean).length) * 0.6
    ) {
      states = named;
      labelPlaces = [...texts.keys()].filter((at) =>
        at < named[0].at
          ? !mayLabelTotal(texts[at]) && !NATION.test(texts[at])
          : LABEL_HEADING.test(fold(texts[at])),
      );
      tables.push([]);
      continue;
    }
    const labels = labelPlaces.map((at) => texts[at]).filter(Boolean);
    if (labels.some(mayLabelTotal)) continue;
    if (states.every(({ at }) => texts[at] === '')) continue;
    tables[tables.length - 1].push(
      ...states.map(({ state, at }) => ({ state, labels, ...cellOf(line, at) })),
    );
  }
  return tables;
}
