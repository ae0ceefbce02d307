import { TramaError } from '@trama/model';

export const MAX_ITERATIONS = 10_000;
const MOST_ITERATIONS = 1_000_000;

export function checkMaxIterations(maxIterations: number): void {
  if (Number.isInteger(maxIterations) && maxIterations >= 1 && maxIterations <= MOST_ITERATIONS) return;
  throw new TramaError(
    'BAD_INPUT',
    `maxIterations is ${maxIterations}, and must be from 1 to ${MOST_ITERATIONS}.`,
  );
}
