import { formatPeriod, type Frequency } from '@trama/model';
import { groupsAmong, groupsOf, type Groups, type Term } from '../common';
import { mapEquation, type Equation } from '../regression/instruments/two-stage';
import { atRows } from '../regression/linear/linear';

export interface Panel {
  /** Untransformed, with an intercept and without period effects. */
  equation: Equation;
  units: Groups;
  /** Coded by ordinal, and so in order of time. */
  periods: Groups;
  frequency: Frequency;
  hasPeriodEffects: boolean;
}

/** A 0/1 column for each period after the first, if the panel has period effects. */
export function periodTerms({ periods, frequency, hasPeriodEffects }: Panel): Term[] {
  if (!hasPeriodEffects) return [];
  return periods.codes.slice(1).map((ordinal, at) => ({
    name: `period[${formatPeriod({ frequency, ordinal: Number(ordinal) })}]`,
    values: new Float64Array(periods.of.length).map((_, row) => Number(periods.of[row] === at + 1)),
  }));
}

/** A bootstrap sample. Each copy of a unit counts as a unit of its own. */
export function resampled(panel: Panel, rows: Int32Array, picks: Int32Array): Panel {
  const { equation, units, periods } = panel;
  return {
    ...panel,
    equation: mapEquation(equation, atRows(rows)),
    units: groupsOf({
      values: Float64Array.from(rows, (row, at) => picks[at] * units.codes.length + units.of[row]),
    }),
    periods: groupsAmong(periods, rows),
  };
}

/** Whether every group lies inside one cluster. */
export function isNested(groups: Groups, clusters: Groups): boolean {
  const clusterOf = new Int32Array(groups.codes.length);
  groups.of.forEach((group, row) => (clusterOf[group] = clusters.of[row]));
  return groups.of.every((group, row) => clusterOf[group] === clusters.of[row]);
}
