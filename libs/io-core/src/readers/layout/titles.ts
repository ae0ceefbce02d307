import { isBlank, isRemark, textOf, type Sheet } from '@trama/files';
import { fold, type RegionLabel } from '@trama/model';

const CURRENCIES = [
  ['R$', /r\$|\breais\b|\bbrl\b/],
  ['US$', /us ?\$|\busd\b|us dollars?/],
  ['€', /€|\beur(?:os?)?\b/],
  ['£', /£|\bgbp\b/],
  ['$', /\$|\bdollars?\b/],
] as const;

/** A year that is no part of a number or a date. */
const YEAR = /(?<![\d.,]|\d[/-])(?:19|20)\d\d(?!\d|[/-]\d\d[/-])/g;

const SCALES = [
  ['billion', /\bbil(?:lions?|hao|hoes)\b|\bbn\b|\b1[ .,]000[ .,]000[ .,]000\b/],
  ['million', /\bmil(?:lions?|hao|hoes)\b|\bmio\b|\b1[ .,]000[ .,]000\b|[$£€] ?m\b/],
  ['thousand', /\bthousands?\b|\bmil(?:hares)?\b|\b1[ .,]000\b/],
] as const;

/** The text of the rows above `end`, as far as it is not the labels of columns. */
export function titlesOf(sheet: Sheet, end: number, firstHeader = end): string[] {
  return sheet.rows.slice(0, end).flatMap((cells, row) => {
    const texts = cells.slice(0, row < firstHeader ? 12 : 1).filter((cell) => !isBlank(cell));
    return texts.length > 0 && texts.length <= 4 ? [texts.map(textOf).join(' ')] : [];
  });
}

/** "Valores correntes em 1 000 000 R$" is "R$ million". */
export function unitIn(titles: readonly string[]): string | undefined {
  for (const title of titles) {
    const stated = /^(?:unit|unidade)(?: ?: ?| )(.+)$/i.exec(title)?.[1];
    if (stated) return stated;
    const text = fold(title);
    const [currency, scale] = [CURRENCIES, SCALES].map(
      (rules) => [...rules].find(([, pattern]) => pattern.test(text))?.[0],
    );
    if (currency && scale) return `${currency} ${scale}`;
  }
  return undefined;
}

/** The unit that a workbook's sheets state at their heads, if they all state the same. */
export function unitOfBook(sheets: readonly Sheet[]): string | undefined {
  const units = new Set(sheets.flatMap((sheet, at) => unitIn(titlesOf(sheet, at === 0 ? 30 : 4)) ?? []));
  return sheets.length > 1 && units.size === 1 ? [...units][0] : undefined;
}

/** The unit and year that the titles state. Two different years state none. */
export function titleFacts(
  sheet: Sheet,
  firstRow: number,
  firstHeader: number,
): { unit?: string; year?: number } {
  const titles = titlesOf(sheet, firstRow, firstHeader);
  const years = new Set(
    [...titles.filter((title) => !isRemark(title)), sheet.name].flatMap((title) => title.match(YEAR) ?? []),
  );
  return { unit: unitIn(titles), year: years.size === 1 ? Number([...years][0]) : undefined };
}

/** Names the regions that have only a code, if some sheet lists every code with a name to its right. */
export function withListedNames(regions: RegionLabel[], sheets: readonly Sheet[]): RegionLabel[] {
  if (regions.length < 2 || regions.some(({ code, name }) => code !== name)) return regions;
  for (const sheet of sheets) {
    for (const column of [0, 1]) {
      const top = sheet.rows.findIndex((cells) => textOf(cells[column]) === regions[0].code);
      const entries = sheet.rows
        .slice(top, top + regions.length)
        .map((cells) => [textOf(cells[column]), textOf(cells[column + 1])]);
      const isList = regions.every(
        ({ code }, at) => entries.at(at)?.[0] === code && /\p{Ll}{2}/u.test(entries[at][1]),
      );
      if (isList && new Set(entries.map(([, name]) => name)).size === regions.length) {
        return regions.map((region, at) => ({ ...region, name: entries[at][1] }));
      }
    }
  }
  return regions;
}
