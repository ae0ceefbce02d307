import { isRecord, TramaError } from '@trama/model';

/** Describes a failure of the database or the disk. An error that already has a code keeps it. */
export function storeError(action: string, location: string, error: unknown): TramaError {
  if (error instanceof TramaError) return error;
  return new TramaError('STORE_ERROR', `Cannot ${action} the store at ${location}: ${explained(error)}`);
}

const POSTGRESQL_DISK_FULL = '53100';
/** In SQLite's words and the system's. */
const FULL = /\b(SQLITE_FULL|database or disk is full|ENOSPC|EDQUOT|No space left on device)\b/;
/** SQLite does not say why a write failed for a quota, a limit on file size or the log's index. */
const PERHAPS_FULL = /\b(EFBIG|disk I\/O error)\b/;

/** The cause of a failure, as the end of a sentence. */
export function explained(error: unknown): string {
  const cause = causeOf(error).replace(/\.$/, '');
  const code =
    textAt(error, 'meta', 'driverAdapterError', 'cause', 'originalCode') ??
    textAt(error, 'cause', 'originalCode') ??
    textAt(error, 'code');
  const outcome = 'Nothing was stored or changed. Make room and try again.';
  if (code === POSTGRESQL_DISK_FULL || FULL.test(`${code} ${cause}`))
    return `the disk is full (${cause}). ${outcome}`;
  if (PERHAPS_FULL.test(cause))
    return `the disk is full, past a limit on size, or failing (${cause}). ${outcome}`;
  return `${cause}.`;
}

/** The database's own words, which Prisma wraps in an excerpt of the calling code. */
function causeOf(error: unknown): string {
  const original = textAt(error, 'meta', 'driverAdapterError', 'cause', 'originalMessage');
  // A host with several addresses fails with one error for each, and no message of its own.
  const message = original ?? (textAt(error, 'message') ?? String(error)).trim().split('\n').at(-1);
  return message || (textAt(error, 'code') ?? 'unknown cause');
}

function textAt(root: unknown, ...path: string[]): string | undefined {
  const value = path.reduce((parent, key) => (isRecord(parent) ? parent[key] : undefined), root);
  return typeof value === 'string' ? value : undefined;
}
