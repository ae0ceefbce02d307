import { Command, CommanderError } from 'commander';
import { reportOf } from '@trama/model';
import { TRAMA_VERSION } from '@trama/plugin-sdk';
import { addBackup } from './commands/backup';
import { addBatch } from './commands/batch';
import { addDelete } from './commands/delete';
import { addExport } from './commands/export';
import { addFeeds } from './commands/feeds';
import { addImport, addLoad } from './commands/import';
import { addKeys } from './commands/keys';
import { addListings } from './commands/listings';
import { addPlugin } from './commands/plugin';
import { addQuery } from './commands/query';
import { addRun } from './commands/run';
import { addServe } from './commands/serve';
import { addWorker } from './commands/worker';
import { printable } from './output';
import { loadPlugins, type Shell, type Terminal } from './shell';

const SETTINGS = `
Settings:
  TRAMA_DATA    the data folder (default: ~/.trama)
  DATABASE_URL  a PostgreSQL address, to use instead of SQLite in that folder
  TRAMA_CONFIG  the file that names outside plugins (default: trama.config.json, here or in the data folder)
  TRAMA_SAMPLE  "off" keeps the sample out of a new store
  TRAMA_THREADS the most threads that one large calculation uses
  TRAMA_LOG     what serve and worker log: info (default), warn, error or silent
  TRAMA_MAX_*   limits on size, time and memory; see docs/operations.md`;

const COMMANDS = [
  addServe,
  addWorker,
  addImport,
  addLoad,
  addQuery,
  addRun,
  addBatch,
  addExport,
  addDelete,
  addFeeds,
  addListings,
  addKeys,
  addBackup,
  addPlugin,
];

export function programFor(shell: Shell): Command {
  const program = new Command('trama')
    .description('Regional economic analysis behind one GraphQL API.')
    .version(TRAMA_VERSION)
    .addHelpText('after', SETTINGS)
    .configureOutput({
      writeOut: (text) => shell.stdout.write(text),
      writeErr: (text) => shell.stderr.write(text),
    })
    .exitOverride();
  for (const add of COMMANDS) add(program, shell);
  return program;
}

/** Runs one command line, and returns its exit code. */
export async function runProgram(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await programFor({ ...terminal, plugins: await loadPlugins(terminal) }).parseAsync(args, {
      from: 'user',
    });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    const { code, message } = reportOf(error);
    terminal.stderr.write(`Error (${code}): ${printable(message)}\n`);
    if (code === 'INTERNAL_ERROR' && error instanceof Error) terminal.stderr.write(`${error.stack}\n`);
    return 1;
  }
}
