import { isValues } from '../../forms/input-values';

export const REFORM_METHOD = { name: 'equilibrium.reform', inputType: 'TaxReformInput' };

export const PRESETS = ['THESIS_1', 'THESIS_2', 'THESIS_3'];

/** What the form holds. An empty name is no table. */
export interface Reform {
  /** `NEUTRAL`, `CHOSEN` or a preset. */
  plan: string;
  percent?: number;
  transitionYears?: number;
  years?: number;
  closure: string;
  taxRates: string;
  migration: string;
}

export const FIRST_REFORM: Reform = {
  plan: 'NEUTRAL',
  percent: 25,
  transitionYears: 10,
  years: 20,
  closure: 'REBATE',
  taxRates: '',
  migration: '',
};

/** The reform in an address, or undefined if it is damaged. */
export function reformOf(json: unknown): Reform | undefined {
  if (!isValues(json)) return undefined;
  const isSound = Object.entries(FIRST_REFORM).every(
    ([name, first]) => typeof json[name] === typeof first || (typeof first === 'number' && !(name in json)),
  );
  return isSound ? (json as unknown as Reform) : undefined;
}

/** Fields that the form hides are not sent, since a rate or a transition would override a preset. */
export function inputOf(dataset: string, reform: Reform): object {
  const { plan, percent, transitionYears, years, closure, taxRates, migration } = reform;
  const rate =
    plan === 'CHOSEN' && percent !== undefined ? Number((percent / 100).toPrecision(12)) : undefined;
  return {
    dataset,
    ...(PRESETS.includes(plan) ? { scenario: plan } : { rate, transitionYears }),
    years,
    taxClosure: closure,
    taxRates: taxRates || undefined,
    migration: migration || undefined,
  };
}
