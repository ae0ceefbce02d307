// Runs imports in a process of their own, so that a crash, a hang or a hunger for memory is seen and survived.
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Outcome {
  name: string;
  /** The format that read it, or the error's code. */
  result: string;
  message: string;
  /** A defect: an error that is not a proper refusal, or a dataset that is not finite. */
  isFault: boolean;
  peakMegabytes: number;
}

/** Fails with the name of the import that was under way if the child dies, or is silent for `seconds`. */
export function outcomesOf(
  script: string,
  args: string[],
  { heapMegabytes, seconds }: { heapMegabytes: number; seconds: number },
): Promise<Outcome[]> {
  const child = fork(fileURLToPath(new URL(script, import.meta.url)), args, {
    execArgv: ['--import', 'tsx', `--max-old-space-size=${heapMegabytes}`],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  const outcomes: Outcome[] = [];
  let [current, complaints] = ['loading', ''];
  const watchdog = setTimeout(() => child.kill('SIGKILL'), 1000 * seconds);
  child.stderr!.on('data', (text) => (complaints = (complaints + text).slice(-2000)));
  child.on('message', (message: string | Outcome) => {
    watchdog.refresh();
    if (typeof message === 'string') current = message;
    else outcomes.push(message);
  });
  return new Promise((resolve, reject) =>
    child.on('close', (code, signal) => {
      clearTimeout(watchdog);
      if (code === 0) resolve(outcomes);
      else reject(new Error(`${signal === 'SIGKILL' ? 'Hung' : 'Crashed'} at ${current}\n${complaints}`));
    }),
  );
}
