import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Request, Response } from 'express';

export type Chunks = AsyncIterable<string | Uint8Array>;

/** The query string as it was sent: Express's own reading would nest some names and drop others. */
export function parametersOf({ originalUrl }: Request): URLSearchParams {
  const start = originalUrl.indexOf('?');
  return new URLSearchParams(start < 0 ? '' : originalUrl.slice(start));
}

/**
 * Sends chunks as fast as the client takes them. The headers wait for the first, so an early error is thrown
 * with nothing sent. After a later one, `answerErrors` cuts the connection.
 */
export async function sendChunks(
  response: Response,
  headers: Record<string, string>,
  chunks: Chunks,
): Promise<void> {
  for await (const chunk of chunks) {
    if (!response.headersSent) response.set(headers);
    if (response.destroyed || response.req.method === 'HEAD') break;
    if (!response.write(chunk)) await drainedOrClosed(response);
  }
  response.end();
}

function drainedOrClosed(response: Response): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      response.off('drain', done).off('close', done);
      resolve();
    };
    response.on('drain', done).on('close', done);
  });
}

/** Finishes the body in a temporary file before giving any of it, so that even a late refusal has its status. */
export async function* spooled(chunks: Chunks, response: Response): AsyncGenerator<Uint8Array> {
  const folder = await mkdtemp(join(tmpdir(), 'trama-feed-'));
  try {
    const file = await open(join(folder, 'body'), 'w+');
    try {
      for await (const chunk of chunks) {
        if (response.destroyed) return;
        await file.appendFile(chunk);
      }
      yield* file.createReadStream({ start: 0, autoClose: false });
    } finally {
      await file.close();
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
