import type { Value } from '@trama/api';
import { TramaError } from '@trama/model';
import type { PropertyType } from './entity-sets';

export interface Literal {
  value: Value;
  type: PropertyType | 'null';
}

const TEXT = String.raw`'(?:[^']|'')*'`;
const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`T\d\d:\d\d(?::\d\d(?:\.\d{1,3}0*)?)?(?:Z|[+-]\d\d:\d\d)`;
const NUMBER = String.raw`[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?[dDmML]?`;

/** The source of a pattern, for the `u` flag, that matches one literal. */
export const LITERAL = String.raw`(?:${TEXT}|(?:${DATE}(?:${TIME})?|${NUMBER}|true|false|null)(?![\p{L}\p{N}_.:-]))`;

/** Dates and instants become ISO text, which sorts in time order. */
export function literalOf(text: string): Literal {
  if (text.startsWith("'")) return { type: 'text', value: text.slice(1, -1).replaceAll("''", "'") };
  if (text === 'null') return { type: 'null', value: null };
  if (text === 'true' || text === 'false') return { type: 'boolean', value: text === 'true' };
  if (isDate(text)) return { type: 'date', value: text };
  if (isDate(text.slice(0, 10)) && !Number.isNaN(Date.parse(text)))
    return { type: 'instant', value: new Date(text).toISOString() };
  const value = Number(text.replace(/[dml]$/i, ''));
  if (Number.isFinite(value)) return { type: 'number', value };
  throw new TramaError('BAD_INPUT', `${text} is neither a date nor a finite number.`);
}

/** `Date` would read 30 February as a day in March. */
export function isDate(text: string): boolean {
  return new Date(`${text}T00:00Z`).toJSON()?.slice(0, 10) === text;
}
