import { isValues } from '../../forms/input-values';
import { t } from '../../locale/language';

export interface Shock {
  region?: string;
  sector?: string;
  amount?: number;
}

export interface Scenario {
  closure: string;
  propensityToConsume?: number;
  shocks: Shock[];
}

export const scenarioName = (at: number): string => `${t('Scenario', 'Cenário')} ${'AB'[at]}`;

/** The one or two scenarios in an address; undefined if it holds something else. */
export function scenariosOf(json: unknown): Scenario[] | undefined {
  const isShock = (shock: unknown): boolean =>
    isValues(shock) &&
    typeof shock.amount === 'number' &&
    typeof shock.sector === 'string' &&
    typeof (shock.region ?? '') === 'string';
  const isScenario = (scenario: unknown): scenario is Scenario =>
    isValues(scenario) &&
    typeof scenario.closure === 'string' &&
    Array.isArray(scenario.shocks) &&
    scenario.shocks.every(isShock);
  return Array.isArray(json) && [1, 2].includes(json.length) && json.every(isScenario) ? json : undefined;
}
