import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { Runtime, type StoreOptions } from '@trama/runtime';
import { plugins } from './plugins';

/** What a command may touch. Results go to `stdout`; progress, notes and errors to `stderr`. */
export interface Shell {
  environment: Readonly<Record<string, string | undefined>>;
  stdout: Writable;
  stderr: Writable & { isTTY?: boolean };
  workerFile?: URL;
  /** The folder of the built pages. */
  assets: URL;
}

export function storeOptionsOf({ environment }: Shell): StoreOptions {
  return {
    dataFolder: resolve(environment.TRAMA_DATA || join(homedir(), '.trama')),
    databaseUrl: environment.DATABASE_URL || undefined,
  };
}

export function openRuntime(shell: Shell, { serving = false } = {}): Promise<Runtime> {
  const samples = shell.environment.TRAMA_SAMPLE !== 'off';
  return Runtime.open({
    plugins,
    store: storeOptionsOf(shell),
    samples,
    workerFile: shell.workerFile,
    serving,
  });
}

/** Opens the store for one command, and closes it once any background runs that it started have ended. */
export async function withRuntime<Value>(
  shell: Shell,
  use: (runtime: Runtime) => Promise<Value>,
): Promise<Value> {
  const runtime = await openRuntime(shell);
  try {
    return await use(runtime);
  } finally {
    await runtime.close();
  }
}
