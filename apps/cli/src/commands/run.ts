import type { Command } from 'commander';
import { Api } from '@trama/api';
import type { Note } from '@trama/model';
import { jsonArgument } from '../arguments';
import { describeSaved, formatOption, printJson, printNotes, printRows, type OutputFormat } from '../output';
import { withProgressBar } from '../progress-bar';
import { withRuntime, type Shell } from '../shell';

interface Flags {
  input: string;
  saveAs?: string;
  format: OutputFormat;
  rows?: string;
}

export function addRun(program: Command, shell: Shell): void {
  program
    .command('run')
    .description('run a method and print its result')
    .argument('<method>', 'PLUGIN.METHOD, such as io.impact; `trama methods` lists them')
    .requiredOption('--input <json>', 'the input, as JSON or @FILE; `trama methods METHOD` describes it')
    .option('--save-as <name>', 'store the dataset that it yields, or else its main rows, under this name')
    .addOption(formatOption('json'))
    .option('--rows <list>', 'with csv or table: the list to print, instead of the main one')
    .action(async (method: string, { saveAs, format, ...flags }: Flags) => {
      const input = await jsonArgument('--input', flags.input);
      await withRuntime(shell, async (runtime) => {
        const api = new Api(runtime);
        const { result, saved } = await withProgressBar(shell, async (onProgress) =>
          saveAs === undefined
            ? { result: await api.methods.call(method, input, { onProgress }), saved: undefined }
            : api.methods.save(method, input, saveAs, onProgress),
        );

        const { notes, ...figures } = result;
        if (format === 'json') await printJson(shell, result);
        else await printRows(shell, figures, format, flags.rows ?? api.describe(method).mainRows);
        printNotes(shell, saved?.notes ?? (notes as unknown as Note[]));
        if (saved) shell.stderr.write(`${describeSaved(saved)}\n`);
      });
    });
}
