import { firstDayOf, formatPeriod, type Frequency, type Period } from '@trama/model';
import { defineEnum, Field, Float, ObjectType } from '../graphql';

export const FrequencyType = defineEnum<Frequency>('Frequency', 'The length of the periods of a series.', {
  ANNUAL: 'Years, written 2024.',
  QUARTERLY: 'Quarters, written 2024-Q1.',
  MONTHLY: 'Months, written 2024-01.',
  DAILY: 'Days, written 2024-01-31.',
});

@ObjectType()
export abstract class PeriodRow {
  @Field(() => String, { description: 'The period: 2024, 2024-Q1, 2024-01 or 2024-01-31.' })
  period!: string;

  @Field(() => String, { description: 'The first day of the period, as 2024-01-01.' })
  date!: string;
}

export function periodRowOf(period: Period): PeriodRow {
  return { period: formatPeriod(period), date: firstDayOf(period) };
}

@ObjectType({ description: 'The value of a series in one period.' })
export class Observation extends PeriodRow {
  @Field(() => Float, { nullable: true, description: 'In the unit of the series. Null when it is missing.' })
  value!: number | null;
}
