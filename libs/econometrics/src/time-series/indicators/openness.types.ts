import {
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
} from '@trama/plugin-sdk';
import { TimeSeriesInput } from '../input';

@InputType()
export class OpennessInput extends TimeSeriesInput {
  @Field(() => String, { description: 'The term of exports, at current prices.' })
  exports!: string;

  @Field(() => String, { description: 'The term of imports, in the same unit.' })
  imports!: string;

  @Field(() => String, { description: 'The term of GDP, at current prices.' })
  gdp!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The term of units of GDP per unit of trade. Without it, all three must be in one unit.',
  })
  exchangeRate?: string;
}

@ObjectType({
  description: 'Trade as a percentage of GDP. opennessPercent = exportsPercent + importsPercent.',
})
export class OpennessObservation extends PeriodRow {
  @Field(() => Float, { description: 'In percent of GDP.' })
  exportsPercent!: number;

  @Field(() => Float, { description: 'In percent of GDP.' })
  importsPercent!: number;

  @Field(() => Float, { description: 'In percent of GDP.' })
  opennessPercent!: number;
}

@ObjectType({
  description: "The simple means of a year's percentages, which are not the ratios of its totals.",
})
export class OpennessYear extends OpennessObservation {
  @Field(() => Int, { description: 'The periods of the year that are in the sample.' })
  observations!: number;
}

@ObjectType({ description: 'A percentage of GDP over the sample.' })
export class OpennessSummary {
  @Field(() => String, { description: 'exports, imports or openness.' })
  variable!: string;

  @Field(() => Float, { description: 'In percent of GDP.' })
  mean!: number;

  @Field(() => Float, { description: 'In percent of GDP.' })
  median!: number;

  @Field(() => Float, { description: 'In points, with divisor n - 1.' })
  standardDeviation!: number;

  @Field(() => Float, { description: 'In percent of GDP.' })
  minimum!: number;

  @Field(() => Float, { description: 'In percent of GDP.' })
  maximum!: number;
}

@ResultType('How open an economy is, and why that changed. opennessChange = tradeChange - gdpChange.')
export class OpennessResult extends MethodResult {
  @Field(() => Float, {
    description: '100 times the log change in openness, from the first period to the last.',
  })
  opennessChange!: number;

  @Field(() => Float, { description: 'The same for exports plus imports, in the currency of GDP.' })
  tradeChange!: number;

  @Field(() => Float, { description: 'The same for GDP.' })
  gdpChange!: number;

  @Field(() => [OpennessObservation], { description: 'By period.' })
  rows!: OpennessObservation[];

  @Field(() => [OpennessYear], { description: 'By year.' })
  years!: OpennessYear[];

  @Field(() => [OpennessSummary], { description: 'For exports, imports and their sum.' })
  summary!: OpennessSummary[];
}
