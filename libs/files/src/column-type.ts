import { fold } from '@trama/model';
import { isDash, isMissing, looksNumeric } from './number-text';
import { looksLikePeriod } from './period-text';
import { textOf, type Cell } from './sheet';

/** Codes are text made of digits. Periods are those that no number spells, such as `Q1 2024`. */
export type ColumnType = 'number' | 'code' | 'period' | 'text';

const CODE_HEADER =
  /^(?:code|codigo|cod|cd|id)\b|\b(?:code|codigo|cod|id|geocode|geocodigo)$|^(?:cep|zip|cnpj|cpf|ncm|cnae|cfop|naics|isic|fips)$/;

/** A header as plain words: `sectorCode`, `Sector_Code` and `SECTOR CODE` are all `sector code`. */
export function headerWords(header: string): string {
  return fold(header.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '))
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/**
 * What a column holds. It is of numbers when at least half its values are, so that a stray word in it becomes an
 * error instead of turning the whole column into text.
 */
export function columnTypeOf(header: string, cells: Iterable<Cell>): ColumnType {
  let [numbers, others] = [0, 0];
  let [hasCodeDigits, hasMeasures, allPeriods] = [false, false, true];
  for (const cell of cells) {
    const text = textOf(cell);
    if (looksNumeric(cell)) {
      numbers++;
      hasCodeDigits ||= typeof cell === 'string' && losesDigits(text);
      hasMeasures ||= !/^\d+(?:[.,]0)?$/.test(text);
    } else if (/^#[A-Z/0]+[!?]$|^-?\d+[.,]\d+ [\p{L}/]+$/u.test(text)) {
      // A failed formula, or a number with its unit beside it: both were meant as numbers.
      numbers++;
    } else if (!isMissing(cell) && !isDash(cell)) {
      others++;
      allPeriods &&= !/\d:\d\d/.test(text) && looksLikePeriod(cell);
    }
  }
  if (numbers + others === 0) return 'number';
  const isCode = CODE_HEADER.test(headerWords(header));
  if (!hasMeasures && numbers > 0 && (hasCodeDigits || isCode)) return 'code';
  if (isCode && (others > 0 || hasCodeDigits)) return 'text';
  if (others > 0 && allPeriods && numbers < others) return numbers === 0 ? 'period' : 'text';
  return numbers >= others ? 'number' : 'text';
}

/** Whether a number could not give these digits back: they start with 0, or are too many. */
function losesDigits(text: string): boolean {
  return (text[0] === '0' || text.length > 15) && /^\d+$/.test(text) && String(Number(text)) !== text;
}

/** A header may declare its column's type, as in `zip (text)`. */
export function splitDeclaredType(header: string): { name: string; declared?: 'text' | 'number' } {
  const match = /^(.+) \((text|number)\)$/.exec(header);
  return match ? { name: match[1], declared: match[2] === 'text' ? 'text' : 'number' } : { name: header };
}
