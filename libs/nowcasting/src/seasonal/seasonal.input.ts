import { SERIES_TERM_SYNTAX } from '@trama/econometrics';
import { DatasetField, defineEnum, Field, InputType, Int, TIME_SERIES } from '@trama/plugin-sdk';

export const SeasonalMethod = defineEnum(
  'SeasonalMethod',
  'How a series is split into trend, season and irregular.',
  {
    X11: 'The moving averages of X-11, on the series extended by an airline model.',
    STL: 'Local regressions (loess).',
  },
);
export type SeasonalMethod = keyof typeof SeasonalMethod;

export const SeasonalFilter = defineEnum('SeasonalFilter', 'How X-11 smooths each season across the years.', {
  S3X3: 'Over five years, for a season that changes quickly.',
  S3X5: 'Over seven years.',
  STABLE: 'Over all years, for a season that does not change.',
});
export type SeasonalFilter = keyof typeof SeasonalFilter;

@InputType({ description: 'A holiday, given by month and day, by its distance from Easter, or by dates.' })
export class Holiday {
  @Field(() => String, { description: 'Its name, for messages and effects.' })
  name!: string;

  @Field(() => Int, { nullable: true, description: 'The month of a fixed date, from 1 to 12.' })
  month?: number;

  @Field(() => Int, { nullable: true, description: 'The day of that month.' })
  day?: number;

  @Field(() => Int, { nullable: true, description: 'Days after Western Easter Sunday: -2 is Good Friday.' })
  easterOffset?: number;

  @Field(() => [String], { nullable: true, description: 'Each day on which it begins, as 2024-02-10.' })
  dates?: string[];

  @Field(() => Int, { description: 'How many days it lasts from then.' })
  days: number = 1;

  @Field(() => Int, { nullable: true, description: 'The first year in which it is kept.' })
  firstYear?: number;

  @Field(() => Int, { nullable: true, description: 'The last year in which it is kept.' })
  lastYear?: number;
}

@InputType({ description: 'A way to adjust for the season and the calendar.' })
export class SeasonalOptions {
  @Field(() => SeasonalMethod, { description: 'The decomposition.' })
  method: SeasonalMethod = 'X11';

  @Field(() => Boolean, {
    description: 'The components add up, and do not multiply. Needed for values of zero or less.',
  })
  additive: boolean = false;

  @Field(() => Boolean, { description: 'Give extreme values less weight in the season and the trend.' })
  robust: boolean = true;

  @Field(() => [String], {
    nullable: true,
    description:
      'Periods from which the level is lastingly different. The shift stays in the adjusted series.',
  })
  levelShifts?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Single periods out of line, such as a strike. They stay in the adjusted series.',
  })
  outliers?: string[];

  @Field(() => Boolean, { description: 'Estimate and remove the effect of the number of working days.' })
  workingDays: boolean = false;

  @Field(() => [Int], {
    nullable: true,
    description: 'The weekdays off, from 1 for Monday to 7 for Sunday. By default, 6 and 7.',
  })
  weekend?: number[];

  @Field(() => [Holiday], { nullable: true, description: 'Further days off, for "workingDays".' })
  holidays?: Holiday[];

  @Field(() => [Holiday], {
    nullable: true,
    description: 'Holidays with an effect of their own, shared among periods as their days fall.',
  })
  movingHolidays?: Holiday[];

  @Field(() => Int, {
    description: 'X11: the years of airline-model forecasts to append before filtering, from 0 to 3.',
  })
  forecastYears: number = 1;

  @Field(() => SeasonalFilter, {
    nullable: true,
    description: 'X11: by default S3X5, or S3X3 with fewer than seven years.',
  })
  seasonalFilter?: SeasonalFilter;

  @Field(() => Int, {
    nullable: true,
    description: 'STL: the odd number of years that smooth each season. By default, 7.',
  })
  seasonalWindow?: number;

  @Field(() => Int, {
    nullable: true,
    description:
      'The periods that smooth the trend. X11: 5 (the default) or 7 quarters; 9, 13 (the default) or 23 months. STL: any odd number.',
  })
  trendWindow?: number;
}

@InputType()
export class SeasonalAdjustmentInput extends SeasonalOptions {
  @DatasetField(TIME_SERIES, { description: 'The time series whose keys the term uses.' })
  dataset!: string;

  @Field(() => String, { description: `The quarterly or monthly series to adjust. ${SERIES_TERM_SYNTAX}` })
  variable!: string;

  @Field(() => String, { nullable: true, description: 'The first period to use.' })
  from?: string;

  @Field(() => String, { nullable: true, description: 'The last period to use.' })
  to?: string;
}
