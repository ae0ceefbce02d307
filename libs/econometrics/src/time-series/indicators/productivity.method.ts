import { note, PERIODS_PER_YEAR, TramaError } from '@trama/model';
import {
  defineMethod,
  Field,
  Float,
  InputType,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
  TIME_SERIES,
} from '@trama/plugin-sdk';
import { checkObservations, type Calendar, periodOfRow } from '../../common';
import { openSample, TimeSeriesInput } from '../input';
import { checkPositiveTerm, periodRowAt } from '../transform/read-terms';
import { collectionOf } from './yielded';

@InputType()
class ProductivityInput extends TimeSeriesInput {
  @Field(() => String, { description: 'The term of real output, in levels.' })
  output!: string;

  @Field(() => String, { description: 'The term of hours or jobs, in levels.' })
  labour!: string;

  @Field(() => String, {
    nullable: true,
    description:
      'The term of capital services or a proxy, such as electricity use. Needed for total factor productivity.',
  })
  capital?: string;

  @Field(() => Float, {
    nullable: true,
    description: 'The elasticity of output to capital, from 0 to 1. Needed with capital.',
  })
  capitalShare?: number;
}

@ObjectType({ description: 'Productivity in one period.' })
class ProductivityObservation extends PeriodRow {
  @Field(() => Float, { description: 'Output per unit of labour. The first period is 100.' })
  labourProductivity!: number;

  @Field(() => Float, { nullable: true, description: 'The first period is 100. Null without capital.' })
  totalFactorProductivity!: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Its log change. Null in the first period, and without capital.',
  })
  solowResidual!: number | null;
}

@ObjectType({ description: 'The growth of an index from the first period to the last.' })
class ProductivityGrowth {
  @Field(() => String, { description: 'labourProductivity or totalFactorProductivity.' })
  variable!: string;

  @Field(() => Float, { description: 'In percent, over the whole sample.' })
  percent!: number;

  @Field(() => Float, { description: 'The compound rate, in percent a year.' })
  annualPercent!: number;
}

@ResultType('Labour and total factor productivity.')
class ProductivityResult extends MethodResult {
  @Field(() => [ProductivityObservation], { description: 'By period.' })
  rows!: ProductivityObservation[];

  @Field(() => [ProductivityGrowth], { description: 'One row for each index.' })
  growth!: ProductivityGrowth[];
}

const DAYS_PER_YEAR = 365.25;

function growthOf(
  variable: string,
  index: Float64Array,
  { frequency, ordinals }: Calendar,
): ProductivityGrowth {
  const years =
    (ordinals[ordinals.length - 1] - ordinals[0]) /
    (frequency === 'DAILY' ? DAYS_PER_YEAR : PERIODS_PER_YEAR[frequency]);
  const ratio = index[index.length - 1] / index[0];
  return { variable, percent: 100 * (ratio - 1), annualPercent: 100 * (ratio ** (1 / years) - 1) };
}

export const productivityMethod = defineMethod({
  name: 'productivity',
  description:
    'Output per unit of labour, and total factor productivity as the Solow residual, under constant returns and a fixed capital share.',
  input: ProductivityInput,
  result: ProductivityResult,
  yields: TIME_SERIES,
  charts: [
    {
      title: 'Productivity',
      mark: 'LINE',
      rows: 'rows',
      x: 'date',
      y: ['labourProductivity', 'totalFactorProductivity'],
    },
  ],
  example: {
    dataset: 'sample-monthly',
    output: 'output',
    labour: 'hours',
    capital: 'electricity',
    capitalShare: 0.4,
  },
  async run(input, context) {
    const share = input.capitalShare ?? 0;
    if ((input.capital === undefined) !== (input.capitalShare === undefined) || share < 0 || share > 1) {
      throw new TramaError(
        'BAD_INPUT',
        'Give "capital" and a "capitalShare" from 0 to 1 together, or neither.',
      );
    }
    const sample = await openSample(input, context, [
      input.output,
      input.labour,
      ...(input.capital === undefined ? [] : [input.capital]),
    ]);
    checkObservations(sample.ordinals.length, 2, 'The growth of productivity');
    for (const term of sample.terms) checkPositiveTerm(sample, term);
    const [output, labour, ...rest] = sample.terms.map(({ values }) =>
      values.map((value) => value / values[0]),
    );
    const perWorker = output.map((value, t) => (100 * value) / labour[t]);
    // The residuals Δln Y - θ Δln K - (1 - θ) Δln L add up to the log of this index.
    const total = rest
      .at(0)
      ?.map((capital, t) => (100 * output[t]) / (capital ** share * labour[t] ** (1 - share)));
    const residuals = total?.map((value, t) => (t === 0 ? NaN : Math.log(value / total[t - 1])));
    return {
      rows: Array.from(perWorker, (labourProductivity, t) => ({
        ...periodRowAt(sample, t),
        labourProductivity,
        totalFactorProductivity: total?.[t] ?? null,
        solowResidual: residuals && t > 0 ? residuals[t] : null,
      })),
      growth: [
        growthOf('labourProductivity', perWorker, sample),
        ...(total ? [growthOf('totalFactorProductivity', total, sample)] : []),
      ],
      yielded: collectionOf(sample, {
        labourProductivity: ['Labour productivity', `${periodOfRow(sample, 0)} = 100`, perWorker],
        totalFactorProductivity: ['Total factor productivity', `${periodOfRow(sample, 0)} = 100`, total],
        solowResidual: ['Solow residual', 'log change', residuals],
      }),
      notes: [
        ...sample.notes,
        note(
          'END_POINTS',
          'Growth compares the first period with the last, so a season or a slump in either shows in it.',
        ),
      ],
    };
  },
});
