import { counted, listSome, TramaError } from '@trama/model';
import { codesAt, selectAccounts } from '../matrix/sam';
import type { SamModel } from './model';

export const ROWS_DESCRIPTION =
  'Only the cells of these receiving accounts or groups. All endogenous ones by default.';
export const COLUMNS_DESCRIPTION =
  'Only the cells of injections in these accounts or groups. All endogenous ones by default.';

const MOST_CELLS = 250_000;

export interface CellSelection {
  rows: number[];
  columns: number[];
}

export function selectCells(model: SamModel, input: { rows?: string[]; columns?: string[] }): CellSelection {
  return {
    rows: selectRows(model, input.rows, 'rows'),
    columns: selectRows(model, input.columns, 'columns'),
  };
}

/** One item for each selected cell, row by row. Too many are refused. */
export function mapCells<Cell>(
  { rows, columns }: CellSelection,
  cellAt: (row: number, column: number) => Cell,
): Cell[] {
  const count = rows.length * columns.length;
  if (count > MOST_CELLS) {
    throw new TramaError(
      'TOO_LARGE',
      `That is ${counted(count, 'cell')}, and one answer holds ${counted(MOST_CELLS, 'cell')}. Choose rows or columns.`,
    );
  }
  return rows.flatMap((row) => columns.map((column) => cellAt(row, column)));
}

function selectRows({ sam, closure }: SamModel, names: string[] | undefined, role: string): number[] {
  if (!names) return [...closure.endogenous.keys()];
  const positions = selectAccounts(sam, names);
  const outside = codesAt(
    sam,
    positions.filter((at) => closure.exogenous.includes(at)),
  );
  if (outside.length > 0)
    throw new TramaError(
      'BAD_INPUT',
      `${role} names exogenous accounts, which have no multipliers: ${listSome(outside)}.`,
    );
  return positions.map((at) => closure.endogenous.indexOf(at));
}
