import type { Command } from 'commander';
import { Api } from '@trama/api';
import { listSome, TramaError, type ErrorCode } from '@trama/model';
import { tableLines, writeAll } from '../output';
import { withRuntime, type Shell } from '../shell';

interface Deletion {
  deleted: string[];
  latest: string | null;
  dependents: { kind: string; name: string; uses: string }[];
}

const MUTATION = `mutation ($name: String!, $force: Boolean!, $dryRun: Boolean!) {
  deleteDataset(name: $name, force: $force, dryRun: $dryRun) { deleted latest dependents { kind name uses } }
}`;

export function addDelete(program: Command, shell: Shell): void {
  program
    .command('delete')
    .description('delete a dataset, or one of its versions, for good')
    .argument('<name>', 'the dataset with all its versions, or NAME@VERSION for one')
    .option('--force', 'delete it even if a dataset, a feed or an unfinished run depends on it', false)
    .option('--dry-run', 'delete nothing; say what would go and what depends on it', false)
    .action(async (name: string, flags: { force: boolean; dryRun: boolean }) => {
      const { data, errors } = await withRuntime(shell, (runtime) =>
        new Api(runtime).query(MUTATION, { name, ...flags }),
      );
      if (errors) throw new TramaError(errors[0].extensions?.code as ErrorCode, errors[0].message);
      await writeAll(shell.stdout, linesOf(data?.deleteDataset as Deletion, flags.dryRun));
    });
}

function* linesOf({ deleted, latest, dependents }: Deletion, isDryRun: boolean): Iterable<string> {
  const left = latest
    ? `The latest version ${isDryRun ? 'would be' : 'is'} ${latest}.`
    : `No version ${isDryRun ? 'would be' : 'is'} left.`;
  yield `${isDryRun ? 'Would delete' : 'Deleted'} ${listSome(deleted)}. ${left}\n`;
  if (dependents.length === 0) {
    if (isDryRun) yield 'Nothing depends on it.\n';
    return;
  }
  yield isDryRun
    ? 'These depend on it, so deleting takes --force:\n'
    : 'These depended on it, and are kept:\n';
  yield* tableLines(
    dependents.map(({ kind, name, uses }) => [`  ${kind.toLowerCase()}`, name, `uses ${uses}`]),
  );
}
