import { LRUCache } from 'lru-cache';
import type { MultiplierRow } from '@trama/model';
import type { CatalogueStore, MultiplierQuery } from '@trama/store';

const MOST_ROWS = 200_000;

/** Stored multipliers, which dashboards ask for again and again. A version never changes, so no entry goes stale. */
export class MultiplierCache {
  private readonly answers = new LRUCache<string, readonly MultiplierRow[]>({
    maxSize: MOST_ROWS,
    sizeCalculation: (rows, key) => rows.length + Math.ceil(key.length / 100),
  });

  constructor(private readonly catalogue: CatalogueStore) {}

  /** The rows are frozen and the list is the caller's own, so no request can change another's answer. */
  async read(query: MultiplierQuery): Promise<MultiplierRow[] | undefined> {
    const key = JSON.stringify(query);
    const known = this.answers.get(key);
    if (known) return [...known];
    const rows = await this.catalogue.multipliers(query);
    if (rows)
      this.answers.set(
        key,
        rows.map((row) => Object.freeze(row)),
      );
    return rows;
  }
}
