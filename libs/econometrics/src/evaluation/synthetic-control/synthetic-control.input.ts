import { Field, Float, InputType, Int } from '@trama/plugin-sdk';
import { TableSampleInput } from '../../common';

@InputType({ description: "A trait to match: a term's mean over periods before the treatment." })
export class SyntheticPredictor {
  @Field(() => String, {
    description: 'A column, or a term such as log(income). The outcome itself may serve.',
  })
  term!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The first period of the mean. By default, the first of the sample.',
  })
  from?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The last period of the mean. By default, the last before the treatment.',
  })
  to?: string;
}

@InputType()
export class SyntheticControlInput extends TableSampleInput {
  @Field(() => String, { description: 'The column that names each unit.' })
  unitColumn!: string;

  @Field(() => String, {
    description: 'The column of periods, written 2024, 2024-Q1, 2024-01 or 2024-01-31.',
  })
  periodColumn!: string;

  @Field(() => String, { description: 'The column or term that the treatment may have changed.' })
  outcome!: string;

  @Field(() => String, { description: 'The unit that was treated.' })
  treated!: string;

  @Field(() => String, { description: 'The first period under the treatment.' })
  treatmentStart!: string;

  @Field(() => [String], {
    nullable: true,
    description: 'The untreated units to mix. By default, all the others.',
  })
  donors?: string[];

  @Field(() => [SyntheticPredictor], {
    nullable: true,
    description: 'What to match. By default, the outcome in every period before the treatment.',
  })
  predictors?: SyntheticPredictor[];

  @Field(() => [Float], {
    nullable: true,
    description:
      'The importance of each standardised predictor. By default, what best fits the outcome before the treatment.',
  })
  predictorWeights?: number[];

  @Field(() => String, { nullable: true, description: 'The first period to use.' })
  from?: string;

  @Field(() => String, { nullable: true, description: 'The last period to use.' })
  to?: string;

  @Field(() => Boolean, { description: 'Repeats the study with each donor as if treated, for a p-value.' })
  placebos: boolean = true;

  @Field(() => Int, {
    description: 'Of the search for the weights of the predictors. The same seed gives the same answer.',
  })
  seed: number = 1;
}
