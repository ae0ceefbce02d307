import { TramaError } from '@trama/model';
import { planErrors, type ErrorPlan, type Frame } from '../common';
import { isNested, type Panel } from './panel';
import type { PanelInput } from './panel.types';

/** Clusters are the units unless the input names others. */
export function planPanelErrors(frame: Frame, panel: Panel, input: PanelInput): ErrorPlan {
  const { units, periods, hasPeriodEffects } = panel;
  const plan = planErrors(frame, input, { clusters: units });
  const { kind, clusters } = plan.choice;
  if (kind === 'NEWEY_WEST') {
    throw new TramaError(
      'BAD_INPUT',
      'NEWEY_WEST is for a single series. In a panel, CLUSTERED allows for autocorrelation.',
    );
  }
  if (plan.resampling && clusters && !isNested(units, clusters)) {
    throw new TramaError(
      'BAD_INPUT',
      `A panel's bootstrap draws whole units, but "${input.clusterColumn}" splits some.`,
    );
  }
  if (input.estimator !== 'FIXED_EFFECTS') return plan;
  if (hasPeriodEffects && (kind === 'HC2' || kind === 'HC3')) {
    throw new TramaError(
      'BAD_INPUT',
      `${kind} is not offered with both unit and period effects. Use CLUSTERED or HC1.`,
    );
  }
  const nested = (hasPeriodEffects ? [units, periods] : [units]).filter(
    (groups) => clusters && isNested(groups, clusters),
  );
  const choice = {
    ...plan.choice,
    nestedEffects: nested.reduce((count, { codes }) => count + codes.length - 1, 0),
    absorbedLeverage: new Float64Array(units.of.length).map((_, row) => 1 / units.sizes[units.of[row]]),
  };
  return { ...plan, choice };
}
