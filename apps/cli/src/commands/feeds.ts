import type { Command } from 'commander';
import { Api, Feeds } from '@trama/api';
import { jsonArgument, textArgument } from '../arguments';
import { formatOption, printJson, printRows, type OutputFormat } from '../output';
import { withRuntime, type Shell } from '../shell';

interface SaveFlags {
  variables?: string;
  rows?: string;
  description?: string;
}

const EXAMPLE = `
Example:
  trama feeds save multipliers 'query($dataset: String!) { multipliers(dataset: $dataset) { sectorCode total } }' \\
    --variables '{"dataset": "sample"}'`;

export function addFeeds(program: Command, shell: Shell): void {
  const withFeeds = <Value>(use: (feeds: Feeds) => Promise<Value>): Promise<Value> =>
    withRuntime(shell, (runtime) => {
      const api = new Api(runtime);
      return use(new Feeds(api.schema, api.newContext()));
    });
  const command = program
    .command('feeds')
    .description('list, save and delete the queries that BI tools read');

  command
    .command('list', { isDefault: true })
    .description('list the feeds')
    .addOption(formatOption('table'))
    .action(async ({ format }: { format: OutputFormat }) => {
      const feeds = await withRuntime(shell, ({ store }) => store.feeds.list());
      if (format === 'json') return printJson(shell, feeds);
      const listed = feeds.map(({ name, rows, variables, description }) => ({
        name,
        rows,
        variables: JSON.stringify(variables),
        description,
      }));
      return printRows(shell, { listed }, format);
    });

  command
    .command('save')
    .description('save a query, replacing any feed of that name')
    .argument('<name>', 'the name in its address')
    .argument('<graphql>', 'the query, or @FILE, or - for standard input')
    .option('--variables <json>', 'its default variables, as JSON or @FILE')
    .option('--rows <path>', 'its row list, such as io.impact.rows, if it has several')
    .option('--description <text>', 'what it shows')
    .addHelpText('after', EXAMPLE)
    .action(async (name: string, argument: string, flags: SaveFlags) => {
      const query = await textArgument(argument);
      const variables =
        flags.variables === undefined ? {} : await jsonArgument('--variables', flags.variables);
      await withFeeds((feeds) => feeds.save({ ...flags, name, query, variables }));
      shell.stdout.write(`Saved ${name}. It is served at /feeds/${name}.csv, .json, .xlsx and .parquet.\n`);
    });

  command
    .command('delete')
    .description('delete a feed')
    .argument('<name>', 'its name')
    .action(async (name: string) => {
      await withFeeds((feeds) => feeds.delete(name));
      shell.stdout.write(`Deleted ${name}.\n`);
    });
}
