// With `final-demand.ts` and `trade.ts`, the only code that analyses need in order not to know how flows are held.
import { counted, sizeOf, TramaError, type IoTable } from '@trama/model';
import { denseOperator, rowView, times, type Matrix, type Operator } from '@trama/numerics';
import { expandFlows, factoredOperator } from '../factored/factored-flows';
import { finalDemandColumnsOf } from './final-demand';

export {
  finalDemandColumnsOf,
  hasBuyingRegion,
  regionalDemandOf,
  totalFinalDemand,
  type RegionalDemand,
} from './final-demand';
export * from './trade';

/** A factored table is written out on demand up to this many rows, which take 288 MB. */
export const MOST_DENSE_ROWS = 6000;

/** The intermediate flows Z, or Z diag(columnFactors). */
export function flowsOperator({ flows }: IoTable, columnFactors?: Float64Array): Operator {
  if (flows.form === 'dense') return denseOperator(flows.matrix, columnFactors);
  return factoredOperator(
    columnFactors ? { ...flows, purchases: times(flows.purchases, columnFactors) } : flows,
  );
}

/** Whether Z can be had cell by cell: it is held so, or it is small enough to be written out. */
export function fitsDense(table: IoTable): boolean {
  return table.flows.form === 'dense' || sizeOf(table) <= MOST_DENSE_ROWS;
}

/** Z cell by cell, or undefined if the table is too large to be held so. */
export function denseFlowsOf(table: IoTable): Matrix | undefined {
  return fitsDense(table) ? wholeFlowsOf(table) : undefined;
}

/** Z cell by cell, for work that cannot do without it. A table that is too large is refused. */
export function wholeFlowsOf(table: IoTable): Matrix {
  if (!fitsDense(table)) throw tooLargeForDense(table);
  return table.flows.form === 'dense' ? table.flows.matrix : expandFlows(table.flows);
}

/** The same table with every cell written out, and a column of final demand for each buying region. */
export function denseTableOf(table: IoTable): IoTable {
  if (table.flows.form === 'dense') return table;
  const matrix = wholeFlowsOf(table);
  return { ...table, flows: { form: 'dense', matrix }, finalDemand: [...finalDemandColumnsOf(table)] };
}

export function tooLargeForDense({ regions, sectors }: Pick<IoTable, 'regions' | 'sectors'>): TramaError {
  return new TramaError(
    'TOO_LARGE',
    `This needs the whole matrix, and ${counted(regions.length, 'region')} × ${counted(sectors.length, 'sector')} ` +
      `make it too large. Aggregate the regions first, with io.aggregate, to ${counted(MOST_DENSE_ROWS, 'row')} or fewer.`,
  );
}

/** Tells whether any of a row's intermediate sales is negative. */
export function negativeSalesTest({ flows, output }: IoTable): (row: number) => boolean {
  const matrix = flows.form === 'dense' ? flows.matrix : flows.technology;
  const negative = Array.from({ length: matrix.rows }, (_, row) => hasNegative(rowView(matrix, row)));
  return flows.form === 'dense'
    ? (row) => negative[row]
    : (row) => negative[row % matrix.rows] && output[row] > 0;
}

/** A plain loop, since `some` takes ten times as long over a whole matrix. */
function hasNegative(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] < 0) return true;
  return false;
}
