import { checkRange } from '@trama/model';
import { checkPositive, checkProperFraction, checkStoppingRule } from '@trama/plugin-sdk';
import type { Economy } from '../economy/economy';
import { checkRebated } from '../economy/open';
import { reformPolicy, regimeOf, type Regime } from '../solver/policy';
import type { TaxReformInput, ReformScenario } from './reform.input';

export interface Transition {
  transitionYears: number;
  delayYears: number;
}

/** A reform's input with its presets and defaults settled. */
export interface Plan extends Transition {
  /** Absent if the revenue-neutral rate is to be found. */
  rate?: number;
  discountFactor: number;
  /** The first year in which the reform is complete. */
  completion: number;
  horizon: number;
}

const SCENARIOS: Record<ReformScenario, Pick<Plan, 'rate' | 'transitionYears' | 'discountFactor'>> = {
  THESIS_1: { rate: 0.25, transitionYears: 10, discountFactor: 0.99 },
  THESIS_2: { rate: 0.269, transitionYears: 6, discountFactor: 0.99 },
  THESIS_3: { rate: 0.269, transitionYears: 10, discountFactor: 0.99 },
};
export const SETTLING_YEARS = 40;
const MOST_YEARS = 300;

export function planOf(input: TaxReformInput): Plan {
  const preset = input.scenario && SCENARIOS[input.scenario];
  const {
    rate = preset?.rate,
    transitionYears = preset?.transitionYears ?? 10,
    discountFactor = preset?.discountFactor ?? 0.96,
  } = input;
  const { delayYears, years } = input;
  checkStoppingRule(input, { tightest: 1e-11 });
  if (rate === undefined) checkRebated(input);
  else checkRange('rate', rate, 0, 1);
  checkRange('transitionYears', transitionYears, 0, 100);
  checkRange('delayYears', delayYears, 0, 100);
  checkRange('years', years, 1, MOST_YEARS);
  checkPositive('migrationElasticity', input.migrationElasticity);
  checkProperFraction('discountFactor', discountFactor);
  checkRange('mobilityRate', input.mobilityRate, 0, 1);
  checkRange('migrationRate', input.migrationRate, 0, 1);
  checkRange('nonEmploymentShare', input.nonEmploymentShare, 0, 0.99);
  const completion = delayYears + Math.max(1, transitionYears);
  const horizon = input.horizon ?? Math.max(years, completion + SETTLING_YEARS);
  checkRange('horizon', horizon, Math.max(years, completion + 1), MOST_YEARS);
  return { rate, transitionYears, delayYears, discountFactor, completion, horizon };
}

/** The completed share of the transition (φ). */
export function phaseOf({ transitionYears, delayYears }: Transition, year: number): number {
  return Math.min(1, Math.max(0, (year - delayYears) / Math.max(1, transitionYears)));
}

/** The regime of each year. Years in the same phase share one. */
export function regimesOf(
  economy: Economy,
  today: Regime,
  rates: Float64Array,
  transition: Transition,
): (year: number) => Regime {
  const byPhase = new Map([[0, today]]);
  return (year) => {
    const phase = phaseOf(transition, year);
    const regime = byPhase.get(phase) ?? regimeOf(economy, reformPolicy(economy, today.policy, rates, phase));
    byPhase.set(phase, regime);
    return regime;
  };
}
