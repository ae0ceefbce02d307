import {
  figure,
  INCOME,
  JOBS,
  listSome,
  note,
  rowNameOf,
  TramaError,
  VALUE_ADDED,
  type IoTable,
  type Note,
} from '@trama/model';
import { sum } from '@trama/numerics';
import type { Economy } from './economy';
import { accountOf } from './table-flows';

const DEFAULT_STRUCTURE_SHARE = 0.3;
/** The share of output that stands in for value added that is not positive. */
const LEAST_VALUE_ADDED = 0.01;

export function percentRange(shares: number[]): string {
  return [
    ...new Set([Math.min(...shares), Math.max(...shares)].map((share) => `${figure(100 * share, 3)}%`)),
  ].join(' to ');
}

/** Value added, workers and the share of structures in the domestic regions. */
export function setFactors(
  { valueAdded, workers, structureShares, sectors }: Economy,
  table: IoTable,
): Note[] {
  const [observed, jobs, income] = [VALUE_ADDED, JOBS, INCOME].map((code) => accountOf(table, code));
  if (!observed)
    throw new TramaError('MISSING_DATA', 'The table has no valueAdded account, and the model needs one.');
  const raised: string[] = [];
  const staffed: string[] = [];
  table.output.forEach((output, row) => {
    valueAdded[row] =
      output > 0 ? Math.min(output, observed[row] > 0 ? observed[row] : LEAST_VALUE_ADDED * output) : 0;
    if (output > 0 && Math.abs(valueAdded[row] - observed[row]) > 1e-9 * output)
      raised.push(rowNameOf(table, row));
  });
  const perValueAdded = jobs && sum(jobs) > 0 ? sum(jobs) / sum(valueAdded) : 1;
  table.output.forEach((_, row) => {
    workers[row] = jobs?.[row] || valueAdded[row] * perValueAdded;
    if (jobs?.[row] === 0 && valueAdded[row] > 0) staffed.push(rowNameOf(table, row));
  });
  const structureShareOf = (from: number, to: number): number =>
    income
      ? Math.min(
          0.99,
          Math.max(0, 1 - sum(income.subarray(from, to)) / sum(valueAdded.subarray(from, to)) || 0),
        )
      : DEFAULT_STRUCTURE_SHARE;
  structureShares.set([
    ...table.regions.map((_, at) => structureShareOf(at * sectors.length, (at + 1) * sectors.length)),
    structureShareOf(0, table.output.length),
  ]);
  return [
    note(
      'STRUCTURES',
      income
        ? `All value added but compensation of employees goes to structures, which stay where they are: ${percentRange([...structureShares])} of it.`
        : `The table has no income account, so structures take ${100 * DEFAULT_STRUCTURE_SHARE}% of value added.`,
    ),
    ...(jobs
      ? []
      : [note('NO_JOBS', 'The table has no jobs account, so workers are counted in units of value added.')]),
    ...(raised.length > 0
      ? [
          note(
            'VALUE_ADDED_REPAIRED',
            `Value added was raised to 1% of output where it was not positive, or cut to output where it was more: ${listSome(raised)}.`,
          ),
        ]
      : []),
    ...(staffed.length > 0
      ? [
          note(
            'JOBS_IMPUTED',
            `These have value added but no jobs, and take the mean jobs per unit of it: ${listSome(staffed)}.`,
          ),
        ]
      : []),
  ];
}
