import { referenceOf, type Json } from '@trama/model';
import { encode, readChunks, writeChunks } from '../chunks/chunks';
import { inBatches } from '../database/batches';
import { checkPage, toColumn, toOptionalColumn } from '../database/columns';
import type { Client, Database, Session } from '../database/database';
import { prepareSave } from '../dataset-store';
import type { Prisma } from '../generated/sqlite/client';
import type { Attempt, RunRecord, RunStore } from './contract';
import type { RunFiles } from './files';
import type { RunQueue } from './queue';
import { ending, newRow, recordOf, WITHOUT_JOB, type Change } from './rows';

const UNFINISHED = { status: { in: ['QUEUED', 'RUNNING'] } };

export function runStore(database: Database, files: RunFiles): RunStore {
  const count = (where: Prisma.RunWhereInput): Promise<number> =>
    database.read(({ client }) => client.run.count({ where }));

  async function withQueue<T>(work: (client: Client, queue: RunQueue) => Promise<T>): Promise<T> {
    const queue = await database.read(({ driver }) => driver.queue());
    return database.write(({ client }) => work(client, queue));
  }

  async function end(id: string, ends: Promise<boolean>): Promise<boolean> {
    const hasEnded = await ends;
    // The run's end stands whatever happens here, and `sweep` takes what is left.
    if (hasEnded) await files.drop(id).catch(() => undefined);
    return hasEnded;
  }

  return {
    async create(runs) {
      const rows = runs.map(newRow);
      const keeps = await database
        .read(() => Promise.all(rows.map(({ id }, index) => files.keep(id, runs[index].files ?? []))))
        .catch(async (error: unknown) => {
          await Promise.allSettled(rows.map(({ id }) => files.drop(id)));
          throw error;
        });
      return withQueue(async (client, queue) => {
        const records: RunRecord[] = [];
        for (const [index, data] of rows.entries()) {
          records.push(recordOf(await client.run.create({ data, ...WITHOUT_JOB })));
          await keeps[index](client);
          await queue.add(client, data.id);
        }
        return records;
      });
    },

    find: (ids) =>
      database.read(async ({ client }) => {
        const rows = await inBatches(ids.map(toColumn), (batch) =>
          client.run.findMany({ where: { id: { in: batch } }, ...WITHOUT_JOB }),
        );
        const found = new Map(rows.map((row) => [row.id, recordOf(row)]));
        return [...new Set(ids)].flatMap((id) => found.get(id) ?? []);
      }),

    list: ({ status, limit, offset }) =>
      database.read(async ({ client }) => {
        checkPage({ limit, offset });
        const page = { orderBy: { sequence: 'desc' }, take: limit, skip: offset } as const;
        return (await client.run.findMany({ where: { status }, ...page, ...WITHOUT_JOB })).map(recordOf);
      }),

    count: (status) => count({ status }),

    async claim(worker, named) {
      // Usually nothing waits, and then there is no reason to take a lock.
      if ((await count({ status: 'QUEUED', id: named && toColumn(named) })) === 0) return undefined;
      return withQueue(async (client, queue) => {
        const now = new Date();
        const taken = { status: 'RUNNING', worker, attempts: { increment: 1 }, startedAt: now, beatAt: now };
        for (;;) {
          const id = named ?? (await queue.next(client));
          if (id === undefined) return undefined;
          await queue.remove(client, id);
          if (await change(client, { id, status: 'QUEUED' }, taken)) {
            const { attempts } = await client.run.findUniqueOrThrow({ where: { id }, ...WITHOUT_JOB });
            return { id, number: attempts };
          }
          if (named) return undefined;
        }
      });
    },

    job: (id) =>
      database.read(async ({ client }) => {
        const { job } = await client.run.findUniqueOrThrow({ where: { id }, select: { job: true } });
        return JSON.parse(job) as Json;
      }),

    file: (id, index, folder) => files.pathOf(id, index, folder),

    beat: (attempt, progress) =>
      database.write(({ client }) =>
        change(client, heldBy(attempt), {
          beatAt: new Date(),
          ...(progress && {
            progress: Math.min(Math.max(progress.fraction || 0, 0), 1),
            step: toOptionalColumn(progress.step),
          }),
        }),
      ),

    async succeed(attempt, result, dataset) {
      const { id } = attempt;
      const encoded = encode(result, resultOf(id));
      const save = dataset && prepareSave(dataset);
      const store = async (session: Session): Promise<boolean> => {
        const { client } = session;
        // Ending the run comes first: it locks the row, so a rival either came before or finds it ended.
        if (!(await change(client, heldBy(attempt), { status: 'SUCCEEDED', progress: 1 }))) return false;
        await writeChunks(id, encoded, (chunk) =>
          client.runResultChunk.create({ data: { runId: id, ...chunk }, select: { position: true } }),
        );
        const savedAs = save && referenceOf(await save(session));
        return change(client, { id }, { ...ending('SUCCEEDED'), savedAs });
      };
      return end(id, database.write(store));
    },

    fail: (attempt, error) =>
      end(
        attempt.id,
        database.write(({ client }) => change(client, heldBy(attempt), ending('FAILED', error))),
      ),

    release: (attempt) =>
      withQueue(async (client, queue) => {
        const waiting = { status: 'QUEUED', progress: 0, step: null, startedAt: null };
        const isReleased = await change(client, heldBy(attempt), waiting);
        if (isReleased) await queue.add(client, attempt.id);
        return isReleased;
      }),

    async cancel(id) {
      const where = { id: toColumn(id), ...UNFINISHED };
      if ((await count(where)) === 0) return false;
      return end(
        id,
        withQueue(async (client, queue) => {
          // The queue before the row, as in `claim`: locks taken in one order cannot deadlock.
          await queue.remove(client, id);
          return change(client, where, ending('CANCELLED'));
        }),
      );
    },

    async result(id) {
      if ((await count({ id: toColumn(id), status: 'SUCCEEDED' })) === 0) return undefined;
      return (await database.read(({ client }) =>
        readChunks(id, resultOf(id), (position) =>
          client.runResultChunk.findUnique({ where: { runId_position: { runId: id, position } } }),
        ),
      )) as Json;
    },

    async sweep() {
      for (const id of await files.owners()) {
        if ((await count({ id, ...UNFINISHED })) === 0) await files.drop(id);
      }
    },
  };
}

function heldBy({ id, number }: Attempt): Prisma.RunWhereInput {
  return { id, status: 'RUNNING', attempts: number };
}

/** Tests the run and changes it in one statement, so that only one of two rivals gets true. */
async function change(client: Client, where: Prisma.RunWhereInput, data: Change): Promise<boolean> {
  return (await client.run.updateMany({ where, data })).count === 1;
}

function resultOf(id: string): string {
  return `the result of run ${id}`;
}
