import type { Client } from '../database/database';

/** The order in which runs are taken up. It changes in the same transaction as the run, so they cannot disagree. */
export interface RunQueue {
  add(client: Client, id: string): Promise<unknown>;
  /** The next run that no other transaction is taking. */
  next(client: Client): Promise<string | undefined>;
  remove(client: Client, id: string): Promise<unknown>;
}

/** Where one transaction writes at a time, the table of runs is queue enough. */
export const TABLE_QUEUE: RunQueue = {
  add: () => Promise.resolve(),
  next: async ({ run }) =>
    (await run.findFirst({ where: { status: 'QUEUED' }, orderBy: { sequence: 'asc' }, select: { id: true } }))
      ?.id,
  remove: () => Promise.resolve(),
};
