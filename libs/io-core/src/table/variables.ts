import {
  CodeIndex,
  INCOME,
  JOBS,
  listSome,
  OUTPUT,
  TramaError,
  VALUE_ADDED,
  type Account,
  type IoTable,
} from '@trama/model';

/** The variables that analysts ask for most, in the order in which results list them. */
export const STANDARD_VARIABLES: readonly string[] = [OUTPUT, VALUE_ADDED, INCOME, JOBS];

/** Output and then every account: all that a method's `variable` can name. */
export function variablesOf(table: IoTable): Account[] {
  const output = { code: OUTPUT, name: 'Output', unit: table.unit, values: table.output };
  const rank = ({ code }: Account): number =>
    STANDARD_VARIABLES.includes(code) ? STANDARD_VARIABLES.indexOf(code) : STANDARD_VARIABLES.length;
  return [output, ...table.accounts].sort((a, b) => rank(a) - rank(b));
}

export function variableOf(table: IoTable, code: string): Account {
  const variables = variablesOf(table);
  const index = new CodeIndex(variables, 'variable');
  if (STANDARD_VARIABLES.includes(code) && index.find(code) === undefined) {
    const present = listSome(variables.map((variable) => variable.code));
    throw new TramaError(
      'MISSING_DATA',
      `The table has no "${code}" account, only ${present}. Import it again with a file that gives one.`,
    );
  }
  return index.get(code);
}

/** The variables that `codes` name, once each; all of them if `codes` is absent. */
export function selectVariables(table: IoTable, codes?: readonly string[]): Account[] {
  if (!codes) return variablesOf(table);
  const named = codes.map((code) => variableOf(table, code));
  return [...new Map(named.map((variable) => [variable.code, variable])).values()];
}

/** The standard variables and the physical accounts, without the finer money accounts such as wages or taxes. */
export function mainVariablesOf(table: IoTable): Account[] {
  return variablesOf(table).filter(
    ({ code, unit }) => STANDARD_VARIABLES.includes(code) || unit !== table.unit,
  );
}

/** The variable per unit of output, v / x. A sector with no output has none, except for output itself. */
export function intensityOf(table: IoTable, variable: Account): Float64Array {
  if (variable.code === OUTPUT) return new Float64Array(table.output.length).fill(1);
  return variable.values.map((value, row) => (table.output[row] === 0 ? 0 : value / table.output[row]));
}
