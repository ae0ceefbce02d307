// Denton's method and the regression methods end in one problem: the smoothest correction that meets the benchmarks.
import { TramaError } from '@trama/model';
import { factorLu, maxAbs, zeros, type Matrix } from '@trama/numerics';
import { totalOf, type Constraint } from './constraints';

/** With x = preliminary + scale × d, minimise the sum over t of (filter[0] d[t] + filter[1] d[t - 1] + …)². */
export interface Correction {
  preliminary: Float64Array;
  scale: Float64Array;
  filter: readonly number[];
  /** Multiplies the first terms, whose lags reach before the sample and count as zero. 0 leaves the start free. */
  startWeight: number;
}

/** A multiplier or a negative value this small beside its peers is rounding. */
const ROUNDING = 1e-11;

export function distribute(correction: Correction, constraints: readonly Constraint[]): Float64Array {
  return solve(correction, penaltyOf(correction), constraints, []).values;
}

/** The same minimum among the series with no value below zero, by a primal active-set method. */
export function distributeNonNegative(
  correction: Correction,
  constraints: readonly Constraint[],
  progress?: (fraction: number) => void,
): Float64Array {
  const penalty = penaltyOf(correction);
  let current = correction.preliminary.map((value) => Math.max(0, value));
  const holders = new Map<number, Constraint>();
  for (const constraint of constraints) {
    const { start, end, weight, value } = constraint;
    current.fill(value / weight / (end - start), start, end);
    for (let t = start; t < end; t++) holders.set(t, constraint);
  }
  let held: number[] = [];
  // The benchmark already fixes its last free period, so holding that too would make the system singular.
  const isLastFree = (t: number): boolean => {
    const own = holders.get(t);
    return !!own && held.filter((other) => holders.get(other) === own).length === own.end - own.start - 1;
  };
  const limit = 10 * current.length;
  for (let iteration = 0; iteration < limit; iteration++) {
    progress?.(iteration / limit);
    const { values, pulls } = solve(correction, penalty, constraints, held);
    const floor = -ROUNDING * maxAbs(values);
    let [step, blocking] = [1, -1];
    for (const [t, value] of values.entries()) {
      if (value >= floor || isLastFree(t)) continue;
      const reach = current[t] / (current[t] - value);
      if (reach < step) [step, blocking] = [reach, t];
    }
    current = current.map((value, t) => Math.max(0, value + step * (values[t] - value)));
    if (blocking >= 0) {
      held.push(blocking);
      continue;
    }
    const strongest = pulls.indexOf(Math.max(...pulls));
    if (strongest < 0 || pulls[strongest] <= ROUNDING * maxAbs(pulls)) return current;
    held = held.filter((_, at) => at !== strongest);
  }
  throw new TramaError('NOT_CONVERGED', 'The search for a series with no negative value did not settle.');
}

/** D'D, where row t of D applies the filter. */
function penaltyOf({ preliminary: { length: size }, filter, startWeight }: Correction): Matrix {
  const penalty = zeros(size, size);
  for (let t = 0; t < size; t++) {
    const weight = t < filter.length - 1 ? startWeight ** 2 : 1;
    const reach = Math.min(filter.length - 1, t);
    for (let i = 0; i <= reach; i++) {
      for (let j = 0; j <= reach; j++)
        penalty.values[(t - i) * size + t - j] += weight * filter[i] * filter[j];
    }
  }
  return penalty;
}

/**
 * Solves [D'D C'; C 0] [d; λ] = [0; gaps], with the periods in `held` at zero. A positive pull means that the
 * period would rise if it were let go.
 */
function solve(
  { preliminary, scale }: Correction,
  penalty: Matrix,
  constraints: readonly Constraint[],
  held: readonly number[],
): { values: Float64Array; pulls: Float64Array } {
  const size = preliminary.length;
  const all = [...constraints, ...held.map((t) => ({ start: t, end: t + 1, weight: 1, value: 0 }))];
  const order = size + all.length;
  const system = zeros(order, order);
  const gaps = new Float64Array(order);
  for (let t = 0; t < size; t++)
    system.values.set(penalty.values.subarray(t * size, (t + 1) * size), t * order);
  all.forEach((constraint, at) => {
    // Each row adds up to 1, so the units of the indicator do not reach the pivots.
    const [row, total] = [size + at, totalOf(constraint, scale)];
    for (let t = constraint.start; t < constraint.end; t++)
      system.values[row * order + t] = system.values[t * order + row] =
        (constraint.weight * scale[t]) / total;
    gaps[row] = (constraint.value - totalOf(constraint, preliminary)) / total;
  });
  const solution = factorLu(system).solve(gaps);
  const values = preliminary.map((value, t) => value + scale[t] * solution[t]);
  for (const t of held) values[t] = 0;
  return { values, pulls: solution.subarray(size + constraints.length) };
}
