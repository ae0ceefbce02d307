// Tests that choose between pooled, fixed and random effects.
import { dot, factorLu, matrixOf, NumericalError } from '@trama/numerics';
import {
  chiSquareTest,
  covarianceOf,
  fitLinear,
  fTest,
  groupSums,
  independentTerms,
  plainTest,
  residualSquaresOn,
  sumOfSquares,
  waldOfLast,
  type CovarianceChoice,
  type LinearModel,
  type TestRow,
} from '../common';
import type { Panel } from './panel';
import { remainderOf, withinOf } from './within';

/** The F test of the fixed effects against the pooled model, which keeps any period effects. */
export function unitEffectsTest(
  { equation, periods, hasPeriodEffects }: Panel,
  fixed: LinearModel,
): TestRow | undefined {
  const { response, exogenous } = equation;
  const { absorbed, apply } = hasPeriodEffects
    ? withinOf(periods)
    : { absorbed: 0, apply: (values: Float64Array) => values };
  const terms = independentTerms(exogenous.flatMap((term) => remainderOf(term, apply) ?? []));
  const restrictions = response.values.length - absorbed - terms.length - fixed.degreesOfFreedom;
  if (restrictions < 1) return undefined;
  const gain = (residualSquaresOn(terms, apply(response.values)) - fixed.residualSumOfSquares) / restrictions;
  const label = { test: 'UNIT_EFFECTS', hypothesis: 'All units have the same intercept.' };
  return fTest(
    label,
    gain / (fixed.residualSumOfSquares / fixed.degreesOfFreedom),
    restrictions,
    fixed.degreesOfFreedom,
  );
}

/** Breusch and Pagan's multiplier test on the pooled residuals, in Baltagi and Li's form for unbalanced panels. */
export function unitVarianceTest({ units }: Panel, pooled: LinearModel): TestRow | undefined {
  const size = units.of.length;
  const pairs = sumOfSquares(units.sizes) - size;
  if (pairs === 0) return undefined;
  const excess = sumOfSquares(groupSums(units, pooled.residuals)) / pooled.residualSumOfSquares - 1;
  const label = { test: 'UNIT_VARIANCE', hypothesis: 'The unit effects have no variance.' };
  return chiSquareTest(label, (size * excess) ** 2 / (2 * pairs), 1);
}

const UNRELATED = 'The unit effects are unrelated to the predictors, so random effects are consistent.';

/** d' (V_fixed - V_random)⁻¹ d over the slopes that both estimate, with classical covariances. */
export function hausmanTest(fixed: LinearModel, random: LinearModel): TestRow | undefined {
  const shared = fixed.terms.map(({ name }) => random.terms.findIndex((term) => term.name === name));
  if (shared.length === 0) return undefined;
  const [wide, narrow] = [covarianceOf(fixed).matrix, covarianceOf(random).matrix];
  const gaps = fixed.coefficients.map((value, i) => value - random.coefficients[shared[i]]);
  const difference = shared.map((row, i) =>
    shared.map(
      (column, j) => wide.values[i * wide.columns + j] - narrow.values[row * narrow.columns + column],
    ),
  );
  let statistic;
  try {
    statistic = dot(gaps, factorLu(matrixOf(difference)).solve(gaps));
  } catch (error) {
    if (error instanceof NumericalError) return undefined;
    throw error;
  }
  if (statistic >= 0)
    return chiSquareTest({ test: 'HAUSMAN', hypothesis: UNRELATED }, statistic, shared.length);
  return plainTest(
    { test: 'HAUSMAN', hypothesis: `${UNRELATED} A negative statistic has no p-value: see MUNDLAK.` },
    statistic,
  );
}

/** The same question by regression, which holds under any kind of errors: the within terms join the random-effects model. */
export function mundlakTest(
  { equation, units }: Panel,
  random: LinearModel,
  choice: CovarianceChoice,
): TestRow | undefined {
  const within = equation.exogenous.flatMap((term) => remainderOf(term, withinOf(units).apply) ?? []);
  const terms = independentTerms([...random.terms, ...within]);
  const model = fitLinear(random.response, terms);
  const covariance = covarianceOf(model, { kind: choice.kind, clusters: choice.clusters });
  return waldOfLast(
    { test: 'MUNDLAK', hypothesis: UNRELATED },
    model,
    covariance,
    terms.length - random.terms.length,
  );
}
