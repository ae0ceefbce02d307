import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Option, type Command } from 'commander';
import { csvLines, writeXlsx, type CsvOptions, type OutputSheet } from '@trama/files';
import { didYouMean, referenceOf, reportOf, TramaError } from '@trama/model';
import type { DatasetKind, ExportPart } from '@trama/plugin-sdk';
import { tableLines, writeAll } from '../output';
import { withRuntime, type Shell } from '../shell';

interface Flags extends CsvOptions {
  to: string;
  part?: string[];
}

export function addExport(program: Command, shell: Shell): void {
  const parts = shell.plugins
    .flatMap(({ kinds }) => kinds ?? [])
    .flatMap((kind) => kind.exports.map(({ name, description }) => [`  ${kind.name}`, name, description]));
  program
    .command('export')
    .description('write a dataset to a CSV or xlsx file')
    .argument('<name>', 'the dataset, or NAME@VERSION')
    .requiredOption('--to <file>', 'a .csv or .xlsx file, or - for CSV on standard output')
    .option('--part <part...>', "what to write, instead of the kind's first part; xlsx takes several")
    .addOption(
      new Option('--dialect <dialect>', 'brazil: semicolons and decimal commas').choices([
        'standard',
        'brazil',
      ]),
    )
    .addHelpText('after', () => `\nParts, by kind of dataset:\n${[...tableLines(parts)].join('')}`)
    .action(async (name: string, flags: Flags) => {
      const isWorkbook = checkTarget(flags);
      await withRuntime(shell, async (runtime) => {
        const { kind, dataset } = await runtime.open(name);
        const sheets = partsOf(kind, flags.part).map((part): OutputSheet => ({
          name: part.name,
          rows: part.rows(dataset.data),
        }));
        if (flags.to === '-') return writeAll(shell.stdout, csvLines(sheets[0].rows, flags));
        await writeWhole(flags.to, isWorkbook ? [await writeXlsx(sheets)] : csvLines(sheets[0].rows, flags));
        shell.stderr.write(`Wrote ${referenceOf(dataset)} to ${flags.to}\n`);
      });
    });
}

/** Says whether the target is a workbook. */
function checkTarget({ to, part = [] }: Flags): boolean {
  const extension = to === '-' ? '.csv' : extname(to).toLowerCase();
  if (extension === '.xlsx') return true;
  if (extension !== '.csv')
    throw new TramaError('BAD_INPUT', `--to must end in .csv or .xlsx, and is "${to}".`);
  if (part.length > 1)
    throw new TramaError('BAD_INPUT', 'A CSV file holds one part. Write several to .xlsx.');
  return false;
}

function partsOf(kind: DatasetKind, names?: string[]): ExportPart<unknown>[] {
  const known = kind.exports.map(({ name }) => name);
  return [...new Set(names ?? known.slice(0, 1))].map((name) => {
    if (known.includes(name)) return kind.exports[known.indexOf(name)];
    throw new TramaError(
      'NOT_FOUND',
      `A dataset of kind ${kind.name} has no part "${name}".${didYouMean(name, known)}`,
    );
  });
}

/** Writes beside the target and then renames, so that a failure leaves neither half a file nor a damaged old one. */
async function writeWhole(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await pipeline(pieces, createWriteStream(partial));
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    if (error instanceof TramaError || reportOf(error).code === 'STORE_ERROR') throw error;
    const cause = reportOf(error).message.replaceAll(partial, path);
    throw new TramaError('BAD_INPUT', `The file cannot be written (${cause}).`, { file: path });
  }
}
