import type { RequestHandler } from 'express';
import type { Log } from '@trama/runtime';
import { notesOf, sectionOf } from '../exchange';
import type { Metrics } from './metrics';

/** The route of the pages' files. */
export const STATIC = 'static';

const UNLOGGED = [STATIC, '/healthz', '/readyz'];

/** By nginx's convention, the client left before any answer. */
const ABANDONED = 499;

/** Counts each request and logs one line for it. Of the client's own text, only the method is kept. */
export function observeRequests(routes: ReadonlySet<string>, log: Log, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    const start = performance.now();
    const section = sectionOf(request);
    notesOf(response).route = routes.has(section) ? section : 'other';
    response.once('close', () => {
      const elapsed = performance.now() - start;
      const { route = 'other', viewer, code } = notesOf(response);
      const status = response.headersSent ? response.statusCode : ABANDONED;
      metrics.record(route, status, elapsed / 1000, code);
      if (UNLOGGED.includes(route)) return;
      const milliseconds = Math.round(elapsed * 10) / 10;
      log.info({ method: request.method, route, status, milliseconds, key: viewer?.name, code }, 'request');
    });
    next();
  };
}
