import { TramaError } from '@trama/model';

// Text columns hold neither NUL nor half of a surrogate pair. Each is stored as the noncharacter U+FDD0 and
// four hexadecimal digits, as is U+FDD0 itself. All other text is stored as it is.
const MARK = '\uFDD0';
const UNSTORABLE = /[\0\p{Surrogate}\uFDD0]/gu;
const ESCAPED = /\uFDD0([0-9a-f]{4})/g;

export function toColumn(text: string): string {
  return text.replace(UNSTORABLE, (unit) => MARK + unit.charCodeAt(0).toString(16).padStart(4, '0'));
}

export function fromColumn(text: string): string {
  if (!text.includes(MARK)) return text;
  return text.replace(ESCAPED, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

export function toOptionalColumn(text: string | undefined): string | null {
  return typeof text === 'string' ? toColumn(text) : null;
}

/** A property to spread into a record, or none if the column is null. */
export function optionalText<Key extends string>(key: Key, text: string | null): { [K in Key]?: string } {
  return (text === null ? {} : { [key]: fromColumn(text) }) as { [K in Key]?: string };
}

/** A time as Prisma writes it on SQLite, which PostgreSQL reads too. */
export function toTimestamp(time: Date): string {
  return time.toISOString().replace('Z', '+00:00');
}

export interface Page {
  limit?: number;
  offset?: number;
}

/** A negative limit would mean "all" to SQLite and "from the end" to Prisma. */
export function checkPage({ limit, offset }: Page): void {
  for (const [name, value] of Object.entries({ limit, offset })) {
    if (value === undefined || (Number.isSafeInteger(value) && value >= 0)) continue;
    throw new TramaError('BAD_INPUT', `The ${name} must be a whole number, zero or more, not ${value}.`);
  }
}
