import { cellAt, isDash, looksNumeric, span, textOf, type Sheet } from '@trama/files';
import { fold } from '@trama/model';
import { isNeverSector } from '../vocabulary';

/**
 * The rows of a sheet, or its columns, so that one piece of code serves both. For rows, a position is a row and a
 * level is a column that may hold their labels; for columns it is the other way about.
 */
export interface Axis {
  noun: 'row' | 'column';
  length: number;
  text(level: number, position: number): string;
  /** The row and column of that cell. */
  cell(level: number, position: number): [row: number, column: number];
}

export function rowsOf(sheet: Sheet): Axis {
  return axisOf(sheet, 'row', sheet.rows.length, (level, position) => [position, level]);
}

export function columnsOf(sheet: Sheet): Axis {
  return axisOf(sheet, 'column', sheet.width, (level, position) => [level, position]);
}

function axisOf(sheet: Sheet, noun: Axis['noun'], length: number, cell: Axis['cell']): Axis {
  const text = (level: number, position: number): string =>
    textOf(cellAt(sheet, ...cell(level, position))).replace(/\s+/g, ' ');
  return { noun, length, cell, text };
}

export function isFigure(text: string): boolean {
  return looksNumeric(text) || isDash(text);
}

/** The form in which labels join: `SP_01`, `sp/1` and `SP 01` are one. */
export function keyOf(label: string): string {
  return (
    fold(label)
      .replace(/^(\d+)\.0$/, '$1')
      .replace(/^cpa_/, '')
      // The OECD's rows `TTL_01` and `DOM_01` go with its column `D01`.
      .replace(/^(?:ttl|dom)_(\d?)/, (_, digit: string) => (digit ? `d${digit}` : ''))
      .replace(/[\s_/.:|,;*–—-]+/g, ' ')
      .replace(/(?<=^| )0+(?=\d)/g, '')
      .trim()
  );
}

/** Splits "C01 - Rice" into its code and name. */
export function codeAndName(label: string): [code: string, name: string] | undefined {
  const match = /^(\S{0,9}\d\S{0,9}|[A-Z]{1,5}) ?[-–—:] (.*\p{L}.*)$/u.exec(label);
  return match ? [match[1], match[2]] : undefined;
}

/** One way to label the positions of an axis: by one level, or by an outer and an inner one. */
export interface Reading {
  levels: number[];
  /** Empty where a position has no label, or one that names no sector. */
  keys: string[];
}

/** A label written once, or merged, holds until the next. */
export function carried(texts: readonly string[]): string[] {
  let last = '';
  return texts.map((text) => (last = text || last));
}

const MOST_LEVELS = 12;
const DEEPEST_LEVEL = 60;
const FARTHEST_PARTNER = 3;

/** The readings that the first levels of an axis allow, over its first `length` positions. */
export function readingsOf(axis: Axis, length = axis.length): Reading[] {
  const singles: Reading[] = [];
  const prefixes: Reading[] = [];
  const positions = span(0, Math.min(length, axis.length) - 1);
  for (let level = 0, seen = 0; level < DEEPEST_LEVEL && seen < MOST_LEVELS; level++) {
    const texts = positions.map((position) => axis.text(level, position));
    const filled = texts.filter(Boolean);
    if (filled.length < 2) continue;
    seen++;
    if (isMostlyAmounts(filled)) continue;
    singles.push({
      levels: [level],
      keys: texts.map((text) => (!text || isNeverSector(text) ? '' : keyOf(text))),
    });
    const codes = texts.map((text) => keyOf(codeAndName(text)?.[0] ?? ''));
    if (codes.filter(Boolean).length >= 2) prefixes.push({ levels: [level], keys: codes });
  }
  const pairs = singles.flatMap((outer, at) => {
    const [level] = outer.levels;
    const written = positions.map((position) => axis.text(level, position));
    // "Total" ends the reach of the region before it.
    const outers = carried(outer.keys.map((key, position) => key || (written[position] && '\0')));
    return singles.slice(at + 1, at + 1 + FARTHEST_PARTNER).flatMap((inner) =>
      [false, true].map((isReversed) => ({
        levels: [level, ...inner.levels],
        keys: inner.keys.map((key, position) => {
          const other = outers[position];
          if (!key || !other || other === '\0') return '';
          return isReversed ? `${key} ${other}` : `${other} ${key}`;
        }),
      })),
    );
  });
  return [...singles, ...prefixes, ...pairs];
}

/** Codes such as 10.1 exist, but they do not repeat, and are neither negative nor long. */
function isMostlyAmounts(texts: readonly string[]): boolean {
  const amounts = texts.filter((text) => /^(?:0|0[.,]\d+|-\d.*|\d+[.,]\d{3,}(?:e.*)?)$/i.test(text));
  return amounts.length > texts.length / 2;
}

/** Whether labels only count the lines: 1, 2, 3. */
export function isOrdinal(texts: readonly string[]): boolean {
  return texts.length > 1 && texts.every((text, at) => text === String(at + 1));
}
