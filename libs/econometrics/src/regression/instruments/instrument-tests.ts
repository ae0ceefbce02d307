import { figure, note, type Note } from '@trama/model';
import { times, dot } from '@trama/numerics';
import {
  chiSquareTest,
  coefficientRows,
  covarianceOf,
  fitLinear,
  fitsExactly,
  ifEstimable,
  independentTerms,
  inverseQuadraticForm,
  orthonormalBasis,
  scoreCovariance,
  solveTerms,
  sumOfSquares,
  waldOfLast,
  type CovarianceChoice,
  type TestRow,
} from '../../common';
import type { FirstStageRow } from './two-stage.types';
import type { EquationFit } from './two-stage';

/** Staiger and Stock's rule of thumb for the first-stage F. */
const WEAK_BELOW = 10;

export interface InstrumentReport {
  firstStage: FirstStageRow[];
  tests: TestRow[];
  notes: Note[];
}

/** The first stages and the tests of the instruments, all with the chosen kind of errors. */
export function reportInstruments(
  fit: EquationFit,
  choice: CovarianceChoice,
  level: number,
): InstrumentReport {
  const report: InstrumentReport = { firstStage: [], tests: [], notes: [] };
  for (const stage of fit.firstStages) {
    const { name } = stage.response;
    const covariance = covarianceOf(stage, choice);
    report.firstStage.push(
      ...coefficientRows(stage, covariance, level).map((row) => ({ response: name, ...row })),
    );
    const label = { test: 'WEAK_INSTRUMENTS', hypothesis: `The instruments explain nothing of "${name}".` };
    const strength = fitsExactly(stage)
      ? undefined
      : waldOfLast(label, stage, covariance, fit.equation.instruments.length);
    if (strength) report.tests.push(strength);
    if (strength && strength.statistic < WEAK_BELOW) {
      const message = `The first-stage F of "${name}" is ${figure(strength.statistic, 3)}, under ${WEAK_BELOW}.`;
      report.notes.push(
        note('WEAK_INSTRUMENTS', `${message} The estimates may be biased and the intervals too narrow.`),
      );
    }
  }
  if (fit.firstStages.length > 0 && !fitsExactly(fit.model)) {
    report.tests.push(
      ...(ifEstimable(() => endogeneityTest(fit, choice)) ?? []),
      ...overidentificationTests(fit, choice),
    );
  }
  return report;
}

/** The first stages' residuals join the equation: if least squares is consistent, they add nothing. */
function endogeneityTest(
  { equation, firstStages, absorbed }: EquationFit,
  choice: CovarianceChoice,
): TestRow[] {
  const controls = independentTerms(
    firstStages
      .filter((stage) => !fitsExactly(stage))
      .map(({ response, residuals }) => ({ name: response.name, values: residuals })),
  );
  const model = fitLinear(
    equation.response,
    [...equation.exogenous, ...equation.endogenous, ...controls],
    absorbed,
  );
  const label = { test: 'WU_HAUSMAN', hypothesis: 'The instrumented terms are exogenous after all.' };
  const test = waldOfLast(label, model, covarianceOf(model, choice), controls.length);
  return test ? [test] : [];
}

/**
 * The residuals are orthogonal to the projections by construction, so only the instruments' other directions
 * q can speak. With m = q'e, Sargan's statistic is m'm / σ², and the J of two-step GMM is m' Var(m)⁻¹ m.
 */
function overidentificationTests(
  { equation, model, absorbed }: EquationFit,
  choice: CovarianceChoice,
): TestRow[] {
  const surplus = equation.instruments.length - equation.endogenous.length;
  if (surplus === 0) return [];
  const terms = independentTerms([...model.terms, ...equation.instruments]).slice(
    0,
    model.terms.length + surplus,
  );
  const directions = orthonormalBasis({ terms, ...solveTerms(terms, []) }).slice(model.terms.length);
  const moments = directions.map((direction) => dot(direction, model.residuals));
  const variance = model.residualSumOfSquares / (model.residuals.length - absorbed);
  const hypothesis = 'The instruments are uncorrelated with the errors';
  const label = { test: 'SARGAN', hypothesis: `${hypothesis}, which are independent and of equal variance.` };
  const sargan = chiSquareTest(label, sumOfSquares(moments) / variance, surplus);
  if (choice.kind === 'CLASSICAL') return [sargan];
  const spread = scoreCovariance(
    directions.map((direction) => times(direction, model.residuals)),
    choice,
  );
  const hansen = inverseQuadraticForm(moments, spread, [...moments.keys()]);
  if (hansen === undefined) return [sargan];
  return [sargan, chiSquareTest({ test: 'HANSEN', hypothesis: `${hypothesis}.` }, hansen, surplus)];
}
