import { Field, Float, Int, ObjectType } from '@trama/plugin-sdk';
import { periodOfRow, type Frame, type LinearModel } from '../common';

@ObjectType('RegressionResidual', { description: 'One observation of a regression.' })
export class ResidualRow {
  @Field(() => Int, { description: "The row of the table, or the place among the series' periods, from 1." })
  row!: number;

  @Field(() => String, { nullable: true, description: 'The period, if the rows have periods.' })
  period!: string | null;

  @Field(() => String, { nullable: true, description: "The row's entry in the first column of text." })
  label!: string | null;

  @Field(() => Float, { description: 'The response.' })
  actual!: number;

  @Field(() => Float, { description: 'What the model gives, in the unit of the response.' })
  fitted!: number;

  @Field(() => Float, { description: 'Actual less fitted.' })
  residual!: number;
}

export function residualRows(
  { source, rows }: Frame,
  actual: Float64Array,
  residuals: Float64Array,
): ResidualRow[] {
  const labels = source.table.columns.find((column) => column.type === 'text')?.values;
  return Array.from(rows, (row, at) => ({
    row: row + 1,
    period: source.calendar ? periodOfRow(source.calendar, row) : null,
    label: labels?.[row] ?? null,
    actual: actual[at],
    fitted: actual[at] - residuals[at],
    residual: residuals[at],
  }));
}

/** The residuals of a model of scaled rows, in the unit of the response. */
export function unscaledResiduals({ residuals }: LinearModel, weights?: Float64Array): Float64Array {
  return weights ? residuals.map((residual, at) => residual / Math.sqrt(weights[at])) : residuals;
}
