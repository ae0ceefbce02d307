import { listSome, note, TramaError, type Note } from '@trama/model';
import { NumericalError } from '@trama/numerics';
import type { Basis, Information } from '../data/information';
import type { Track } from '../data/track';

export type ModelName =
  | 'TWO_STEP'
  | 'DYNAMIC_FACTOR'
  | 'BRIDGE'
  | 'COMBINATION'
  | 'INDICATOR'
  | 'MEAN'
  | 'LAST_VALUE'
  | 'AUTOREGRESSION';

export interface Settings {
  basis: Basis;
  /** The ordinal of the first month of the sample. Rates may reach before it. */
  firstMonth: number;
  factors: number;
  commonShocks: number;
  factorLags: number;
  persistentErrors: boolean;
  differenced: boolean;
  smoothBackcasts: boolean;
  parameterUncertainty: boolean;
  tolerance: number;
  maxIterations: number;
  combine: ModelName[];
  pastPeriods: number;
  /** Called in long loops, where it may throw to cancel. */
  pulse(): void;
}

/** The error of `value` is `standardError` times Student's t with `degrees` of freedom. */
export interface Estimate {
  value: number;
  standardError: number;
  degrees: number;
  /** What a pooled estimate is made of. */
  parts?: Part[];
}

export interface Part {
  name: string;
  value: number;
  weight: number;
  /** The error whose inverse square sets the weight. */
  error: number | null;
}

export interface Details {
  factors: { month: number; factor: number; value: number; standardError: number }[];
  loadings: { key: string; factor: number; loading: number; noiseVariance: number; persistence: number }[];
  parameters: { name: string; value: number }[];
}

/** The value of one of a linear model's series in one of its periods. */
export interface Release {
  series: number;
  period: number;
}

/** A model whose estimate is linear in its rates while its parameters are held, so news splits exactly. */
export interface LinearView {
  /** One for each track of the rates. */
  keys: string[];
  ratesOf(information: Information): Track[];
  estimate(rates: readonly Track[], period: number): number;
  /** What the model expects of values that come after the ends of the rates, in order of time. */
  expected(rates: readonly Track[], releases: readonly Release[], period: number): number[];
}

/** A model with its parameters. It may be applied to other information than it was fitted on. */
export interface Fit {
  /** For a period after the last official one. */
  estimate(information: Information, period: number): Estimate;
  details?(information: Information, lastPeriod: number): Details;
  linear?: LinearView;
  notes: Note[];
}

export type Fitter = (information: Information, settings: Settings) => Fit;

const SHORTFALLS = new Set([
  'TOO_FEW_OBSERVATIONS',
  'NOT_CONVERGED',
  'NO_SOLUTION',
  'NO_VINTAGE',
  'CONSTANT',
]);

/** Whether an error says that the data of one day did not suffice, and not that the question is wrong. */
export function isShortfall(error: unknown): error is Error {
  return (error instanceof TramaError || error instanceof NumericalError) && SHORTFALLS.has(error.code);
}

/** The result, or the shortfall that prevented it. */
export function attempt<Value>(compute: () => Value): Value | Error {
  try {
    return compute();
  } catch (error) {
    if (isShortfall(error)) return error;
    throw error;
  }
}

export function leftOut(model: string, reason: string, keys: readonly string[]): Note[] {
  const message = `The ${model} leaves out ${reason}: ${listSome(keys.map((key) => `"${key}"`))}.`;
  return keys.length > 0 ? [note('LEFT_OUT', message)] : [];
}

/**
 * Weights estimates by the inverse squares of `error`, or equally without them. Their errors are mostly the same
 * error, so the standard error is the weighted mean of theirs: exact if they move together, too large otherwise.
 */
export function pooled(
  members: readonly { name: string; estimate: Estimate; error: number | null }[],
): Estimate {
  const precisions = members.map(({ error }) => 1 / Math.max(error ?? 1, 1e-12) ** 2);
  const total = precisions.reduce((a, b) => a + b);
  const meanOf = (field: 'value' | 'standardError'): number =>
    members.reduce((mean, { estimate }, at) => mean + (precisions[at] / total) * estimate[field], 0);
  return {
    value: meanOf('value'),
    standardError: meanOf('standardError'),
    degrees: total / members.reduce((sum, { estimate }, at) => sum + precisions[at] / estimate.degrees, 0),
    parts: members.map(({ name, estimate, error }, at) => ({
      name,
      value: estimate.value,
      weight: precisions[at] / total,
      error,
    })),
  };
}
