import { defineEnum, Field, ObjectType } from '../graphql';

export const ChartMark = defineEnum('ChartMark', 'The form of a chart.', {
  BAR: 'A bar of length y for each category x.',
  LINE: 'y against x, which is a period or a number.',
  SCATTER: 'A point at (x, y) for each row.',
  MAP: 'The region whose code is x, shaded by y.',
  HEATMAP: 'A cell in column x and row `series`, shaded by y.',
});
export type ChartMark = keyof typeof ChartMark;

@ObjectType({
  description: 'A chart that suits a list in the result of a method. It names fields of the rows.',
})
export class ChartHint {
  @Field(() => String, { description: 'What the chart shows.' })
  title!: string;

  @Field(() => ChartMark, { description: 'The form of the chart.' })
  mark!: ChartMark;

  @Field(() => String, { description: 'The list to draw.' })
  rows!: string;

  @Field(() => String, { description: 'The category, period, region code or horizontal value.' })
  x!: string;

  @Field(() => [String], { description: 'The values: several make several lines, or stacked bars.' })
  y!: string[];

  @Field(() => String, { nullable: true, description: 'Splits the rows into coloured groups.' })
  series?: string;

  @Field(() => [String], { nullable: true, description: 'Split the rows into separate charts.' })
  facets?: string[];

  @Field(() => String, { nullable: true, description: 'The lower end of an interval around y.' })
  lower?: string;

  @Field(() => String, { nullable: true, description: 'The upper end of an interval around y.' })
  upper?: string;

  @Field(() => String, { nullable: true, description: 'Names each point.' })
  label?: string;
}
