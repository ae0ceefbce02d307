import { placeOf } from '@trama/files';
import { addInto, matchByCode, sumsAgree } from '@trama/io-core';
import {
  figure,
  JOBS,
  listSome,
  note,
  OUTPUT,
  TramaError,
  VALUE_ADDED,
  type Account,
  type Note,
  type SupplyUse,
} from '@trama/model';
import { columnSums, rowSums } from '@trama/numerics';
import { MILLION_REAIS } from './economy';
import { activityColumns, labelsOf } from './join';
import { operationRows, OPERATIONS, sumsOfParts } from './operations';
import { columnsIn, type PrintedTable } from './printed-table';
import { checkSums } from './sums';

/**
 * The accounts in a sheet of value added, by the sectors of `tables`, whose output it must confirm. Its value added
 * may differ from theirs by `allowance`, a share of output. It stays as printed, and the difference becomes an account.
 */
export function accountsOf(
  table: PrintedTable,
  tables: SupplyUse,
  allowance = 0,
): { accounts: Account[]; notes: Note[] } {
  const { sectors } = tables;
  const { rows, notes } = operationRows(table);
  checkSums(table, sumsOfParts(table, rows));
  const activities = labelsOf(columnsIn(table, 'activity'));
  const { positions, unmatched, unreached, merges } = matchByCode(activities, sectors);
  // Without merges the usual join applies, which forgives the spelling of a code and says what is amiss.
  const isMerged = merges.length > 0 && unmatched.length + unreached.length === 0;
  const columns = activityColumns(table, isMerged ? activities : sectors);
  if (isMerged)
    notes.push(note('CODES_MERGED', `The use table's activities were merged: ${merges.join('; ')}.`));
  const printed = (code: string): Float64Array => {
    const values = Float64Array.from(columns, (column) => table.value(rows.get(code)?.at ?? NaN, column));
    return isMerged ? addInto(values, positions, sectors.length) : values;
  };

  const output = rowSums(tables.make);
  /** The tables' figure less the sheet's, for each sector. */
  const gapsOf = (code: string, name: string, known: Float64Array, allowed: number): Float64Array =>
    printed(code).map((value, at) => {
      // Output is on both sides to give a scale to value added, which is a difference.
      if (sumsAgree([known[at], output[at]], [value, output[at]])) return 0;
      if (Math.abs(known[at] - value) <= allowed * output[at]) return known[at] - value;
      throw new TramaError(
        'UNBALANCED',
        `${name} of activity ${sectors[at].code} is ${figure(value, 12)} here, but ${figure(known[at], 12)} by the ` +
          'tables of products. A cell was changed, or the files are of different editions.',
        {
          ...placeOf(table.sheet, rows.get(code)?.at, columns[isMerged ? positions.indexOf(at) : at]),
          sector: sectors[at].code,
        },
      );
    });
  gapsOf(OUTPUT, 'Output', output, 0);
  const inputs = columnSums(tables.use);
  const gaps = gapsOf(
    VALUE_ADDED,
    'Value added',
    output.map((value, at) => value - inputs[at]),
    allowance,
  );

  const accounts = OPERATIONS.filter(({ code }) => rows.has(code) && code !== OUTPUT).map(
    ({ code, name }): Account => ({
      code,
      name,
      unit: code === JOBS ? 'jobs' : MILLION_REAIS,
      values: printed(code),
    }),
  );
  const moved = sectors.flatMap(({ code }, at) =>
    gaps[at] === 0 ? [] : `${code} (${gaps[at] > 0 ? '+' : ''}${figure(gaps[at])})`,
  );
  if (moved.length > 0) {
    accounts.push({
      code: 'discrepancy',
      name: 'Statistical discrepancy',
      unit: MILLION_REAIS,
      values: gaps,
    });
    const message =
      'The matrices and the use table differ slightly on intermediate use. Value added is as the use table prints it, ' +
      `and the account "discrepancy" closes these columns, in ${MILLION_REAIS}: ${listSome(moved, 20)}.`;
    notes.push(note('STATISTICAL_DISCREPANCY', message));
  }
  return { accounts, notes };
}
