import { setTimeout as sleep } from 'node:timers/promises';
import { reportOf, type ErrorReport } from '@trama/model';
import type { Attempt, RunStore } from '@trama/store';
import type { Executor } from '../jobs';
import type { Log } from '../log';
import { nameInThisProcess, sweepScratch } from '../processes';
import { ABANDONED, isAbandoned } from './abandoned';
import { attemptRun, giveUp } from './attempts';

const POLL_MILLISECONDS = 500;
const POLLS_BETWEEN_RECOVERIES = 4;
const POLLS_BETWEEN_SWEEPS = 1200;
/** After the database was away, every run looks silent until its worker has had time to beat. */
const SETTLING_MILLISECONDS = 10_000;
/** Longer than the moment between claiming a run and starting it. */
const HANDOVER_MILLISECONDS = 5000;
const TRIES_TO_RECORD = 30;

/** Takes runs from the queue and does them: those that it is offered, or, once it watches the queue, any. */
export class Runner {
  private readonly name = nameInThisProcess();
  private readonly active = new Map<Attempt, { controller: AbortController; done: Promise<void> }>();
  private readonly offered = new Set<string>();
  private readonly stopped = new AbortController();
  private isHandingBack = false;
  private filling = Promise.resolve();
  private watching?: Promise<void>;
  private recovering?: Promise<unknown>;
  private lastFault = 0;
  private fault?: { error: unknown };

  constructor(
    private readonly store: RunStore,
    private readonly executor: Executor,
    private readonly concurrency: number,
    private readonly log: Log,
  ) {}

  offer(ids: readonly string[]): void {
    if (!this.watching) for (const id of ids) this.offered.add(id);
    void this.fill();
  }

  watchQueue(): void {
    this.watching ??= this.poll();
  }

  get isWatching(): boolean {
    return this.watching !== undefined;
  }

  /** A command must not wait for ever on a store that cannot be written. A server waits for it to come back. */
  throwIfStuck(): void {
    if (this.fault && !this.watching && this.active.size === 0) throw this.fault.error;
  }

  abort(id: string): void {
    for (const [attempt, { controller }] of this.active) if (attempt.id === id) controller.abort();
  }

  /** Gives up the runs whose process is gone. Says whether there were any. */
  async recover(): Promise<boolean> {
    let isAny = false;
    for (const run of await this.store.list({ status: 'RUNNING' })) {
      const attempt = { id: run.id, number: run.attempts };
      const isLost =
        run.worker === this.name
          ? ![...this.active.keys()].some(({ id }) => id === run.id) &&
            Date.now() - run.beatAt.getTime() > HANDOVER_MILLISECONDS
          : isAbandoned(run);
      if (!isLost || !(await giveUp(this.store, attempt, ABANDONED))) continue;
      this.log.warn({ run: run.id, attempt: attempt.number }, 'run abandoned');
      isAny = true;
    }
    return isAny;
  }

  /** Takes no more runs. Those that have not ended within the grace go back to the queue. */
  async stop(graceSeconds: number): Promise<void> {
    this.stopped.abort();
    await Promise.all([this.watching, this.filling]);
    const handBack = setTimeout(() => {
      this.isHandingBack = true;
      for (const { controller } of this.active.values()) controller.abort();
    }, 1000 * graceSeconds);
    await Promise.all([...this.active.values()].map(({ done }) => done));
    clearTimeout(handBack);
  }

  private async poll(): Promise<void> {
    const note = (error: unknown): void => this.noteFault(error);
    for (let count = 0; !this.stopped.signal.aborted; count++) {
      if (count % POLLS_BETWEEN_RECOVERIES === 0 && Date.now() - this.lastFault > SETTLING_MILLISECONDS) {
        // Not awaited: it can wait for a row that a long save has locked.
        this.recovering ??= this.recover()
          .catch(note)
          .finally(() => (this.recovering = undefined));
      }
      if (count % POLLS_BETWEEN_SWEEPS === 0)
        await Promise.all([this.store.sweep(), sweepScratch()]).catch(note);
      await this.fill();
      await sleep(POLL_MILLISECONDS, undefined, this.stopped).catch(() => undefined);
    }
  }

  /** One call at a time, so that no two count the same free place. */
  private fill(): Promise<void> {
    const claimWhileRoom = async (): Promise<void> => {
      while (!this.stopped.signal.aborted && this.active.size < this.concurrency) {
        const attempt = await this.claim();
        if (!attempt) return;
        this.fault = undefined;
        const controller = new AbortController();
        const done = this.work(attempt, controller).finally(() => {
          this.active.delete(attempt);
          void this.fill();
        });
        this.active.set(attempt, { controller, done });
      }
    };
    return (this.filling = this.filling
      .then(claimWhileRoom)
      .catch((error: unknown) => this.noteFault(error)));
  }

  private async claim(): Promise<Attempt | undefined> {
    if (this.watching) return this.store.claim(this.name);
    for (const id of this.offered) {
      this.offered.delete(id);
      const attempt = await this.store.claim(this.name, id);
      if (attempt) return attempt;
    }
    return undefined;
  }

  private async work(attempt: Attempt, controller: AbortController): Promise<void> {
    const began = Date.now();
    const fields = { run: attempt.id, attempt: attempt.number };
    this.log.info(fields, 'run started');
    const error = await attemptRun(this.store, this.executor, attempt, controller);
    if (error) await this.record(attempt, error);
    const milliseconds = Date.now() - began;
    const status = (await this.store.find([attempt.id]).catch(() => [])).at(0)?.status;
    // The message of an error can quote a file, so only its code is logged.
    const code = status === 'SUCCEEDED' ? undefined : error?.code;
    this.log.info({ ...fields, milliseconds, status, code }, 'run ended');
  }

  /** Waits a while for a database that is away or full. If it stays so, the run is later found abandoned. */
  private async record(attempt: Attempt, error: ErrorReport): Promise<void> {
    for (let tries = 0; tries < TRIES_TO_RECORD; tries++) {
      try {
        await (this.isHandingBack ? this.store.release(attempt) : giveUp(this.store, attempt, error));
        return;
      } catch (fault) {
        this.noteFault(fault);
        if (this.stopped.signal.aborted) return;
        await sleep(1000);
      }
    }
  }

  /** Logs the first fault of an outage. */
  private noteFault(error: unknown): void {
    if (Date.now() - this.lastFault > SETTLING_MILLISECONDS) {
      this.log.error({ cause: reportOf(error).message }, 'queue unavailable');
    }
    this.lastFault = Date.now();
    this.fault = { error };
  }
}
