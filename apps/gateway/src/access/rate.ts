import type { RequestHandler } from 'express';
import { ipKeyGenerator, rateLimit, type AugmentedRequest } from 'express-rate-limit';
import { statedLimit, TramaError, type Limits } from '@trama/model';
import { notesOf } from '../exchange';

const MINUTE_MS = 60_000;

/** Counts each key's requests, and each address's that have no valid key, in this process. */
export function limitRate(limits: Limits): RequestHandler {
  return rateLimit({
    windowMs: MINUTE_MS,
    limit: limits.requestsPerMinute,
    legacyHeaders: false,
    validate: false,
    keyGenerator(request, response) {
      const name = notesOf(response).viewer?.name;
      return name === undefined ? `address ${ipKeyGenerator(request.ip ?? '')}` : `key ${name}`;
    },
    handler(request, response, next) {
      const reset = (request as AugmentedRequest).rateLimit.resetTime?.getTime() ?? Date.now() + MINUTE_MS;
      const seconds = Math.max(1, Math.ceil((reset - Date.now()) / 1000));
      response.set('Retry-After', String(seconds));
      const message = `Requests come too fast. Try again in ${seconds} s. ${statedLimit('requestsPerMinute', limits)}`;
      next(new TramaError('BUSY', message));
    },
  });
}
