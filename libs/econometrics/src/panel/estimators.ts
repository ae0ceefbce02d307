import { counted, TramaError } from '@trama/model';
import { times, dot } from '@trama/numerics';
import {
  checkObservations,
  fitLinear,
  groupMeans,
  independentTerms,
  leveragesOf,
  mapTerm,
  orthonormalBasis,
  residualSquaresOn,
  type Term,
} from '../common';
import {
  fitEquation,
  mapEquation,
  type Equation,
  type EquationFit,
} from '../regression/instruments/two-stage';
import { periodTerms, type Panel } from './panel';
import { demean, remainderOf, withinOf } from './within';

export interface VarianceComponents {
  idiosyncratic: number;
  /** As estimated, so it may be negative. The estimator then takes it as zero. */
  unit: number;
}

export interface PanelFit extends EquationFit {
  variances?: VarianceComponents;
}

function withPeriodTerms(panel: Panel): Equation {
  return { ...panel.equation, exogenous: [...panel.equation.exogenous, ...periodTerms(panel)] };
}

export function fitPooled(panel: Panel): PanelFit {
  return fitEquation(withPeriodTerms(panel));
}

/** With `skipsAbsorbed`, predictors that the effects absorb are left out rather than refused. */
export function fitFixedEffects(panel: Panel, skipsAbsorbed = false): PanelFit {
  const { equation, units, periods, hasPeriodEffects } = panel;
  const within = withinOf(units, hasPeriodEffects ? periods : undefined);
  checkObservations(
    units.of.length,
    within.absorbed + 1,
    `A model with ${counted(within.absorbed, 'fixed effect')}`,
  );
  const varying = (term: Term): Term => {
    const left = remainderOf(term, within.apply);
    if (left) return left;
    const beyond = hasPeriodEffects ? ' beyond the period effects' : '';
    throw new TramaError(
      'COLLINEAR',
      `"${term.name}" does not vary within units${beyond}, so the fixed effects absorb it.`,
    );
  };
  const slopes = equation.exogenous.slice(1);
  if (!skipsAbsorbed)
    return fitEquation(mapEquation({ ...equation, exogenous: slopes }, varying), within.absorbed);
  const exogenous = independentTerms(slopes.flatMap((term) => remainderOf(term, within.apply) ?? []));
  return fitEquation({ ...mapEquation({ ...equation, exogenous: [] }, varying), exogenous }, within.absorbed);
}

/** Least squares after subtracting θᵢ = 1 - √(σₑ² / (σₑ² + Tᵢ σᵤ²)) of each unit's mean. */
export function fitRandomEffects(panel: Panel): PanelFit & { variances: VarianceComponents } {
  const equation = withPeriodTerms(panel);
  const variances = swamyArora(equation, panel);
  const { idiosyncratic, unit } = variances;
  const shares = panel.units.sizes.map(
    (size) => 1 - Math.sqrt(idiosyncratic / (idiosyncratic + size * Math.max(0, unit))),
  );
  const transformed = mapEquation(equation, (term) =>
    mapTerm(term, (values) => demean(panel.units, values, shares)),
  );
  return { ...fitEquation(transformed), variances };
}

/** The variances of Swamy and Arora, in the form that Baltagi and Chang (1994) give for unbalanced panels. */
function swamyArora({ response, exogenous }: Equation, { units }: Panel): VarianceComponents {
  const [size, unitCount] = [units.of.length, units.codes.length];
  const inside = (values: Float64Array): Float64Array => demean(units, values);
  const varying = independentTerms(exogenous.flatMap((term) => remainderOf(term, inside) ?? []));
  checkObservations(size, unitCount + varying.length + 1, `Random effects for ${counted(unitCount, 'unit')}`);
  const withinSquares = residualSquaresOn(varying, inside(response.values));
  if (withinSquares <= 1e-24 * dot(response.values, response.values)) {
    throw new TramaError(
      'CONSTANT',
      `Nothing of "${response.name}" is left to vary within units, so random effects are undefined.`,
    );
  }
  const idiosyncratic = withinSquares / (size - unitCount - varying.length);

  const roots = units.sizes.map(Math.sqrt);
  const across = (values: Float64Array): Float64Array => times(groupMeans(units, values), roots);
  const means = independentTerms(exogenous.flatMap((term) => remainderOf(term, across) ?? []));
  if (unitCount <= means.length) {
    throw new TramaError(
      'TOO_FEW_OBSERVATIONS',
      `Random effects need more units than coefficients, and there are ${unitCount}.`,
    );
  }
  const between = fitLinear(mapTerm(response, across), means);
  const trace = dot(leveragesOf(orthonormalBasis(between)), units.sizes);
  return {
    idiosyncratic,
    unit: (between.residualSumOfSquares - between.degreesOfFreedom * idiosyncratic) / (size - trace),
  };
}
