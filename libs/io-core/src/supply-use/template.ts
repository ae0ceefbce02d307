// Supply and use tables of any country, in the layout that `trama export` writes.
import { cellAt, isBlank, numberReader, placeOf, textOf, type FileOptions } from '@trama/files';
import {
  CodeIndex,
  didYouMean,
  fold,
  INCOME,
  JOBS,
  note,
  TramaError,
  VALUE_ADDED,
  type ClassifiedLabel,
  type FinalUseLabel,
  type Note,
  type SupplyUse,
} from '@trama/model';
import { matrixOf } from '@trama/numerics';
import { WHOLE_ECONOMY } from '../readers/layout/layout';
import { FINAL_USERS } from '../readers/vocabulary';
import { SUPPLY_COLUMNS } from './exports';
import type { TemplateSheet } from './template-sheet';

type Placed<Label> = { label: Label; at: number };

export function readTemplate(
  template: TemplateSheet,
  options: FileOptions,
): { data: SupplyUse; notes: Note[] } {
  const { sheet, named, text } = template;
  const [supplied, used, accounts] = (['supply', 'use', 'account'] as const).map((block) =>
    labelledRows(template, block),
  );
  const { sectors, finalUses } = usersOf(template);
  const supplyColumns = SUPPLY_COLUMNS.flatMap((name) => named.get(name) ?? []);
  const users = [...sectors, ...finalUses].map(({ at }) => at);
  const sectorColumns = users.slice(0, sectors.length);
  const rows = [...supplied, ...used, ...accounts].map(({ at }) => at);
  const read = numberReader(
    sheet,
    { rows, columns: [...users, ...supplyColumns] },
    { ...options, dash: 'zero' },
  );
  const value = (row: number, column: number): number => {
    const number = read(row, column) ?? (isBlank(cellAt(sheet, row, column)) ? 0 : null);
    if (number !== null) return number;
    throw new TramaError('BAD_CELL', 'A number is missing.', placeOf(sheet, row, column));
  };
  const checkEmpty = (lines: Placed<unknown>[], columns: number[], cause: string): void => {
    for (const { at } of lines) {
      const column = columns.find((each) => value(at, each) !== 0);
      if (column !== undefined) throw new TramaError('BAD_CELL', cause, placeOf(sheet, at, column));
    }
  };
  checkEmpty(
    [...supplied, ...accounts],
    users.slice(sectors.length),
    'A final use has figures in the use block alone.',
  );
  checkEmpty([...used, ...accounts], supplyColumns, 'This column has figures in the supply block alone.');

  const products = supplied.map(({ label }) => label);
  const index = new CodeIndex(products, 'product');
  const useRows = new Map(
    used.map(({ label, at }) => [index.positionOf(label.code, template.place(at, 'code')), at]),
  );
  const use = products.map(({ code }, product) => {
    const row = useRows.get(product);
    if (row !== undefined && useRows.size === used.length) return users.map((column) => value(row, column));
    throw new TramaError(
      'MISSING_DATA',
      `The use block needs one row for each product, such as "${code}".`,
      placeOf(sheet),
    );
  });
  const vector = (name: (typeof SUPPLY_COLUMNS)[number]): Float64Array =>
    Float64Array.from(supplied, ({ at }) => value(at, named.get(name) ?? -1));
  const { notes, ...economy } = economyOf(template);
  const data: SupplyUse = {
    ...economy,
    products,
    sectors: sectors.map(({ label }) => label),
    finalUses: finalUses.map(({ label }) => label),
    make: matrixOf(sectorColumns.map((column) => supplied.map(({ at }) => value(at, column)))),
    supply: {
      imports: vector('imports'),
      taxes: vector('taxes'),
      ...(named.has('importDuty') && { importDuty: vector('importDuty') }),
      tradeMargin: vector('tradeMargin'),
      transportMargin: vector('transportMargin'),
    },
    use: matrixOf(use),
    accounts: accounts.map(({ label, at }) => {
      const code =
        [VALUE_ADDED, INCOME, JOBS].find((known) => fold(known) === fold(label.code).replace(/[ _]/g, '')) ??
        label.code;
      const unit = text(at, 'unit') || (code === JOBS ? 'jobs' : economy.unit);
      return {
        code,
        name: label.name,
        unit,
        values: Float64Array.from(sectorColumns, (column) => value(at, column)),
      };
    }),
  };
  return { data, notes: [...sheet.notes, ...read.notes, ...notes] };
}

function labelledRows(
  { rowsOf, text, place }: TemplateSheet,
  block: 'supply' | 'use' | 'account',
): Placed<ClassifiedLabel>[] {
  const seen = new Set<string>();
  return rowsOf(block).map((at) => {
    const [code, partOf] = [text(at, 'code'), text(at, 'partOf')];
    if (!code) throw new TramaError('BAD_CELL', 'The code is missing.', place(at, 'code'));
    if (seen.has(code))
      throw new TramaError(
        'DUPLICATE_CODE',
        `"${code}" appears twice in the ${block} block.`,
        place(at, 'code'),
      );
    seen.add(code);
    return { at, label: { code, name: text(at, 'name') || code, ...(partOf && { partOf }) } };
  });
}

/** A column is a final use if the heading row `user` says whose, or if its own code does. */
function usersOf({ sheet, users, rowsOf, text, place }: TemplateSheet): {
  sectors: Placed<ClassifiedLabel>[];
  finalUses: Placed<FinalUseLabel>[];
} {
  const headings = new CodeIndex(
    ['name', 'user', 'partOf'].map((code) => ({ code, name: code })),
    'heading',
  );
  const rows = new Map(
    rowsOf('heading').map((row) => [headings.get(text(row, 'code'), place(row, 'code')).code, row]),
  );
  const sectors: Placed<ClassifiedLabel>[] = [];
  const finalUses: Placed<FinalUseLabel>[] = [];
  for (const { code, at } of users) {
    const [name, stated, partOf] = headings.labels.map((heading) =>
      textOf(cellAt(sheet, rows.get(heading.code) ?? -1, at)),
    );
    const user = FINAL_USERS.find((each) => fold(each) === fold(rows.has('user') ? stated : code));
    if (stated && !user) {
      const cause = `Unknown user "${stated}".${didYouMean(stated, FINAL_USERS)}`;
      throw new TramaError('UNKNOWN_CODE', cause, placeOf(sheet, rows.get('user'), at));
    }
    if (user) finalUses.push({ at, label: { code, name: name || code, user } });
    else sectors.push({ at, label: { code, name: name || code, ...(partOf && { partOf }) } });
  }
  return { sectors, finalUses };
}

function economyOf({
  rowsOf,
  text,
  place,
}: TemplateSheet): Pick<SupplyUse, 'region' | 'unit' | 'year'> & { notes: Note[] } {
  const [region, unit, year] = (['region', 'unit', 'year'] as const).map((block) => {
    const rows = rowsOf(block);
    if (rows.length > 1)
      throw new TramaError('DUPLICATE_CODE', `The ${block} is given twice.`, place(rows[1], 'block'));
    return rows.at(0) ?? -1;
  });
  if (year >= 0 && !/^\d{4}(?:[.,]0+)?$/.test(text(year, 'code'))) {
    throw new TramaError('BAD_CELL', `"${text(year, 'code')}" is not a year.`, place(year, 'code'));
  }
  const code = text(region, 'code');
  return {
    region: code ? { code, name: text(region, 'name') || code } : WHOLE_ECONOMY,
    unit: text(unit, 'code') || 'currency units',
    ...(year >= 0 && { year: parseInt(text(year, 'code')) }),
    notes: text(unit, 'code')
      ? []
      : [note('NO_UNIT', 'The file has no "unit" row, so figures are in "currency units".')],
  };
}
