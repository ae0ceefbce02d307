import { PERIODS_PER_YEAR, TramaError } from '@trama/model';
import { defineEnum } from '@trama/plugin-sdk';
import { interceptOf, type Calendar, type Term } from '../common';

export const DeterministicTerms = defineEnum(
  'DeterministicTerms',
  'The terms of a model that are not random.',
  {
    NONE: 'Neither a constant nor a trend.',
    CONSTANT: 'A constant.',
    TREND: 'A constant and a linear trend, which is 1 in the first period of the sample.',
  },
);
export type DeterministicTerms = keyof typeof DeterministicTerms;

export const LagCriterion = defineEnum('LagCriterion', 'How the number of lags is chosen.', {
  AIC: "Akaike's criterion, which leans to more lags.",
  BIC: "Schwarz's criterion, which leans to fewer.",
  HQ: "Hannan and Quinn's criterion, between the two.",
});
export type LagCriterion = keyof typeof LagCriterion;

/** What a criterion adds to ln det Σ for each coefficient. */
export function penaltyOf(criterion: LagCriterion, observations: number): number {
  return (
    { AIC: 2, BIC: Math.log(observations), HQ: 2 * Math.log(Math.log(observations)) }[criterion] /
    observations
  );
}

export function deterministicTerms(kind: DeterministicTerms, size: number): Term[] {
  const trend = { name: '(trend)', values: new Float64Array(size).map((_, t) => t + 1) };
  return { NONE: [], CONSTANT: [interceptOf(size)], TREND: [interceptOf(size), trend] }[kind];
}

/** A dummy for each quarter or month but the first. They are centred, so that they add no drift. */
export function seasonalTerms({ frequency, ordinals }: Calendar): Term[] {
  if (frequency === 'DAILY' || frequency === 'ANNUAL') {
    throw new TramaError(
      'BAD_INPUT',
      `"seasonalDummies" needs quarters or months, and the series are ${frequency.toLowerCase()}.`,
    );
  }
  const seasons = PERIODS_PER_YEAR[frequency];
  return Array.from({ length: seasons - 1 }, (_, at) => ({
    name: `season[${at + 2}]`,
    values: ordinals.map((ordinal) => Number(ordinal % seasons === at + 1) - 1 / seasons),
  }));
}
