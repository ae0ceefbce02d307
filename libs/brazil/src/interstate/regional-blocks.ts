// The blocks of IBGE's regional production accounts: one measure of one activity in one territory, by year.
import { cellAt, span, textOf, type Sheet } from '@trama/files';
import { fold } from '@trama/model';
import { STATES } from '../states/states';
import { GROUPS } from './groups';

export const MEASURES = {
  output: /^valor bruto d[ae] producao/,
  purchases: /^consumo intermediario/,
  valueAdded: /^valor adicionado/,
} as const;
export type Measure = keyof typeof MEASURES;

/** In place of a group's position: all activities together. */
export const ALL_GROUPS = GROUPS.length;

export interface RegionalBlock {
  sheet: Sheet;
  measure: Measure;
  state: number;
  group: number;
  /** The column of values at current prices. */
  column: number;
  /** The row of each year. */
  rows: Map<number, number>;
}

/** A block's three captions lie within this many rows above its header. */
const CAPTION_ROWS = 6;
const STATE_NAMES = STATES.map(({ name }) => fold(name));

/** The blocks of the states. Those of the five great regions and of Brazil are passed over. */
export function regionalBlocksOf(sheet: Sheet): RegionalBlock[] {
  const textsOf = (row: number): string[] =>
    (sheet.rows[row] ?? []).map((cell) => (typeof cell === 'string' ? fold(cell) : ''));
  return sheet.rows.flatMap((cells, header): RegionalBlock[] => {
    const yearColumn = cells.findIndex((cell) => typeof cell === 'string' && /^\s*ano\s*$/i.test(cell));
    if (yearColumn < 0) return [];
    const column = textsOf(header).findIndex((text) => /^valor a precos? corrente/.test(text));
    const captions = span(Math.max(0, header - CAPTION_ROWS), header - 1)
      .flatMap(textsOf)
      .filter(Boolean)
      .reverse();
    const nearest = (positionOf: (caption: string) => number): number =>
      captions.map(positionOf).find((at) => at >= 0) ?? -1;
    const measure = nearest((caption) => Object.values(MEASURES).findIndex((title) => title.test(caption)));
    const state = nearest((caption) => STATE_NAMES.indexOf(caption));
    const group = nearest((caption) =>
      /^total das atividades/.test(caption)
        ? ALL_GROUPS
        : GROUPS.findIndex(({ heading }) => heading.test(caption)),
    );
    const rows = new Map<number, number>();
    for (let row = header + 1; row < sheet.rows.length; row++) {
      const year = /^(?:19|20)\d\d\b/.exec(textOf(cellAt(sheet, row, yearColumn)));
      if (year) rows.set(Number(year[0]), row);
      else if (textsOf(row).some(Boolean)) break;
    }
    if (Math.min(column, measure, state, group) < 0 || rows.size === 0) return [];
    return [{ sheet, measure: Object.keys(MEASURES)[measure] as Measure, state, group, column, rows }];
  });
}
