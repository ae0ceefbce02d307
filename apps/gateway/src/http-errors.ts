import type { ErrorRequestHandler, RequestHandler, Response } from 'express';
import { isRecord, reportOf, type ErrorReport } from '@trama/model';

/** An error outside GraphQL has the same shape as one inside it. */
export function sendError(response: Response, status: number, { code, message, place }: ErrorReport): void {
  response.status(status).json({ errors: [{ message, extensions: { code, place } }] });
}

export const answerNotFound: RequestHandler = (request, response) => {
  sendError(response, 404, {
    code: 'NOT_FOUND',
    message: `Nothing is at ${request.path}. The API is at /graphql.`,
  });
};

export const answerError: ErrorRequestHandler = (error: unknown, _request, response, next) => {
  if (response.headersSent) return next(error);
  const status = isRecord(error) && typeof error.status === 'number' ? error.status : 500;
  if (status >= 500) console.error(error);
  const code = status >= 500 ? 'INTERNAL_ERROR' : status === 413 ? 'TOO_LARGE' : 'BAD_REQUEST';
  sendError(response, status, reportOf(error, code));
};
