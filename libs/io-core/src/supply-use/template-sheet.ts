// The rows and columns of the supply and use template, whatever their order and letter case.
import { cellAt, isBlank, isRemark, isTotalLabel, placeOf, span, textOf, type Sheet } from '@trama/files';
import { didYouMean, fold, TramaError, type Place } from '@trama/model';
import { SUPPLY_COLUMNS } from './exports';

const BLOCKS = ['region', 'year', 'unit', 'heading', 'supply', 'use', 'account'] as const;
const NAMED_COLUMNS = ['block', 'code', 'name', 'unit', 'partOf', ...SUPPLY_COLUMNS] as const;
type NamedColumn = (typeof NAMED_COLUMNS)[number];
const HEADER_WITHIN_ROWS = 20;

export interface TemplateSheet {
  sheet: Sheet;
  headerRow: number;
  named: Map<NamedColumn, number>;
  /** The other columns: sectors and final uses. */
  users: { code: string; at: number }[];
  rowsOf: (block: (typeof BLOCKS)[number]) => number[];
  text: (row: number, column: NamedColumn) => string;
  place: (row: number, column: NamedColumn) => Place;
}

function namedColumn(text: string): NamedColumn | undefined {
  const key = fold(text).replace(/[ _-]/g, '');
  return NAMED_COLUMNS.find((name) => fold(name) === key);
}

export function headerRowOf(sheet: Sheet): number | undefined {
  return span(0, Math.min(HEADER_WITHIN_ROWS, sheet.rows.length - 1)).find((row) => {
    const names = sheet.rows[row].map((cell) => namedColumn(textOf(cell)));
    return (
      names.includes('block') && names.includes('code') && SUPPLY_COLUMNS.some((name) => names.includes(name))
    );
  });
}

export function templateSheetOf(sheet: Sheet, headerRow: number): TemplateSheet {
  const body = span(headerRow + 1, sheet.rows.length - 1);
  const named = new Map<NamedColumn, number>();
  const users: TemplateSheet['users'] = [];
  const seen = new Set<string>();
  for (const at of span(0, sheet.width - 1)) {
    const code = textOf(cellAt(sheet, headerRow, at));
    const name = namedColumn(code);
    const place = placeOf(sheet, headerRow, at);
    if (!code) {
      if (body.every((row) => isBlank(cellAt(sheet, row, at)))) continue;
      throw new TramaError('UNRECOGNISED_LAYOUT', 'This column has no heading.', place);
    }
    if (seen.has(name ?? code))
      throw new TramaError('DUPLICATE_CODE', `The column "${code}" appears twice.`, place);
    seen.add(name ?? code);
    if (name) named.set(name, at);
    else if (!isTotalLabel(code)) users.push({ code, at });
  }

  const text = (row: number, column: NamedColumn): string =>
    textOf(cellAt(sheet, row, named.get(column) ?? -1));
  const place = (row: number, column: NamedColumn): Place => placeOf(sheet, row, named.get(column));
  const blockOf = (row: number): string | undefined => {
    const texts = sheet.rows[row].map(textOf).filter(Boolean);
    // Totals are left out: the tables' own identities are the stronger check.
    if (
      texts.length === 0 ||
      isRemark(texts[0]) ||
      isTotalLabel(text(row, 'block')) ||
      isTotalLabel(text(row, 'code'))
    ) {
      return undefined;
    }
    const block = BLOCKS.find((name) => name === fold(text(row, 'block')));
    if (block) return block;
    const cause = `Unknown block "${text(row, 'block')}".${didYouMean(text(row, 'block'), BLOCKS)}`;
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, place(row, 'block'));
  };
  const blocks = body.map(blockOf);
  return {
    sheet,
    headerRow,
    named,
    users,
    text,
    place,
    rowsOf: (block) => body.filter((_, at) => blocks[at] === block),
  };
}
