import { checkRange, rowLabelOf } from '@trama/model';
import { columnSums, rowSums, sum } from '@trama/numerics';
import {
  defineEnum,
  defineMethod,
  Field,
  Float,
  InputType,
  Int,
  ObjectType,
  ratioOf,
  RegionSectorRow,
  ResultType,
} from '@trama/plugin-sdk';
import { measureOf } from '../analysis/measure';
import { VariableResult } from '../analysis/results';
import { economyOf } from '../leontief/closure';
import { CellRow, cellRowOf, CellsInput, checkCellCount, selectCells } from '../matrix/cells';
import { IO_TABLE } from '../table/kind';
import { highest, influenceField } from './influence';

const InfluenceRanking = defineEnum('InfluenceRanking', 'What makes a coefficient important.', {
  INFLUENCE: 'The field of influence, which treats all coefficients alike, even those that are zero.',
  EFFECT: 'The size of the effect of a 1% rise, which favours large flows.',
});
type InfluenceRanking = keyof typeof InfluenceRanking;

@InputType()
class FieldOfInfluenceInput extends CellsInput {
  @Field(() => Float, {
    description:
      'What is added to each coefficient in turn, from 0 to 1. At 0, the limit for a small change.',
  })
  increment: number = 0;

  @Field(() => InfluenceRanking, { description: 'How the cells are ordered.' })
  rankBy: InfluenceRanking = InfluenceRanking.INFLUENCE;

  @Field(() => Int, {
    nullable: true,
    description: 'Only this many of the highest cells. All of them by default.',
  })
  top?: number;
}

@ObjectType({ description: 'How much one input coefficient matters.' })
class InfluenceCell extends CellRow {
  @Field(() => Int, { description: 'Its place among the selected cells, from 1.' })
  rank!: number;

  @Field(() => Float, {
    description: "What the column buys from the row for each unit of the column's output.",
  })
  coefficient!: number;

  @Field(() => Float, {
    description: 'The sum of the squared changes in diag(v) L, per unit added to the coefficient.',
  })
  influence!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'influence over its mean in the whole matrix, if not zero.',
  })
  relativeInfluence!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: "The change in the variable's total, in its unit, if the coefficient rises by 1% of itself.",
  })
  effect!: number | null;
}

@ObjectType({ description: "The mean influence of a sector's coefficients, where the whole matrix has 1." })
class InfluenceSector extends RegionSectorRow {
  @Field(() => Float, { nullable: true, description: 'Along its row. Null if nothing has influence.' })
  asSeller!: number | null;

  @Field(() => Float, { nullable: true, description: 'Down its column. Null if nothing has influence.' })
  asBuyer!: number | null;
}

@ResultType('The coefficients whose change would matter most.')
class FieldOfInfluenceResult extends VariableResult {
  @Field(() => Float, { description: 'The mean of influence over the whole matrix.' })
  meanInfluence!: number;

  @Field(() => [InfluenceCell], { description: 'The selected cells, the highest first.' })
  rows!: InfluenceCell[];

  @Field(() => [InfluenceSector], { description: 'The whole field, summed up by region and sector.' })
  sectors!: InfluenceSector[];
}

export const fieldOfInfluenceMethod = defineMethod({
  name: 'fieldOfInfluence',
  description:
    "Which links between sectors matter most: Sonis and Hewings's field of influence of every input coefficient, " +
    'and the effect of a 1% rise in each.',
  input: FieldOfInfluenceInput,
  result: FieldOfInfluenceResult,
  charts: [
    {
      title: 'Field of influence',
      mark: 'HEATMAP',
      rows: 'rows',
      x: 'columnSectorName',
      y: ['relativeInfluence'],
      series: 'rowSectorName',
      facets: ['rowRegionName', 'columnRegionName'],
    },
  ],
  example: { dataset: 'sample', top: 50 },
  async run(input, context) {
    checkRange('increment', input.increment, 0, 1);
    checkRange('top', input.top ?? 1, 1);
    const dataset = await context.dataset(IO_TABLE, input.dataset);
    const table = dataset.data;
    const measure = measureOf(table, input.variable);
    const { rows, columns } = selectCells(table, input);
    const economy = economyOf(dataset, input);
    const { size } = economy.open;
    const field = influenceField(economy, measure.intensity, input.increment, context.progress);
    const asSeller = rowSums(field.influence);
    const meanInfluence = sum(asSeller) / size ** 2;

    const cells = (): InfluenceCell[] => {
      const count = rows.length * columns.length;
      const most = Math.min(input.top ?? count, count);
      checkCellCount(most, 'give top');
      const influenceOf = (row: number, column: number): number =>
        field.influence.values[row * size + column];
      const scoreOf = (position: number): number => {
        const row = rows[Math.floor(position / columns.length)];
        const column = columns[position % columns.length];
        if (input.rankBy === InfluenceRanking.INFLUENCE) return influenceOf(row, column);
        const effect = field.effectOf(row, column);
        return Number.isNaN(effect) ? Number.MAX_VALUE : Math.abs(effect);
      };
      return highest(count, most, scoreOf).map((position, at) => {
        const [row, column] = [
          rows[Math.floor(position / columns.length)],
          columns[position % columns.length],
        ];
        return {
          ...cellRowOf(table, row, column),
          rank: at + 1,
          coefficient: field.coefficients.values[row * size + column],
          influence: influenceOf(row, column),
          relativeInfluence: ratioOf(influenceOf(row, column), meanInfluence),
          effect: field.effectOf(row, column),
        };
      });
    };
    return {
      variable: measure.code,
      unit: measure.unit,
      meanInfluence,
      rows: cells,
      sectors: () =>
        Array.from(columnSums(field.influence), (asBuyer, row) => ({
          ...rowLabelOf(table, row),
          asSeller: ratioOf(asSeller[row], size * meanInfluence),
          asBuyer: ratioOf(asBuyer, size * meanInfluence),
        })),
      notes: [...measure.notes, ...economy.notes],
    };
  },
});
