import { copyFile, symlink, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Decimal, InputFile } from '@trama/files';
import { counted, TramaError, type Note } from '@trama/model';
import type { Workspace } from './workspace';

/** Rows that DuckDB can scan. Their columns are c0, c1 and so on, whatever the file calls them. */
export interface RowSource {
  from: string;
  parameters?: Record<string, string>;
  /** The position of each field. */
  fields: ReadonlyMap<string, number>;
  /** The positions of the columns that are already numbers. */
  numeric?: ReadonlySet<number>;
  decimal: Decimal;
  /** After a scan, the number of lines that could not be split into the columns. */
  countRejects?(): Promise<number>;
  notes: Note[];
}

/**
 * A streamed file is never held, so it may pass the limits on unpacked bytes and cells while it stays within this
 * multiple of its own size. That bounds the time and the temporary disk that it can take.
 */
export const MOST_EXPANSION = 100;

/** DuckDB holds thousands of values of every column at a time. */
const MOST_COLUMNS = 2000;

export function checkColumnCount({ name }: InputFile, count: number): void {
  if (count <= MOST_COLUMNS) return;
  const cause = `It has ${counted(count, 'column')}, and records may have ${counted(MOST_COLUMNS, 'column')} at most.`;
  throw new TramaError('TOO_LARGE', cause, { file: name });
}

export function columnNames(count: number): string[] {
  return Array.from({ length: count }, (_, at) => `c${at}`);
}

/** A path of our own for a file, since DuckDB reads `*`, `[` and `a=b` in a path as instructions. */
export async function plainPathOf(workspace: Workspace, file: InputFile): Promise<string> {
  const path = workspace.newPath();
  const original = file.path;
  if (original === undefined) await writeFile(path, file.bytes());
  else await symlink(resolve(original), path).catch(() => copyFile(original, path));
  return path;
}

/** A field as text, null if it is blank or the source lacks it. */
export function textIn({ fields }: RowSource, field: string): string {
  return fields.has(field) ? `nullif(CAST(c${fields.get(field)} AS VARCHAR), '')` : 'CAST(NULL AS VARCHAR)';
}

const NUMBER_PATTERNS = {
  point: String.raw`[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?([eE][-+]?\d+)?`,
  comma: String.raw`[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?([eE][-+]?\d+)?`,
};

/** A field as a number: null if it is blank, and NaN if it is anything else than a number. */
export function numberIn(source: RowSource, field: string): string {
  const at = source.fields.get(field);
  if (at === undefined) return 'CAST(NULL AS DOUBLE)';
  if (source.numeric?.has(at)) return `CAST(c${at} AS DOUBLE)`;
  const text = textIn(source, field);
  const bare = String.raw`replace(regexp_replace(${text}, '[A-Z]{0,2}\$|[€£\s\pZ''’]', '', 'g'), '−', '-')`;
  const [plain, ungrouped] =
    source.decimal === 'point'
      ? [text, `replace(${bare}, ',', '')`]
      : [`translate(${text}, ',.', '.x')`, `translate(${bare}, ',.', '.')`];
  // Only what the plain cast refuses pays for the regular expressions.
  return `coalesce(TRY_CAST(${plain} AS DOUBLE), CASE
    WHEN ${text} IS NULL OR lower(${bare}) IN ('', '-', 'na', 'n/a', 'null') THEN NULL
    WHEN regexp_full_match(${bare}, '${NUMBER_PATTERNS[source.decimal]}')
      THEN coalesce(TRY_CAST(${ungrouped} AS DOUBLE), CAST('NaN' AS DOUBLE))
    ELSE CAST('NaN' AS DOUBLE) END)`;
}

/** An identifier without its punctuation. */
export function identifierOf(text: string): string {
  return String.raw`CASE WHEN regexp_full_match(${text}, '[0-9A-Z]+') THEN ${text}
    ELSE nullif(upper(regexp_replace(${text}, '\.0$|[^\pL\pN]', '', 'g')), '') END`;
}

/** What stands for a taxpayer while the work lasts. Leading zeros, which spreadsheets drop, do not count. */
export function taxpayerOf(identifier: string): string {
  return `CASE WHEN ${identifier} IS NOT NULL THEN hash(ltrim(${identifier}, '0')) END`;
}
