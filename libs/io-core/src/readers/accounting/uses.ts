// Sorts the columns beside the flows into final users, totals and accounts.
import { fold, listSome, note, TramaError, type FinalDemand, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { isFinalUser, isTotal, wordsOf, type Role } from '../vocabulary';
import type { Figures, Line } from './figures';
import { agree, explain, intermediate, isTelling, negated, openRows, total, type Gap } from './sums';

export interface Uses {
  users: Line[];
  /** The column that states each row's whole. */
  whole?: Line;
  /** Columns such as jobs, which belong with the rows beneath the flows. */
  accounts: Line[];
  /** Subtotals that their parts do not add up to. */
  gaps: Gap[];
  notes: Note[];
}

const ACCOUNT_ROLES: readonly (Role | undefined)[] = ['jobs', 'income', 'wages', 'valueAdded'];

/** The users that a column of each role may be the sum of. */
const PARTS = new Map<Role | undefined, readonly (Role | undefined)[]>([
  ['consumption', ['households', 'nonProfits', 'government']],
  ['investment', ['investment', 'inventories']],
]);

export function sortUses(figures: Figures, outputRow?: Line): Uses {
  const size = figures.flows.rows;
  const accounts = figures.columns.filter(({ role }) => ACCOUNT_ROLES.includes(role));
  const output = figures.columns.find(({ role }) => role === 'output');
  const lastUser = Math.max(
    ...figures.layout.columns,
    ...figures.columns.flatMap(({ role, at }) => (isFinalUser(role) || role === 'finalDemand' ? [at] : [])),
  );
  const end =
    figures.columns.find(({ role, at }) => at > lastUser && (role === 'output' || role === 'total'))?.at ??
    Infinity;
  const rest = figures.columns.filter((line) => !accounts.includes(line) && line.role !== 'output');
  const isBeyond = ({ at, role, isCompanion }: Line): boolean =>
    at > end && role !== 'imports' && !isCompanion && !isTotal(role);
  const beyond = rest.filter((line) => isBeyond(line) && line.role);
  accounts.push(...rest.filter((line) => isBeyond(line) && !line.role));
  const totals = rest.filter(({ role }) => isTotal(role));
  const unspecified = rest.filter(({ role }) => role === 'finalDemand');
  const dropped: Line[] = [];

  let users = rest.filter((line) => !isBeyond(line) && !isTotal(line.role) && line.role !== 'finalDemand');
  for (const line of users.filter((each) => !each.isDeclared)) {
    const roles = PARTS.get(line.role) ?? [line.role];
    const parts = users.filter(
      (each) =>
        each !== line &&
        roles.includes(each.role) &&
        (!line.regionCode || each.regionCode === line.regionCode),
    );
    const isSum =
      parts.filter(({ values }) => values.some(Boolean)).length >
      (line.role === 'consumption' || saysTotal(line) ? 0 : 1);
    if (!isSum || !agree(total(parts, size), line)) continue;
    users = users.filter((each) => each !== line);
    dropped.push(line);
  }
  users = users.map((line) => (line.role === 'imports' ? asDeduction(line) : line));

  // A column of unknown meaning that adds up others to the last figure is their total, whatever its label.
  for (const line of users.filter(({ role }) => !role).reverse()) {
    const others = [...users.filter((each) => each !== line), ...unspecified];
    const found = explain(line, others, figures, 'column');
    const isAll =
      found && (found.sectors === size || (found.lines.length === others.length && others.length > 1));
    if (!isAll || found.open.length > 0 || !isTelling(line)) continue;
    users = users.filter((each) => each !== line);
    totals.push(line);
  }

  // "Final demand" is a user of its own where no other column details it, or where the rows close only with it.
  const stated = output ?? outputRow ?? totals.findLast(({ role }) => role === 'total');
  const sales = intermediate(figures, 'sales');
  const countOpen = (lines: Line[]): number =>
    stated ? openRows(total([sales, ...lines], size), stated).length : 0;
  const regional = unspecified.filter(({ regionCode }) => regionCode);
  for (const group of [
    regional,
    ...unspecified.filter((line) => !regional.includes(line)).map((line) => [line]),
  ]) {
    const isDetailed = users.some(({ role }) => role !== 'discrepancy' && role !== 'imports');
    const isSum = (line: Line): boolean =>
      saysTotal(line) || explain(line, users, figures, 'column') !== undefined;
    const isOwn =
      !isDetailed || (stated ? countOpen([...users, ...group]) < countOpen(users) : !group.some(isSum));
    (isOwn ? users : totals).push(...group);
  }

  const gaps: Gap[] = [];
  let whole = output;
  for (const line of totals.sort((a, b) => b.at - a.at)) {
    if (line.at > end && whole === undefined && !agree(total([sales, ...users], size), line)) {
      beyond.push(line);
      continue;
    }
    const found = explain(line, users, figures, 'column');
    const isWhole = found
      ? found.sectors === size && users.length > 0 && found.lines.length === users.length
      : line.role === 'total';
    if (isWhole && !whole) whole = line;
    else if (line.at > end && !found) beyond.push(line);
    else {
      dropped.push(line);
      const added =
        found?.sum ??
        (line.role === 'finalDemand' ? total(users, size) : isWhole ? total([sales, ...users], size) : sales);
      const open = openRows(added, line);
      if (open.length > 0) gaps.push({ parts: 'The sales', sum: added, stated: line, open });
    }
  }
  users.sort(
    (a, b) =>
      figures.columns.findIndex(({ at }) => at === a.at) - figures.columns.findIndex(({ at }) => at === b.at),
  );
  const notes = [
    ...listing('SUBTOTALS', 'These columns are subtotals, and were not counted again', dropped),
    ...listing('COLUMNS_LEFT_OUT', 'These columns lie beyond the total, and were left out', beyond),
  ];
  return { users, whole, accounts, gaps, notes };
}

function saysTotal({ name }: Line): boolean {
  return /\btotal\b/.test(wordsOf(name));
}

/** Imports in a column are taken from final demand, whichever sign they are printed with. */
function asDeduction(line: Line): Line {
  return sum(line.values) < 0 ? line : negated(line);
}

export function listing(code: string, what: string, lines: readonly Line[]): Note[] {
  const names = [...new Set(lines.map(({ name }) => `"${name}"`))];
  return names.length > 0 ? [note(code, `${what}: ${listSome(names)}.`)] : [];
}

/** A user's code is its kind, such as `households`, unless a region has several columns of that kind. */
export function finalDemandOf(users: readonly Line[]): FinalDemand[] {
  const hasHouseholds = users.some(({ role }) => role === 'households');
  const userOf = ({ role }: Line): FinalDemand['user'] =>
    isFinalUser(role) ? role : role === 'consumption' && !hasHouseholds ? 'households' : 'other';
  const seen = new Set<string>();
  return users.map((line) => {
    const { name, regionCode, values, role } = line;
    const identity = JSON.stringify([
      line.isDeclared ? [role, line.code] : fold(line.code),
      name,
      regionCode,
    ]);
    if (seen.has(identity) && !line.isDeclared) {
      throw new TramaError('DUPLICATE_CODE', `The final demand "${name}" has two columns.`, line.placeAt(0));
    }
    seen.add(identity);
    const isAlone =
      role !== undefined &&
      !line.isDeclared &&
      !users.some((other) => other.role === role && other.name !== name);
    return {
      code: isAlone ? role : line.code,
      name,
      user: userOf(line),
      ...(regionCode && { regionCode }),
      values,
    };
  });
}
