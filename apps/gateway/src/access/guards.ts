import type { Request, RequestHandler } from 'express';
import type { Keyring } from '@trama/api';
import { TramaError } from '@trama/model';
import { isReading } from '../exchange';

export const HOW_TO_MAKE_A_KEY = 'Make one with "trama keys create NAME --role admin".';

export function isLoopback(host: string): boolean {
  return /^(?:localhost|127(?:\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

/**
 * Keeps other sites' pages from using a visitor's browser against this server. With no key, such a page could point
 * a name of its own at 127.0.0.1 and read everything. With keys, it could post with a password that the browser holds.
 */
export function refuseOtherSites(keyring: Keyring, publicUrl?: URL): RequestHandler {
  return async (request, _response, next) => {
    const isOwnOrigin = hasOwnOrigin(request, publicUrl);
    const site = request.get('Sec-Fetch-Site') ?? 'none';
    if (!isReading(request) && !(isOwnOrigin && ['same-origin', 'none'].includes(site))) throw otherSite();
    if ((isOwnOrigin && isLoopback(request.hostname)) || (await keyring.isRequired())) return next();
    if (!isOwnOrigin) throw otherSite();
    throw new TramaError(
      'FORBIDDEN',
      `With no key this server answers only to localhost, and it was called "${request.hostname}". ${HOW_TO_MAKE_A_KEY}`,
    );
  };
}

/** Only browsers send an Origin. */
function hasOwnOrigin({ headers: { origin, host } }: Request, publicUrl?: URL): boolean {
  if (origin === undefined || origin === publicUrl?.origin) return true;
  // Behind a proxy, the public name over another scheme is another site.
  return host !== publicUrl?.host && (origin === `http://${host}` || origin === `https://${host}`);
}

function otherSite(): TramaError {
  return new TramaError(
    'FORBIDDEN',
    'A page of another site may not use this server. If this is its own page behind a proxy, start it with --public-url.',
  );
}
