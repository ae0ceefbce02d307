import { defineEnum, Field, Float, InputType, Int } from '@trama/plugin-sdk';
import { DeterministicTerms, LagCriterion } from '../choices';
import { SERIES_TERM_SYNTAX, TimeSeriesInput } from '../input';

export const ResponseBands = defineEnum('ResponseBands', 'How the uncertainty of responses is measured.', {
  DELTA: 'A normal interval, with the standard error of the delta method.',
  BOOTSTRAP: 'Percentiles over series rebuilt from resampled residuals.',
});
export type ResponseBands = keyof typeof ResponseBands;

@InputType()
export class VarInput extends TimeSeriesInput {
  @Field(() => [String], {
    description: `In causal order: within a period, each answers only to those before it. ${SERIES_TERM_SYNTAX}`,
  })
  variables!: string[];

  @Field(() => Int, { nullable: true, description: 'The order. By default the criterion chooses.' })
  lags?: number;

  @Field(() => Int, {
    nullable: true,
    description:
      'The most lags to compare. By default 4 for years, 8 for quarters or else 12, and fewer in a short sample.',
  })
  maxLags?: number;

  @Field(() => LagCriterion, { description: 'Chooses the lags, on a sample common to all that are tried.' })
  criterion: LagCriterion = 'BIC';

  @Field(() => DeterministicTerms, { description: 'The constant and trend of each equation.' })
  deterministic: DeterministicTerms = 'CONSTANT';

  @Field(() => Boolean, { description: 'Adds centred dummies for quarters or months.' })
  seasonalDummies: boolean = false;

  @Field(() => [String], {
    nullable: true,
    description: 'Periods that each get a dummy that is 1 then alone.',
  })
  pulses?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Periods that each get a dummy that is 1 from then on.',
  })
  steps?: string[];

  @Field(() => [String], {
    nullable: true,
    description: 'Further terms of every equation. A forecast needs their future values in the dataset.',
  })
  exogenous?: string[];

  @Field(() => Int, { description: 'How many periods after a shock to follow, up to 240.' })
  horizon: number = 20;

  @Field(() => [Int], {
    nullable: true,
    description: 'The periods ahead at which to decompose variance. By default 1 to horizon.',
  })
  decompositionHorizons?: number[];

  @Field(() => Int, { description: 'How many periods to forecast, up to 240.' })
  forecastHorizon: number = 0;

  @Field(() => ResponseBands, { description: 'How to put intervals around responses.' })
  bands: ResponseBands = 'DELTA';

  @Field(() => Float, {
    description: 'The coverage of every interval, between 0 and 1. 0.9545 gives two standard errors.',
  })
  level: number = 0.95;

  @Field(() => Int, { description: 'How many samples BOOTSTRAP draws.' })
  draws: number = 1000;

  @Field(() => Int, { description: 'The same seed gives the same draws.' })
  seed: number = 1;
}
