import { OUTPUT, TramaError } from '@trama/model';
import {
  checkedPage,
  defineEnum,
  defineMethod,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  ResultType,
} from '@trama/plugin-sdk';
import { measureOf } from '../analysis/measure';
import { Closure, economyOf } from '../leontief/closure';
import { IO_TABLE } from '../table/kind';
import { CellRow, cellRowOf, CellsInput, checkCellCount, selectCells } from './cells';
import { cellsBetween, coefficientsSource, flowsSource, inverseSource, type Cell } from './matrix';

const IoMatrix = defineEnum('IoMatrix', 'A matrix of an input-output table.', {
  FLOWS: 'Z: what the column buys from the row, in money.',
  COEFFICIENTS: "A: the same, for each unit of the column's output.",
  INVERSE: "L = (I - A)^-1: the row's output for each unit of final demand for the column.",
  ALLOCATIONS: "B: the fraction of the row's output that the column buys.",
  GHOSH_INVERSE: "G = (I - B)^-1: the column's output for each unit of primary input in the row.",
});
type IoMatrix = keyof typeof IoMatrix;

@InputType()
class IoMatrixInput extends CellsInput {
  @Field(() => IoMatrix, {
    description: 'Which matrix. COEFFICIENTS and INVERSE also take a variable and a closure.',
  })
  matrix: IoMatrix = IoMatrix.INVERSE;

  @Field(() => Int, {
    nullable: true,
    description: 'The most cells to compute. All that are selected by default.',
  })
  limit?: number;

  @Field(() => Int, { nullable: true, description: 'How many selected cells to skip first, row by row.' })
  offset?: number;
}

@ObjectType({ description: 'One cell of a matrix.' })
class IoMatrixCell extends CellRow {
  @Field(() => Float, { description: "In the result's unit." })
  value!: number;
}

@ResultType('Cells of a matrix, as long rows.')
class IoMatrixResult extends MethodResult {
  @Field(() => String, { description: 'The unit of every value.' })
  unit!: string;

  @Field(() => Float, { description: "How many cells are selected, before the input's limit and offset." })
  cellCount!: number;

  @Field(() => Float, { nullable: true, description: 'The offset of the next page. Null after the last.' })
  nextOffset!: number | null;

  @Field(() => [IoMatrixCell], { description: 'The cells of this page, row by row, zeros included.' })
  rows!: IoMatrixCell[];
}

export const matrixMethod = defineMethod({
  name: 'matrix',
  description:
    'The flows, the coefficients, the Leontief inverse or their supply-side counterparts, a page at a time. With a ' +
    "variable, each row is multiplied by that variable's intensity.",
  input: IoMatrixInput,
  result: IoMatrixResult,
  charts: [
    {
      title: 'Cells',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'columnSectorName',
      y: ['value'],
      series: 'rowSectorName',
      facets: ['rowRegionName', 'columnRegionName'],
    },
  ],
  example: { dataset: 'sample', rowRegions: ['COAST'], columnRegions: ['COAST'] },
  async run(input, context) {
    const { matrix } = input;
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const { code, unit, intensity } = measureOf(table, input.variable);
    const isDemandSide = matrix === 'COEFFICIENTS' || matrix === 'INVERSE';
    if (!isDemandSide && (code !== OUTPUT || input.closure !== Closure.OPEN)) {
      throw new TramaError('BAD_INPUT', `${matrix} takes no variable and no closure.`);
    }
    const { closed, notes } = economyOf(dataset, input);
    const selection = selectCells(table, input);
    const cellCount = selection.rows.length * selection.columns.length;
    const { limit = cellCount, offset } = checkedPage(input);
    const [from, to] = [Math.min(offset, cellCount), Math.min(offset + limit, cellCount)];

    const valueOf = ({ row, column, value }: Cell): number => {
      if (isDemandSide || matrix === 'FLOWS') return intensity[row] * value;
      // B = x^-1 A x and G = x^-1 L x. A row with no output sells nothing.
      if (table.output[row] !== 0) return (value * table.output[column]) / table.output[row];
      return matrix === 'GHOSH_INVERSE' && row === column ? 1 : 0;
    };
    const rows = (): IoMatrixCell[] => {
      checkCellCount(to - from, 'page with limit and offset inside the input');
      const isInverse = matrix === 'INVERSE' || matrix === 'GHOSH_INVERSE';
      const sourceOf = isInverse ? inverseSource : matrix === 'FLOWS' ? flowsSource : coefficientsSource;
      return cellsBetween(sourceOf(closed, context.progress), selection, [from, to], context.progress).map(
        (cell) => Object.assign(cellRowOf(table, cell.row, cell.column), { value: valueOf(cell) }),
      );
    };
    return {
      unit: matrix === 'FLOWS' ? unit : `${unit} per ${table.unit}`,
      cellCount,
      nextOffset: to < cellCount ? to : null,
      rows,
      notes,
    };
  },
});
