import { csvLines, type CsvOptions, type OutputCell } from './write-csv';

export interface OutputColumn {
  name: string;
  /** `integer` has 32 bits, and `number` is a double. */
  type: 'text' | 'number' | 'integer' | 'boolean';
}

type Batch = readonly (readonly OutputCell[])[];

/** A table that may be too long to hold: its columns are known first, and its rows come in batches. */
export interface OutputTable<Column = OutputColumn> {
  columns: readonly Column[];
  batches: AsyncIterable<Batch> | Iterable<Batch>;
}

// No writer yields before the first batch has come, so a table that fails at once has written nothing.

export async function* csvChunks(
  { columns, batches }: OutputTable,
  options: CsvOptions = {},
): AsyncGenerator<string> {
  let [header] = csvLines([columns.map(({ name }) => name)], options);
  for await (const rows of batches) {
    const lines = [...csvLines(rows, { ...options, continued: true })];
    // Readers skip a blank line, which is how a lone empty cell would look.
    yield (
      header + (columns.length > 1 ? lines : lines.map((line) => line.replace(/^\r?\n/, '""$&'))).join('')
    );
    header = '';
  }
  yield header;
}

/** A list of flat objects, one on each line, between `before` and `after`. */
export async function* jsonChunks(
  { columns, batches }: OutputTable<{ name: string }>,
  before = '',
  after = '',
): AsyncGenerator<string> {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  const opening = `${before}[`;
  let lead = opening;
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    const lines = rows.map((row) => `\n{${keys.map((key, at) => key + JSON.stringify(row[at])).join()}}`);
    yield lead + lines.join();
    lead = ',';
  }
  yield `${lead === opening ? opening : '\n'}]${after}\n`;
}
