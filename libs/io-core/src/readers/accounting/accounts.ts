// Makes the accounts that methods know by name, and the satellites.
import {
  fold,
  IMPORTS,
  INCOME,
  JOBS,
  note,
  PRODUCT_TAXES,
  TramaError,
  VALUE_ADDED,
  type Account,
  type Note,
} from '@trama/model';
import type { Role } from '../vocabulary';
import type { Line } from './figures';
import { agree, total } from './sums';
import { listing } from './uses';

/** An account that methods know by name, and the rows that it was made of. */
export interface Standard extends Line {
  from: Line[];
}

/** Leaves out each line that the lines next to it add up to, or else that all the others do. */
export function withoutSubtotals(lines: readonly Line[]): Line[] {
  const isSum = (line: Line, at: number): boolean =>
    [lines.slice(0, at).reverse(), lines.slice(at + 1)].some((run) => {
      const sum = total([], line.values.length);
      let count = 0;
      return run.some((part) => {
        Object.assign(sum, total([sum, part], line.values.length));
        if (part.values.some(Boolean)) count++;
        return count > 1 && agree(sum, line);
      });
    });
  // A run of imports by product is long, and none of them is a subtotal.
  return lines.filter(
    (line, at) => line.name === lines[at + 1]?.name || line.name === lines[at - 1]?.name || !isSum(line, at),
  );
}

function joined(code: string, name: string, from: Line[]): Standard | undefined {
  if (from.length === 0) return undefined;
  const [first] = from;
  if (first.isDeclared) return { ...first, from };
  return { ...first, ...total(from, first.values.length), code, name, from };
}

/** Of several rows for one quantity: the one that is the others' sum, their sum if they never overlap, or the first. */
function one(lines: Line[]): Line[] {
  if (lines.length < 2) return lines;
  const size = lines[0].values.length;
  const whole = lines.find((line) =>
    agree(
      total(
        lines.filter((other) => other !== line),
        size,
      ),
      line,
    ),
  );
  if (whole) return [whole];
  const overlaps = lines[0].values.some(
    (_, row) => lines.filter(({ values }) => values[row] !== 0).length > 1,
  );
  return overlaps ? [lines.find(({ name }) => /total/i.test(name)) ?? lines[0]] : lines;
}

export function standardAccounts(lines: readonly Line[]): Map<string, Standard> {
  const of = (...roles: Role[]): Line[] => lines.filter(({ role }) => role && roles.includes(role));
  const added = (role: Role): Line[] => {
    const parts = withoutSubtotals(of(role));
    const rest = parts.filter(({ name }) => !/total/i.test(name));
    const whole = parts.find(
      (line) => !rest.includes(line) && rest.length > 0 && agree(total(rest, line.values.length), line),
    );
    return whole ? [whole] : parts;
  };
  const wages = of('wages').length > 0 ? [...one(of('wages')), ...withoutSubtotals(of('contributions'))] : [];
  const income = of('income').length > 0 ? one(of('income')) : wages;
  const parts = [...income, ...withoutSubtotals(of('surplus')), ...withoutSubtotals(of('productionTaxes'))];
  const hasAllParts = income.length > 0 && of('surplus').length > 0;
  const accounts = [
    joined(
      VALUE_ADDED,
      'Value added',
      of('valueAdded').length > 0 ? one(of('valueAdded')) : hasAllParts ? parts : [],
    ),
    joined(INCOME, 'Compensation of employees', income),
    joined(JOBS, 'Jobs', one(of('jobs'))),
    joined(IMPORTS, 'Imports', added('imports')),
    joined(PRODUCT_TAXES, 'Taxes less subsidies on products', added('productTaxes')),
  ];
  return new Map(accounts.flatMap((account) => (account ? [[account.code, account]] : [])));
}

const NOT_KEPT: readonly (Role | undefined)[] = ['discrepancy', 'otherInputs'];

/** The standard accounts, then every other row as a satellite. A declared table keeps its own order. */
export function accountsOf(
  lines: readonly Line[],
  standards: ReadonlyMap<string, Standard>,
  costs: readonly Line[],
  unit: string,
): { accounts: Account[]; notes: Note[] } {
  const absorbed = new Set(
    [...standards.values()].flatMap(({ from, code }) =>
      from.length === 1 || code !== VALUE_ADDED ? from : [],
    ),
  );
  const isEmpty = (line: Line): boolean => !line.isDeclared && !line.values.some(Boolean);
  const satellites = lines.filter(
    (line) => !absorbed.has(line) && !NOT_KEPT.includes(line.role) && !isEmpty(line),
  );
  const kept = [...standards.values(), ...satellites];
  if (kept.every(({ isDeclared }) => isDeclared)) kept.sort((a, b) => a.at - b.at);

  const codes = new Set<string>();
  const accounts = kept.map((line): Account => {
    const { name, values, role } = line;
    const key = line.isDeclared ? line.code : fold(line.code);
    const twin =
      codes.has(key) ||
      standards
        .get(role ?? '')
        ?.from.some((other) => !('from' in line) && other.code === line.code && other.name === name);
    if (twin)
      throw new TramaError('DUPLICATE_CODE', `The account "${line.code}" appears twice.`, line.placeAt(0));
    codes.add(key);
    const isMoney = costs.includes(line) || (role !== undefined && role !== 'satellite');
    return {
      code: line.code,
      name,
      unit: line.unit ?? (role === 'jobs' ? 'jobs' : isMoney ? unit : 'units'),
      values,
    };
  });
  const origins = [...standards.values()]
    .filter(({ isDeclared }) => !isDeclared)
    .map(({ code, from }) => `${code} is ${[...new Set(from.map(({ name }) => `"${name}"`))].join(' + ')}`);
  const notes = [
    ...(origins.length > 0 ? [note('ACCOUNTS', `${origins.join('; ')}.`)] : []),
    ...listing(
      'SATELLITES',
      'Kept as satellite accounts',
      satellites.filter(({ isDeclared }) => !isDeclared),
    ),
  ];
  return { accounts, notes };
}
