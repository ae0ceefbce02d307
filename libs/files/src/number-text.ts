import { textOf, type Cell } from './sheet';

export type Decimal = 'point' | 'comma';

const CURRENCY = /^(?:[A-Z]{0,2}\$|[€£¥]|BRL|USD|EUR)\s*|\s*(?:[A-Z]{0,2}\$|[€£¥]|BRL|USD|EUR)$/;
const MINUS = /[−–—‐‑]/g;
const GROUPING = /[\s'’]/g;

/** Digits that need no cleaning, which is nearly all of them. */
const PLAIN = { point: /^-?\d+(?:\.\d+)?(?:e-\d\d?)?$/i, comma: /^-?\d+(?:,\d+)?(?:e-\d\d?)?$/i };

/** Thousands come in threes, under one separator, after a first group that does not start with 0. */
const UNSIGNED = {
  point: /^(?:(?:\d+|[1-9]\d{0,2}([,\s'’])\d{3}(?:\1\d{3})*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^(?:(?:\d+|[1-9]\d{0,2}([.\s'’])\d{3}(?:\1\d{3})*)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** The number that text spells under a convention, if it spells one. `5%` is 0.05. */
export function parseNumber(text: string, decimal: Decimal): number | undefined {
  const value = PLAIN[decimal].test(text)
    ? Number(decimal === 'point' ? text : text.replace(',', '.'))
    : parseDressed(text, decimal);
  // Adding 0 turns -0 into 0.
  return Number.isFinite(value) ? value + 0 : undefined;
}

function parseDressed(text: string, decimal: Decimal): number {
  if (!/\d/.test(text) || /[a-df-z]|\d[-/:]\d/.test(text) || text.length > 400) return NaN;
  let rest = text
    .replace(/\p{Cf}/gu, '')
    .replace(MINUS, '-')
    .trim();
  const take = (pattern: RegExp, keep = ''): boolean => {
    const before = rest;
    rest = rest.replace(pattern, keep).trim();
    return rest !== before;
  };
  const hasCurrency = take(CURRENCY);
  let isPercent = take(/%$/);
  const isNegative = take(/^\((.*)\)$/, '$1') || take(/^-/) || take(/(?<=\d)-$/);
  if (!isNegative) take(/^\+/);
  if (!hasCurrency) take(CURRENCY);
  isPercent ||= take(/%$/);
  if (!UNSIGNED[decimal].test(rest)) return NaN;

  const digits = rest.replace(GROUPING, '').replaceAll(decimal === 'point' ? ',' : '.', '');
  const [mantissa, exponent = 0] = digits.replace(',', '.').split(/e/i);
  // Moving the exponent is exact, where dividing by 100 would round twice.
  return Number(`${isNegative ? '-' : ''}${mantissa}e${Number(exponent) - (isPercent ? 2 : 0)}`);
}

/** Whether a cell is a number under either convention. For finding a block, before its convention is known. */
export function looksNumeric(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  if (PLAIN.point.test(cell) || PLAIN.comma.test(cell)) return true;
  return (parseNumber(cell, 'point') ?? parseNumber(cell, 'comma')) !== undefined;
}

export function isDash(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && /^\s*(?:[A-Z]{0,2}\$\s*)?[-−–—]{1,3}\s*$/.test(cell);
}

const MISSING = /^(?:|\.{1,3}|…|:|#?n\/?a|n\.a\.?|#?n\/?d|n\.d\.?|nan|null|none|<na>|\\N)$/i;

/** Whether a cell is blank or holds one of the usual marks of a missing value. A dash is not one: see `isDash`. */
export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && MISSING.test(textOf(cell));
}
