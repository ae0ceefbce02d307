import type { RequestHandler } from 'express';
import { sendError } from './http-errors';

export function isLoopback(host: string): boolean {
  return /^(?:localhost|127(?:\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

/** A web page can point a name of its own at 127.0.0.1 and then read a local server. Its Host header shows it. */
export const refuseForeignHosts: RequestHandler = (request, response, next) => {
  if (isLoopback(request.hostname)) return next();
  const message = `This server answers only to localhost, and was called "${request.hostname}". See --host.`;
  sendError(response, 403, { code: 'FORBIDDEN', message });
};
