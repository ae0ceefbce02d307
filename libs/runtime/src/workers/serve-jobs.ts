import { on } from 'node:events';
import { reportOf } from '@trama/model';
import type { Plugin, Progress } from '@trama/plugin-sdk';
import { openStore } from '@trama/store';
import { Engine } from '../engine';
import { NO_OUTCOME } from '../jobs';
import { Registry } from '../registry';
import type { FromWorker, ToWorker, WorkerSettings } from './protocol';
import { startWatchdog } from './watchdog';

const MILLISECONDS_BETWEEN_REPORTS = 100;

/** The whole of a worker process's entry file. It must load the same plugins as the process that starts it. */
export async function serveJobs(loadPlugins: () => Promise<readonly Plugin[]>): Promise<void> {
  // Ctrl-C reaches every process of the terminal, and the parent decides how long a run may go on.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
  process.on('disconnect', () => process.exit());

  let engine: Engine | undefined;
  const open = async (settings: WorkerSettings): Promise<Engine> => {
    startWatchdog(settings);
    return new Engine(new Registry(await loadPlugins()), await openStore(settings.store), settings);
  };
  for await (const [message] of on(process, 'message') as AsyncIterable<[ToWorker]>) {
    try {
      if ('settings' in message) engine = await open(message.settings);
      const outcome = 'job' in message && (await engine?.execute(message.job, { onProgress: reporter() }));
      send({ outcome: outcome || NO_OUTCOME, residentBytes: process.memoryUsage.rss() });
    } catch (error) {
      send({ error: reportOf(error), residentBytes: process.memoryUsage.rss() });
    }
  }
}

function send(message: FromWorker): void {
  process.send?.(message);
}

function reporter(): Progress {
  let last = { time: 0, step: undefined as string | undefined };
  return (fraction, step) => {
    const time = Date.now();
    if (time - last.time < MILLISECONDS_BETWEEN_REPORTS && (step === undefined || step === last.step)) return;
    last = { time, step: step ?? last.step };
    send({ progress: { fraction, step: last.step } });
  };
}
