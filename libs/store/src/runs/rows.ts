import { randomUUID } from 'node:crypto';
import type { ErrorReport, Json } from '@trama/model';
import { fromColumn, optionalText, toColumn, toOptionalColumn } from '../database/columns';
import type { Prisma, Run } from '../generated/sqlite/client';
import type { NewRun, RunRecord, RunStatus } from './contract';

export type Change = Prisma.RunUpdateManyMutationInput;

/** A job can be long, and only its worker reads it. */
export const WITHOUT_JOB = { omit: { job: true } } as const;

export function newRow({ method, input, saveAs, job }: NewRun): Prisma.RunCreateInput {
  const now = new Date();
  return {
    id: randomUUID(),
    method: toColumn(method),
    input: JSON.stringify(input),
    saveAs: toOptionalColumn(saveAs),
    job: JSON.stringify(job),
    status: 'QUEUED',
    progress: 0,
    attempts: 0,
    createdAt: now,
    beatAt: now,
  };
}

/** The job is forgotten, since the names of its files may identify someone. */
export function ending(status: RunStatus, error?: ErrorReport): Change {
  return { status, step: null, job: 'null', finishedAt: new Date(), error: error && JSON.stringify(error) };
}

export function recordOf(row: Omit<Run, 'job'>): RunRecord {
  return {
    id: row.id,
    method: fromColumn(row.method),
    input: JSON.parse(row.input) as Json,
    status: row.status as RunStatus,
    progress: row.progress,
    attempts: row.attempts,
    createdAt: row.createdAt,
    beatAt: row.beatAt,
    ...optionalText('step', row.step),
    ...optionalText('saveAs', row.saveAs),
    ...optionalText('savedAs', row.savedAs),
    ...optionalText('worker', row.worker),
    ...(row.error !== null && { error: JSON.parse(row.error) as ErrorReport }),
    ...(row.startedAt && { startedAt: row.startedAt }),
    ...(row.finishedAt && { finishedAt: row.finishedAt }),
  };
}
