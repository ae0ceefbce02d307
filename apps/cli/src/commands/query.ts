import { CommanderError, type Command } from 'commander';
import { Api } from '@trama/api';
import { jsonArgument, textArgument } from '../arguments';
import { formatOption, printable, printJson, printRows, type OutputFormat } from '../output';
import { withRuntime, type Shell } from '../shell';

interface Flags {
  variables?: string;
  format: OutputFormat;
  rows?: string;
}

export function addQuery(program: Command, shell: Shell): void {
  program
    .command('query')
    .description('answer a GraphQL query; no server is needed')
    .argument('<graphql>', 'the query, or @FILE, or - for standard input')
    .option('--variables <json>', 'its variables, as JSON or @FILE')
    .addOption(formatOption('json'))
    .option('--rows <path>', 'with csv or table: the list to print, such as totals')
    .addHelpText(
      'after',
      `\nExample:\n  trama query '{ multipliers(dataset: "sample") { sectorCode total } }'`,
    )
    .action(async (argument: string, flags: Flags) => {
      const source = await textArgument(argument);
      const variables =
        flags.variables === undefined ? undefined : await jsonArgument('--variables', flags.variables);
      const answer = await withRuntime(shell, (runtime) => new Api(runtime).query(source, variables));

      if (flags.format === 'json') await printJson(shell, answer);
      // A table has no place for errors, so a partial answer would look whole.
      else if (!answer.errors) await printRows(shell, answer.data, flags.format, flags.rows);
      for (const { message, extensions } of answer.errors ?? []) {
        shell.stderr.write(`Error (${String(extensions?.code)}): ${printable(message)}\n`);
      }
      if (answer.errors) throw new CommanderError(1, 'trama.query', 'The query has errors.');
    });
}
