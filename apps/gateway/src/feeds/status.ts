import { isRecord, reportOf, type ErrorCode, type ErrorReport } from '@trama/model';

const STATUSES = new Map<ErrorCode, number>([
  ['BAD_INPUT', 400],
  ['UNKNOWN_CODE', 400],
  ['WRONG_KIND', 400],
  ['AMBIGUOUS', 400],
  ['NOT_FOUND', 404],
  ['READ_ONLY', 405],
  ['NOT_ACCEPTABLE', 406],
  ['GONE', 410],
  ['INTERNAL_ERROR', 500],
  ['PLUGIN_ERROR', 500],
  ['STORE_ERROR', 500],
  ['NOT_IMPLEMENTED', 501],
  ['INTERRUPTED', 503],
]);

/** Any other code means a sound request that the data cannot answer. */
const UNPROCESSABLE = 422;

/** An error with its HTTP status. The server's own faults are logged. */
export function failureOf(error: unknown): ErrorReport & { status: number } {
  // Express gives a status to a path that it cannot decode.
  const report = reportOf(error, isRecord(error) && error.status === 400 ? 'BAD_INPUT' : 'INTERNAL_ERROR');
  const status = STATUSES.get(report.code) ?? UNPROCESSABLE;
  if (status === 500) console.error(error);
  return { ...report, status };
}
