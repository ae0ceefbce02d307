import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  SeriesField,
  TABLE,
  TIME_SERIES,
} from '@trama/plugin-sdk';

export const CovarianceKind = defineEnum('CovarianceKind', 'How standard errors are estimated.', {
  CLASSICAL: 'For independent errors of equal variance.',
  HC0: "White's, for errors of unequal variance.",
  HC1: 'HC0 times n / (n - k).',
  HC2: 'HC0 with each squared residual divided by 1 - leverage.',
  HC3: 'HC0 with each squared residual divided by (1 - leverage)². The safest in small samples.',
  NEWEY_WEST: "For autocorrelated errors: Bartlett's kernel, with no prewhitening or small-sample factor.",
  CLUSTERED: 'For errors correlated within G clusters, with the factor G / (G - 1) × (n - 1) / (n - k).',
  BOOTSTRAP: 'The spread of the estimates over resampled rows, or over resampled clusters.',
});
export type CovarianceKind = keyof typeof CovarianceKind;

/** How a field that takes terms ends its description. */
export const TERM_SYNTAX =
  'A term is a column or series, or log(x), x^2, x/z, x:z (a product), lag(x, 1), lead(x, 1), diff(x) or factor(x). ' +
  'Series also take the functions of econometrics.transform.';

@InputType({ description: 'Keeps the rows that meet every condition given. A missing value meets none.' })
export class SampleFilter {
  @Field(() => String, { description: 'The column or series to look at.' })
  column!: string;

  @Field(() => [String], { nullable: true, description: 'Keeps these values.' })
  in?: string[];

  @Field(() => [String], { nullable: true, description: 'Leaves out these values.' })
  notIn?: string[];

  @Field(() => Float, { nullable: true, description: 'The smallest value to keep.' })
  atLeast?: number;

  @Field(() => Float, { nullable: true, description: 'The largest value to keep.' })
  atMost?: number;
}

/** The `dataset` of a method that takes tables alone. */
export const TableDataset = DatasetField(TABLE, { description: 'The table.' });

@InputType()
abstract class FilteredInput {
  @Field(() => [SampleFilter], {
    nullable: true,
    description: 'Chooses the rows of a table. By default, all.',
  })
  filters?: SampleFilter[];
}

@InputType()
export abstract class TableSampleInput extends FilteredInput {
  @TableDataset
  dataset!: string;
}

@InputType()
export abstract class PeriodSampleInput extends FilteredInput {
  @Field(() => String, { nullable: true, description: 'The first period to use. Lags may reach before it.' })
  from?: string;

  @Field(() => String, { nullable: true, description: 'The last period to use.' })
  to?: string;
}

@InputType()
export abstract class TermsInput extends PeriodSampleInput {
  @Field(() => Boolean, { description: 'Takes the log of zero or less as missing, rather than as an error.' })
  dropNonPositive: boolean = false;
}

@InputType()
export abstract class EstimationInput extends TermsInput {
  @Field(() => CovarianceKind, {
    nullable: true,
    description: 'CLUSTERED with clusterColumn, and otherwise CLASSICAL unless the method says so.',
  })
  covariance?: CovarianceKind;

  @Field(() => String, { nullable: true, description: 'The column of clusters, for CLUSTERED or BOOTSTRAP.' })
  clusterColumn?: string;

  @Field(() => Int, {
    nullable: true,
    description: 'Lags for NEWEY_WEST. By default 4 (n/100)^(2/9), rounded down.',
  })
  bandwidth?: number;

  @Field(() => Int, { description: 'How many samples BOOTSTRAP draws.' })
  draws: number = 1000;

  @Field(() => Int, { description: 'The same seed gives the same draws.' })
  seed: number = 1;

  @Field(() => Float, { description: 'The coverage of confidence intervals, between 0 and 1.' })
  level: number = 0.95;
}

@InputType()
export abstract class RegressionInput extends EstimationInput {
  @Field(() => String, { description: 'The term to explain.' })
  response!: string;

  @Field(() => [String], { description: `What explains it. ${TERM_SYNTAX} Text is taken as categories.` })
  predictors!: string[];

  @Field(() => [String], { nullable: true, description: 'Predictors to test for being all zero.' })
  jointTest?: string[];
}

const TableOrSeries = DatasetField([TABLE, TIME_SERIES], {
  description: 'A table, or time series whose keys serve as columns.',
});
const Included = SeriesField({
  list: true,
  nullable: true,
  description: 'Series of other datasets, as dataset/key, for terms to use by key.',
});

@InputType()
export abstract class SampleInput extends TermsInput {
  @TableOrSeries
  dataset!: string;

  @Included
  include?: string[];
}

@InputType()
export abstract class SeriesRegressionInput extends RegressionInput {
  @TableOrSeries
  dataset!: string;

  @Included
  include?: string[];
}
