import { note, TramaError } from '@trama/model';
import { sum } from '@trama/numerics';
import {
  checkPositive,
  checkWhole,
  defineMethod,
  Field,
  Float,
  InputType,
  Int,
  MethodResult,
  ObjectType,
  PeriodRow,
  ResultType,
  TIME_SERIES,
} from '@trama/plugin-sdk';
import { checkVaries, correlation, isConstant, mean, standardDeviation, periodOfRow } from '../../common';
import { checkList, openSample, TimeSeriesInput } from '../input';
import { hodrickPrescottCycle, smoothingFor } from '../transform/hodrick-prescott';
import { periodRowAt, positionOfPeriod } from '../transform/read-terms';
import { collectionOf } from './yielded';

@InputType()
class VolatilityShocksInput extends TimeSeriesInput {
  @Field(() => String, {
    description: 'The term of volatility. From daily prices, monthly(diff(log(price)), sd).',
  })
  variable!: string;

  @Field(() => Float, {
    nullable: true,
    description:
      'The smoothness of the trend. By default 100 for years, 1600 for quarters and 14400 for months.',
  })
  lambda?: number;

  @Field(() => Float, { description: 'How many standard deviations above its mean the cycle must lie.' })
  threshold: number = 1.65;

  @Field(() => [String], {
    nullable: true,
    description: 'The periods of known events, to compare with the shocks.',
  })
  events?: string[];

  @Field(() => Int, { description: 'How many periods on either side of an event are searched for its peak.' })
  eventWindow: number = 6;
}

@ObjectType({ description: 'Volatility in one period.' })
class VolatilityObservation extends PeriodRow {
  @Field(() => Float, { description: 'In the unit of the term.' })
  value!: number;

  @Field(() => Float, { description: 'Its distance from the trend.' })
  cycle!: number;

  @Field(() => Float, { description: 'The cycle above which there is a shock.' })
  cutoff!: number;

  @Field(() => Int, { description: '1 for a shock, or else 0.' })
  shock!: number;
}

@ObjectType({ description: 'A known event, and the peak of volatility near it.' })
class VolatilityEvent extends PeriodRow {
  @Field(() => String, { description: 'The period in its window with the highest cycle.' })
  peak!: string;

  @Field(() => Int, { description: 'Periods from the event to the peak. Below zero, the peak came first.' })
  delay!: number;

  @Field(() => Boolean, { description: 'Whether the peak is a shock.' })
  isShock!: boolean;
}

@ResultType('The periods of unusually high volatility.')
class VolatilityShocksResult extends MethodResult {
  @Field(() => Int, { description: 'How many periods are shocks.' })
  shockPeriods!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'Between the dummies of shocks and of events. Null without events.',
  })
  eventCorrelation!: number | null;

  @Field(() => [VolatilityObservation], { description: 'By period.' })
  rows!: VolatilityObservation[];

  @Field(() => [VolatilityEvent], { description: 'In the order given.' })
  events!: VolatilityEvent[];
}

export const volatilityShocksMethod = defineMethod({
  name: 'volatilityShocks',
  description:
    'Marks the periods in which volatility stands far above its Hodrick-Prescott trend, as Bloom (2009) dates shocks ' +
    'of uncertainty. It yields the series "shock" for a VAR.',
  input: VolatilityShocksInput,
  result: VolatilityShocksResult,
  yields: TIME_SERIES,
  charts: [
    { title: 'The cycle of volatility', mark: 'LINE', rows: 'rows', x: 'date', y: ['cycle', 'cutoff'] },
  ],
  example: { dataset: 'sample-monthly', variable: 'volatility' },
  async run(input, context) {
    const { threshold, events = [], eventWindow } = input;
    checkList('events', events, 0);
    checkWhole('eventWindow', eventWindow, 0);
    checkPositive('threshold', threshold);
    const sample = await openSample(input, context, [input.variable]);
    const { values } = sample.terms[0];
    const lambda = smoothingFor(sample.frequency, input.lambda);
    const cycle = hodrickPrescottCycle(values, lambda);
    checkVaries(`cycle(${input.variable})`, cycle);
    const cutoff = mean(cycle) + threshold * standardDeviation(cycle);
    const shock = cycle.map((value) => Number(value > cutoff));
    if (sum(shock) === 0) {
      throw new TramaError(
        'CONSTANT',
        `"${input.variable}" never lies ${threshold} standard deviations above its trend. Lower "threshold".`,
      );
    }
    const positions = events.map((text) => positionOfPeriod(sample, text));
    const event = events.length > 0 ? shock.map((_, at) => Number(positions.includes(at))) : undefined;
    return {
      shockPeriods: sum(shock),
      eventCorrelation: event && !isConstant(event) ? correlation(shock, event) : null,
      rows: Array.from(values, (value, at) => ({
        ...periodRowAt(sample, at),
        value,
        cycle: cycle[at],
        cutoff,
        shock: shock[at],
      })),
      events: positions.map((at) => {
        const first = Math.max(0, at - eventWindow);
        const peak = cycle.indexOf(Math.max(...cycle.subarray(first, at + eventWindow + 1)), first);
        return {
          ...periodRowAt(sample, at),
          peak: periodOfRow(sample, peak),
          delay: peak - at,
          isShock: shock[peak] === 1,
        };
      }),
      yielded: collectionOf(sample, {
        shock: ['Volatility shock', '0 or 1', shock],
        volatilityCycle: ['Cycle of volatility', undefined, cycle],
        event: ['Known event', '0 or 1', event],
      }),
      notes: [...sample.notes, note('HP_FILTER', `The cycle is Hodrick-Prescott, with lambda ${lambda}.`)],
    };
  },
});
