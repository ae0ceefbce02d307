import { currentLocale, t } from './language';

const formats = new Map<string, Intl.NumberFormat>();

function format(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify([currentLocale(), options]);
  const formatter = formats.get(key) ?? new Intl.NumberFormat(currentLocale(), options);
  formats.set(key, formatter);
  return formatter.format(value + 0).replace(/^-/, '−');
}

/** Whole from 1,000 up, and else four significant digits, so that a small figure never shows as zero. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined) return '–';
  const size = Math.abs(value);
  if (size >= 10 ** (digits - 1)) return format(value, { maximumFractionDigits: 0 });
  const notation = size > 0 && size < 1e-5 ? 'scientific' : 'standard';
  return format(value, { maximumSignificantDigits: digits, notation });
}

/** A format for figures that are read together: the same decimals for all, but enough for two digits of each. */
export function formatAlike(values: readonly (number | null)[]): (value: number | null) => string {
  const largest = values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const isWhole = values.every((value) => value === null || Number.isInteger(value));
  const decimals = isWhole ? 0 : Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(largest))));
  return (value) =>
    value === null || (value !== 0 && Math.abs(value) * 10 ** decimals < 10)
      ? formatNumber(value, 2)
      : format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** For a value that is already in percent. */
export function formatPercent(value: number | null | undefined): string {
  return value === null || value === undefined ? '–' : `${formatNumber(value, 3)}%`;
}

export function formatBytes(bytes: number): string {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatNumber(bytes / 1000 ** step, 3)} ${['B', 'kB', 'MB', 'GB'][step]}`;
}

export function formatMoment(iso: string): string {
  return new Date(iso).toLocaleString(currentLocale(), { dateStyle: 'medium', timeStyle: 'short' });
}

/** Every digit, with the local decimal mark and no grouping: for input boxes and files. */
export function exactNumber(value: number): string {
  return String(value).replace('.', t('.', ','));
}

/**
 * Reads a number as the current language writes it. Thousands must come in threes, so that the other language's
 * "1.000,5" or "0,5" is refused and never read as something else.
 */
export function parseNumber(typed: string): number | undefined {
  const [group, decimal] = [t(',', '.'), t('.', ',')];
  const text = typed.trim().replace(/^−/, '-');
  const whole = `(?:[1-9]\\d{0,2}(?:[${group}]\\d{3})+|\\d+)`;
  const pattern = new RegExp(`^[+-]?(?:${whole}(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[+-]?\\d+)?$`, 'i');
  const value = pattern.test(text) ? Number(text.replaceAll(group, '').replace(decimal, '.')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** "1.250" and "1,250" are numbers in both languages, a thousand times apart. */
export function readsBothWays(typed: string): boolean {
  return /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/.test(typed.trim());
}
