export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** Whether a value is an object whose properties can be read by name (not an array, and not null). */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
