import { DatasetField, defineEnum, Field, Float, InputType, Int, TABLE } from '@trama/plugin-sdk';
import { PolicyInput } from '../inputs';

export const ReformScenario = defineEnum(
  'ReformScenario',
  'A preset from the tax reform thesis. Each has a discount factor of 0.99.',
  {
    THESIS_1: 'A rate of 25%, phased in over 10 years.',
    THESIS_2: 'A rate of 26.9%, phased in over 6 years.',
    THESIS_3: 'A rate of 26.9%, phased in over 10 years.',
  },
);
export type ReformScenario = keyof typeof ReformScenario;

export const RevenueHorizon = defineEnum('RevenueHorizon', 'When a revenue-neutral rate meets its target.', {
  STATIC: 'In the base year, with the reform complete and workers where they are. The quickest.',
  AFTER_TRANSITION: 'In the year after the transition ends.',
  DISCOUNTED: 'In the discounted sum of all years.',
});
export type RevenueHorizon = keyof typeof RevenueHorizon;

@InputType()
export class TaxReformInput extends PolicyInput {
  @Field(() => ReformScenario, {
    nullable: true,
    description: 'A preset for rate, transitionYears and discountFactor. Each of them overrides it.',
  })
  scenario?: ReformScenario;

  @Field(() => Float, {
    nullable: true,
    description:
      'The new value-added tax, as a tax-exclusive fraction: 0.25 is 25%. Without it or a scenario, the ' +
      'revenue-neutral rate is found.',
  })
  rate?: number;

  @Field(() => Int, {
    nullable: true,
    description: 'The years over which the old taxes give way to the new, in equal steps. By default 10.',
  })
  transitionYears?: number;

  @Field(() => Int, { description: 'The years for which the reform is known before its first step.' })
  delayYears: number = 0;

  @Field(() => Int, { description: 'How many years after the base year to report.' })
  years: number = 20;

  @Field(() => Int, {
    nullable: true,
    description:
      'How many years to solve. By default 40 beyond the end of the transition, and at least `years`.',
  })
  horizon?: number;

  @Field(() => RevenueHorizon, { description: 'When a revenue-neutral rate meets its target.' })
  revenueHorizon: RevenueHorizon = RevenueHorizon.STATIC;

  @DatasetField(TABLE, {
    nullable: true,
    description:
      "One year's moves, stayers included, in the columns originRegion, originSector, destinationRegion, " +
      'destinationSector and workers. An empty sector is non-employment. Without it, a gravity-based ' +
      'stand-in is used.',
  })
  migration?: string;

  @Field(() => Float, {
    description: 'How strongly moves answer to differences in lifetime value: 1/ν. Positive.',
  })
  migrationElasticity: number = 0.1131;

  @Field(() => Float, {
    nullable: true,
    description: 'The weight of next year against this one, between 0 and 1. By default 0.96.',
  })
  discountFactor?: number;

  @Field(() => Float, {
    description: 'For the stand-in: the fraction of people who choose their market afresh each year.',
  })
  mobilityRate: number = 0.3;

  @Field(() => Float, {
    description: 'For the stand-in: the fraction of people who change region each year.',
  })
  migrationRate: number = 0.01;

  @Field(() => Float, {
    description: "For the stand-in: the fraction of each region's people who are not employed.",
  })
  nonEmploymentShare: number = 0.3;

  @Field(() => Float, {
    description:
      'The largest change in any lifetime value, in log points, at which a path has converged. Each year ' +
      'is solved 100 times tighter.',
  })
  tolerance: number = 1e-6;
}
