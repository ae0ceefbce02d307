// Whether the rounds of spending I + A + A² + … die out, which they do when the spectral radius of A is below 1.
import {
  columnSums,
  multiply,
  multiplyTransposedVector,
  rowSums,
  maxAbs,
  type LuFactors,
  type Matrix,
} from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import { magnitudesOf } from '../matrix/submatrix';

export interface Instability {
  radius: number;
  /** The rows on the loops that do not die out, the most involved first. */
  culprits: number[];
}

/** A system that is singular but for rounding has multipliers beyond this. */
const LARGEST_MULTIPLIER = 1e9;
const MOST_ROUNDS = 50;
const MOST_SQUARINGS = 30;

/**
 * Undefined if the radius is below 1. A positive m with |A|' m < m proves that it is, and the column sums of the
 * multipliers nearly always are one. `factors` are those of I - A, unless it is singular.
 */
export function instabilityOf(
  coefficients: Matrix,
  factors?: LuFactors,
  progress?: Progress,
): Instability | undefined {
  const magnitudes = magnitudesOf(coefficients);
  let sums = factors?.solveTransposed(new Float64Array(factors.size).fill(1));
  for (let round = 0; sums && round < MOST_ROUNDS; round++) {
    if (!sums.every((value) => value > 0 && value < LARGEST_MULTIPLIER)) break;
    const next = multiplyTransposedVector(magnitudes, sums);
    if (sums.every((value, at) => next[at] < value * (1 - 1 / LARGEST_MULTIPLIER))) return undefined;
    sums = next.map((value) => value + 1);
  }
  return bySquaring(coefficients, progress);
}

/** Gelfand's formula: ‖A^n‖^(1/n) is never below the radius, and tends to it. */
function bySquaring(coefficients: Matrix, progress?: Progress): Instability | undefined {
  let power = coefficients;
  let logRadius = 0;
  for (let squarings = 0; ; squarings++) {
    const magnitudes = magnitudesOf(power);
    const outgoing = columnSums(magnitudes);
    const norm = maxAbs(outgoing);
    logRadius += Math.log(norm) / 2 ** squarings;
    if (logRadius < -1 / LARGEST_MULTIPLIER) return undefined;
    if (squarings === MOST_SQUARINGS) {
      const involvement = rowSums(magnitudes).map((incoming, at) => incoming * outgoing[at]);
      const least = 1e-6 * maxAbs(involvement);
      const culprits = [...involvement.keys()].filter((at) => involvement[at] >= least);
      return {
        radius: Math.exp(logRadius),
        culprits: culprits.sort((a, b) => involvement[b] - involvement[a]),
      };
    }
    progress?.(squarings / MOST_SQUARINGS, 'Checking that the rounds of spending die out');
    const scaled = { ...power, values: power.values.map((value) => value / norm) };
    power = multiply(scaled, scaled);
  }
}
