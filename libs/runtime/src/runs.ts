import { reportOf, TramaError, type ErrorReport } from '@trama/model';
import type { NewRun, RunRecord, RunStore } from '@trama/store';
import type { Executor, Job } from './jobs';

const TICK_MILLISECONDS = 250;
/** A run with no news still beats this often, which is also how it learns that another process cancelled it. */
const QUIET_MILLISECONDS = 2000;
/** A run that has not beaten for this long has lost its process. */
const ABANDONED_MILLISECONDS = 60_000;

const SHUT_DOWN: ErrorReport = {
  code: 'INTERRUPTED',
  message: 'The server stopped during the run. Start it again.',
};

/** Background runs. Their state is in the store, so any process can follow or cancel one. */
export class Runs {
  private readonly active = new Map<string, { controller: AbortController; done: Promise<void> }>();

  constructor(
    private readonly store: RunStore,
    private readonly executor: Executor,
  ) {}

  async start(run: NewRun, job: Job): Promise<RunRecord> {
    const record = await this.store.create(run);
    const controller = new AbortController();
    const done = this.follow({ ...job, runId: record.id }, controller).finally(() =>
      this.active.delete(record.id),
    );
    this.active.set(record.id, { controller, done });
    return record;
  }

  async find(ids: readonly string[]): Promise<RunRecord[]> {
    return this.withoutAbandoned(() => this.store.find(ids));
  }

  async list(filter: Parameters<RunStore['list']>[0]): Promise<RunRecord[]> {
    return this.withoutAbandoned(() => this.store.list(filter));
  }

  /** A run that has already ended stays as it is. */
  async cancel(id: string): Promise<RunRecord> {
    await this.store.cancel(id);
    this.active.get(id)?.controller.abort();
    const record = (await this.store.find([id])).at(0);
    if (record) return record;
    throw new TramaError('NOT_FOUND', `There is no run "${id}".`);
  }

  /** Resolves when this process's work on the run is over, however it ended. */
  async settled(id: string): Promise<void> {
    await this.active.get(id)?.done;
  }

  async drain(): Promise<void> {
    await Promise.all([...this.active.keys()].map((id) => this.settled(id)));
  }

  /** Fails this process's runs, so that nobody waits for them. */
  async interrupt(): Promise<void> {
    for (const [id, { controller }] of this.active) {
      await this.store.fail(id, SHUT_DOWN);
      controller.abort();
    }
  }

  private async withoutAbandoned(read: () => Promise<RunRecord[]>): Promise<RunRecord[]> {
    const records = await read();
    const isElsewhere = ({ id, finishedAt }: RunRecord): boolean => !finishedAt && !this.active.has(id);
    if (!records.some(isElsewhere)) return records;
    const failed = await this.store.failAbandoned(new Date(Date.now() - ABANDONED_MILLISECONDS));
    return failed > 0 ? read() : records;
  }

  private async follow(job: Job & { runId: string }, controller: AbortController): Promise<void> {
    let news: { fraction: number; step?: string } | undefined;
    let lastBeat = Date.now();
    let beating: Promise<void> | undefined;
    const beat = async (): Promise<void> => {
      const progress = news;
      news = undefined;
      lastBeat = Date.now();
      if (!(await this.store.beat(job.runId, progress))) controller.abort();
    };
    const timer = setInterval(() => {
      if (beating || (!news && Date.now() - lastBeat < QUIET_MILLISECONDS)) return;
      beating = beat()
        .catch(logLostUpdate)
        .finally(() => (beating = undefined));
    }, TICK_MILLISECONDS);

    try {
      const onProgress = (fraction: number, step?: string): void => void (news = { fraction, step });
      await this.executor.execute(job, { onProgress, signal: controller.signal });
    } catch (error) {
      await this.store.fail(job.runId, reportOf(error)).catch(logLostUpdate);
    } finally {
      clearInterval(timer);
      await beating;
    }
  }
}

/** Nobody is waiting for these writes. If the store stays down, the run is later found abandoned. */
function logLostUpdate(error: unknown): void {
  console.error(`A run's state could not be stored: ${reportOf(error).message}`);
}
