import type { Command } from 'commander';
import { concurrencyOption, GRACE_SECONDS, openLog, stopSignal } from '../service';
import { openRuntime, type Shell } from '../shell';

export function addWorker(program: Command, shell: Shell): void {
  program
    .command('worker')
    .description("do the background runs in the store's queue, until stopped")
    .addOption(concurrencyOption(1))
    .action(async ({ concurrency }: { concurrency?: number }) => {
      const stopped = stopSignal();
      const runtime = await openRuntime(shell, { concurrency, log: await openLog(shell) });
      runtime.watchQueue();
      runtime.log.info({}, 'worker ready');
      await stopped;
      runtime.log.info({}, 'stopping');
      await runtime.close({ graceSeconds: GRACE_SECONDS });
    });
}
