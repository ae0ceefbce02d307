// Sorts the files of an import into documents, tables and the rest, holding few of them in memory at a time.
import { isGzip, fileAt, unpackAnew, type FileOptions, type InputFile } from '@trama/files';
import { listSome, note, TramaError, type Note } from '@trama/model';
import { csvHeadOf, openCsv } from './csv-source';
import { checkedFieldsIn, fieldsIn, type Vocabulary } from './headers';
import { isParquet, openParquet } from './parquet-source';
import { checkColumnCount, type RowSource } from './source';
import { withWorkspace, type Workspace } from './workspace';

/** Each file, or each member of an archive. A file keeps the bytes that it has read, so these are fresh ones. */
export function* membersOf(files: readonly InputFile[]): Iterable<InputFile> {
  for (const given of files) {
    const file = given.path === undefined ? given : fileAt(given.path, given.name);
    const isStreamed = isGzip(file) && !/\.xml\.gz$/i.test(file.name);
    const members = isStreamed ? [file] : unpackAnew(file).reverse();
    for (let member = members.pop(); member; member = members.pop()) yield member;
  }
}

/** The fields that a file's header names. None if it is no table. */
export async function fieldsOf(
  file: InputFile,
  vocabulary: Vocabulary,
  options: FileOptions,
): Promise<Set<string>> {
  try {
    const { header } = isParquet(file)
      ? await withWorkspace(
          { megabytes: 200, inputBytes: 0 },
          () => undefined,
          (workspace) => openParquet(workspace, file),
        )
      : await csvHeadOf(file, vocabulary, options);
    return new Set(fieldsIn(header, vocabulary).keys());
  } catch (error) {
    if (error instanceof TramaError && error.code === 'UNREADABLE_FILE' && !isParquet(file)) return new Set();
    throw error;
  }
}

/** Whether a file is meant as data, so that passing over it would lose items. */
export function looksLikeTable(file: InputFile): boolean {
  return isParquet(file) || /\.(?:csv|tsv|parquet|xlsx?|ods)(?:\.gz)?$/i.test(file.name);
}

export interface TableLayout {
  vocabulary: Vocabulary;
  needed: readonly string[];
  amounts: readonly string[];
}

export async function openTable(
  workspace: Workspace,
  file: InputFile,
  { vocabulary, needed, amounts }: TableLayout,
  options: FileOptions,
): Promise<RowSource> {
  if (isParquet(file)) {
    const source = await openParquet(workspace, file);
    checkColumnCount(file, source.header.length);
    const fields = checkedFieldsIn(file.name, source.header, vocabulary, needed);
    return { ...source, fields, notes: [columnsNote(source.header, fields)] };
  }
  if (
    /^(?:PK|\xd0\xcf)/.test(Buffer.from(file.head(2)).toString('latin1')) &&
    /\.(?:xls|ods)/i.test(file.name)
  ) {
    throw new TramaError('UNREADABLE_FILE', 'Save the workbook as CSV first.', { file: file.name });
  }
  const head = await csvHeadOf(file, vocabulary, options);
  checkColumnCount(file, head.header.length);
  const fields = checkedFieldsIn(file.name, head.header, vocabulary, needed);
  const amountColumns = amounts.flatMap((field) => fields.get(field) ?? []);
  const source = await openCsv(workspace, file, head, amountColumns, options);
  return { ...source, fields, notes: [columnsNote(head.header, fields), ...source.notes] };
}

function columnsNote(header: readonly string[], fields: ReadonlyMap<string, number>): Note {
  const read = [...fields].map(([field, at]) =>
    header[at] === field ? field : `${field} from "${header[at]}"`,
  );
  const taken = new Set(fields.values());
  const others = header.filter((name, at) => name !== '' && !taken.has(at)).map((name) => `"${name}"`);
  const unread =
    others.length > 0 ? ` Not read: ${listSome(others, 20)}; --columns names a field's column.` : '';
  return note('COLUMNS_READ', `Read ${read.join(', ')}.${unread}`);
}

/** Runs a statement over a file's rows. DuckDB's own messages quote the line at fault, and so are not passed on. */
export async function scan(
  workspace: Workspace,
  file: string,
  source: RowSource,
  sql: string,
): Promise<number> {
  try {
    await workspace.run(sql, source.parameters);
  } catch (error) {
    if (error instanceof TramaError || /^(?:Binder|Parser|Catalog) Error/.test((error as Error).message))
      throw error;
    if (String(error).includes(ROUNDED)) {
      const cause = 'Keys or taxpayer numbers have been rounded, as in 3.5E+43. Export them again, as text.';
      throw new TramaError('BAD_CELL', cause, { file });
    }
    throw new TramaError('UNREADABLE_FILE', 'The rows cannot be told apart: the file is damaged.', { file });
  }
  return (await source.countRejects?.()) ?? 0;
}

const ROUNDED = 'rounded identifier';

/** Stops the scan at an identifier in scientific notation, since rounding makes different ones equal. */
export function unrounded(text: string): string {
  return String.raw`CASE WHEN contains(${text}, '+') AND regexp_matches(${text}, '^\s*\d([.,]\d*)?[eE]\+\d')
    THEN error('${ROUNDED}') ELSE ${text} END`;
}
