import type { RunRecord, Runtime } from '@trama/runtime';
import { withProgressBar } from './progress-bar';
import type { Shell } from './shell';

/** Waits for runs under a progress bar. Ctrl-C cancels them, or the next server would take them up. */
export async function follow(
  shell: Shell,
  { runs }: Runtime,
  started: readonly RunRecord[],
): Promise<RunRecord[]> {
  const ids = started.map(({ id }) => id);
  // From the back of the queue, so that no place is freed for a run that is about to be cancelled.
  const cancelAll = async (): Promise<void> => {
    for (const id of ids.toReversed()) await runs.cancel(id);
  };
  let cancelling: Promise<unknown> | undefined;
  const interrupt = (): void => void (cancelling = Promise.allSettled([cancelAll()]));
  process.once('SIGINT', interrupt);
  try {
    return await withProgressBar(shell, (progress) => runs.finished(ids, progress));
  } finally {
    process.off('SIGINT', interrupt);
    await cancelling;
  }
}

export function failureOf({ status, error }: RunRecord): { code: string; message: string } | undefined {
  return status === 'CANCELLED' ? { code: 'CANCELLED', message: 'The run was cancelled.' } : error;
}
