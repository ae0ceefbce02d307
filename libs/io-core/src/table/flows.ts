// The only code that knows how a table holds its flows.
import type { IoTable } from '@trama/model';
import { denseOperator, type Matrix, type Operator } from '@trama/numerics';

/** The intermediate flows Z. */
export function flowsOperator(table: IoTable): Operator {
  return denseOperator(table.flows.matrix);
}

/** Z cell by cell, or undefined if the table is too large to be held so. */
export function denseFlowsOf(table: IoTable): Matrix | undefined {
  return table.flows.matrix;
}

/** Final demand for each row's output, from all users together. */
export function totalFinalDemand(table: IoTable): Float64Array {
  const total = new Float64Array(table.output.length);
  for (const { values } of table.finalDemand) values.forEach((value, row) => (total[row] += value));
  return total;
}
