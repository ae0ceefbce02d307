// What a backup holds: a head, then pages of rows, table by table. `frames.ts` gives their bytes.
import type { BackupSummary } from '../contract';
import type { StoredCell } from '../database/database';

export interface Head {
  /** ISO 8601. */
  createdAt: string;
}

/** Some rows of one table. Times are ISO 8601 text, and all else is as the database holds it. */
export interface Page {
  table: string;
  columns: string[];
  rows: StoredCell[][];
}

/** Turns a page of one format into pages of the next, as that format's migrations do to the tables. */
export type Upgrade = (page: Page) => Page[];

/** The first leads from format 1 to format 2. Each later format adds one. */
export const UPGRADES: Upgrade[] = [];

export function currentFormat(): number {
  return UPGRADES.length + 1;
}

/** Counts the rows that go by, for the summary. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add({ table, rows }: Page): void {
    this.counts.set(table, (this.counts.get(table) ?? 0) + rows.length);
  }

  get isEmpty(): boolean {
    return this.counts.size === 0;
  }

  summary({ createdAt }: Head): BackupSummary {
    const [versions, runs, feeds, keys] = ['datasets', 'runs', 'feeds', 'api_keys'].map(
      (table) => this.counts.get(table) ?? 0,
    );
    return { createdAt: new Date(createdAt), versions, runs, feeds, keys };
  }
}
