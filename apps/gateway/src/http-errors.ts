import type { ErrorRequestHandler, Response } from 'express';
import { isRecord, reportOf, type ErrorCode, type ErrorReport } from '@trama/model';
import type { Log } from '@trama/runtime';
import { notesOf, sectionOf } from './exchange';

const STATUSES = new Map<ErrorCode, number>([
  ['BAD_INPUT', 400],
  ['UNKNOWN_CODE', 400],
  ['WRONG_KIND', 400],
  ['AMBIGUOUS', 400],
  ['UNAUTHENTICATED', 401],
  ['FORBIDDEN', 403],
  ['NOT_FOUND', 404],
  ['READ_ONLY', 405],
  ['NOT_ACCEPTABLE', 406],
  ['GONE', 410],
  ['BUSY', 429],
  ['INTERNAL_ERROR', 500],
  ['PLUGIN_ERROR', 500],
  ['NOT_IMPLEMENTED', 501],
  ['INTERRUPTED', 503],
  ['STORE_ERROR', 503],
]);

/** Any other code means a sound request that the data cannot answer. */
const UNPROCESSABLE = 422;

/** When to try again, where nothing tells how long a full queue will take. */
const RETRY_SECONDS = 10;

const SERVER_FAULTS: readonly unknown[] = ['INTERNAL_ERROR', 'PLUGIN_ERROR', 'STORE_ERROR'];

/** Stands for the message of a defect, which may quote anything that the server holds. */
export const INTERNAL_MESSAGE = "Something went wrong inside the server. The cause is in the server's log.";

export const isServerFault = (code: unknown): boolean => SERVER_FAULTS.includes(code);

/** Only the stack: an error's other properties may hold a request's body or a connection's settings. */
export function logFault(log: Log, response: Response, error: unknown): void {
  const { code, message } = reportOf(error);
  const stack = isRecord(error) && typeof error.stack === 'string' ? error.stack : message;
  const { route, viewer } = notesOf(response);
  log.error({ route, key: viewer?.name, code, stack }, 'request failed');
}

/** An error outside GraphQL has the same shape as one inside it, but in OData, which has its own. */
export function sendError(response: Response, status: number, { code, message, place }: ErrorReport): void {
  notesOf(response).code = code;
  if (status === 429 && !response.get('Retry-After')) response.set('Retry-After', String(RETRY_SECONDS));
  response.status(status);
  if (sectionOf(response.req) === '/odata')
    response.set('Content-Language', 'en').json({ error: { code, message } });
  else response.json({ errors: [{ message, extensions: { code, place } }] });
}

export function answerErrors(log: Log): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express knows an error handler by its four parameters.
  return (error: unknown, _request, response, _next) => {
    const { status, ...report } = failureOf(error);
    if (response.headersSent || isServerFault(report.code)) logFault(log, response, error);
    if (response.headersSent) cutShort(response, report);
    else sendError(response, status, report);
  };
}

function failureOf(error: unknown): ErrorReport & { status: number } {
  // Express gives a status to a path or a body that it cannot read.
  if (isRecord(error) && typeof error.status === 'number' && error.status < 500)
    return { ...reportOf(error, error.status === 413 ? 'TOO_LARGE' : 'BAD_REQUEST'), status: error.status };
  const report = reportOf(error);
  if (report.code === 'INTERNAL_ERROR') report.message = INTERNAL_MESSAGE;
  return { ...report, status: STATUSES.get(report.code) ?? UNPROCESSABLE };
}

/** Ends the connection before the body's end mark, which clients report. */
function cutShort(response: Response, { code }: ErrorReport): void {
  notesOf(response).code = code;
  // HTTP/1.0 has no end mark, so only a reset tells its clients that the body is incomplete.
  if (response.chunkedEncoding) response.destroy();
  else response.socket?.resetAndDestroy();
}
