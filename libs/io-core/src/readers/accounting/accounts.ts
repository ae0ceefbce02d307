// Sorts the rows beneath the flows into output, the accounts that methods know, subtotals and satellites.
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
import { isTotal, type Role } from '../vocabulary';
import type { Figures, Line } from './figures';
import { agree, explain, intermediate, negated, openRows, total, type Gap } from './sums';
import { listing } from './uses';

export interface Inputs {
  output?: Line;
  /** Every row that is neither output nor a subtotal. */
  lines: Line[];
  gaps: Gap[];
  notes: Note[];
}

export const PARTS_OF_VALUE_ADDED: readonly (Role | undefined)[] = [
  'income',
  'wages',
  'contributions',
  'surplus',
  'productionTaxes',
];

const isAdjustment = ({ role }: Line): boolean => role === 'discrepancy';

export function sortInputs(figures: Figures): Inputs {
  const outputs = figures.rows.filter(({ role }) => role === 'output');
  const twin = outputs.find((line) => !agree(line, outputs[0]));
  if (twin)
    throw new TramaError(
      'DUPLICATE_CODE',
      `Output is given twice, as "${outputs[0].name}" and "${twin.name}".`,
      twin.placeAt(openRows(twin, outputs[0])[0]),
    );
  let output = outputs.at(0);
  const plain = figures.rows.filter(({ role }) => role !== 'output' && !isTotal(role));
  const purchases = intermediate(figures, 'purchases');
  if (
    plain.some(
      (line) =>
        line.role === 'imports' && !line.isDeclared && /^total/i.test(line.name) && agree(purchases, line),
    )
  ) {
    const cause =
      'The flows add up to the row of imports, so this is a table of imports. Import the domestic table.';
    throw new TramaError('UNRECOGNISED_LAYOUT', cause, figures.layout.source.placeAt());
  }
  // An adjustment may be printed as what to add, or as what to take away.
  const signings = [
    plain,
    ...(plain.some(isAdjustment) ? [plain.map((line) => (isAdjustment(line) ? negated(line) : line))] : []),
  ];
  const lastSector = Math.max(...figures.layout.rows);
  const [kept, dropped, gaps]: [Line[], Line[], Gap[]] = [[], [], []];
  for (const line of figures.rows.filter(({ role }) => isTotal(role)).reverse()) {
    const found = signings
      .flatMap((lines) => explain(line, lines, figures, 'row') ?? [])
      .sort((a, b) => a.open.length - b.open.length)
      .at(0);
    const isOutside = line.at > lastSector || line.isCompanion;
    const addsCosts = found?.lines.some(
      ({ role }) => role === 'valueAdded' || PARTS_OF_VALUE_ADDED.includes(role),
    );
    const isWhole = found
      ? found.sectors === figures.flows.rows && addsCosts
      : line.role === 'total' && isOutside;
    if (isWhole && !output && !line.isCompanion) output = line;
    else if (line.role === 'maybeTotal' && isOutside && !found?.sectors)
      kept.push({ ...line, role: undefined });
    else {
      dropped.push(line);
      const sum = found?.sum ?? (isWhole && output ? output : purchases);
      const open = openRows(sum, line);
      if (open.length > 0) gaps.push({ parts: 'The inputs', sum, stated: line, open });
    }
  }
  const notes = listing(
    'SUBTOTALS',
    'These rows are subtotals, and were not counted again',
    dropped.reverse(),
  );
  return { output, lines: [...plain, ...kept.reverse()], gaps, notes };
}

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
