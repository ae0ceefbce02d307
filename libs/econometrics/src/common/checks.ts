import { counted, TramaError } from '@trama/model';

/** @param purpose What needs them, to start a sentence: "A model with 3 coefficients". */
export function checkObservations(count: number, least: number, purpose: string): void {
  if (count >= least) return;
  throw new TramaError(
    'TOO_FEW_OBSERVATIONS',
    `${purpose} needs at least ${counted(least, 'observation')}, and has ${count}.`,
  );
}

/** Whether the values differ by no more than rounding. */
export function isConstant(values: Float64Array): boolean {
  const reach = 1e-14 * Math.abs(values[0]);
  return values.every((value) => Math.abs(value - values[0]) <= reach);
}

export function checkVaries(name: string, values: Float64Array): void {
  if (!isConstant(values)) return;
  throw new TramaError('CONSTANT', `"${name}" is ${values[0]} throughout the sample, and it needs to vary.`);
}

/** @param place As a source words it: "row 3" or "2024-Q1". */
export function notPositive(name: string, value: number, place: string, advice = ''): TramaError {
  return new TramaError(
    'NOT_POSITIVE',
    `"${name}" is ${value} in ${place}, and it must be above zero.${advice}`,
  );
}
