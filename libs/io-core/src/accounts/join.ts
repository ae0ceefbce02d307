// Joins the figures of a stored table to the rows of an input-output table, by code.
import {
  CodeIndex,
  codesOf,
  IMPORTS,
  INCOME,
  JOBS,
  listSome,
  note,
  PRODUCT_TAXES,
  rowLabelOf,
  rowNameOf,
  TramaError,
  VALUE_ADDED,
  type Account,
  type Column,
  type IoTable,
  type Labelled,
  type Note,
  type Place,
} from '@trama/model';
import { rowGroupingOf, sumByGroup, ungrouped, type Grouping, type RowGrouping } from '../concordance';
import type { AccountFigures, AccountLayout } from './layout';

export interface JoinRules {
  sectors: Grouping;
  /** Each row's weight in a figure that it shares with others. */
  spread?: { name: string; weights: Float64Array };
  missingAsZero: boolean;
}

const MONEY_ACCOUNTS = [VALUE_ADDED, INCOME, IMPORTS, PRODUCT_TAXES];

export function joinAccounts(
  table: IoTable,
  layout: AccountLayout,
  rules: JoinRules,
): { accounts: Account[]; notes: Note[] } {
  const whole = {
    groups: [{ code: 'all', name: 'All regions' }],
    groupOf: new Int32Array(table.regions.length),
  };
  const grouping = rowGroupingOf(layout.regionColumn ? ungrouped(table.regions) : whole, rules.sectors);
  const notes: Note[] = [];
  const shares = sharesOf(table, grouping, rules, notes);
  const sectors = positionsOf(layout.sectorColumn, grouping.sectors, 'sector');
  const regions = layout.regionColumn && positionsOf(layout.regionColumn, grouping.regions, 'region');
  const keys = sectors.map((sector, row) => (regions?.[row] ?? 0) * grouping.sectors.length + sector);
  const [groupOutput, groupShares] = [sumByGroup(grouping, table.output), sumByGroup(grouping, shares)];

  const accounts = layout.accounts.map((account): Account => {
    const { code, name } = account;
    const figures = figuresByKey(account, keys, grouping);
    // Nobody expects a figure for a sector that made nothing.
    const missing = [...figures.keys()].filter((key) => Number.isNaN(figures[key]) && groupOutput[key] !== 0);
    if (missing.length > 0) {
      const lack = `"${code}" has no figure for ${listSome(missing.map((key) => rowNameOf(grouping, key)))}`;
      const cause = `${lack}. Complete the table, or set missingAsZero.`;
      if (!rules.missingAsZero) throw new TramaError('MISSING_DATA', cause, placeOf(grouping, missing[0]));
      notes.push(note('MISSING_AS_ZERO', `${lack}, where it is taken as zero.`));
    }
    const stranded = figures.findIndex((figure, key) => Boolean(figure) && groupShares[key] === 0);
    if (stranded >= 0) {
      const cause = `"${code}" cannot be spread over ${rowNameOf(grouping, stranded)}, which has no ${rules.spread?.name}.`;
      throw new TramaError('NO_SOLUTION', cause, placeOf(grouping, stranded));
    }
    const unit =
      account.unit ?? (MONEY_ACCOUNTS.includes(code) ? table.unit : code === JOBS ? 'jobs' : undefined);
    if (unit === undefined) {
      notes.push(
        note('NO_UNIT', `"${code}" has no unit. Give one in accounts, or head it "${code} (unit)".`),
      );
    } else if (account.unit === undefined)
      notes.push(note('UNIT_ASSUMED', `"${code}" is taken to be in ${unit}.`));
    const values = shares.map((share, row) => share * (figures[grouping.groupOf[row]] || 0));
    return { code, name, unit: unit ?? 'units', values };
  });
  return { accounts, notes };
}

function placeOf(grouping: RowGrouping, key: number): Place {
  const { regionCode, sectorCode } = rowLabelOf(grouping, key);
  return { ...(grouping.regions.length > 1 && { region: regionCode }), sector: sectorCode };
}

function positionsOf(column: Column, labels: Labelled[], noun: string): number[] {
  const index = new CodeIndex(labels, noun);
  return codesOf(column).map((code, row) => {
    if (code !== null) return index.positionOf(code);
    throw new TramaError('BAD_CELL', `Row ${row + 1} of the figures has no ${noun} in "${column.name}".`);
  });
}

function figuresByKey(
  { code, figures }: AccountFigures,
  keys: number[],
  grouping: RowGrouping,
): Float64Array {
  const byKey = new Float64Array(grouping.size).fill(NaN);
  const sources = new Map<number, number>();
  for (const [row, figure] of figures) {
    const [key, earlier] = [keys[row], sources.get(keys[row])];
    if (earlier !== undefined) {
      const cause = `Rows ${earlier + 1} and ${row + 1} of the figures both give "${code}" for ${rowNameOf(grouping, key)}.`;
      throw new TramaError('DUPLICATE_CODE', cause, placeOf(grouping, key));
    }
    sources.set(key, row);
    byKey[key] = figure;
  }
  return byKey;
}

/** Each row's share of the figure that covers it. */
function sharesOf(table: IoTable, grouping: RowGrouping, { spread }: JoinRules, notes: Note[]): Float64Array {
  const ones = table.output.map(() => 1);
  const isShared = grouping.size < ones.length;
  if (!isShared && !spread) return ones;
  if (!isShared)
    throw new TramaError('BAD_INPUT', 'Each figure belongs to one row, so there is nothing to spread.');
  if (!spread) {
    const isByRegion = grouping.regions.length === table.regions.length;
    throw new TramaError(
      'BAD_INPUT',
      `Each figure covers several ${isByRegion ? 'sectors' : 'regions, since no column holds region codes'}. ` +
        'Say how to share it out, with spreadBy (such as "output") or spreadByPurchasesFrom.',
    );
  }
  const { name, weights } = spread;
  const [totals, members] = [sumByGroup(grouping, weights), sumByGroup(grouping, ones)];
  notes.push(note('ACCOUNTS_SPREAD', `Figures that cover several rows are spread in proportion to ${name}.`));
  return weights.map((weight, row) => {
    const key = grouping.groupOf[row];
    if (members[key] === 1) return 1;
    if (weight >= 0) return weight && weight / totals[key];
    throw new TramaError(
      'BAD_INPUT',
      `Nothing can be spread by ${name}: it is negative in ${rowNameOf(table, row)}.`,
    );
  });
}
