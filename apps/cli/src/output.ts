import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { Option } from 'commander';
import { rowListsIn, tabulate, type RowList } from '@trama/api';
import { csvLines } from '@trama/files';
import { didYouMean, figure, referenceOf, TramaError, type DatasetVersion, type Note } from '@trama/model';
import type { ExportCell } from '@trama/plugin-sdk';
import type { Shell } from './shell';

export type OutputFormat = 'json' | 'csv' | 'table';

export function formatOption(byDefault: OutputFormat): Option {
  return new Option('--format <format>', 'how to print').choices(['json', 'csv', 'table']).default(byDefault);
}

/** Text from a file must not be able to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

export async function writeAll(stream: Writable, pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) if (!stream.write(piece)) await once(stream, 'drain');
}

export function printJson({ stdout }: Shell, value: unknown): Promise<void> {
  return writeAll(stdout, [`${JSON.stringify(value, null, 2)}\n`]);
}

export function printNotes({ stderr }: Shell, notes: readonly Note[]): void {
  for (const { code, message } of notes) stderr.write(`Note (${code}): ${printable(message)}\n`);
}

export function describeSaved(saved: DatasetVersion): string {
  const { format } = saved.origin;
  return printable(
    `Stored ${referenceOf(saved)} (${saved.kind}${format ? `, read as ${format}` : ''}): ${saved.summary}`,
  );
}

/** Prints the lists in an answer. Its notes go to standard error. `path` picks one list. */
export async function printRows(
  shell: Shell,
  data: unknown,
  format: 'csv' | 'table',
  path?: string,
): Promise<void> {
  const lists = listsToPrint(shell, rowListsIn(data), path);
  if (format === 'csv' && lists.length > 1) {
    const paths = lists.map((list) => list.path).join(', ');
    throw new TramaError(
      'AMBIGUOUS',
      `A CSV holds one list, and the answer has ${paths}. Choose with --rows.`,
    );
  }
  for (const [at, list] of lists.entries()) {
    const cells = tabulate(list.rows);
    if (lists.length > 1) shell.stdout.write(`${at > 0 ? '\n' : ''}${list.path}\n`);
    if (list.rows.length === 0) shell.stderr.write('No rows.\n');
    else await writeAll(shell.stdout, format === 'csv' ? csvLines(cells) : tableLines(cells));
  }
}

function listsToPrint(shell: Shell, lists: RowList[], path?: string): RowList[] {
  const endsIn = (name: string) => (list: RowList) => `.${list.path}`.endsWith(`.${name}`);
  const chosen =
    path === undefined ? lists.filter((list) => !endsIn('notes')(list)) : lists.filter(endsIn(path));
  if (chosen.length === 0) {
    if (path === undefined) return lists;
    const paths = lists.map((list) => list.path);
    throw new TramaError('NOT_FOUND', `The answer has no list "${path}".${didYouMean(path, paths)}`);
  }
  for (const { rows } of lists.filter((list) => endsIn('notes')(list) && !chosen.includes(list))) {
    printNotes(
      shell,
      (rows as Partial<Note>[]).map(({ code = 'NOTE', message = '' }) => ({ code, message })),
    );
  }
  return chosen;
}

/** Aligned columns, for reading. Numbers have nine significant digits; the other formats have them all. */
export function* tableLines(cells: readonly (readonly ExportCell[])[]): Iterable<string> {
  const textOf = (cell: ExportCell): string =>
    typeof cell === 'number' && !Number.isInteger(cell) ? figure(cell, 9) : printable(String(cell ?? ''));
  const texts = cells.map((row) => row.map(textOf));
  const columns = cells[0].map((_, column) => ({
    width: texts.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    isNumeric: cells.some((row) => typeof row[column] === 'number'),
  }));
  for (const row of texts) {
    const padded = columns.map(({ width, isNumeric }, at) =>
      row[at][isNumeric ? 'padStart' : 'padEnd'](width),
    );
    yield `${padded.join('  ').trimEnd()}\n`;
  }
}
