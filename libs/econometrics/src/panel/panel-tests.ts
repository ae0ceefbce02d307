import { fitsExactly, ifEstimable, type CovarianceChoice, type TestRow } from '../common';
import { hausmanTest, mundlakTest, unitEffectsTest, unitVarianceTest } from './effect-tests';
import { modifiedWaldTest, wooldridgeTest } from './error-tests';
import { fitFixedEffects, fitPooled, fitRandomEffects, type PanelFit } from './estimators';
import type { Panel } from './panel';
import type { PanelEstimator } from './panel.types';

/** Random effects need a dummy for each period, and are not fitted merely for a test beyond this many cells. */
const MOST_DUMMY_CELLS = 2e7;

/** These rest on least squares, so a model with instruments has none of them. */
export function panelTests(
  panel: Panel,
  estimator: PanelEstimator,
  { model }: PanelFit,
  choice: CovarianceChoice,
): TestRow[] {
  if (panel.equation.endogenous.length > 0) return [];
  const inexact = (fit: () => PanelFit): PanelFit['model'] | undefined => {
    const other = ifEstimable(fit)?.model;
    return other && !fitsExactly(other) ? other : undefined;
  };
  const fixed = estimator === 'FIXED_EFFECTS' ? model : inexact(() => fitFixedEffects(panel, true));
  const affordsDummies =
    !panel.hasPeriodEffects || panel.periods.codes.length * panel.units.of.length <= MOST_DUMMY_CELLS;
  const random =
    estimator === 'RANDOM_EFFECTS'
      ? model
      : affordsDummies
        ? inexact(() => fitRandomEffects(panel))
        : undefined;
  const tests = [
    () => fixed && unitEffectsTest(panel, fixed),
    () => (estimator === 'FIXED_EFFECTS' ? undefined : unitVarianceTest(panel, fitPooled(panel).model)),
    () => fixed && random && hausmanTest(fixed, random),
    () => random && mundlakTest(panel, random, choice),
    () => wooldridgeTest(panel),
    () => (estimator === 'FIXED_EFFECTS' ? modifiedWaldTest(panel, model) : undefined),
  ];
  return tests.flatMap((test) => ifEstimable(test) ?? []);
}
