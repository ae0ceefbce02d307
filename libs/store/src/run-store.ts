import { randomUUID } from 'node:crypto';
import { referenceOf, type ErrorReport, type Json } from '@trama/model';
import { encode, readChunks, writeChunks } from './chunks/chunks';
import type { RunRecord, RunStatus, RunStore } from './contract';
import { inBatches } from './database/batches';
import { checkPage, fromColumn, optionalText, toColumn, toOptionalColumn } from './database/columns';
import type { Database, Session } from './database/database';
import { prepareSave } from './dataset-store';
import type { Prisma, Run } from './generated/sqlite/client';

type Change = Prisma.RunUpdateManyMutationInput;

const UNFINISHED: RunStatus[] = ['QUEUED', 'RUNNING'];

const INTERRUPTED: ErrorReport = {
  code: 'INTERRUPTED',
  message: 'The process that had this run stopped before the run finished. Start it again.',
};

export function runStore(database: Database): RunStore {
  return {
    create: ({ method, input, saveAs }) =>
      database.write(async ({ client }) => {
        const now = new Date();
        const data = {
          id: randomUUID(),
          method: toColumn(method),
          input: JSON.stringify(input),
          saveAs: toOptionalColumn(saveAs),
          status: 'QUEUED',
          progress: 0,
          createdAt: now,
          beatAt: now,
        };
        return recordOf(await client.run.create({ data }));
      }),

    find: (ids) =>
      database.read(async ({ client }) => {
        const rows = await inBatches(ids.map(toColumn), (batch) =>
          client.run.findMany({ where: { id: { in: batch } } }),
        );
        const found = new Map(rows.map((row) => [row.id, recordOf(row)]));
        return [...new Set(ids)].flatMap((id) => found.get(id) ?? []);
      }),

    list: ({ status, limit, offset }) =>
      database.read(async ({ client }) => {
        checkPage({ limit, offset });
        const page = { take: limit, skip: offset };
        const rows = await client.run.findMany({ where: { status }, orderBy: { sequence: 'desc' }, ...page });
        return rows.map(recordOf);
      }),

    start: (id) =>
      database.write((session) => {
        const now = new Date();
        return change(session, id, { status: 'RUNNING', startedAt: now, beatAt: now }, ['QUEUED']);
      }),

    beat: (id, progress) =>
      database.write((session) =>
        change(session, id, {
          beatAt: new Date(),
          ...(progress && {
            progress: Math.min(Math.max(progress.fraction || 0, 0), 1),
            step: toOptionalColumn(progress.step),
          }),
        }),
      ),

    async succeed(id, result, dataset) {
      const encoded = encode(result, resultOf(id));
      const save = dataset && prepareSave(dataset);
      return database.write(async (session) => {
        // Ending the run comes first: it locks the row, so a cancel either came before or finds it ended.
        if (!(await change(session, id, { status: 'SUCCEEDED', progress: 1 }))) return false;
        await writeChunks(id, encoded, (chunk) =>
          session.client.runResultChunk.create({ data: { runId: id, ...chunk }, select: { position: true } }),
        );
        const savedAs = save && referenceOf(await save(session));
        return change(session, id, { ...ending('SUCCEEDED'), savedAs }, ['SUCCEEDED']);
      });
    },

    fail: (id, error) => database.write((session) => change(session, id, ending('FAILED', error))),

    cancel: (id) => database.write((session) => change(session, id, ending('CANCELLED'))),

    result: (id) =>
      database.read(async ({ client }) => {
        const succeeded = await client.run.count({ where: { id: toColumn(id), status: 'SUCCEEDED' } });
        if (succeeded === 0) return undefined;
        return (await readChunks(id, resultOf(id), (position) =>
          client.runResultChunk.findUnique({ where: { runId_position: { runId: id, position } } }),
        )) as Json;
      }),

    async failAbandoned(silentSince) {
      const where = { status: { in: UNFINISHED }, beatAt: { lt: silentSince } };
      // Usually there is none, and then there is no reason to wait for the write lock.
      if ((await database.read(({ client }) => client.run.count({ where }))) === 0) return 0;
      const { count } = await database.write(({ client }) =>
        client.run.updateMany({ where, data: ending('FAILED', INTERRUPTED) }),
      );
      return count;
    },
  };
}

/** Tests the status and changes the run in one statement, so that only one of two rivals gets true. */
async function change({ client }: Session, id: string, data: Change, from = UNFINISHED): Promise<boolean> {
  const { count } = await client.run.updateMany({ where: { id: toColumn(id), status: { in: from } }, data });
  return count === 1;
}

function ending(status: RunStatus, error?: ErrorReport): Change {
  return { status, step: null, finishedAt: new Date(), error: error && JSON.stringify(error) };
}

function resultOf(id: string): string {
  return `the result of run ${id}`;
}

function recordOf(row: Run): RunRecord {
  return {
    id: row.id,
    method: fromColumn(row.method),
    input: JSON.parse(row.input) as Json,
    status: row.status as RunStatus,
    progress: row.progress,
    createdAt: row.createdAt,
    ...optionalText('step', row.step),
    ...optionalText('saveAs', row.saveAs),
    ...optionalText('savedAs', row.savedAs),
    ...(row.error !== null && { error: JSON.parse(row.error) as ErrorReport }),
    ...(row.startedAt && { startedAt: row.startedAt }),
    ...(row.finishedAt && { finishedAt: row.finishedAt }),
  };
}
