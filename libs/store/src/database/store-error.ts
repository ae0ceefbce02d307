import { isRecord, reportOf, TramaError } from '@trama/model';

/** Describes a failure of the database or the disk. An error that already has a code keeps it. */
export function storeError(action: string, location: string, error: unknown): TramaError {
  if (error instanceof TramaError) return error;
  const cause = causeOf(error).replace(/\.$/, '');
  return new TramaError('STORE_ERROR', `Cannot ${action} the store at ${location}: ${cause}.`);
}

/** The database's own words, which Prisma wraps in an excerpt of the calling code. */
function causeOf(error: unknown): string {
  const original = textAt(error, 'meta', 'driverAdapterError', 'cause', 'originalMessage');
  // A host with several addresses fails with one error for each, and no message of its own.
  const message = original ?? reportOf(error).message.trim().split('\n').at(-1);
  return message || (textAt(error, 'code') ?? 'unknown cause');
}

function textAt(root: unknown, ...path: string[]): string | undefined {
  const value = path.reduce((parent, key) => (isRecord(parent) ? parent[key] : undefined), root);
  return typeof value === 'string' ? value : undefined;
}
