import { isBlank, looksNumeric, openSheets, type InputFile, type Sheet } from '@trama/files';
import { listSome, note, TramaError, type Note } from '@trama/model';
import type { ImportOptions } from '@trama/plugin-sdk';

/** The one sheet of a file that holds data. Hidden sheets and sheets of prose are passed over, with a note. */
export async function dataSheetOf(
  file: InputFile,
  options: ImportOptions,
): Promise<{ sheet: Sheet; notes: Note[] }> {
  const sheets = await openSheets(file, options);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const visible = filled.filter(({ hidden }) => !hidden);
  const choices = [visible.filter(holdsData), visible, filled].find((list) => list.length > 0) ?? [];
  const names = (list: Sheet[]): string =>
    listSome(
      list.map(({ name }) => `"${name}"`),
      20,
    );
  if (choices.length === 0)
    throw new TramaError('UNRECOGNISED_LAYOUT', 'There are no values.', { file: file.name });
  if (choices.length > 1) {
    const cause = `Several sheets hold data: ${names(choices)}. Choose one with --sheet.`;
    throw new TramaError('AMBIGUOUS', cause, { file: file.name });
  }
  const [sheet] = choices;
  const skipped = filled.filter((other) => other !== sheet);
  const message = `Read the sheet "${sheet.name}", and not ${names(skipped)}; --sheet names another.`;
  return { sheet, notes: [...sheet.notes, ...(skipped.length > 0 ? [note('SHEETS_SKIPPED', message)] : [])] };
}

function holdsData({ rows }: Sheet): boolean {
  let count = 0;
  return rows.some(
    (row) => (row.some(looksNumeric) || row.filter((cell) => !isBlank(cell)).length > 1) && ++count > 1,
  );
}
