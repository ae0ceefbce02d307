// Checks of a method's arguments, beside the model's `checkRange`. Each throws BAD_INPUT, in the same words.
import { checkRange, TramaError } from '@trama/model';

const MOST_ITERATIONS = 1_000_000;

function refusal(name: string, value: number, need: string): TramaError {
  return new TramaError('BAD_INPUT', `${name} is ${value}, and must be ${need}.`);
}

/** For a count, which lies in its range, ends included. */
export function checkWhole(name: string, value: number, least: number, most = Infinity): void {
  checkRange(name, value, least, most);
  if (!Number.isInteger(value)) throw refusal(name, value, 'a whole number');
}

export function checkPositive(name: string, value: number): void {
  if (!(value > 0 && value < Infinity)) throw refusal(name, value, 'above 0');
}

/** For a level, a probability or a discount factor, which cannot be 0 or 1 itself. */
export function checkProperFraction(name: string, value: number): void {
  if (!(value > 0 && value < 1)) throw refusal(name, value, 'above 0 and below 1');
}

/** For the two arguments of an iterative solver. The tolerance may lie from `tightest` to `loosest`. */
export function checkStoppingRule(
  { tolerance, maxIterations }: { tolerance?: number; maxIterations?: number },
  { tightest = 1e-14, loosest = 1e-3 }: { tightest?: number; loosest?: number } = {},
): void {
  if (tolerance !== undefined) checkRange('tolerance', tolerance, tightest, loosest);
  if (maxIterations !== undefined) checkWhole('maxIterations', maxIterations, 1, MOST_ITERATIONS);
}
