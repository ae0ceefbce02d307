// The rows of the use table's sheet of value added.
import { placeOf } from '@trama/files';
import { fold, INCOME, JOBS, listSome, note, OUTPUT, TramaError, VALUE_ADDED, type Note } from '@trama/model';
import type { Line } from './columns';
import type { PrintedTable } from './printed-table';
import type { Sum } from './sums';

interface Operation {
  code: string;
  name: string;
  label: RegExp;
  /** The operation that this one and its siblings add up to. */
  partOf?: string;
}

const ACTUAL = 'actualSocialContributions';
const SURPLUS = 'surplusAndMixedIncome';
const OPERATING_SURPLUS = 'operatingSurplus';

export const OPERATIONS: readonly Operation[] = [
  { code: VALUE_ADDED, name: 'Value added', label: /^valor adicionado/ },
  { code: INCOME, name: 'Compensation of employees', label: /^remunerac/, partOf: VALUE_ADDED },
  { code: JOBS, name: 'Jobs', label: /^fator trabalho|^ocupacoes/ },
  { code: 'wages', name: 'Wages and salaries', label: /^salarios/, partOf: INCOME },
  {
    code: ACTUAL,
    name: 'Actual social contributions',
    label: /^contribuicoes sociais efetivas/,
    partOf: INCOME,
  },
  {
    code: 'publicPensionContributions',
    name: 'Public pension and FGTS contributions',
    label: /^previdencia oficial/,
    partOf: ACTUAL,
  },
  {
    code: 'privatePensionContributions',
    name: 'Private pension contributions',
    label: /^previdencia privada/,
    partOf: ACTUAL,
  },
  {
    code: 'imputedSocialContributions',
    name: 'Imputed social contributions',
    label: /^contribuicoes sociais imputadas/,
    partOf: INCOME,
  },
  {
    code: SURPLUS,
    name: 'Gross operating surplus and mixed income',
    label: /^excedente operacional.* rendimento misto/,
    partOf: VALUE_ADDED,
  },
  { code: 'mixedIncome', name: 'Gross mixed income', label: /^rendimento misto/, partOf: SURPLUS },
  {
    code: OPERATING_SURPLUS,
    name: 'Gross operating surplus',
    label: /^excedente operacional/,
    partOf: SURPLUS,
  },
  {
    code: 'otherProductionTaxes',
    name: 'Other taxes on production',
    label: /^outros impostos/,
    partOf: VALUE_ADDED,
  },
  {
    code: 'otherProductionSubsidies',
    name: 'Other subsidies on production (negative)',
    label: /^outros subsidios/,
    partOf: VALUE_ADDED,
  },
  { code: OUTPUT, name: 'Output', label: /^valor da producao/ },
];

const REQUIRED = new Map([
  [VALUE_ADDED, 'Valor adicionado bruto'],
  [INCOME, 'Remunerações'],
  [OUTPUT, 'Valor da produção'],
]);

export function operationRows(table: PrintedTable): { rows: Map<string, Line>; notes: Note[] } {
  const rows = new Map<string, Line>();
  const unknown: string[] = [];
  for (const row of table.rows) {
    const operation = OPERATIONS.find(({ label }) => label.test(fold(row.name)));
    if (!operation) unknown.push(`"${row.name}"`);
    else if (!rows.has(operation.code)) rows.set(operation.code, row);
    else
      throw new TramaError(
        'DUPLICATE_CODE',
        `A second row gives "${operation.name}".`,
        table.placeOfRow(row),
      );
  }
  for (const [code, label] of REQUIRED) {
    if (!rows.has(code))
      throw new TramaError('MISSING_DATA', `There is no row "${label}".`, placeOf(table.sheet));
  }
  const notes: Note[] = [];
  if (unknown.length > 0)
    notes.push(note('ROWS_SKIPPED', `Left out of the value added sheet: ${listSome(unknown)}.`));
  if (!rows.has(JOBS))
    notes.push(note('NO_JOBS', 'The use table has no row "Fator trabalho", so there are no jobs.'));
  return { rows, notes };
}

/** Each operation against its parts, where all of them are printed. */
export function sumsOfParts(table: PrintedTable, rows: ReadonlyMap<string, Line>): Sum[] {
  return [...rows].flatMap(([code, whole]) => {
    const expected = OPERATIONS.filter(({ partOf }) => partOf === code);
    const parts = expected.flatMap((part) => rows.get(part.code) ?? []);
    if (parts.length === 0 || parts.length < expected.length) return [];
    return table.columns.map((column): Sum => ({
      of: `"${whole.name}" of "${column.code}", by its parts,`,
      parts: parts.map(({ at }) => [at, column.at]),
      total: [whole.at, column.at],
    }));
  });
}
