import type { Row } from './evaluate';

export type Batches = AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;

/** The rows of an entity set that a request's options pick. */
export interface Collection {
  /** How many meet the filter, whatever `$top` and `$skip` say. */
  count(): Promise<number>;
  /** The selected cells. If more rows follow, `next` has the `$skiptoken` and what remains of `$top`. */
  page(): Promise<{ batches: Batches; next?: { token: string; top: number } }>;
}
