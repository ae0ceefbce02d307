import { join } from 'node:path';
import {
  addScaled,
  denseOperator,
  identity,
  invert,
  type Matrix,
  solveFixedPoint,
  transposed,
} from '@trama/numerics';
import { readNumbers, writeNumbers } from '../harness/numbers-file';
import type { Contender, Topic } from '../harness/topic';
import { generateCoefficients } from './economy';

const REGIONS = 27;
const SECTORS = 68;
const SIZE = REGIONS * SECTORS;
const COEFFICIENTS = 'coefficients.f64';
const script = new URL('dense.py', import.meta.url);

function readCoefficients(folder: string): Matrix {
  return { rows: SIZE, columns: SIZE, values: readNumbers(join(folder, COEFFICIENTS)) };
}

function readLeontiefMatrix(folder: string): Matrix {
  const matrix = identity(SIZE);
  addScaled(matrix.values, -1, readCoefficients(folder).values);
  return matrix;
}

const multipliers: Contender = {
  name: 'Trama, multipliers',
  prepare(folder) {
    const operator = transposed(denseOperator(readCoefficients(folder)));
    return () => solveFixedPoint(operator, new Float64Array(SIZE).fill(1)).x;
  },
};

const inverse: Contender = {
  name: 'Trama, inverse',
  prepare(folder) {
    const matrix = readLeontiefMatrix(folder);
    return () => invert(matrix).values;
  },
};

const mlMatrixInverse: Contender = {
  name: 'ml-matrix, inverse',
  runs: 1,
  async prepare(folder) {
    const library = await import('ml-matrix');
    const matrix = library.Matrix.from1DArray(SIZE, SIZE, readLeontiefMatrix(folder).values);
    return () => Float64Array.from(library.inverse(matrix).to1DArray());
  },
};

export const dense: Topic = {
  description: `a generated economy of ${REGIONS} regions × ${SECTORS} sectors (${SIZE} rows), one thread each`,
  writeInputs(folder) {
    writeNumbers(join(folder, COEFFICIENTS), generateCoefficients(REGIONS, SECTORS, 1).values);
  },
  comparisons: [
    {
      work: "Output multipliers, against numpy's inverse",
      ours: multipliers,
      peer: { name: 'numpy, multipliers by inverse', script, function: 'multipliers_by_inverse' },
      target: { timesFaster: 5 },
      tolerance: 1e-12,
    },
    {
      work: "Output multipliers, against numpy's solve",
      ours: multipliers,
      peer: { name: 'numpy, multipliers by solve', script, function: 'multipliers_by_solve' },
      target: { timesFaster: 1 },
      tolerance: 1e-12,
    },
    {
      work: 'Full inverse, against numpy',
      ours: inverse,
      peer: { name: 'numpy, inverse', script, function: 'inverse' },
      target: { withinTimes: 2 },
      tolerance: 1e-13,
    },
    {
      work: 'Full inverse, against ml-matrix',
      ours: inverse,
      peer: mlMatrixInverse,
      target: { timesFaster: 25 },
      tolerance: 1e-13,
    },
  ],
};
