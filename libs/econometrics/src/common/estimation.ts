// From a regression's input to its covariance and its Wald tests, alike for every estimator.
import { didYouMean, TramaError } from '@trama/model';
import type { Progress } from '@trama/plugin-sdk';
import { bootstrapCovariance, type Refit } from './bootstrap';
import { covarianceOf, type Covariance, type CovarianceChoice } from './covariance';
import type { Frame } from './frame';
import type { Groups } from './groups';
import { waldTest } from './inference';
import type { CovarianceKind, EstimationInput, RegressionInput } from './input.types';
import { INTERCEPT, interceptOf, type Term } from './linear-model';
import type { TestRow } from './result.types';
import { expandTerms, type DesignTerm } from './terms';

export interface ErrorPlan {
  /** For a bootstrap, the sandwich that it corresponds to, which auxiliary tests use. */
  choice: CovarianceChoice;
  resampling?: { draws: number; seed: number };
}

type ErrorOptions = Pick<EstimationInput, 'covariance' | 'clusterColumn' | 'bandwidth' | 'draws' | 'seed'>;

/** `clusters` are used when the kind takes clusters and the input names none. */
export function planErrors(
  frame: Frame,
  { covariance, clusterColumn, bandwidth, draws, seed }: ErrorOptions,
  defaults: { kind?: CovarianceKind; clusters?: Groups } = {},
): ErrorPlan {
  const kind = covariance ?? (clusterColumn === undefined ? (defaults.kind ?? 'CLASSICAL') : 'CLUSTERED');
  const takesClusters = kind === 'CLUSTERED' || kind === 'BOOTSTRAP';
  if (clusterColumn !== undefined && !takesClusters) {
    throw new TramaError(
      'BAD_INPUT',
      `"clusterColumn" goes with CLUSTERED or BOOTSTRAP errors, not with ${kind}.`,
    );
  }
  if (bandwidth !== undefined && kind !== 'NEWEY_WEST') {
    throw new TramaError('BAD_INPUT', `"bandwidth" goes with NEWEY_WEST errors, not with ${kind}.`);
  }
  const clusters =
    clusterColumn === undefined
      ? takesClusters
        ? defaults.clusters
        : undefined
      : frame.groups(clusterColumn);
  if (kind !== 'BOOTSTRAP') return { choice: { kind, clusters, bandwidth } };
  return { choice: { kind: clusters ? 'CLUSTERED' : 'HC1', clusters }, resampling: { draws, seed } };
}

export function plannedCovariance(
  model: Parameters<typeof covarianceOf>[0],
  { choice, resampling }: ErrorPlan,
  refit: Refit,
  progress: Progress,
): Covariance {
  if (!resampling) return covarianceOf(model, choice);
  const { residuals, degreesOfFreedom } = model;
  const plan = { size: residuals.length, degreesOfFreedom, clusters: choice.clusters, ...resampling };
  return bootstrapCovariance(refit, plan, progress);
}

/** The columns of a model, the intercept first, and those that each predictor gave. */
export interface Design extends ReturnType<typeof expandTerms> {
  predictors: readonly string[];
  terms: DesignTerm[];
}

export function designOf(frame: Frame, predictors: readonly string[], hasIntercept: boolean): Design {
  if (predictors.length === 0 && !hasIntercept) throw new TramaError('BAD_INPUT', 'The model has no terms.');
  const expanded = expandTerms(frame, predictors, hasIntercept);
  const intercept = hasIntercept ? [{ ...interceptOf(frame.size), parts: [] }] : [];
  return { ...expanded, predictors, terms: [...intercept, ...expanded.byPredictor.flat()] };
}

/** The positions of the predictors that `jointTest` names. */
export function jointPredictors(
  predictors: readonly string[],
  { jointTest = [] }: Pick<RegressionInput, 'jointTest'>,
): number[] {
  return [...new Set(jointTest)].map((name) => {
    if (predictors.includes(name)) return predictors.indexOf(name);
    throw new TramaError(
      'UNKNOWN_CODE',
      `"${name}" in jointTest is not a predictor.${didYouMean(name, predictors)}`,
    );
  });
}

/** Wald tests of all the slopes, of each predictor that has several columns, and of the `joint` predictors. */
export function coefficientTests(
  model: { terms: readonly Term[]; coefficients: Float64Array },
  covariance: Covariance,
  { predictors, byPredictor }: Design,
  joint: readonly number[],
): TestRow[] {
  const names = model.terms.map(({ name }) => name);
  const test = (code: string, hypothesis: string, terms: readonly Term[]): TestRow | undefined =>
    waldTest(
      { test: code, hypothesis },
      model.coefficients,
      covariance,
      terms.map(({ name }) => names.indexOf(name)),
    );
  return [
    test(
      'SLOPES',
      'Every slope is zero.',
      model.terms.filter(({ name }) => name !== INTERCEPT),
    ),
    ...byPredictor.map((terms, at) =>
      terms.length > 1 ? test('CATEGORIES', `"${predictors[at]}" has no effect.`, terms) : undefined,
    ),
    test(
      'JOINT',
      `None of ${joint.map((at) => `"${predictors[at]}"`).join(', ')} has an effect.`,
      joint.flatMap((at) => byPredictor[at]),
    ),
  ].filter((row) => row !== undefined);
}
