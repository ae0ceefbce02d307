import type { Command } from 'commander';
import { Api, type MethodDescription, type MethodInput } from '@trama/api';
import { referenceOf, type DatasetVersion } from '@trama/model';
import { formatOption, printable, printJson, printRows, tableLines, type OutputFormat } from '../output';
import { withRuntime, type Shell } from '../shell';

export function addListings(program: Command, shell: Shell): void {
  const print = (rows: object[], format: OutputFormat): Promise<void> =>
    format === 'json' ? printJson(shell, rows) : printRows(shell, { rows }, format);

  program
    .command('datasets')
    .description('list the datasets, or describe one')
    .argument('[name]', 'a dataset whose origin, notes and versions to show')
    .addOption(formatOption('table'))
    .action((name: string | undefined, { format }: { format: OutputFormat }) =>
      withRuntime(shell, async (runtime) => {
        const { datasets } = runtime.store;
        if (name === undefined) return print((await datasets.latest()).map(datasetRow), format);
        const version = await runtime.version(name);
        const { origin, notes } = version;
        if (format === 'json') return printJson(shell, { ...datasetRow(version), origin, notes });
        if (format === 'table') shell.stdout.write(datasetPage(version));
        return print((await datasets.versionsOf([version.name])).map(datasetRow), format);
      }),
    );

  program
    .command('methods')
    .description('list the methods, or describe one')
    .argument('[method]', 'a method whose input to show, such as io.impact')
    .addOption(formatOption('table'))
    .action((name: string | undefined, { format }: { format: OutputFormat }) =>
      withRuntime(shell, async (runtime) => {
        if (name === undefined) {
          const rows = runtime.registry.methods.all().map(({ id, item: { description } }) => ({
            name: id,
            description: format === 'table' ? shortened(description) : description,
          }));
          return print(rows, format);
        }
        const method = new Api(runtime).describe(name);
        if (format === 'table') shell.stdout.write(methodPage(method));
        else await print(inputRows(method.inputs), format);
      }),
    );
}

function shortened(text: string, most = 100): string {
  return text.length <= most ? text : `${text.slice(0, text.lastIndexOf(' ', most - 1))}…`;
}

function datasetRow({ name, version, kind, summary, createdAt }: DatasetVersion): object {
  return { name, version, kind, createdAt: createdAt.toISOString(), summary };
}

function datasetPage(version: DatasetVersion): string {
  const { plugin, pluginVersion, format, source, method, input, files = [], citation } = version.origin;
  const lines = [
    `${referenceOf(version)}: ${version.summary}`,
    `Made by ${plugin} ${pluginVersion}: ${format ?? source ?? method ?? 'sample'} ${input ? JSON.stringify(input) : ''}`,
    ...files.map(({ name, sha256 }) => `From ${name} (SHA-256 ${sha256})`),
    ...(citation ? [`Source: ${citation}`] : []),
    ...version.notes.map(({ code, message }) => `Note (${code}): ${message}`),
  ];
  return `${lines.map(printable).join('\n')}\n\n`;
}

type InputRow = Record<'field' | 'type' | 'default' | 'description', string>;

function inputRows(inputs: MethodInput[], prefix = ''): InputRow[] {
  return inputs.flatMap(({ name, type, required, defaultValue, choices, description, fields }) => [
    {
      field: prefix + name,
      type: choices?.join('|') ?? type.replaceAll('!', ''),
      default: required ? 'required' : (JSON.stringify(defaultValue) ?? ''),
      description,
    },
    ...inputRows(fields ?? [], `${prefix}${name}.`),
  ]);
}

function methodPage({ name, description, inputs, yields, example }: MethodDescription): string {
  const rows = inputRows(inputs).map((row) => [`  ${row.field}`, row.type, row.default, row.description]);
  return [
    `${name}: ${description}\n`,
    `Input:\n${[...tableLines(rows)].join('')}`,
    ...(yields ? [`With --save-as it stores a dataset of kind ${yields}.\n`] : []),
    ...(example ? [`Example:\n  trama run ${name} --input '${JSON.stringify(example)}'\n`] : []),
  ].join('\n');
}
