import { SERIES_TERM_SYNTAX } from '@trama/econometrics';
import {
  DatasetField,
  defineEnum,
  Field,
  Float,
  InputType,
  Int,
  SeriesField,
  TIME_SERIES,
} from '@trama/plugin-sdk';
import type { Basis, Transform } from './data/information';
import type { ModelName } from './models/model';

export const NowcastModel = defineEnum<ModelName>(
  'NowcastModel',
  'How growth is estimated before it is published.',
  {
    TWO_STEP:
      "Lima's model: principal components, a Kalman smoother, and a regression of official growth on the factors.",
    DYNAMIC_FACTOR: 'A mixed-frequency dynamic factor model of the target and the indicators, fitted by EM.',
    BRIDGE: "A regression on each indicator's reading to date, weighted by the inverse of its variance.",
    COMBINATION: 'The models in `combine`, weighted by the inverse of their past mean squared errors.',
    INDICATOR: "The first indicator's growth to date, taken as it is.",
    MEAN: 'The mean of the official figures.',
    LAST_VALUE: 'The last official figure.',
    AUTOREGRESSION: 'A regression of the official figure on the one before, iterated.',
  },
);

export const NowcastTransform = defineEnum<Transform>('NowcastTransform', 'How a series becomes a rate.', {
  GROWTH: 'It is a positive level, and enters as its growth in percent.',
  CUMULATED:
    'It is a net flow, such as hires less dismissals, and enters as its sum over the span of the growth rates.',
  NONE: 'It is a rate already, and enters as it is.',
});

export const NowcastBasis = defineEnum<Basis>('NowcastBasis', 'What growth is measured against.', {
  YEAR_ON_YEAR: 'The same period a year before, which removes seasonality.',
  PERIOD_ON_PERIOD: 'The period before. Monthly and quarterly series must be seasonally adjusted.',
});

const DELAY = "Days from a period's end to its publication.";

@InputType({ description: 'A series that is published sooner than the target.' })
export class NowcastIndicator {
  @Field(() => String, { description: `Monthly, quarterly or annual. ${SERIES_TERM_SYNTAX}` })
  term!: string;

  @Field(() => NowcastTransform, { description: 'How the term becomes a rate.' })
  transform: Transform = 'GROWTH';

  @Field(() => Int, { nullable: true, description: `${DELAY} It overrides the common \`delayDays\`.` })
  delayDays?: number;
}

@InputType()
export abstract class NowcastingInput {
  @DatasetField(TIME_SERIES, {
    vintages: true,
    description: 'The time series whose keys the indicators use.',
  })
  dataset!: string;

  @SeriesField({ vintages: true, description: 'The official series, annual or quarterly, as dataset/key.' })
  target!: string;

  @Field(() => [NowcastIndicator], {
    description: 'The indicators. Put the one closest to the target first.',
  })
  indicators!: NowcastIndicator[];

  @SeriesField({
    list: true,
    nullable: true,
    vintages: true,
    description: 'Series of other datasets, as dataset/key, for terms to use by key.',
  })
  include?: string[];

  @Field(() => NowcastTransform, {
    description: 'GROWTH if the target is a volume, or NONE if it is growth in percent.',
  })
  targetTransform: Transform = 'GROWTH';

  @Field(() => NowcastBasis, {
    description: 'What the growth of the target and the indicators is measured against.',
  })
  basis: Basis = 'YEAR_ON_YEAR';

  @Field(() => Int, {
    nullable: true,
    description: `${DELAY} With it, the indicators of a past day are cut from the version named. Without it, they come from the version that was current.`,
  })
  delayDays?: number;

  @Field(() => Int, { nullable: true, description: 'As `delayDays`, for the target.' })
  targetDelayDays?: number;

  @Field(() => String, {
    nullable: true,
    description: 'The first period of the sample. Rates may reach before it.',
  })
  from?: string;

  @Field(() => Int, { description: 'The number of factors, in TWO_STEP and DYNAMIC_FACTOR.' })
  factors: number = 1;

  @Field(() => Int, {
    nullable: true,
    description: 'The shocks that drive the factors of TWO_STEP. By default, one for each.',
  })
  commonShocks?: number;

  @Field(() => Boolean, {
    description: 'Lets TWO_STEP read the months after a period, and not only those up to its end.',
  })
  smoothBackcasts: boolean = false;

  @Field(() => Int, { description: 'The months of lags in the factors of DYNAMIC_FACTOR.' })
  factorLags: number = 2;

  @Field(() => Boolean, {
    description: "In DYNAMIC_FACTOR, each monthly indicator's own error is AR(1), and not white noise.",
  })
  persistentErrors: boolean = true;

  @Field(() => Boolean, {
    description:
      'DYNAMIC_FACTOR models the changes in year-on-year rates, and adds them to the last official one. BRIDGE takes that figure as a predictor. Indicators with the transform NONE must then be such changes.',
  })
  differenced: boolean = false;

  @Field(() => Float, {
    description: 'EM stops when an iteration changes the log-likelihood by less than this share.',
  })
  tolerance: number = 1e-6;

  @Field(() => Int, { description: 'EM fails if it has not stopped after so many iterations.' })
  maxIterations: number = 5000;

  @Field(() => [NowcastModel], { description: 'The models that COMBINATION weights.' })
  combine: ModelName[] = ['TWO_STEP', 'DYNAMIC_FACTOR', 'BRIDGE'];

  @Field(() => Int, {
    description: 'The number of official periods whose errors set the weights of COMBINATION.',
  })
  pastPeriods: number = 8;
}

@InputType()
export abstract class NowcastingIntervalInput extends NowcastingInput {
  @Field(() => Float, { description: 'The coverage of the intervals, between 0 and 1.' })
  level: number = 0.95;

  @Field(() => Boolean, {
    description: "Widens the intervals for the estimated link to the target, and uses Student's t.",
  })
  parameterUncertainty: boolean = true;
}
