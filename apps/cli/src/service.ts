// What `serve` and `worker` share, as processes that run until they are told to stop.
import { InvalidArgumentError, Option } from 'commander';
import { TramaError } from '@trama/model';
import type { Log } from '@trama/runtime';
import type { Shell } from './shell';

/** How long runs may go on after a signal to stop. Docker kills after 10 seconds. */
export const GRACE_SECONDS = 5;

const LOG_LEVELS = ['info', 'warn', 'error', 'silent'];

/** One JSON object to a line, on standard error. */
export async function openLog({ environment, stderr }: Shell): Promise<Log> {
  const level = environment.TRAMA_LOG || 'info';
  if (!LOG_LEVELS.includes(level)) {
    throw new TramaError(
      'BAD_INPUT',
      `TRAMA_LOG is "${level}", and must be one of ${LOG_LEVELS.join(', ')}.`,
    );
  }
  const { pino } = await import('pino');
  const formatters = { level: (label: string): object => ({ level: label }) };
  const log: Log = pino(
    { level, formatters, messageKey: 'message', timestamp: pino.stdTimeFunctions.isoTime },
    stderr,
  );
  return log;
}

/** A second signal ends the process at once. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

export function concurrencyOption(least: 0 | 1): Option {
  const none = least === 0 ? '; 0 leaves them to `trama worker`' : '';
  return new Option(
    '--concurrency <n>',
    `how many background runs to do at a time${none} (default: 2 to 4)`,
  ).argParser((text) => {
    if (/^\d{1,3}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It is a whole number from ${least} to 999.`);
  });
}
