import { counted, figure, note, TramaError, type Note } from '@trama/model';
import { residualsOf } from '@trama/numerics';
import { defineMethod } from '@trama/plugin-sdk';
import {
  coefficientRows,
  coefficientTests,
  conditioningNotes,
  fitRowOf,
  fitsExactly,
  Frame,
  groupMeans,
  groupsOf,
  openTable,
  panelSource,
  pick,
  plannedCovariance,
  valuesOf,
  type Refit,
} from '../common';
import { ESTIMATES_CHART } from '../regression/charts';
import { readEquation, termsOfEquation } from '../regression/instruments/equation';
import { reportInstruments } from '../regression/instruments/instrument-tests';
import { residualRows } from '../regression/observations';
import { fitFixedEffects, fitPooled, fitRandomEffects, type PanelFit } from './estimators';
import { periodTerms, resampled, type Panel } from './panel';
import { planPanelErrors } from './panel-errors';
import { panelTests } from './panel-tests';
import { PanelInput, PanelResult, type PanelEstimator } from './panel.types';

const ESTIMATORS: Record<PanelEstimator, (panel: Panel) => PanelFit> = {
  POOLED: fitPooled,
  FIXED_EFFECTS: fitFixedEffects,
  RANDOM_EFFECTS: fitRandomEffects,
};

export const panelMethod = defineMethod({
  name: 'panel',
  description:
    'A regression on a table of units over time: pooled, with fixed effects or with random effects, with ' +
    'instruments if need be, and the tests that choose between them.',
  input: PanelInput,
  result: PanelResult,
  mainRows: 'coefficients',
  charts: [ESTIMATES_CHART],
  example: {
    dataset: 'sample-districts',
    unitColumn: 'district',
    periodColumn: 'year',
    response: 'log(income)',
    predictors: ['schooling', 'lag(log(investment))'],
    covariance: 'CLUSTERED',
  },
  async run(input, context) {
    const { estimator, unitColumn, periodColumn } = input;
    if (estimator === 'RANDOM_EFFECTS' && input.endogenous?.length) {
      throw new TramaError(
        'BAD_INPUT',
        'Instruments go with POOLED or FIXED_EFFECTS, not with RANDOM_EFFECTS.',
      );
    }
    if (input.predictors.length + (input.endogenous?.length ?? 0) === 0)
      throw new TramaError('BAD_INPUT', 'Name at least one predictor.');
    const used = [...termsOfEquation(input), unitColumn, periodColumn, input.clusterColumn];
    const source = panelSource(await openTable(context, input), unitColumn, periodColumn, input);
    const frame = new Frame(source, used, input);
    const { equation, design, joint } = readEquation(frame, input, true);
    const units = frame.groups(unitColumn);
    const periods = groupsOf({ values: pick(source.calendar.ordinals, frame.rows) });
    const panel: Panel = {
      equation,
      units,
      periods,
      frequency: source.calendar.frequency,
      hasPeriodEffects: input.periodEffects,
    };

    const plan = planPanelErrors(frame, panel, input);
    const fit = ESTIMATORS[estimator](panel);
    const { model, variances } = fit;
    const refit: Refit = (rows, picks) => {
      const { coefficients } = ESTIMATORS[estimator](resampled(panel, rows, picks)).model;
      if (coefficients.length === model.terms.length) return coefficients;
      throw new TramaError('COLLINEAR', 'A period is absent from the sample.');
    };
    const covariance = plannedCovariance(model, plan, refit, context.progress);
    const instruments = reportInstruments(fit, plan.choice, input.level);
    const lessSlopes = (): Float64Array => {
      const exogenous =
        estimator === 'FIXED_EFFECTS'
          ? equation.exogenous.slice(1)
          : [...equation.exogenous, ...periodTerms(panel)];
      return residualsOf(
        valuesOf([...exogenous, ...equation.endogenous]),
        equation.response.values,
        model.coefficients,
      );
    };

    return {
      coefficients: coefficientRows(model, covariance, input.level),
      fit: [variances ? { ...fitRowOf(model), logLikelihood: null, aic: null, bic: null } : fitRowOf(model)],
      tests: () =>
        fitsExactly(model)
          ? []
          : [
              ...coefficientTests(model, covariance, design, joint),
              ...instruments.tests,
              ...panelTests(panel, estimator, fit, plan.choice),
            ],
      firstStage: instruments.firstStage,
      residuals: () =>
        residualRows(
          frame,
          equation.response.values,
          estimator === 'FIXED_EFFECTS' ? model.residuals : lessSlopes(),
        ),
      unitCount: units.codes.length,
      periods: periods.codes.length,
      balanced: frame.size === units.codes.length * periods.codes.length,
      unitVariance: variances ? Math.max(0, variances.unit) : null,
      idiosyncraticVariance: variances?.idiosyncratic ?? null,
      unitEffects: () =>
        estimator !== 'FIXED_EFFECTS' || input.periodEffects
          ? []
          : Array.from(groupMeans(units, lessSlopes()), (effect, at) => ({
              unitCode: units.codes[at],
              observations: units.sizes[at],
              effect,
            })),
      notes: [
        ...frame.notes,
        ...design.notes,
        ...covariance.notes,
        ...conditioningNotes(model),
        ...instruments.notes,
        ...panelNotes(panel, input, fit),
      ],
    };
  },
});

function panelNotes({ units }: Panel, input: PanelInput, { variances }: PanelFit): Note[] {
  const notes: Note[] = [];
  const singles = units.sizes.filter((size) => size === 1).length;
  if (input.estimator === 'FIXED_EFFECTS' && singles > 0) {
    notes.push(
      note('SINGLE_PERIOD', `${counted(singles, 'unit')} with one period each added nothing to the slopes.`),
    );
  }
  if (variances && variances.unit < 0) {
    const message = `The variance of the unit effects came out at ${figure(variances.unit, 3)}, and was taken as zero.`;
    notes.push(note('NEGATIVE_VARIANCE', `${message} The estimates are those of the pooled model.`));
  }
  return notes;
}
