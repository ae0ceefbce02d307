// The template states the role of every row and column, so nothing in it is guessed. `export.ts` writes it.
import { cellAt, span, textOf, type Sheet } from '@trama/files';
import {
  CodeIndex,
  didYouMean,
  fold,
  INCOME,
  IMPORTS,
  JOBS,
  PRODUCT_TAXES,
  rowNameOf,
  TramaError,
  VALUE_ADDED,
  type Labelled,
  type RegionLabel,
} from '@trama/model';
import { FINAL_USERS, type Role } from '../vocabulary';
import { ABSENT, WHOLE_ECONOMY, type Heading, type Layout, type Source } from './layout';
import { checkedSize } from './size';

const ROW_ROLES = ['sector', 'account', 'otherInputs', 'output'] as const;
const COLUMN_ROLES = ['sector', ...FINAL_USERS, 'output'] as const;
const KNOWN_ACCOUNTS: readonly Role[] = [VALUE_ADDED, INCOME, JOBS, IMPORTS, PRODUCT_TAXES];

interface Corner {
  /** The row that titles the label columns and names the other columns. */
  header: number;
  /** The label columns and the header rows, by their titles. */
  columnOf: Map<string, number>;
  rowOf: Map<string, number>;
}

/** The template's corner: a row that starts with `role` and `code`, under rows keyed `role` and `code`. */
export function templateCorner(sheet: Sheet): Corner | undefined {
  const word = (row: number, column: number): string => fold(textOf(cellAt(sheet, row, column)));
  for (let header = 0; header < sheet.rows.length; header++) {
    const first = sheet.rows[header].findIndex((cell) => textOf(cell) !== '');
    if (first < 0 || word(header, first) !== 'role') continue;
    const columnOf = new Map<string, number>();
    for (
      let column = first;
      /^(?:role|region|code|name|unit)$/.test(word(header, column)) && !columnOf.has(word(header, column));
      column++
    ) {
      columnOf.set(word(header, column), column);
      const rowOf = new Map(span(Math.max(0, header - 8), header - 1).map((row) => [word(row, column), row]));
      if (columnOf.has('code') && rowOf.has('role') && rowOf.has('code')) return { header, columnOf, rowOf };
    }
  }
  return undefined;
}

interface Entry extends Labelled {
  at: number;
  role: string;
  region: string;
  unit: string;
  cell: [row: number, column: number];
}

export function templateLayout(source: Source, corner: Corner): Layout {
  const { sheet } = source;
  const text = (row = ABSENT, column = ABSENT): string => textOf(cellAt(sheet, row, column));
  const { header, columnOf, rowOf } = corner;
  const entry = (at: number, roles: readonly string[], cellOf: (field: string) => Entry['cell']): Entry[] => {
    const [written, region, code, name, unit] = ['role', 'region', 'code', 'name', 'unit'].map((field) =>
      text(...cellOf(field)),
    );
    if (!code && !roles.includes(written)) return [];
    const role = roles.find((each) => fold(each) === fold(written));
    if (!role) {
      throw new TramaError(
        'BAD_CELL',
        `"${written}" is not a role.${didYouMean(written, roles)}`,
        source.placeAt(...cellOf('role')),
      );
    }
    return [{ at, role, region, code: code || role, name: name || code || role, unit, cell: cellOf('code') }];
  };
  const rows = span(header + 1, sheet.rows.length - 1).flatMap((row) =>
    entry(row, ROW_ROLES, (field) => [row, columnOf.get(field) ?? ABSENT]),
  );
  const columns = span(Math.max(...columnOf.values()) + 1, sheet.width - 1).flatMap((column) =>
    entry(column, COLUMN_ROLES, (field) => [
      field === 'name' ? header : (rowOf.get(field) ?? ABSENT),
      column,
    ]),
  );

  const facts = span(0, header - 1).map((row) => sheet.rows[row].slice(columnOf.get('role')).map(textOf));
  const stated = (key: string): string[][] =>
    facts.filter(([first = '']) => fold(first) === key).map((cells) => cells.slice(1));
  const isSector = ({ role }: Entry): boolean => role === 'sector';
  const regions = regionsOf(stated('region'), rows.filter(isSector));
  const sectors = [
    ...new Map(rows.filter(isSector).map(({ code, name }) => [code, { code, name }])).values(),
  ];
  const [regionIndex, sectorIndex] = [new CodeIndex(regions, 'region'), new CodeIndex(sectors, 'sector')];
  const regionAt = ({ region, cell }: Entry): number =>
    region === '' && regions.length === 1 ? 0 : regionIndex.positionOf(region, source.placeAt(...cell));

  const positions = (entries: Entry[], noun: string): number[] => {
    const found = new Array<number>(checkedSize(source, regions.length, sectors.length)).fill(ABSENT);
    for (const each of entries.filter(isSector)) {
      const place = source.placeAt(...each.cell);
      const sector = sectorIndex.find(each.code, place);
      if (sector === undefined) {
        throw new TramaError(
          'UNRECOGNISED_LAYOUT',
          `The sector "${each.code}" has no row: a code differs, or the file is cut short.`,
          place,
        );
      }
      const row = regionAt(each) * sectors.length + sector;
      if (found[row] !== ABSENT)
        throw new TramaError('DUPLICATE_CODE', `The sector "${each.code}" has two ${noun}s.`, place);
      found[row] = each.at;
    }
    if (found.length > 0 && !found.includes(ABSENT)) return found;
    const lacking =
      found.length > 0 ? `The sector ${rowNameOf({ regions, sectors }, found.indexOf(ABSENT))}` : 'The table';
    throw new TramaError(
      'UNRECOGNISED_LAYOUT',
      `${lacking} has no ${noun}: a code differs, or the file is cut short.`,
      source.placeAt(),
    );
  };
  const sides = (entries: Entry[]): Heading[] =>
    entries
      .filter((each) => !isSector(each))
      .map((each) => ({
        at: each.at,
        role:
          each.role === 'account'
            ? (KNOWN_ACCOUNTS.find((code) => code === each.code) ?? 'satellite')
            : (each.role as Role),
        code: each.code,
        name: each.name,
        unit: each.unit || undefined,
        regionCode: each.region ? regions[regionAt(each)].code : undefined,
        isDeclared: true,
      }));
  const year = stated('year').at(0)?.[0];
  if (year && !/^\d{4}$/.test(year))
    throw new TramaError('BAD_CELL', `"${year}" is not a year.`, source.placeAt());
  return {
    source,
    regions,
    sectors,
    rows: positions(rows, 'row'),
    columns: positions(columns, 'column'),
    sideRows: sides(rows),
    sideColumns: sides(columns),
    unit: stated('unit').at(0)?.[0] || undefined,
    year: year ? Number(year) : undefined,
    isDeclared: true,
    notes: [],
  };
}

/** The regions listed above the table as `region, code, name, parent, aliases…`, or else those that the rows name. */
function regionsOf(listed: readonly string[][], rows: readonly Entry[]): RegionLabel[] {
  if (listed.length > 0) {
    return listed.map(([code = '', name, parentCode, ...rest]) => {
      const aliases = rest.filter(Boolean);
      return {
        code,
        name: name || code,
        ...(parentCode && { parentCode }),
        ...(aliases.length > 0 && { aliases }),
      };
    });
  }
  const codes = [...new Set(rows.map(({ region }) => region))].filter(Boolean);
  return codes.length > 0 ? codes.map((code) => ({ code, name: code })) : [WHOLE_ECONOMY];
}
