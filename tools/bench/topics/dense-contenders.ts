// What the dense topics share.
import { join } from 'node:path';
import { denseOperator, type Matrix, solveFixedPoint, transposed } from '@trama/numerics';
import { readNumbers } from '../harness/numbers-file';
import type { Contender } from '../harness/topic';

export const COEFFICIENTS = 'coefficients.f64';

export function readCoefficients(folder: string): Matrix {
  const values = readNumbers(join(folder, COEFFICIENTS));
  const size = Math.sqrt(values.length);
  return { rows: size, columns: size, values };
}

export function threadsText(threads: number): string {
  return threads === 1 ? '1 thread' : `${threads} threads`;
}

export function multipliersOn(threads: number): Contender {
  return {
    name: `Trama, multipliers, ${threadsText(threads)}`,
    threads,
    prepare(folder) {
      const operator = transposed(denseOperator(readCoefficients(folder)));
      return () => solveFixedPoint(operator, new Float64Array(operator.size).fill(1)).x;
    },
  };
}

/** A function of dense.py. */
export function numpyOn(threads: number, job: string): Contender {
  return {
    name: `numpy, ${job.replaceAll('_', ' ')}, ${threadsText(threads)}`,
    threads,
    script: new URL('dense.py', import.meta.url),
    function: job,
  };
}
