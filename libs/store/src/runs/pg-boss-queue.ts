import { createHash } from 'node:crypto';
import type { Pool } from 'pg';
import type PgBoss from 'pg-boss';
import type { Client } from '../database/database';
import type { RunQueue } from './queue';

const NAME = 'runs';

/** Opens the queue once. After a failure, the next call tries again. */
export function queueOpener(pool: Pool, storeSchema: string): () => Promise<RunQueue> {
  let opening: Promise<RunQueue> | undefined;
  return () =>
    (opening ??= startBoss(pool, queueSchemaOf(storeSchema)).then(queueOn, (error: unknown) => {
      opening = undefined;
      throw error;
    }));
}

/** pg-boss takes only a short, plain name. */
function queueSchemaOf(storeSchema: string): string {
  if (storeSchema === 'public') return 'trama_queue';
  return `trama_queue_${createHash('sha256').update(storeSchema).digest('hex').slice(0, 12)}`;
}

async function startBoss(pool: Pool, schema: string): Promise<PgBoss> {
  const { default: Boss } = await import('pg-boss');
  const connection = await pool.connect();
  try {
    await connection.query('SELECT pg_advisory_lock(hashtext($1))', [schema]);
    const db: PgBoss.Db = { executeSql: (text, values) => connection.query(text, values) };
    // A job lives only while its run waits, so nothing is left to expire, retry or archive.
    const boss = await new Boss({ db, schema, supervise: false, schedule: false }).start();
    await boss.createQueue(NAME);
    return boss;
  } finally {
    // Closing the connection frees the lock.
    connection.release(true);
  }
}

function queueOn(boss: PgBoss): RunQueue {
  const within = (client: Client): PgBoss.Db => ({
    executeSql: async (text, values: unknown[]) => ({ rows: await client.$queryRawUnsafe(text, ...values) }),
  });
  return {
    add: (client, id) => boss.insert([{ id, name: NAME }], { db: within(client) }),
    async next(client) {
      const db = within(client);
      let query: Promise<unknown> | undefined;
      const jobs = await boss.fetch(NAME, {
        db: { executeSql: (...args) => (query = db.executeSql(...args)) },
      });
      // pg-boss reports a failed query as an empty queue.
      await query;
      return jobs.at(0)?.id;
    },
    remove: (client, id) => boss.deleteJob(NAME, id, { db: within(client) }),
  };
}
