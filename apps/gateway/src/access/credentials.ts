import type { Request, RequestHandler } from 'express';
import { checkRole, OWNER, type Keyring } from '@trama/api';
import { TramaError } from '@trama/model';
import type { Log, Role } from '@trama/runtime';
import { isReading, notesOf, sectionOf } from '../exchange';
import { logFault } from '../http-errors';

/** Notes who is asking, if anyone known. While the keys cannot be read, nobody gets in. */
export function identify(keyring: Keyring, log: Log): RequestHandler {
  return async (request, response, next) => {
    try {
      notesOf(response).viewer = (await keyring.isRequired())
        ? await keyring.holderOf(keyOf(request))
        : OWNER;
    } catch (error) {
      logFault(log, response, error);
      // The cause names the database, and this client may be anyone.
      throw new TramaError('STORE_ERROR', 'The store cannot be reached, so no key can be checked.');
    }
    next();
  };
}

/** Refuses a request without a valid key, or whose key is too weak. Any path but these `routes` is not found. */
export function authorise(routes: ReadonlySet<string>): RequestHandler {
  return (request, response, next) => {
    const { viewer } = notesOf(response);
    if (!viewer) {
      response.set('WWW-Authenticate', challengeFor(request));
      const cause = keyOf(request) ? 'The key is unknown or revoked.' : 'This server needs a key.';
      throw new TramaError(
        'UNAUTHENTICATED',
        `${cause} Send one as "Authorization: Bearer KEY", or as the password with any user name. ` +
          'Whoever runs the server makes them with "trama keys create".',
      );
    }
    const section = sectionOf(request);
    if (!routes.has(section)) return next('router');
    checkRole(viewer, roleFor(request, section), `${request.method} ${section}`);
    next();
  };
}

/** Whatever is not named here needs `write`. */
function roleFor(request: Request, section: string): Role {
  if (section === '/metrics') return 'admin';
  // A mutation is judged once the query has been read.
  if (section === '/graphql') return 'read';
  return isReading(request) && ['/feeds', '/odata'].includes(section) ? 'read' : 'write';
}

/** Empty if there is none. */
function keyOf({ headers }: Request): string {
  const [, scheme, value = ''] = /^(bearer|basic) +(\S+)$/i.exec(headers.authorization ?? '') ?? [];
  if (scheme?.toLowerCase() !== 'basic') return value;
  const pair = Buffer.from(value, 'base64').toString();
  return pair.includes(':') ? pair.slice(pair.lastIndexOf(':') + 1) : '';
}

/** Basic makes BI tools and browsers ask for a password, which a page's own requests must not set off. */
function challengeFor(request: Request): string {
  const isBearer = /^bearer\b/i.test(request.get('Authorization') ?? '');
  const isFromPage = (request.get('Sec-Fetch-Dest') ?? 'document') !== 'document';
  return isBearer || isFromPage ? 'Bearer realm="Trama"' : 'Basic realm="Trama", charset="UTF-8"';
}
