import {
  fileOf,
  numberReader,
  openSheets,
  textOf,
  type Decimal,
  type FileOptions,
  type InputFile,
  type Sheet,
} from '@trama/files';
import { note, TramaError, type Note } from '@trama/model';
import { fieldsIn, type Vocabulary } from './headers';
import { checkRaggedLines } from './ragged-lines';
import { columnNames, type RowSource } from './source';
import { headText, plainTextOf } from './text-stream';
import type { Workspace } from './workspace';

const MOST_LINES_ABOVE_HEADER = 30;

export interface CsvHead {
  sheet: Sheet;
  headerRow: number;
  header: string[];
}

/** The start of a file, and the row in it that names the most fields. */
export async function csvHeadOf(
  file: InputFile,
  vocabulary: Vocabulary,
  options: FileOptions,
): Promise<CsvHead> {
  const text = headText(file, options.encoding);
  const open = async (part: string): Promise<Sheet> =>
    (await openSheets(fileOf(file.name, part), { delimiter: options.delimiter }))[0];
  const sheet = await open(text).catch((error: unknown) => {
    // The head may end within a quoted field, or hold a malformed line. What lies before that will do.
    const line = error instanceof TramaError ? error.place?.line : undefined;
    if (!line || line === 1) throw error;
    return open(`${text.split('\n', line - 1).join('\n')}\n`);
  });
  const headers = sheet.rows.slice(0, MOST_LINES_ABOVE_HEADER).map((row) => row.map(textOf));
  const counts = headers.map((header) => fieldsIn(header, vocabulary).size);
  const headerRow = counts.indexOf(Math.max(...counts));
  return { sheet, headerRow, header: headers[headerRow] ?? [] };
}

export async function openCsv(
  workspace: Workspace,
  file: InputFile,
  head: CsvHead,
  amountColumns: readonly number[],
  options: FileOptions,
): Promise<Omit<RowSource, 'fields'>> {
  const { sheet, headerRow, header } = head;
  const { decimal, notes } = decimalOf(head, amountColumns, options);
  const skip = (sheet.text?.lines[headerRow] ?? 1) - 1;
  const text = await plainTextOf(workspace, file, skip, options.encoding);
  const parameters = { path: text.path, delimiter: sheet.text?.delimiter ?? ',' };
  await checkRaggedLines(workspace, { ...parameters, width: header.length }, { file: file.name });
  const columns = columnNames(header.length).map((name) => `${name}: 'VARCHAR'`);
  return {
    from: `read_csv($path, delim = $delimiter, quote = '"', escape = '"', header = true, auto_detect = false,
      columns = {${columns.join(', ')}}, compression = 'none', hive_partitioning = false, store_rejects = true,
      buffer_size = 4194304)`,
    parameters,
    decimal,
    notes: [...notes, ...text.notes],
    async countRejects() {
      // A stray quote makes one rejected record of many lines.
      const count = await workspace.number(`SELECT sum(lines) FROM (
        SELECT max(len(string_split(trim(csv_line, chr(10) || chr(13)), chr(10)))) AS lines
        FROM reject_errors WHERE regexp_matches(csv_line, '[[:alnum:]]') GROUP BY line)`);
      await workspace.run('DROP TABLE reject_errors; DROP TABLE reject_scans');
      return count;
    },
  };
}

function decimalOf(
  { sheet, headerRow }: CsvHead,
  columns: readonly number[],
  options: FileOptions,
): { decimal: Decimal; notes: Note[] } {
  const rows = [...sheet.rows.keys()].slice(headerRow + 1);
  const hasMarks = rows.some((row) => columns.some((column) => /[.,]/.test(textOf(sheet.rows[row][column]))));
  if (!hasMarks && options.decimal === undefined && columns.length > 0 && sheet.text?.delimiter === ';') {
    const message =
      'The first amounts are whole numbers, so a decimal comma was assumed; --decimal names the mark.';
    return { decimal: 'comma', notes: [note('DECIMAL_ASSUMED', message)] };
  }
  const { decimal, notes } = numberReader(sheet, { rows, columns }, options);
  // The usual note names the file, and a name may identify a taxpayer.
  const message = `The amounts could be read either way, and a decimal ${decimal} was assumed; --decimal names the mark.`;
  return { decimal, notes: notes.map(({ code }) => note(code, message)) };
}
