import { Option, type Command } from 'commander';
import type { DatasetVersion } from '@trama/model';
import type { ImportOption, Reader } from '@trama/plugin-sdk';
import { FILE_OPTIONS, flagOf } from '@trama/plugin-sdk/host';
import { locationsUnder, type ImportJob, type LoadJob } from '@trama/runtime';
import { describeSaved, printNotes, tableLines } from '../output';
import { withProgressBar } from '../progress-bar';
import { withRuntime, type Shell } from '../shell';
import { importInParts } from './import-parts';

type Flags = { name: string } & Record<string, string | undefined>;

const NAME_HELP = 'the name to store it under; an existing name gets a new version';
const RELEASE_DATE_HELP = 'the day the figures were published, as 2024-06-30, for queries as of a day';

export function addImport(program: Command, shell: Shell): void {
  const readers = shell.plugins.flatMap((plugin) => plugin.readers ?? []);
  const command = program
    .command('import')
    .description('read files into a dataset, and print what was understood')
    .argument('<file...>', 'the files or folders that together make one dataset')
    .requiredOption('--name <name>', NAME_HELP)
    .option('--release-date <day>', RELEASE_DATE_HELP)
    .option('--format <id>', 'the format, if it should not be detected')
    .option(
      '--parts',
      'import each file or folder on its own, spread over the workers, and merge them (for invoices)',
    )
    .addHelpText('after', () => `\nFormats, and their own options:\n${readers.map(formatHelp).join('')}`)
    .action(async (paths: string[], { name, format, releaseDate, parts, ...flags }: Flags) => {
      const candidates = readers.filter((reader) => format === undefined || reader.format === format);
      const given = splitFlags(
        flags,
        candidates.flatMap((reader) => reader.options ?? []),
      );
      const job = { type: 'import', saveAs: name, format, releaseDate, ...given } as const;
      if (!parts) return store(shell, { ...job, files: paths.flatMap(locationsUnder) });
      printSaved(shell, await withRuntime(shell, (runtime) => importInParts(shell, runtime, paths, job)));
    });

  for (const option of FILE_OPTIONS) command.addOption(flagFor(option));
  // Any reader's option is a flag, explained under its format. The reader that is chosen refuses the others'.
  for (const option of readers.flatMap((reader) => reader.options ?? [])) {
    const flag = flagFor(option).hideHelp();
    if (!command.options.some(({ long }) => long === flag.long)) command.addOption(flag);
  }
}

function formatHelp({ format, description, options = [] }: Reader): string {
  const flags = options.map(flagFor).map((flag) => [`    ${flag.flags}`, flag.description]);
  return `  ${format}: ${description}\n${flags.length > 0 ? [...tableLines(flags)].join('') : ''}`;
}

export function addLoad(program: Command, shell: Shell): void {
  const sources = shell.plugins.flatMap((plugin) => plugin.sources ?? []);
  if (sources.length === 0) return;
  const load = program.command('load').description("build a dataset from a publisher's files");
  for (const { name: source, description, options = [] } of sources) {
    const command = load
      .command(source)
      .description(description)
      .requiredOption('--name <name>', NAME_HELP)
      .option('--release-date <day>', RELEASE_DATE_HELP)
      .action(({ name, releaseDate, ...flags }: Flags) =>
        store(shell, {
          type: 'load',
          source,
          saveAs: name,
          releaseDate,
          ...splitFlags(flags, options),
        }),
      );
    for (const option of options) command.addOption(flagFor(option));
  }
}

function flagFor({ name, description, choices, attachment }: ImportOption): Option {
  const value = choices?.join('|') ?? (attachment ? 'path' : 'value');
  return new Option(`${flagOf(name)} <${value}>`, description);
}

function splitFlags(
  flags: Record<string, string | undefined>,
  declared: readonly ImportOption[],
): Pick<ImportJob, 'options' | 'attachments'> {
  const options: ImportJob['options'] = {};
  const attachments: ImportJob['attachments'] = {};
  for (const [name, value] of Object.entries(flags)) {
    const isAttachment = declared.find((option) => option.name === name)?.attachment;
    if (isAttachment && value !== undefined) attachments[name] = locationsUnder(value);
    else options[name] = value;
  }
  return { options, attachments };
}

async function store(shell: Shell, job: ImportJob | LoadJob): Promise<void> {
  const { saved } = await withRuntime(shell, (runtime) =>
    withProgressBar(shell, (progress) => runtime.save(job, progress)),
  );
  printSaved(shell, saved);
}

function printSaved(shell: Shell, saved: DatasetVersion): void {
  shell.stdout.write(`${describeSaved(saved)}\n`);
  printNotes(shell, saved.notes);
}
