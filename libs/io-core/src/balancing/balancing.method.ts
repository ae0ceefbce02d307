import {
  indexOfCodes,
  counted,
  figure,
  listSome,
  note,
  TramaError,
  type Note,
  type Table,
} from '@trama/model';
import { columnSums, gras, ras, rowSums, rowView, type Axis, type Balanced } from '@trama/numerics';
import { checkStoppingRule, defineMethod, TABLE, type Computed, type MethodContext } from '@trama/plugin-sdk';
import {
  MatrixBalanceInput,
  MatrixBalanceResult,
  type BalancedCell,
  type BalancedLine,
} from './balancing.types';
import { withLabels } from './labelled-error';
import {
  alignTargets,
  matrixOfCells,
  matrixOfTable,
  targetsOfTable,
  type LabelledMatrix,
} from './labelled-matrix';

const MOST_LISTED_CELLS = 1_000_000;
/** A looser fit would not deserve to be called balanced. */
const LOOSEST_TOLERANCE = 0.01;

function exampleWith(stocks: number): Partial<MatrixBalanceInput> {
  const cells = [
    { row: 'crops', column: 'industry', value: 40 },
    { row: 'crops', column: 'inventories', value: stocks },
    { row: 'goods', column: 'industry', value: 70 },
    { row: 'goods', column: 'inventories', value: 20 },
  ];
  const rowTargets = [
    { code: 'crops', value: 45 },
    { code: 'goods', value: 100 },
  ];
  const columnTargets = [
    { code: 'industry', value: 125 },
    { code: 'inventories', value: 20 },
  ];
  return { cells, rowTargets, columnTargets };
}

const SHARED = {
  input: MatrixBalanceInput,
  result: MatrixBalanceResult,
  yields: TABLE,
  mainRows: 'cells',
} as const;

export const rasMethod = defineMethod({
  ...SHARED,
  name: 'ras',
  description:
    'Scales the rows and columns of a matrix with no negative cells until they add up to given totals. Zeros stay zero.',
  example: exampleWith(5),
  run: (input, context) => runBalancing(ras, input, context),
});

export const grasMethod = defineMethod({
  ...SHARED,
  name: 'gras',
  description:
    'Scales the rows and columns of a matrix, which may have negative cells, until they add up to given totals. ' +
    'Zeros stay zero, and no cell changes sign.',
  example: exampleWith(-5),
  run: (input, context) => runBalancing(gras, input, context),
});

async function runBalancing(
  balance: typeof gras,
  input: MatrixBalanceInput,
  context: MethodContext,
): Promise<Computed<MatrixBalanceResult, Table>> {
  const { tolerance, maxIterations } = input;
  checkStoppingRule(input, { loosest: LOOSEST_TOLERANCE });
  const given = await matrixFrom(input, context);
  const { rows, columns, matrix } = given;
  const rowTargets = await targetsFrom(input, 'row', rows, context);
  const columnTargets = await targetsFrom(input, 'column', columns, context);
  const listed = indexOfCodes(rows, 'row').select(input.rows);

  const balanced = withLabels(
    { row: (at) => `row "${rows[at]}"`, column: (at) => `column "${columns[at]}"` },
    () =>
      balance(matrix, rowTargets, columnTargets, {
        tolerance,
        maxIterations,
        onIteration: (iteration, residual) =>
          context.progress(iteration / maxIterations, `Largest gap: ${figure(residual, 3)}`),
      }),
  );
  const rowFactors = linesOf(rows, rowSums(matrix), rowTargets, balanced.rowFactors);
  const columnFactors = linesOf(columns, columnSums(matrix), columnTargets, balanced.columnFactors);
  return {
    iterations: balanced.iterations,
    residual: balanced.residual,
    cells: () => cellsOf(given, balanced, listed),
    rowFactors,
    columnFactors,
    notes: [...given.notes, ...notesOnEmptied(rowFactors, 'row'), ...notesOnEmptied(columnFactors, 'column')],
    yielded: given.toTable(balanced.matrix),
  };
}

async function matrixFrom(
  { dataset, cells }: MatrixBalanceInput,
  context: MethodContext,
): Promise<LabelledMatrix> {
  if (dataset !== undefined && !cells) return matrixOfTable((await context.dataset(TABLE, dataset)).data);
  if (dataset === undefined && cells?.length) return matrixOfCells(cells);
  throw new TramaError('BAD_INPUT', 'Give the matrix in exactly one of dataset and cells.');
}

async function targetsFrom(
  input: MatrixBalanceInput,
  axis: Axis,
  codes: string[],
  context: MethodContext,
): Promise<Float64Array> {
  const [inline, dataset, column] = [
    input[`${axis}Targets`],
    input[`${axis}TargetsDataset`],
    input[`${axis}TargetsColumn`],
  ];
  if (dataset !== undefined && !inline) {
    return alignTargets(
      targetsOfTable((await context.dataset(TABLE, dataset)).data, axis, column),
      codes,
      axis,
    );
  }
  if (inline && (dataset ?? column) === undefined) return alignTargets(inline, codes, axis);
  throw new TramaError(
    'BAD_INPUT',
    `Give either ${axis}Targets, or ${axis}TargetsDataset with its optional ${axis}TargetsColumn.`,
  );
}

function linesOf(
  codes: string[],
  before: Float64Array,
  targets: Float64Array,
  factors: Float64Array,
): BalancedLine[] {
  return codes.map((code, at) => ({
    code,
    before: before[at],
    target: targets[at],
    factor: Number.isFinite(factors[at]) ? factors[at] : null,
  }));
}

function notesOnEmptied(lines: BalancedLine[], axis: Axis): Note[] {
  const emptied = lines.filter(({ factor }) => !factor).map(({ code }) => `"${code}"`);
  return emptied.length > 0
    ? [note('EMPTIED', `A target of zero emptied the ${axis} ${listSome(emptied)}.`)]
    : [];
}

function cellsOf(
  { rows, columns, matrix }: LabelledMatrix,
  balanced: Balanced,
  listed: number[],
): BalancedCell[] {
  const cells: BalancedCell[] = [];
  for (const row of listed) {
    const values = rowView(balanced.matrix, row);
    rowView(matrix, row).forEach((before, at) => {
      if (before !== 0) cells.push({ row: rows[row], column: columns[at], before, value: values[at] });
    });
    if (cells.length <= MOST_LISTED_CELLS) continue;
    const most = counted(MOST_LISTED_CELLS, 'cell');
    throw new TramaError(
      'TOO_LARGE',
      `A result lists ${most} at most. Select some with rows; the saved table has all.`,
    );
  }
  return cells;
}
