import { figure, listSome, note, rowNameOf, type IoTable, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { rowsWhere } from '../table/rows';
import { intensityOf, variableOf } from '../table/variables';

/** A variable as the models see it. */
export interface Measure {
  code: string;
  unit: string;
  /** Whether it is in the table's own money unit. */
  isMoney: boolean;
  /** v: per unit of output. */
  intensity: Float64Array;
  /** q = v x: the account, less whatever is recorded for a sector that has no output. */
  levels: Float64Array;
  total: number;
  notes: Note[];
}

export function measureOf(table: IoTable, code: string): Measure {
  const variable = variableOf(table, code);
  const levels = variable.values.map((value, row) => (table.output[row] === 0 ? 0 : value));
  const stray = rowsWhere(table, (row) => levels[row] !== variable.values[row]);
  const message =
    `${figure(sum(stray.map((row) => variable.values[row])))} ${variable.unit} of ${variable.code} is left out, ` +
    `since it is recorded where there is no output: ${namesOfRows(table, stray)}.`;
  return {
    code: variable.code,
    unit: variable.unit,
    isMoney: variable.unit === table.unit,
    intensity: intensityOf(table, variable),
    levels,
    total: sum(levels),
    notes: stray.length > 0 ? [note('INPUTS_WITHOUT_OUTPUT', message)] : [],
  };
}

export function namesOfRows(table: Pick<IoTable, 'regions' | 'sectors'>, rows: readonly number[]): string {
  return listSome(rows.map((row) => rowNameOf(table, row)));
}
