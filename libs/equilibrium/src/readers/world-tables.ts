// Which of the sheets is which table of a world economy.
import { fold, TramaError } from '@trama/model';
import type { LongSheet } from './long-sheet';

export const TABLES = {
  trade: 'sector, exporter, importer, value, and any tariff columns',
  'intermediate use': 'region, input, sector, value',
  'final use': 'region, sector, value, with "final" in the name of the file or sheet',
  'value added': 'region, sector, value, with "added" in the name of the file or sheet',
  sectors: 'sector, theta',
  deficits: 'region, deficit',
} as const;
export type TableName = keyof typeof TABLES;

export function tableNameOf(sheet: LongSheet): TableName | undefined {
  if (sheet.has('sector', 'exporter', 'importer', 'value')) return 'trade';
  if (sheet.has('region', 'input', 'sector', 'value')) return 'intermediate use';
  if (sheet.has('sector', 'theta')) return 'sectors';
  if (sheet.has('region', 'deficit')) return 'deficits';
  if (!sheet.has('region', 'sector', 'value')) return undefined;
  // These two have the same columns.
  const title = fold(`${sheet.sheet.file.split(/[\\/]/).at(-1)} ${sheet.sheet.name}`);
  const [isFinal, isAdded] = [/final/.test(title), /added|adicionado|\bva\b/.test(title)];
  if (isFinal === isAdded) return undefined;
  return isFinal ? 'final use' : 'value added';
}

export function findTable(sheets: readonly LongSheet[], name: TableName): LongSheet | undefined {
  const [found, second] = sheets.filter((sheet) => tableNameOf(sheet) === name) as (LongSheet | undefined)[];
  if (second)
    throw new TramaError(
      'AMBIGUOUS',
      `This is a second table of ${name}, after ${found?.sheet.file}. Import one only.`,
      second.place(),
    );
  return found;
}

export function requireTable(sheets: readonly LongSheet[], name: TableName): LongSheet {
  const found = findTable(sheets, name);
  if (!found)
    throw new TramaError('MISSING_DATA', `The table of ${name} is missing. Its columns are ${TABLES[name]}.`);
  return found;
}
