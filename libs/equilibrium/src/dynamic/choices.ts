// Every year's transition matrix is the observed one with its columns reweighted, so a vector stands for each:
// μ[t][a, b] = μ[a, b] w[b] / Σ_c μ[a, c] w[c].
import { anderson, type Stopping } from '../solver/anderson';
import type { Labour } from './labour';

const { exp, log } = Math;

export interface Preferences {
  /** β */
  discountFactor: number;
  /** 1/ν */
  migrationElasticity: number;
}

/** One year's matrix: its column weights, and the row sums that they give. */
export interface Choice {
  weights: Float64Array;
  totals: Float64Array;
}

export class Choices {
  constructor(
    readonly labour: Labour,
    readonly preferences: Preferences,
  ) {}

  /** w · exp(β z / ν) */
  tilt(weights: Float64Array, values: Float64Array): Float64Array {
    const slope = this.preferences.discountFactor * this.preferences.migrationElasticity;
    const tilted = new Float64Array(weights.length);
    for (let at = 0; at < tilted.length; at++) tilted[at] = weights[at] * exp(slope * values[at]);
    return tilted;
  }

  withTotals(years: readonly Float64Array[]): Choice[] {
    const { transitions } = this.labour;
    const totals = transitions.applyMany?.(years) ?? years.map((weights) => transitions.apply(weights));
    return years.map((weights, year) => ({ weights, totals: totals[year] }));
  }

  /** Where people are a year later. */
  advance(people: Float64Array, { weights, totals }: Choice): Float64Array {
    const arriving = this.labour.transitions.applyTransposed(people.map((number, at) => number / totals[at]));
    return arriving.map((number, at) => number * weights[at]);
  }

  /** flow + ν ln Σ_b μ[t][a, b] exp(β z[b] / ν): this year's value, given next year's. */
  value(flow: Float64Array, { weights, totals }: Choice, next: Float64Array): Float64Array {
    const value = this.labour.transitions.apply(this.tilt(weights, next));
    for (let at = 0; at < value.length; at++)
      value[at] = flow[at] + log(value[at] / totals[at]) / this.preferences.migrationElasticity;
    return value;
  }

  /** The value of a year that repeats for ever. */
  lastingValue(flow: Float64Array, choice: Choice, start: Float64Array, stopping: Stopping): Float64Array {
    const update = (point: Float64Array): Float64Array =>
      this.value(flow, choice, point).map((value, at) => value - point[at]);
    return anderson(update, start, { ...stopping, memory: 20, subject: "The last year's lifetime value" })
      .point;
  }
}
