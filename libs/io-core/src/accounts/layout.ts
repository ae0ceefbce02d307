// Finds the keys and the figures in a stored table of accounts, wide or long.
import {
  CodeIndex,
  codesOf,
  columnOf,
  fold,
  listSome,
  numberColumnOf,
  TramaError,
  type Column,
  type Labelled,
  type Table,
} from '@trama/model';
import type { AttachAccountsInput } from './accounts.types';

/** The figures of one account, by their row in the stored table. NaN marks a blank. */
export interface AccountFigures {
  code: string;
  name: string;
  unit?: string;
  figures: Map<number, number>;
}

export interface AccountLayout {
  sectorColumn: Column;
  regionColumn?: Column;
  accounts: AccountFigures[];
  /** Columns of text that were taken for neither keys nor figures. */
  unused: string[];
}

const UNIT_IN_HEADER = /^(.+?)\s*[([]([^()[\]]+)[)\]]$/;
/** Columns of numbers that date or count the rows, and measure nothing. */
const NOT_AN_ACCOUNT = ['year', 'period', 'id'];

const plain = (header: string): string => fold(header).replace(/[\s_-]/g, '');

export function layoutOf(
  table: Table,
  labels: { regions: Labelled[]; sectors: Labelled[] },
  input: AttachAccountsInput,
): AccountLayout {
  const taken = new Set<Column>();
  const take = (given: string | undefined, headers: string[]): Column | undefined => {
    const usual = headers.flatMap((header) => table.columns.filter(({ name }) => plain(name) === header));
    const column = given === undefined ? usual.find((found) => !taken.has(found)) : columnOf(table, given);
    if (column) taken.add(column);
    return column;
  };
  const takeByCodes = (known: Labelled[], noun: string, columns: Column[]): Column | undefined => {
    const index = new CodeIndex(known, noun);
    const column = columns.find((candidate) => !taken.has(candidate) && holdsCodes(candidate, index));
    return column && take(column.name, []);
  };

  const texts = table.columns.filter(({ type }) => type === 'text');
  const headedRegions = take(input.regionColumn, ['regioncode', 'region']);
  const sectorColumn =
    take(input.sectorColumn, ['sectorcode', 'sector']) ??
    takeByCodes(labels.sectors, 'sector', [...table.columns.slice(0, 1), ...texts]);
  if (!sectorColumn) {
    const headers = listSome(table.columns.map(({ name }) => `"${name}"`));
    throw new TramaError(
      'MISSING_DATA',
      `None of ${headers} holds the sectors' codes. Name one in sectorColumn.`,
    );
  }
  const regionColumn = headedRegions ?? takeByCodes(labels.regions, 'region', texts);
  const accountColumn = take(input.accountColumn, ['account', 'variable']);
  let found: AccountFigures[];
  if (accountColumn) {
    const valueColumn = take(input.valueColumn ?? 'value', []) ?? accountColumn;
    const { values } = numberColumnOf(table, valueColumn.name);
    found = longAccounts(accountColumn, values, take(input.accountUnitColumn, ['unit']));
  } else if ((input.valueColumn ?? input.accountUnitColumn) !== undefined) {
    throw new TramaError(
      'BAD_INPUT',
      'valueColumn and accountUnitColumn belong to a long table. Give accountColumn too.',
    );
  } else {
    const measures = ({ type, name }: Column): boolean =>
      type === 'number' && !NOT_AN_ACCOUNT.includes(plain(name));
    found = table.columns.filter((column) => !taken.has(column) && measures(column)).map(wideAccount);
  }
  const accounts = input.accounts ? chosen(found, input.accounts, accountColumn ? undefined : table) : found;
  if (accounts.length === 0) throw new TramaError('MISSING_DATA', 'The table has no figures to attach.');
  const unused = input.accounts ? [] : texts.filter((column) => !taken.has(column)).map(({ name }) => name);
  return { sectorColumn, regionColumn, accounts, unused };
}

/** Most is enough, so that one mistyped code is reported as such. */
function holdsCodes(column: Column, index: CodeIndex): boolean {
  const codes = [...new Set(codesOf(column))].filter((code) => code !== null);
  return 2 * codes.filter((code) => index.find(code) !== undefined).length > codes.length;
}

function labelOf(header: string): Omit<AccountFigures, 'figures'> {
  const match = UNIT_IN_HEADER.exec(header);
  return match ? { code: match[1], name: header, unit: match[2] } : { code: header, name: header };
}

function wideAccount({ name, values }: Column): AccountFigures {
  return { ...labelOf(name), figures: new Map((values as Float64Array).entries()) };
}

function longAccounts(names: Column, values: Float64Array, accountUnitColumn?: Column): AccountFigures[] {
  const units = accountUnitColumn && codesOf(accountUnitColumn);
  const accounts = new Map<string, AccountFigures>();
  codesOf(names).forEach((name, row) => {
    if (name === null) throw new TramaError('BAD_CELL', `Row ${row + 1} of the figures names no account.`);
    // Where units have a column, brackets are part of the name, as in "CO2 (biomass)".
    const account = accounts.get(name) ?? {
      ...(units ? { code: name, name } : labelOf(name)),
      figures: new Map(),
    };
    const unit = units?.[row] ?? account.unit;
    if (unit !== (account.unit ??= unit)) {
      throw new TramaError(
        'BAD_CELL',
        `"${name}" is in ${account.unit}, but row ${row + 1} has it in ${unit}.`,
      );
    }
    account.figures.set(row, values[row]);
    accounts.set(name, account);
  });
  return [...accounts.values()];
}

function chosen(
  found: AccountFigures[],
  choices: NonNullable<AttachAccountsInput['accounts']>,
  wide?: Table,
): AccountFigures[] {
  const index = new CodeIndex(
    found.map(({ code, name }) => ({ code: name, name: code })),
    'account',
  );
  return choices.map(({ source, code, name, unit }) => {
    const account =
      wide && index.find(source) === undefined
        ? wideAccount(numberColumnOf(wide, source))
        : found[index.positionOf(source)];
    return { ...account, code: code ?? account.code, name: name ?? account.name, unit: unit ?? account.unit };
  });
}
