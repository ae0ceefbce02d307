import { setTimeout as sleep } from 'node:timers/promises';
import { counted, statedLimit, TramaError, type Limits } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import type { RunRecord, RunRequest, RunStore } from '@trama/store';
import type { Job } from '../jobs';
import type { Runner } from './runner';
import { packJob } from './stored-jobs';

/** A run to be started: what users will see of it, and the work. */
export interface RunOrder {
  request: RunRequest;
  job: Job;
}

const LONGEST_PAUSE_MILLISECONDS = 250;

/** Background runs. Their state is in the store, so any process can follow, cancel or take over one. */
export class Runs {
  private readonly started = new Set<string>();
  private starting: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: RunStore,
    private readonly runner: Runner,
    private readonly limits: Limits,
  ) {}

  /** Queues all of the runs or none. Once this resolves they outlive the process. */
  async start(orders: readonly RunOrder[]): Promise<RunRecord[]> {
    const runs = orders.map(({ request, job }) => ({ ...request, ...packJob(job) }));
    const create = async (): Promise<RunRecord[]> => {
      await this.checkRoom(runs.length);
      return this.store.create(runs);
    };
    // Runs with files take turns, or their long writes could hold every connection to the database.
    const hasFiles = runs.some(({ files }) => files?.length);
    const creating = hasFiles ? this.starting.then(create) : create();
    if (hasFiles) this.starting = creating.catch(() => undefined);
    const records = await creating;
    const ids = records.map(({ id }) => id);
    if (!this.runner.isWatching) for (const id of ids) this.started.add(id);
    this.runner.offer(ids);
    return records;
  }

  async checkRoom(count: number): Promise<void> {
    const waiting = await this.store.count('QUEUED');
    if (waiting + count <= this.limits.queue) return;
    throw new TramaError(
      count > this.limits.queue ? 'TOO_LARGE' : 'BUSY',
      `The queue holds ${counted(waiting, 'run')}, and has no room for ${count} more. ${statedLimit('queue', this.limits)}`,
    );
  }

  find(ids: readonly string[]): Promise<RunRecord[]> {
    return this.withoutAbandoned(() => this.store.find(ids));
  }

  list(filter: Parameters<RunStore['list']>[0]): Promise<RunRecord[]> {
    return this.withoutAbandoned(() => this.store.list(filter));
  }

  /** A run that has already ended stays as it is. */
  async cancel(id: string): Promise<RunRecord> {
    if (await this.store.cancel(id)) this.runner.abort(id);
    const record = (await this.store.find([id])).at(0);
    if (record) return record;
    throw new TramaError('NOT_FOUND', `There is no run "${id}".`);
  }

  /** Waits until the runs have ended, wherever they are done, and lends a hand with those that are queued. */
  async finished(ids: readonly string[], onProgress?: Progress): Promise<RunRecord[]> {
    for (
      let left = ids, pause = 10;
      left.length > 0;
      pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)
    ) {
      await sleep(pause);
      const open = (await this.find(left)).filter(({ finishedAt }) => !finishedAt);
      left = open.map(({ id }) => id);
      if (left.length > 0) this.runner.throwIfStuck();
      this.runner.offer(open.filter(({ status }) => status === 'QUEUED').map(({ id }) => id));
      const undone = open.reduce((sum, { progress }) => sum + 1 - progress, 0);
      onProgress?.(1 - undone / ids.length, `${ids.length - left.length} of ${ids.length} done`);
    }
    return this.store.find(ids);
  }

  /** Waits for the runs that a command has started, since there may be no server to do them. */
  async drain(): Promise<void> {
    const ids = [...this.started];
    this.started.clear();
    if (ids.length > 0) await this.finished(ids);
  }

  /** A server looks for abandoned runs all the time; a command does so when it is asked about one. */
  private async withoutAbandoned(read: () => Promise<RunRecord[]>): Promise<RunRecord[]> {
    const records = await read();
    const mayBeAbandoned = !this.runner.isWatching && records.some(({ status }) => status === 'RUNNING');
    return mayBeAbandoned && (await this.runner.recover()) ? read() : records;
  }
}
