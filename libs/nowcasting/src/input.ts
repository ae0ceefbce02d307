import { checkList } from '@trama/econometrics';
import { firstDayOf, parsePeriod, TramaError } from '@trama/model';
import { studentT } from '@trama/numerics';
import { checkProperFraction, checkStoppingRule, checkWhole } from '@trama/plugin-sdk';
import { monthOf } from './data/days';
import type { Information } from './data/information';
import { labelOf, lastOf, stepOf } from './data/track';
import type { NowcastingInput, NowcastingIntervalInput } from './input.types';
import type { Estimate, Settings } from './models/model';

const MOST_FACTORS = 8;
/** How far past the day of the data a period may lie. */
export const MOST_MONTHS_AHEAD = 120;

export function settingsOf(
  input: NowcastingInput & Partial<NowcastingIntervalInput>,
  pulse: () => void,
): Settings {
  const { factors, commonShocks = factors, parameterUncertainty = false } = input;
  checkList(
    'indicators',
    input.indicators.map(({ term }) => term),
  );
  checkList('combine', input.combine, 2);
  checkWhole('factors', factors, 1, MOST_FACTORS);
  checkWhole('commonShocks', commonShocks, 1, factors);
  checkWhole('factorLags', input.factorLags, 1, 12);
  checkWhole('pastPeriods', input.pastPeriods, 0, 100);
  checkStoppingRule(input, { loosest: 0.1 });
  if (input.level !== undefined) checkProperFraction('level', input.level);
  if (input.combine.includes('COMBINATION'))
    throw new TramaError('BAD_INPUT', '"combine" cannot list COMBINATION itself.');
  if (input.targetTransform === 'CUMULATED')
    throw new TramaError('BAD_INPUT', '"targetTransform" must be GROWTH or NONE.');
  if (input.differenced && input.basis !== 'YEAR_ON_YEAR')
    throw new TramaError(
      'BAD_INPUT',
      '"differenced" applies to year-on-year rates, and "basis" is PERIOD_ON_PERIOD.',
    );
  const firstMonth = input.from === undefined ? -Infinity : monthOf(firstDayOf(parsePeriod(input.from)));
  return { ...input, commonShocks, parameterUncertainty, firstMonth, pulse };
}

/** The ordinal of a period of the target, written in the argument `name`. */
export function targetPeriodOf({ target, targetKey }: Information, name: string, text: string): number {
  const { frequency, ordinal } = parsePeriod(text);
  if (frequency === target.frequency) return ordinal;
  throw new TramaError(
    'BAD_INPUT',
    `"${name}" is ${text}, and "${targetKey}" is ${target.frequency.toLowerCase()}. Write it as ${labelOf(target, lastOf(target))}.`,
  );
}

/** The period of the target that holds the day of the information. */
export function currentPeriodOf({ target, date }: Information): number {
  return Math.floor(monthOf(date) / stepOf(target));
}

export function intervalOf(
  { value, standardError, degrees }: Estimate,
  level: number,
): { lower: number; upper: number } {
  const reach = standardError * studentT(degrees).upperQuantile((1 - level) / 2);
  return { lower: value - reach, upper: value + reach };
}
