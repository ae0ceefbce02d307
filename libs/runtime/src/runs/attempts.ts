import { setTimeout as sleep } from 'node:timers/promises';
import { reportOf, type ErrorReport } from '@trama/model';
import type { Attempt, RunStore } from '@trama/store';
import type { Executor } from '../jobs';

/** A run that keeps killing its worker must not go round for ever. */
const MOST_ATTEMPTS = 3;
/** Faults of the machine or the database, which say nothing about the run. */
const WORTH_ANOTHER_TRY = new Set(['INTERRUPTED', 'STORE_ERROR']);

const TICK_MILLISECONDS = 500;
/** A run with no news still beats this often, which is also how it learns that another process cancelled it. */
const QUIET_MILLISECONDS = 2000;

/** Does one attempt while showing signs of life. Returns its error, if it has one. */
export async function attemptRun(
  store: RunStore,
  executor: Executor,
  attempt: Attempt,
  controller: AbortController,
): Promise<ErrorReport | undefined> {
  let news: { fraction: number; step?: string } | undefined;
  const over = new AbortController();
  const pause = (): Promise<boolean> => sleep(TICK_MILLISECONDS, true, over).catch(() => false);

  const keepBeating = async (): Promise<void> => {
    for (let lastBeat = Date.now(); await pause();) {
      if (!news && Date.now() - lastBeat < QUIET_MILLISECONDS) continue;
      const progress = news;
      news = undefined;
      lastBeat = Date.now();
      // The work goes on while the database is away.
      const isHeld = await store.beat(attempt, progress).catch(() => true);
      // The worker itself may just have ended the run, and then it needs only a moment more.
      if (!isHeld && (await pause())) controller.abort();
    }
  };
  const beating = keepBeating();
  try {
    const onProgress = (fraction: number, step?: string): void => void (news = { fraction, step });
    await executor.execute({ type: 'run', attempt }, { onProgress, signal: controller.signal });
    return undefined;
  } catch (error) {
    return reportOf(error);
  } finally {
    over.abort();
    await beating;
  }
}

/** Sends the run back to the queue, or fails it. False if the attempt no longer held it. */
export function giveUp(store: RunStore, attempt: Attempt, error: ErrorReport): Promise<boolean> {
  if (!WORTH_ANOTHER_TRY.has(error.code)) return store.fail(attempt, error);
  if (attempt.number < MOST_ATTEMPTS) return store.release(attempt);
  return store.fail(attempt, {
    ...error,
    message: `${error.message} The run was tried ${attempt.number} times.`,
  });
}
