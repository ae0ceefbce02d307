import { counted, TramaError } from '@trama/model';
import { transposed, type Matrix, type Operator } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { indicatorOf } from '../analysis/vectors';
import type { LeontiefSystem } from '../leontief/system';
import { fitsDense, flowsOperator, wholeFlowsOf } from '../table/flows';
import type { CellSelection } from './cells';

/** A matrix that can be had whole, or a row or a column at a time. */
export interface MatrixSource {
  operator: Operator;
  /** Absent when the table is too large. */
  whole?: () => Matrix;
}

export interface Cell {
  row: number;
  column: number;
  value: number;
}

/** Up to this many rows or columns are found one by one. Beyond it the whole matrix is quicker, and is remembered. */
const FEW_LINES = 8;
const MOST_LINES_WITHOUT_WHOLE = 100;

export function flowsSource({ table }: LeontiefSystem): MatrixSource {
  return { operator: flowsOperator(table), whole: fitsDense(table) ? () => wholeFlowsOf(table) : undefined };
}

export function coefficientsSource(system: LeontiefSystem): MatrixSource {
  return {
    operator: system.coefficients,
    whole: system.isDense ? () => system.denseCoefficients() : undefined,
  };
}

export function inverseSource(system: LeontiefSystem, progress?: Progress): MatrixSource {
  return {
    operator: {
      size: system.size,
      apply: (demand) => system.requiredOutput(demand),
      applyTransposed: (intensity) => system.embodied(intensity),
    },
    whole: system.isDense ? () => system.inverse(progress) : undefined,
  };
}

/** Cells `from` up to `to` of a selection, row by row. It finds only the rows, or the columns, that they touch. */
export function cellsBetween(
  { operator, whole }: MatrixSource,
  { rows, columns }: CellSelection,
  [from, to]: readonly [number, number],
  progress?: Progress,
): Cell[] {
  const cells = Array.from({ length: to - from }, (_, at) => ({
    row: rows[Math.floor((from + at) / columns.length)],
    column: columns[(from + at) % columns.length],
    value: 0,
  }));
  const [byRow, byColumn] = [linesOf(cells, 'row'), linesOf(cells, 'column')];
  const isByRow = byRow.size < byColumn.size;
  const lines = isByRow ? byRow : byColumn;
  if (whole && lines.size > FEW_LINES) {
    const { values } = whole();
    for (const cell of cells) cell.value = values[cell.row * operator.size + cell.column];
    return cells;
  }
  if (lines.size > MOST_LINES_WITHOUT_WHOLE) {
    const most = counted(MOST_LINES_WITHOUT_WHOLE, 'row');
    throw new TramaError('TOO_LARGE', `A table this large gives ${most} or columns at a time. Select fewer.`);
  }
  const oriented = isByRow ? transposed(operator) : operator;
  [...lines].forEach(([line, members], done) => {
    progress?.(done / lines.size);
    const values = oriented.apply(indicatorOf(operator.size, [line]));
    for (const cell of members) cell.value = values[isByRow ? cell.column : cell.row];
  });
  return cells;
}

function linesOf(cells: Cell[], axis: 'row' | 'column'): Map<number, Cell[]> {
  const lines = new Map<number, Cell[]>();
  for (const cell of cells) {
    const line = lines.get(cell[axis]);
    if (line) line.push(cell);
    else lines.set(cell[axis], [cell]);
  }
  return lines;
}
