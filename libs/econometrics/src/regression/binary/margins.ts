// Averages over the sample of probabilities and of their slopes, each with its gradient for the delta method.
import { times, addScaled, dot, rowView, sum, type Matrix } from '@trama/numerics';
import { INTERCEPT } from '../../common';
import { indexOf, type BinaryModel, type BinaryProblem } from './likelihood';
import type { DesignVariables, Sloped } from './variables';

export interface Margin {
  estimate: number;
  /** With respect to the coefficients. */
  gradient: number[];
}

export interface MarginalEffect extends Margin {
  term: string;
  change: 'DERIVATIVE' | 'DISCRETE';
}

export type Estimated = BinaryProblem & BinaryModel;
type Changed = readonly (Sloped | undefined)[];

export function standardErrorOf({ gradient }: Margin, covariance: Matrix): number {
  return Math.sqrt(
    Math.max(
      0,
      dot(
        gradient,
        gradient.map((_, i) => dot(rowView(covariance, i), gradient)),
      ),
    ),
  );
}

/** The mean of F(x'b), with the changed terms in place of the observed ones. */
export function meanProbability({ link, terms, coefficients, weights }: Estimated, changed: Changed): Margin {
  const columns = terms.map(({ name, values }, j) => ({ name, values: changed[j]?.values ?? values }));
  const index = indexOf(columns, coefficients, weights.length);
  const total = sum(weights);
  const densities = times(index.map(link.density), weights);
  return {
    estimate: dot(index.map(link.probability), weights) / total,
    gradient: columns.map(({ values }) => dot(values, densities) / total),
  };
}

/** The mean of f(x'b) ∂(x'b)/∂v, given each term's slope with respect to v. */
function meanSlope(
  { link, terms, coefficients, index, weights }: Estimated,
  slopes: readonly (Float64Array | undefined)[],
): Margin {
  const total = sum(weights);
  const densities = index.map((value, at) => (link.density(value) * weights[at]) / total);
  const indexSlopes = new Float64Array(index.length);
  slopes.forEach((slope, j) => slope && addScaled(indexSlopes, coefficients[j], slope));
  const bends = index.map((value, at) => densities[at] * link.densityGrowth(value) * indexSlopes[at]);
  return {
    estimate: dot(densities, indexSlopes),
    gradient: terms.map(({ values }, j) => dot(bends, values) + (slopes[j] ? dot(densities, slopes[j]) : 0)),
  };
}

/** Each coefficient times the mean density, as if every term could move alone. */
export function effectsByTerm(model: Estimated): MarginalEffect[] {
  const ones = new Float64Array(model.index.length).fill(1);
  return model.terms.flatMap(({ name }, j) => {
    if (name === INTERCEPT) return [];
    const slopes = model.terms.map((_, other) => (other === j ? ones : undefined));
    return [{ term: name, change: 'DERIVATIVE', ...meanSlope(model, slopes) }];
  });
}

/** Each variable moves in every term that holds it. Categories and 0/1 variables jump from their base. */
export function effectsByVariable(model: Estimated, design: DesignVariables): MarginalEffect[] {
  return design.variables.flatMap(({ name, categories, values }): MarginalEffect[] => {
    const levels = categories ?? (values?.every((value) => value === 0 || value === 1) ? [0, 1] : undefined);
    if (!levels) {
      const slopes = design.termsAt(name).map((term) => term?.slopes);
      return [{ term: name, change: 'DERIVATIVE', ...meanSlope(model, slopes) }];
    }
    const [base, ...others] = levels.map((level) => meanProbability(model, design.termsAt(name, level)));
    return others.map(({ estimate, gradient }, at) => ({
      term: categories ? `${name}[${categories[at + 1]}]` : name,
      change: 'DISCRETE',
      estimate: estimate - base.estimate,
      gradient: gradient.map((slope, j) => slope - base.gradient[j]),
    }));
  });
}
