import type { WrittenPeriod } from '@trama/files';
import { isRecord, periodOfDate, TramaError, type Place } from '@trama/model';
import { dateOfDay } from './frequency';

export type JsonRecord = Record<string, unknown>;

/** @param what What the list should hold, for the message. */
export function recordsIn(list: unknown, what: string, at: Place): JsonRecord[] {
  if (Array.isArray(list) && list.every(isRecord)) return list;
  throw new TramaError('UNRECOGNISED_LAYOUT', `The reply has no list of ${what}.`, at);
}

/** Text or a number, as trimmed text. Anything else is empty. */
export function textIn(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

/** The services write a decimal point and nothing else. Null and empty text are NaN. */
export function numberIn(value: unknown, period: string, at: Place): number {
  if (value === null || (typeof value === 'string' && value.trim() === '')) return NaN;
  const text = textIn(value);
  if (/^-?\d*\.?\d+(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text) + 0;
  const cause =
    value === undefined
      ? `The entry for ${period} has no value.`
      : `The value for ${period}, ${JSON.stringify(value).slice(0, 80)}, is not a number with a decimal point.`;
  throw new TramaError('BAD_CELL', cause, at);
}

/**
 * `31/01/2024`, or `2024-01-31` with a time. The time is midnight in Brasília, whose offset summer time moves, so
 * the date comes from the text; a late evening is that midnight in another offset.
 */
export function dateIn(value: unknown, at: Place): WrittenPeriod {
  const text = textIn(value);
  const parts =
    /^(\d{4})-(\d\d)-(\d\d)(?:[T ]|$)/.exec(text)?.slice(1) ??
    /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(text)?.slice(1).reverse();
  if (!parts) throw new TramaError('BAD_CELL', `"${text.slice(0, 80)}" is not a date.`, at);
  const [year, month, day] = parts.map(Number);
  const eve = /[T ]2[1-3]:/.test(text) && periodOfDate('DAILY', year, month, day);
  return eve ? dateOfDay(eve.ordinal + 1) : { frequency: 'DAILY', year, month, day };
}
