// Tests of a panel's idiosyncratic errors.
import { times } from '@trama/numerics';
import {
  centred,
  chiSquareTest,
  covarianceOf,
  fitLinear,
  fitsExactly,
  fTest,
  groupsAmong,
  independentTerms,
  mean,
  membersOf,
  pick,
  shortestStep,
  sumOfSquares,
  type LinearModel,
  type TestRow,
} from '../common';
import type { Panel } from './panel';
import { demean, remainderOf } from './within';

/** Greene's Σ (σᵢ² - σ²)² / Var(σᵢ²). A unit of under three periods has equal squared residuals, and is skipped. */
export function modifiedWaldTest(
  { units }: Panel,
  { residuals, residualSumOfSquares }: LinearModel,
): TestRow | undefined {
  const pooled = residualSumOfSquares / residuals.length;
  const parts = membersOf(units).flatMap((rows) => {
    const own = pick(residuals, rows);
    const squares = times(own, own);
    const variance = sumOfSquares(centred(squares)) / (rows.length * (rows.length - 1));
    return rows.length > 2 && variance > 1e-24 * pooled ** 2
      ? [(mean(squares) - pooled) ** 2 / variance]
      : [];
  });
  if (parts.length < 2) return undefined;
  const label = { test: 'MODIFIED_WALD', hypothesis: 'The errors have the same variance in every unit.' };
  return chiSquareTest(
    label,
    parts.reduce((total, part) => total + part),
    parts.length,
  );
}

/**
 * Uncorrelated errors have differences whose autocorrelation is -1/2. As in Drukker (2003), both regressions
 * have no intercept, and the slope is tested with errors clustered by unit.
 */
export function wooldridgeTest(panel: Panel): TestRow | undefined {
  const { equation, units, periods, hasPeriodEffects } = panel;
  const previous = previousRows(panel);
  const later = [...previous.keys()].filter((row) => previous[row] >= 0);
  const chained = later.filter((row) => previous[previous[row]] >= 0);
  if (chained.length === 0) return undefined;
  const laterPeriods = groupsAmong(periods, later);
  const difference = (values: Float64Array): Float64Array => {
    const changes = Float64Array.from(later, (row) => values[row] - values[previous[row]]);
    return hasPeriodEffects ? demean(laterPeriods, changes) : changes;
  };
  const terms = independentTerms(equation.exogenous.flatMap((term) => remainderOf(term, difference) ?? []));
  const differenced = fitLinear(
    { name: equation.response.name, values: difference(equation.response.values) },
    terms,
  );
  if (fitsExactly(differenced)) return undefined;

  const residuals = new Float64Array(previous.length);
  later.forEach((row, at) => (residuals[row] = differenced.residuals[at]));
  const lagged = {
    name: 'lagged residual',
    values: pick(
      residuals,
      chained.map((row) => previous[row]),
    ),
  };
  const model = fitLinear({ name: 'residual', values: pick(residuals, chained) }, [lagged]);
  const { matrix, degreesOfFreedom } = covarianceOf(model, {
    kind: 'CLUSTERED',
    clusters: groupsAmong(units, chained),
  });
  const label = { test: 'WOOLDRIDGE', hypothesis: 'The errors have no first-order autocorrelation.' };
  return matrix.values[0] > 0
    ? fTest(label, (model.coefficients[0] + 0.5) ** 2 / matrix.values[0], 1, degreesOfFreedom)
    : undefined;
}

/** Each row's predecessor in its unit, or -1. */
function previousRows({ units, periods }: Panel): Int32Array {
  const ordinals = periods.codes.map(Number);
  const step = shortestStep(ordinals);
  const previous = new Int32Array(units.of.length);
  for (const rows of membersOf(units)) {
    const byOrdinal = new Map(rows.map((row) => [ordinals[periods.of[row]], row]));
    for (const [ordinal, row] of byOrdinal) previous[row] = byOrdinal.get(ordinal - step) ?? -1;
  }
  return previous;
}
