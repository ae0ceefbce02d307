import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { readLimits } from '@trama/model';
import type { Plugin } from '@trama/plugin-sdk';
import { Runtime, type RuntimeOptions, type StoreOptions } from '@trama/runtime';
import { readConfig } from './outside/config';
import { loadOutsidePlugins } from './outside/load';
import { plugins as builtIn } from './plugins';

/** What a command may touch. Results go to `stdout`; progress, notes and errors to `stderr`. */
export interface Terminal {
  environment: Readonly<Record<string, string | undefined>>;
  stdout: Writable;
  stderr: Writable & { isTTY?: boolean };
  workerFile?: URL;
  /** The folder of the built package and its pages. */
  assets: URL;
}

export interface Shell extends Terminal {
  plugins: readonly Plugin[];
}

/** Trama's own plugins, and then those of the configuration. */
export async function loadPlugins(terminal: Pick<Terminal, 'environment' | 'assets'>): Promise<Plugin[]> {
  const config = readConfig(terminal.environment.TRAMA_CONFIG, storeOptionsOf(terminal).dataFolder);
  return [...builtIn, ...(config ? await loadOutsidePlugins(config, terminal.assets) : [])];
}

export function storeOptionsOf({ environment }: Pick<Terminal, 'environment'>): StoreOptions {
  return {
    dataFolder: resolve(environment.TRAMA_DATA || join(homedir(), '.trama')),
    databaseUrl: environment.DATABASE_URL || undefined,
  };
}

type Duty = Pick<RuntimeOptions, 'serving' | 'concurrency' | 'log'>;

export function openRuntime(shell: Shell, duty: Duty = {}): Promise<Runtime> {
  return Runtime.open({
    plugins: shell.plugins,
    store: storeOptionsOf(shell),
    samples: shell.environment.TRAMA_SAMPLE !== 'off',
    limits: readLimits(shell.environment),
    workerFile: shell.workerFile,
    ...duty,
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
