// Picks the sheets of one year and level out of all that were given.
import { placeOf, type FileOptions, type InputFile } from '@trama/files';
import { listSome, note, TramaError, type Note } from '@trama/model';
import type { ImportOption } from '@trama/plugin-sdk';
import { columnsOf } from './columns';
import { listsActivities, survey, type IbgeSheet } from './sheets';

export interface EditionOptions extends FileOptions {
  year?: number | string;
  /** The number of activities. */
  level?: number | string;
}

export const EDITION_OPTIONS: readonly ImportOption[] = [
  { name: 'year', description: 'the year to read, when the files hold several' },
  { name: 'level', description: 'the number of activities, when the files hold several levels' },
];

/** IBGE's sheets in the files, for detection. There are none for a user who names a sheet, to read it alone. */
export async function detectSheets(files: readonly InputFile[], options: FileOptions): Promise<IbgeSheet[]> {
  if (options.sheet !== undefined) return [];
  const { sheets, faults } = await survey(files);
  if (sheets.length === 0 && faults.length > 0) throw faults[0];
  return sheets;
}

/** IBGE's sheets in the files. A workbook that does not open is an error, and any other file gets a note. */
export async function sheetsIn(
  files: readonly InputFile[],
  options: FileOptions,
): Promise<{ sheets: IbgeSheet[]; notes: Note[] }> {
  if (options.sheet !== undefined) {
    throw new TramaError(
      'BAD_INPUT',
      "IBGE's tables span several sheets, found by their titles. Leave out --sheet.",
    );
  }
  const { sheets, otherFiles, faults } = await survey(files);
  if (faults.length > 0) throw faults[0];
  const ignored = note('FILES_SKIPPED', `None of IBGE's tables is in ${listSome(otherFiles)}.`);
  return { sheets, notes: otherFiles.length > 0 ? [ignored] : [] };
}

/** The number of activities in the sheet's workbook. Undefined if no sheet of it lists them. */
export function levelOf({ sheet, year }: IbgeSheet, sheets: readonly IbgeSheet[]): number | undefined {
  const siblings = sheets.filter((other) => other.sheet.file === sheet.file && other.year === year);
  const listing = siblings.find(({ part }) => listsActivities(part));
  return listing && columnsOf(listing).columns.filter(({ role }) => role === 'activity').length;
}

export function filesOf(sheets: readonly IbgeSheet[]): string {
  return listSome([...new Set(sheets.map(({ sheet }) => sheet.file))], 4);
}

/** The sheets of the year and level that the options name, or of the only ones that there are. */
export function chooseEdition(sheets: readonly IbgeSheet[], options: EditionOptions): IbgeSheet[] {
  const ofYear = narrow(sheets, 'year', options.year, ({ year }) => year);
  return narrow(ofYear, 'level', options.level, (sheet) => levelOf(sheet, ofYear));
}

function narrow(
  sheets: readonly IbgeSheet[],
  option: 'year' | 'level',
  wanted: number | string | undefined,
  valueOf: (sheet: IbgeSheet) => number | undefined,
): IbgeSheet[] {
  const values = sheets.map(valueOf);
  const choices = [...new Set(values.flatMap((value) => value ?? []))].sort((a, b) => a - b);
  const having = (value: number): IbgeSheet[] => sheets.filter((_, at) => (values[at] ?? value) === value);
  if (wanted !== undefined) {
    if (choices.includes(Number(wanted))) return having(Number(wanted));
    throw new TramaError(
      'NOT_FOUND',
      `The files hold no tables of ${option} ${wanted}, only of ${choices.join(', ')}.`,
    );
  }
  if (choices.length <= 1) return [...sheets];
  const partsOf = (some: readonly IbgeSheet[]): number => new Set(some.map(({ part }) => part)).size;
  if (choices.some((value) => partsOf(having(value)) === partsOf(sheets))) {
    throw new TramaError(
      'AMBIGUOUS',
      `The files hold the ${option}s ${choices.join(', ')}. Choose one with --${option}.`,
    );
  }
  const described = choices.map((value) => `${value} in ${filesOf(having(value))}`);
  throw new TramaError(
    'BAD_INPUT',
    `The tables must be of one ${option}, but it is ${described.join(' and ')}.`,
  );
}

/** The only sheet that holds a part, if any does. */
export function sheetOf(sheets: readonly IbgeSheet[], part: IbgeSheet['part']): IbgeSheet | undefined {
  const [first, second] = sheets.filter((sheet) => sheet.part === part) as (IbgeSheet | undefined)[];
  if (!first || !second) return first;
  throw new TramaError(
    'AMBIGUOUS',
    `The same table is also in ${first.sheet.file}, sheet "${first.sheet.name}". Give only one of them.`,
    placeOf(second.sheet),
  );
}
