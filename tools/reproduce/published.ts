import { fileAt, openSheets, textOf } from '@trama/files';
import { inShared } from '../paths';

/** A CSV file under the shared folder, as one record of text for each row. */
export async function sharedRecords(...path: string[]): Promise<Record<string, string>[]> {
  const [sheet] = await openSheets(fileAt(inShared(...path)));
  const [header, ...rows] = sheet.rows.filter((row) => row.some((cell) => cell !== null));
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [textOf(name), textOf(row[at])])));
}
