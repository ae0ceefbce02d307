import { dot } from '@trama/numerics';
import {
  centred,
  checkObservations,
  checkVaries,
  correlation,
  isConstant,
  standardDeviation,
  sumOfSquares,
} from '../../common';
import type { DatedTerm } from '../transform/read-terms';
import type { CyclePair, CyclePhase, CycleStatistics } from './cycles.types';

/** `values` is the cycle. */
export interface Cycle extends DatedTerm {
  phases: (CyclePhase | null)[];
}

/** Both cycles over the periods that they share. */
export function overlap(first: Cycle, second: Cycle, least: number): [Cycle, Cycle] {
  const within = (cycle: Cycle, other: Cycle): Cycle => {
    const theirs = new Set(other.ordinals);
    const isShared = (_: unknown, at: number): boolean => theirs.has(cycle.ordinals[at]);
    const values = cycle.values.filter(isShared);
    checkObservations(
      values.length,
      least,
      `Comparing "${first.name}" with "${second.name}" over the periods they share`,
    );
    checkVaries(cycle.name, values);
    return {
      ...cycle,
      values,
      ordinals: cycle.ordinals.filter(isShared),
      phases: cycle.phases.filter(isShared),
    };
  };
  return [within(first, second), within(second, first)];
}

/** The slope of cₜ on cₜ₋₁, with a constant. */
export function persistenceOf(cycle: Float64Array): number | null {
  if (isConstant(cycle.subarray(0, -1))) return null;
  const before = centred(cycle.subarray(0, -1));
  return dot(before, centred(cycle.subarray(1))) / sumOfSquares(before);
}

/** Pearson's correlation of referenceₜ with cycleₜ₊ₖ, for each shift k from -`most` to `most`. */
export function crossCorrelations(
  reference: Float64Array,
  cycle: Float64Array,
  most: number,
): { shift: number; correlation: number | null }[] {
  return Array.from({ length: 2 * most + 1 }, (_, at) => {
    const shift = at - most;
    const [lead, lag] = [Math.max(0, -shift), Math.max(0, shift)];
    const [a, b] = [
      reference.subarray(lead, reference.length - lag),
      cycle.subarray(lag, cycle.length - lead),
    ];
    return { shift, correlation: isConstant(a) || isConstant(b) ? null : correlation(a, b) };
  });
}

export function statisticsOf(
  reference: Cycle,
  { name, values }: Cycle,
  maxShift: number,
  acyclicalBelow: number,
): CycleStatistics {
  const together = correlation(reference.values, values);
  let [peakShift, peak] = [0, Math.abs(together)];
  for (const each of crossCorrelations(reference.values, values, maxShift)) {
    const strength = Math.abs(each.correlation ?? 0);
    if (strength > peak + 1e-12) [peakShift, peak] = [each.shift, strength];
  }
  return {
    variable: name,
    observations: values.length,
    standardDeviation: standardDeviation(values),
    relativeVolatility: standardDeviation(values) / standardDeviation(reference.values),
    persistence: persistenceOf(values),
    correlation: together,
    cyclicality:
      Math.abs(together) < acyclicalBelow ? 'ACYCLICAL' : together > 0 ? 'PROCYCLICAL' : 'COUNTERCYCLICAL',
    peakShift,
    timing: peakShift === 0 ? 'COINCIDENT' : peakShift < 0 ? 'LEADING' : 'LAGGING',
  };
}

export function pairOf(first: Cycle, second: Cycle): CyclePair {
  const dated = first.phases.flatMap((phase, at) =>
    phase && second.phases[at] ? [[phase, second.phases[at]]] : [],
  );
  const [jointExpansions, jointRecessions] = ['EXPANSION', 'RECESSION'].map(
    (phase) => dated.filter((both) => both.every((each) => each === phase)).length,
  );
  const percentOf = (count: number): number => (100 * count) / dated.length;
  return {
    variable: first.name,
    other: second.name,
    correlation: correlation(first.values, second.values),
    relativeVolatility: standardDeviation(first.values) / standardDeviation(second.values),
    periods: dated.length,
    jointExpansions,
    jointRecessions,
    jointExpansionPercent: percentOf(jointExpansions),
    jointRecessionPercent: percentOf(jointRecessions),
  };
}
