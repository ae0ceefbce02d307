import type { Request, Response } from 'express';
import type { Viewer } from '@trama/api';

/** What the steps of one request learn about it, for later steps and for its line in the log. */
export interface Notes {
  /** One of a fixed few, and never the client's own text. */
  route?: string;
  /** Absent unless the request came with a valid key, or needs none. */
  viewer?: Viewer;
  /** The code of its first error. */
  code?: string;
}

export function notesOf(response: Response): Notes {
  return response.locals;
}

/** The first segment of a path, in lower case since Express ignores case. */
export function sectionOf({ path }: Pick<Request, 'path'>): string {
  return /^\/?[^/]*/.exec(path)?.[0].toLowerCase() ?? '';
}

export function isReading({ method }: Request): boolean {
  return method === 'GET' || method === 'HEAD';
}
