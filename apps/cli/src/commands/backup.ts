import type { Command } from 'commander';
import { counted } from '@trama/model';
import { openStore, type BackupSummary, type Store } from '@trama/store';
import { printable } from '../output';
import { storeOptionsOf, type Shell } from '../shell';

const MOVING = `
To move a store from SQLite to PostgreSQL:
  trama backup --to store.trama
  DATABASE_URL=postgresql://USER:PASSWORD@HOST/DATABASE trama restore store.trama`;

export function addBackup(program: Command, shell: Shell): void {
  /** Without a runtime, which would load the sample. */
  async function withStore(use: (store: Store) => Promise<BackupSummary>): Promise<BackupSummary> {
    const store = await openStore(storeOptionsOf(shell));
    try {
      return await use(store);
    } finally {
      await store.close();
    }
  }

  program
    .command('backup')
    .description('write the whole store to one file; servers can stay running')
    .requiredOption('--to <file>', 'the file to write')
    .option('--force', 'replace the file if it exists')
    .addHelpText('after', MOVING)
    .action(async ({ to, force }: { to: string; force?: boolean }) => {
      const summary = await withStore((store) => store.backup(to, { overwrite: force }));
      shell.stdout.write(`Backed up ${contentsOf(summary)} to ${printable(to)}.\n`);
    });

  program
    .command('restore')
    .description('fill an empty store, on either database, from a backup')
    .argument('<file>', 'a file that "trama backup" wrote')
    .addHelpText('after', MOVING)
    .action(async (file: string) => {
      const summary = await withStore((store) => store.restore(file));
      shell.stdout.write(`Restored ${contentsOf(summary)}, as of ${summary.createdAt.toISOString()}.\n`);
    });
}

function contentsOf({ versions, runs, feeds, keys }: BackupSummary): string {
  return `${counted(versions, 'dataset version')}, ${counted(runs, 'run')}, ${counted(feeds, 'feed')} and ${counted(keys, 'key')}`;
}
