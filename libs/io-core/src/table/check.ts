import {
  CodeIndex,
  counted,
  figure,
  listSome,
  note,
  rowLabelOf,
  rowNameOf,
  sizeOf,
  TramaError,
  VALUE_ADDED,
  type IoTable,
  type Note,
  type Place,
} from '@trama/model';
import { checkFactors, checkRegionalDemand } from '../factored/check';
import { openModel } from '../leontief/model';
import { checkProductive } from '../leontief/productive';
import { flowsOperator, negativeSalesTest, totalFinalDemand } from './flows';
import { RowIndex, rowsWhere } from './rows';
import { variablesOf } from './variables';

/**
 * How closely a row must close, relative to its size. A reader turns the gaps that rounding explains into a column
 * of final demand, so that x = L f holds in every stored table and decompositions add up.
 */
export const BALANCE_TOLERANCE = 1e-8;

export function checkIoTable(table: IoTable): Note[] {
  checkLabels(table);
  checkFactors(table);
  const sales = intermediateSalesOf(table);
  checkNumbers(table, sales);
  checkRowsClose(table, sales);
  checkRegionalDemand(table);
  checkProductive(openModel({ data: table }));
  return notesOn(table);
}

export function placeOfRow(table: IoTable, row: number): Place {
  const { regionCode, sectorCode } = rowLabelOf(table, row);
  return { region: regionCode, sector: sectorCode };
}

function checkLabels(table: IoTable): void {
  if (sizeOf(table) === 0) throw new TramaError('BAD_INPUT', 'The table has no sectors or no regions.');
  const { regions } = new RowIndex(table);
  new CodeIndex(variablesOf(table), 'variable');
  const codes = new Set(regions.labels.map(({ code }) => code));
  const stray = table.finalDemand.find(
    ({ regionCode }) => regionCode !== undefined && !codes.has(regionCode),
  );
  if (!stray) return;
  throw new TramaError(
    'UNKNOWN_CODE',
    `Final demand "${stray.name}" belongs to "${stray.regionCode}", which is not a region of the table.`,
  );
}

function intermediateSalesOf(table: IoTable): Float64Array {
  const size = sizeOf(table);
  const flows = flowsOperator(table);
  if (flows.size !== size) {
    throw new TramaError('BAD_INPUT', `The flows have ${flows.size} rows, and the labels call for ${size}.`);
  }
  return flows.apply(new Float64Array(size).fill(1));
}

function checkNumbers(table: IoTable, sales: Float64Array): void {
  const size = sizeOf(table);
  const intermediate = { name: 'Intermediate sales', values: sales };
  for (const { name, values } of [intermediate, ...variablesOf(table), ...table.finalDemand]) {
    if (values.length !== size) {
      throw new TramaError('BAD_INPUT', `"${name}" has ${values.length} values for ${size} rows.`);
    }
    const row = values.findIndex((value) => !Number.isFinite(value));
    if (row < 0) continue;
    const cause = `"${name}" is not a number for sector ${rowNameOf(table, row)}.`;
    throw new TramaError('BAD_CELL', cause, placeOfRow(table, row));
  }
  const row = table.output.findIndex((value) => value < 0);
  if (row < 0) return;
  const cause = `The output of sector ${rowNameOf(table, row)} is negative: ${figure(table.output[row])}.`;
  throw new TramaError('BAD_CELL', cause, placeOfRow(table, row));
}

/** Z 1 + f = x. */
function checkRowsClose(table: IoTable, sales: Float64Array): void {
  const finalDemand = totalFinalDemand(table);
  const meanOutput = table.output.reduce((total, value) => total + value) / sizeOf(table);
  const open = rowsWhere(table, (row) => {
    // The mean gives a scale to rows whose output is zero or nearly so.
    const scale = Math.max(table.output[row], Math.abs(sales[row]), 1e-4 * meanOutput);
    return Math.abs(sales[row] + finalDemand[row] - table.output[row]) > BALANCE_TOLERANCE * scale;
  });
  if (open.length === 0) return;
  const gaps = open.map(
    (row) =>
      `${rowNameOf(table, row)} (${figure(sales[row] + finalDemand[row], 10)} against ${figure(table.output[row], 10)})`,
  );
  throw new TramaError(
    'UNBALANCED',
    `Intermediate and final sales do not add up to output in ${counted(open.length, 'sector')}: ${listSome(gaps, 5)}.`,
    placeOfRow(table, open[0]),
  );
}

function notesOn(table: IoTable): Note[] {
  const notes: Note[] = [];
  const noteRows = (code: string, test: (row: number) => boolean, say: (names: string) => string): void => {
    const rows = rowsWhere(table, test);
    if (rows.length > 0) notes.push(note(code, say(listSome(rows.map((row) => rowNameOf(table, row))))));
  };
  const purchases = flowsOperator(table).applyTransposed(new Float64Array(sizeOf(table)).fill(1));
  const valueAdded = table.accounts.find(({ code }) => code === VALUE_ADDED)?.values;

  noteRows(
    'ZERO_OUTPUT',
    (row) => table.output[row] === 0,
    (names) => `No output in ${names}. Such a sector needs no inputs, and its output multiplier is 1.`,
  );
  noteRows(
    'INPUTS_WITHOUT_OUTPUT',
    (row) =>
      table.output[row] === 0 &&
      (purchases[row] !== 0 || table.accounts.some(({ values }) => values[row] !== 0)),
    (names) => `Purchases or accounts are recorded with no output in ${names}. The model leaves them out.`,
  );
  noteRows(
    'NEGATIVE_VALUE_ADDED',
    (row) => (valueAdded?.[row] ?? 0) < 0,
    (names) => `Value added is negative in ${names}.`,
  );
  noteRows(
    'NEGATIVE_FLOWS',
    negativeSalesTest(table),
    (names) => `Some intermediate sales of ${names} are negative. They are kept as they are.`,
  );
  return notes;
}
