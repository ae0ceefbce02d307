import { setTimeout as sleep } from 'node:timers/promises';
import { Router, type Response } from 'express';
import { briefly } from '@trama/api';
import type { Runtime } from '@trama/runtime';

/** Anyone may ask, so the store is asked at most this often. */
const PING_EVERY_MS = 200;
const PATIENCE_MS = 2000;

/** Probes, which need no key and so say nothing but yes or no. */
export function healthRoutes({ store }: Runtime, stopping: AbortSignal): Router {
  const isReachable = briefly(PING_EVERY_MS, () =>
    Promise.race([store.ping().then(() => true), sleep(PATIENCE_MS, false, { ref: false })]).catch(
      () => false,
    ),
  );
  return Router()
    .get('/healthz', (_request, response) => answer(response, true))
    .get('/readyz', async (_request, response) =>
      answer(response, (await isReachable()) && !stopping.aborted),
    );
}

function answer(response: Response, isWell: boolean): void {
  response.status(isWell ? 200 : 503).set('Cache-Control', 'no-store');
  response.type('text').end(isWell ? 'ok\n' : 'not ready\n');
}
