import { CodeIndex, TramaError } from '@trama/model';
import type { Matrix } from '@trama/numerics';
import { estimateRowMaker } from '../../common';
import type { ProbabilityCurve, ProbabilityPoint } from './binary.types';
import { meanProbability, standardErrorOf, type Estimated } from './margins';
import type { DesignVariables, Variable } from './variables';

const GRID_POINTS = 21;
const MOST_POINTS = 1000;

/** The mean probability if every row had each value of the variable in turn, and kept its other values. */
export function probabilityCurve(
  model: Estimated,
  design: DesignVariables,
  curve: ProbabilityCurve,
  covariance: Matrix,
  level: number,
): ProbabilityPoint[] {
  const labels = design.variables.map((variable) => ({ ...variable, code: variable.name }));
  const variable = new CodeIndex(labels, 'variable of the model').get(curve.variable);
  const rowOf = estimateRowMaker(Infinity, level);
  return settingsOf(variable, curve.values).map((setting) => {
    const changed = design.termsAt(variable.name, setting);
    if (changed.some((term) => term?.values.some((value) => !Number.isFinite(value)))) {
      throw new TramaError('BAD_INPUT', `The model is undefined where "${variable.name}" is ${setting}.`);
    }
    const margin = meanProbability(model, changed);
    const { standardError, lower, upper } = rowOf(
      variable.name,
      margin.estimate,
      standardErrorOf(margin, covariance),
    );
    return {
      variable: variable.name,
      value: typeof setting === 'number' ? setting : null,
      category: typeof setting === 'string' ? setting : null,
      probability: margin.estimate,
      standardError,
      lower: Math.max(0, lower),
      upper: Math.min(1, upper),
    };
  });
}

function settingsOf(
  { name, categories, values }: Variable,
  given?: readonly number[],
): readonly (string | number)[] {
  if (categories) {
    if (!given) return categories;
    throw new TramaError('BAD_INPUT', `"${name}" is categorical, so its curve takes no "values".`);
  }
  if (given && given.length > MOST_POINTS)
    throw new TramaError('TOO_LARGE', `A curve may have ${MOST_POINTS} points.`);
  if (given) return given;
  const distinct = [...Float64Array.from(new Set(values)).sort()];
  if (distinct.length <= GRID_POINTS) return distinct;
  const [low, high] = [distinct[0], distinct[distinct.length - 1]];
  return Array.from({ length: GRID_POINTS }, (_, at) => low + ((high - low) * at) / (GRID_POINTS - 1));
}
